//! The guarded functions of the running program.

use std::collections::BTreeSet;

use grantline::Endpoint;
use grantline_model::{EntryRef, Kind};

use crate::framework::Failure;
use crate::framework::server::{PageContext, services};

/// The demo's functions are linked in, but cannot be reached without `--demo`.
pub fn reachable() -> Result<Vec<Endpoint>, Failure> {
    let demo: bool = services()?.demo;
    Ok(grantline::endpoints()
        .into_iter()
        .filter(|endpoint| demo || !endpoint.function.contains("::demo::"))
        .collect())
}

/// The rights that rules name for this tenant, and that it lacks.
pub async fn missing_rights(context: &PageContext) -> Result<Vec<String>, Failure> {
    let named: BTreeSet<String> = named_rights(context.admin_handle.tenant())?;
    let missing = context.compute(move |snapshot| {
        named
            .into_iter()
            .filter(|code| snapshot.detail(&EntryRef::new(Kind::Right, code)).is_none())
            .collect()
    });
    missing.await
}

fn named_rights(tenant: &str) -> Result<BTreeSet<String>, Failure> {
    let rules = reachable()?.into_iter().filter_map(|endpoint| endpoint.rule);
    let rules = rules.filter(|rule| rule.tenant().is_none_or(|named| named == tenant));
    Ok(rules.flat_map(|rule| rule.rights().to_vec()).collect())
}
