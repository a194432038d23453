//! What a change set does, or would do.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::{Entry, EntryRef, Link, Page, Scope, Timestamp};

/// One entry before and after a change. `None` means that it does not exist.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Edit {
    pub entry: EntryRef,
    pub before: Option<Entry>,
    pub after: Option<Entry>,
}

impl Edit {
    /// Leaves out the links that the entry has both before and after.
    #[must_use]
    pub fn without_unchanged_links(mut self) -> Self {
        if let (Some(before), Some(after)) = (&mut self.before, &mut self.after) {
            let old: Vec<Link> = std::mem::take(&mut before.links);
            before.links =
                old.iter().filter(|link| after.links.binary_search(link).is_err()).cloned().collect();
            after.links.retain(|link| old.binary_search(link).is_err());
        }
        self
    }

    /// What differs, as short phrases such as `added role Editor`.
    pub fn phrases(&self) -> Vec<String> {
        let blank: Entry = Entry::new(self.entry.kind, "");
        let mut phrases: Vec<String> = Vec::new();
        let (before, after): (&Entry, &Entry) = match (&self.before, &self.after) {
            (_, None) => return vec!["deleted".to_owned()],
            (None, Some(after)) => {
                phrases.push("created".to_owned());
                (&blank, after)
            }
            (Some(before), Some(after)) => (before, after),
        };
        if before.name != after.name {
            phrases.push(format!("name set to {:?}", after.name));
        }
        if before.email != after.email {
            phrases.push(
                after
                    .email
                    .as_ref()
                    .map_or_else(|| "email removed".to_owned(), |email| format!("email set to {email}")),
            );
        }
        if before.disabled != after.disabled {
            phrases.push(if after.disabled { "disabled" } else { "enabled" }.to_owned());
        }
        for (verb, from, other) in [("removed", before, after), ("added", after, before)] {
            let differing = from.links.iter().filter(|link| other.links.binary_search(link).is_err());
            phrases.extend(differing.map(|link| format!("{verb} {link}")));
        }
        phrases
    }
}

impl fmt::Display for Edit {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}: {}", self.entry, self.phrases().join(", "))
    }
}

/// Counts of the entries that a change set touches.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Summary {
    pub created: usize,
    pub updated: usize,
    pub deleted: usize,
    /// Rights that an import created only because a row granted them. They count in `created`.
    pub implied_rights: Vec<String>,
    /// What in an import has no effect, though it looks as if it should.
    pub notes: Vec<String>,
}

impl Summary {
    pub fn is_empty(&self) -> bool {
        self.created + self.updated + self.deleted == 0
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} created, {} updated, {} deleted", self.created, self.updated, self.deleted)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Direction {
    Gains,
    Loses,
}

/// A user or client gains or loses a right, for a stretch of time.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Effect {
    pub who: EntryRef,
    pub name: String,
    pub direction: Direction,
    pub right: String,
    /// `Own` if only the holder's own resources are concerned.
    pub scope: Scope,
    /// When the difference starts, if not at once.
    pub from: Option<Timestamp>,
    /// When the difference ends, if ever.
    pub until: Option<Timestamp>,
}

/// Such as `user ana gains orders:read (own) until 2031-01-31T17:00:00Z`.
impl fmt::Display for Effect {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let verb: &str = if self.direction == Direction::Gains { "gains" } else { "loses" };
        let scope: &str = if self.scope == Scope::Own { " (own)" } else { "" };
        let from: String = self.from.map(|at| format!(" from {at}")).unwrap_or_default();
        let until: String = self.until.map(|at| format!(" until {at}")).unwrap_or_default();
        write!(out, "{} {verb} {}{scope}{from}{until}", self.who, self.right)
    }
}

/// What a change set would do.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Preview {
    /// The revision that was looked at.
    pub revision: u64,
    pub summary: Summary,
    pub edits: Page<Edit>,
    /// Users and clients that gain a right.
    pub gainers: usize,
    /// Users and clients that lose a right.
    pub losers: usize,
    pub effects: Page<Effect>,
}

/// What a change set did.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Applied {
    pub revision: u64,
    pub summary: Summary,
    /// The first hundred edits. The audit trail has them all.
    pub edits: Page<Edit>,
    /// `None` if there was nothing to change.
    pub audit: Option<i64>,
}
