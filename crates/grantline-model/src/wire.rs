//! The body of `POST /v1/changes`, as it is written. Unknown fields are refused, so that a misspelt
//! `until` grants nothing for good.

use serde::Deserialize;

use crate::Kind;

/// The server leaves `C` unread until it has counted the changes.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Changes<C> {
    pub changes: Vec<C>,
    #[serde(default)]
    pub dry_run: bool,
    /// The `revision` of a dry run, or of a page of entries.
    pub based_on: Option<u64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Op {
    Create,
    Update,
    Add,
    Remove,
    Disable,
    Enable,
    Delete,
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Change {
    pub op: Op,
    #[serde(rename = "type")]
    pub kind: Kind,
    pub id: String,
    /// For `create` and `update`, like `email`. `None` leaves the stored value, and an empty text removes it.
    pub name: Option<String>,
    pub email: Option<String>,
    /// `add` and `remove` take one of `role`, `grant` and `denial`, and may take `until` and `scope`.
    pub role: Option<String>,
    pub grant: Option<String>,
    pub denial: Option<String>,
    pub until: Option<String>,
    pub scope: Option<String>,
}
