//! Searching and paging.

use serde::{Deserialize, Serialize};

use crate::{Entry, Kind, builtin};

/// A window on a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Paging {
    pub offset: usize,
    pub limit: usize,
}

impl Paging {
    pub const ALL: Self = Self::first(usize::MAX);

    pub const fn first(limit: usize) -> Self {
        Self { offset: 0, limit }
    }

    /// The page with this number, counted from 1.
    pub fn page(number: usize, size: usize) -> Self {
        Self { offset: number.saturating_sub(1).saturating_mul(size), limit: size }
    }

    /// The position after the window.
    pub fn end(self) -> usize {
        self.offset.saturating_add(self.limit)
    }
}

/// The items within a window, and the length of the whole list.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Page<T> {
    pub items: Vec<T>,
    pub total: usize,
}

impl<T> Page<T> {
    /// Cuts a window out of a whole list.
    pub fn of(items: impl ExactSizeIterator<Item = T>, paging: Paging) -> Self {
        let total: usize = items.len();
        Self { items: items.skip(paging.offset).take(paging.limit).collect(), total }
    }

    pub fn map<U>(self, convert: impl FnMut(T) -> U) -> Page<U> {
        Page { items: self.items.into_iter().map(convert).collect(), total: self.total }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Sort {
    #[default]
    Id,
    Name,
    Email,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ListQuery {
    pub kind: Kind,
    /// Plain text, looked for in the id, name and email, in any letter case.
    pub search: String,
    pub sort: Sort,
    pub descending: bool,
    pub paging: Paging,
}

impl ListQuery {
    /// Everything of one kind, by id.
    pub fn new(kind: Kind, paging: Paging) -> Self {
        Self { kind, search: String::new(), sort: Sort::Id, descending: false, paging }
    }
}

/// An entry as a list shows it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct EntryRow {
    pub kind: Kind,
    pub id: String,
    pub name: String,
    pub email: Option<String>,
    pub disabled: bool,
    pub builtin: bool,
    /// The first few of its own roles.
    pub roles: Page<String>,
    pub grants: usize,
    pub denials: usize,
}

/// An entry as its own page shows it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct EntryDetail {
    pub entry: Entry,
    pub builtin: bool,
    pub has_password: bool,
    pub must_change_password: bool,
    pub has_second_factor: bool,
}

impl EntryDetail {
    /// For a built-in entry, the only name that it can be given.
    pub fn builtin_name(&self) -> Option<&'static str> {
        self.builtin.then(|| builtin::name_of(&self.entry.id))
    }
}
