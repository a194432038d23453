//! The body of `POST /v1/changes`, as `/openapi.json` describes it.

#![expect(dead_code, reason = "these types only describe the request")]

use serde::Deserialize;
use utoipa::ToSchema;

use crate::api::entries::EntryType;

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub struct ChangeList {
    /// They are applied in this order.
    #[schema(max_items = 1000)]
    changes: Vec<Change>,
    /// Say what would change, but change nothing.
    #[serde(default)]
    dry_run: bool,
    /// The `revision` of a dry run or of a page of entries. If an entry that changes was edited since, the
    /// answer is 409.
    based_on: Option<u64>,
}

/// A field that is null counts as left out.
#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct Change {
    #[schema(inline)]
    op: Op,
    #[schema(inline)]
    r#type: EntryType,
    id: String,
    /// For `create` and `update`. Left out, it stays as it is. An empty one removes it.
    name: Option<String>,
    /// Like `name`.
    email: Option<String>,
    /// `add` and `remove` take exactly one of `role`, `grant` and `denial`.
    role: Option<String>,
    /// A right's code.
    grant: Option<String>,
    /// A right's code.
    denial: Option<String>,
    /// When what is added ends. `remove` takes an item away whatever its end.
    #[schema(format = DateTime)]
    until: Option<String>,
    /// `own` for an owner-only grant.
    scope: Option<String>,
}

#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "lowercase")]
enum Op {
    Create,
    Update,
    Add,
    Remove,
    Disable,
    Enable,
    Delete,
}
