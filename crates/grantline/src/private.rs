//! What the macros expand to. None of it is a stable interface.

pub use linkme;

pub use crate::decision::CustomCheck;
pub use crate::registry::{Route, SITES, Site};
#[cfg(feature = "leptos")]
pub use crate::web::serve;
#[cfg(feature = "axum")]
pub use crate::web::{Guard, Guarded, admits};
use crate::{Identity, Rule};

pub fn kind_of<I: Identity>() -> &'static str {
    I::KIND
}

/// `lists` holds users, roles and rights.
pub fn rule(
    kind: Option<&'static str>,
    tenant: Option<&str>,
    lists: [&[&str]; 3],
    check: Option<CustomCheck>,
) -> Rule {
    Rule::new(kind, tenant, lists, check)
}
