//! Users, clients, roles and rights, and the three lists that tie them together.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::Timestamp;

/// What an entry is. The order is that of an export.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Right,
    Role,
    User,
    Client,
}

impl Kind {
    pub const ALL: [Self; 4] = [Self::Right, Self::Role, Self::User, Self::Client];

    pub fn as_str(self) -> &'static str {
        match self {
            Self::Right => "right",
            Self::Role => "role",
            Self::User => "user",
            Self::Client => "client",
        }
    }

    /// Whether entries of this kind sign in.
    pub fn is_identity(self) -> bool {
        matches!(self, Self::User | Self::Client)
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.as_str())
    }
}

/// One of the three lists of a user, client or role.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum List {
    Roles,
    Grants,
    Denials,
}

impl List {
    /// The kind of entry that this list names.
    pub fn target(self) -> Kind {
        match self {
            Self::Roles => Kind::Role,
            Self::Grants | Self::Denials => Kind::Right,
        }
    }

    /// The word for one item of this list.
    pub fn item(self) -> &'static str {
        match self {
            Self::Roles => "role",
            Self::Grants => "grant",
            Self::Denials => "denial",
        }
    }
}

/// The resources that a grant covers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Scope {
    #[default]
    Any,
    /// Only those whose owner is the subject's id or email.
    Own,
}

/// One item of a list. An entry has at most one for each list, target and scope.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Link {
    pub list: List,
    /// A role's id or a right's code.
    pub target: String,
    /// `Own` is for grants alone.
    pub scope: Scope,
    /// The first instant at which the link no longer counts.
    pub until: Option<Timestamp>,
}

impl Link {
    /// A link for any resource, with no end.
    pub fn new(list: List, target: impl Into<String>) -> Self {
        Self { list, target: target.into(), scope: Scope::Any, until: None }
    }
}

impl fmt::Display for Link {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} {}", self.list.item(), self.target)?;
        if self.scope == Scope::Own {
            out.write_str(" (own)")?;
        }
        self.until.map_or(Ok(()), |until| write!(out, " until {until}"))
    }
}

/// Names an entry within a tenant.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct EntryRef {
    pub kind: Kind,
    pub id: String,
}

impl EntryRef {
    pub fn new(kind: Kind, id: impl Into<String>) -> Self {
        Self { kind, id: id.into() }
    }
}

impl fmt::Display for EntryRef {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} {}", self.kind, self.id)
    }
}

/// Everything about an entry but its secrets. The audit trail stores it as JSON, so its
/// serialized form is a storage format.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Entry {
    pub kind: Kind,
    pub id: String,
    /// May be empty.
    pub name: String,
    /// For users and clients.
    pub email: Option<String>,
    /// For users and clients.
    pub disabled: bool,
    /// Sorted when it comes from the store. A right has none.
    pub links: Vec<Link>,
}

impl Entry {
    /// An entry with nothing but its id.
    pub fn new(kind: Kind, id: impl Into<String>) -> Self {
        Self { kind, id: id.into(), name: String::new(), email: None, disabled: false, links: Vec::new() }
    }

    pub fn reference(&self) -> EntryRef {
        EntryRef::new(self.kind, &self.id)
    }
}
