//! `check`, `rights` and `who-can`.

use std::process::ExitCode;

use grantline_model::{EntryRef, Explanation, Holder, Holding, Kind, Page, Paging, Scope, Timestamp};
use grantline_store::admin::AdminHandle;

use super::CommandError;
use super::output::print;

pub fn check(
    admin_handle: &AdminHandle,
    id: &str,
    right: &str,
    owner: Option<&str>,
) -> Result<ExitCode, CommandError> {
    let explanation: Explanation = admin_handle.snapshot()?.explain(None, id, right, owner, Timestamp::now());
    let (word, code): (&str, u8) = if explanation.allowed() { ("allow", 0) } else { ("deny", 1) };
    print([word, &explanation.sentence.to_string()])?;
    Ok(ExitCode::from(code))
}

pub fn rights(admin_handle: &AdminHandle, id: &str) -> Result<(), CommandError> {
    let snapshot = admin_handle.snapshot()?;
    let who: EntryRef = snapshot.identity(id).ok_or_else(|| {
        CommandError::new(format!("there is no user or client {id:?} in tenant {}", admin_handle.tenant()))
    })?;
    let holdings: Vec<Holding> = snapshot.holdings(&who, Timestamp::now());
    print(
        holdings
            .iter()
            .filter(|holding| holding.effective)
            .filter_map(|holding| holding.grant.as_ref().map(|path| scoped(&holding.right, path.scope))),
    )
}

pub fn who_can(admin_handle: &AdminHandle, right: &str) -> Result<(), CommandError> {
    let holders: Page<Holder> = admin_handle
        .snapshot()?
        .holders(&EntryRef::new(Kind::Right, right), "", Paging::ALL, Timestamp::now())
        .ok_or_else(|| {
            CommandError::new(format!("there is no right {right:?} in tenant {}", admin_handle.tenant()))
        })?;
    print(holders.items.iter().map(|holder| scoped(&holder.who.id, holder.path.scope)))
}

fn scoped(name: &str, scope: Scope) -> String {
    if scope == Scope::Own { format!("{name} (own)") } else { name.to_owned() }
}
