//! `check`, `rights` and `who-can`.

use std::process::ExitCode;

use grantline_model::{EntryRef, Explanation, Holder, Holding, Kind, Page, Paging, Scope, Timestamp};
use grantline_store::admin::Desk;

use super::Failure;
use super::output::print;

pub fn check(desk: &Desk, id: &str, right: &str, owner: Option<&str>) -> Result<ExitCode, Failure> {
    let explanation: Explanation = desk.snapshot()?.explain(None, id, right, owner, Timestamp::now());
    let (word, code): (&str, u8) = if explanation.allowed() { ("allow", 0) } else { ("deny", 1) };
    print([word, &explanation.sentence.to_string()])?;
    Ok(ExitCode::from(code))
}

pub fn rights(desk: &Desk, id: &str) -> Result<(), Failure> {
    let snapshot = desk.snapshot()?;
    let who: EntryRef = snapshot.identity(id).ok_or_else(|| {
        Failure::new(format!("there is no user or client {id:?} in tenant {}", desk.tenant()))
    })?;
    let holdings: Vec<Holding> = snapshot.holdings(&who, Timestamp::now());
    print(
        holdings
            .iter()
            .filter(|holding| holding.effective)
            .filter_map(|holding| holding.grant.as_ref().map(|path| scoped(&holding.right, path.scope))),
    )
}

pub fn who_can(desk: &Desk, right: &str) -> Result<(), Failure> {
    let holders: Page<Holder> = desk
        .snapshot()?
        .holders(&EntryRef::new(Kind::Right, right), "", Paging::ALL, Timestamp::now())
        .ok_or_else(|| Failure::new(format!("there is no right {right:?} in tenant {}", desk.tenant())))?;
    print(holders.items.iter().map(|holder| scoped(&holder.who.id, holder.path.scope)))
}

fn scoped(name: &str, scope: Scope) -> String {
    if scope == Scope::Own { format!("{name} (own)") } else { name.to_owned() }
}
