//! Gathers what an entry's page shows.

use grantline_model::{AuditFilter, EntryDetail, Error, Explanation, Holding, Link, List};

use super::{Data, HISTORY, HOLDERS, HOLDINGS, LISTS, REACHED, SESSIONS, USES};
use crate::prelude::*;

/// The most roles that a graph draws.
const GRAPH_ROLES: usize = 40;

pub async fn gather(work: &Work) -> Result<Data, Failure> {
    let Work { desk, snapshot, address, now, .. } = work;
    let (kind, id): (Kind, &str) = (work.kind()?, address.get("id"));
    let mut detail: EntryDetail = snapshot.detail(&EntryRef::new(kind, id)).ok_or_else(|| {
        Failure::new(404, format!("Tenant {} has no {} “{id}”.", desk.tenant(), noun(kind)))
    })?;
    let entry: EntryRef = detail.entry.reference();
    let links: Vec<Link> = std::mem::take(&mut detail.entry.links);
    let list = |(list, pager): &(List, Pager)| {
        pager.cut(address, links.iter().filter(|link| link.list == *list).collect()).map(Link::clone)
    };
    let is_held: bool = !kind.is_identity();
    let holders = || snapshot.holders(&entry, address.get("holder").trim(), HOLDERS.window(address), *now);
    let history: AuditFilter =
        AuditFilter { entry: Some(entry.clone()), ..AuditFilter::all(HISTORY.window(address)) };
    Ok(Data {
        locked: desk.may_change(&entry).err().map(|reason| Failure::from(reason).to_string()),
        lists: if kind == Kind::Right { Vec::new() } else { LISTS.iter().map(list).collect() },
        answer: answer(work, &entry),
        holdings: (kind != Kind::Right).then(|| holdings_page(address, snapshot.holdings(&entry, *now))),
        reached: kind.is_identity().then(|| REACHED.cut(address, snapshot.roles_of(&entry, *now))),
        holders: is_held.then(holders).flatten(),
        uses: is_held.then(|| snapshot.users_of(&entry, USES.window(address))),
        graph: (kind == Kind::Role).then(|| snapshot.role_graph(&entry.id, GRAPH_ROLES)).flatten(),
        sessions: if_allowed(kind.is_identity(), desk.sessions(&entry.id))
            .await?
            .map(|all| SESSIONS.cut(address, all)),
        this_session: server::session::handle(),
        password_expiry: if_allowed(kind == Kind::User, desk.password_expiry(&entry.id)).await?.flatten(),
        secrets: if_allowed(kind == Kind::Client, desk.secrets(&entry.id)).await?,
        history: if_allowed(true, desk.audit(history)).await?,
        detail,
    })
}

/// The page of effective rights that the address asks for.
pub fn holdings_page(address: &Address, mut holdings: Vec<Holding>) -> Page<Holding> {
    if let Some(wanted) = address.given("held").map(grantline_store::admin::fold_input) {
        holdings
            .retain(|it| [&it.right, &it.name].iter().any(|text| grantline::fold(text).contains(&*wanted)));
    }
    HOLDINGS.cut(address, holdings)
}

fn answer(work: &Work, entry: &EntryRef) -> Option<Explanation> {
    let owner: Option<&str> = work.address.given("owner");
    Some(match entry.kind {
        Kind::Right => work.snapshot.explain(None, work.address.given("who")?, &entry.id, owner, work.now),
        kind => work.snapshot.explain(Some(kind), &entry.id, work.address.given("right")?, owner, work.now),
    })
}

/// Leaves out a part that the store refuses this viewer.
async fn if_allowed<T>(
    applies: bool,
    part: impl Future<Output = Result<T, Error>>,
) -> Result<Option<T>, Failure> {
    if !applies {
        return Ok(None);
    }
    match part.await {
        Err(Error::Forbidden(_)) => Ok(None),
        part => Ok(Some(part?)),
    }
}
