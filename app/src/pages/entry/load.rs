//! Gathers what an entry's page shows.

use grantline_macros::authorize;
use leptos::prelude::*;
#[cfg(feature = "ssr")]
use {
    super::data::{FUNCTIONS, HISTORY, HOLDERS, HOLDINGS, LISTS, REACHED, SESSIONS, USES},
    crate::framework::server::{PageContext, input, session},
    crate::pages::applications::Catalogue,
    crate::ui::{Pager, matching_holdings},
    grantline_model::{AuditFilter, EntryDetail, EntryRef, Error, Explanation, Kind, Link, List, Timestamp},
    grantline_store::admin::{AdminHandle, Snapshot},
    grantline_text::msg,
};

use super::data::EntryData;
use crate::framework::{Failure, Loaded};
use crate::routes;

/// The most roles that a graph draws.
#[cfg(feature = "ssr")]
const GRAPH_ROLES: usize = 40;

#[server(endpoint = "page/entry")]
#[authorize(rights = "console:read")]
pub async fn entry_page(address: routes::Entry) -> Result<Loaded<EntryData>, Failure> {
    let context = PageContext::open().await?;
    let (admin_handle, route, now) = (context.admin_handle.clone(), address.clone(), context.now);
    let catalogue = Catalogue::load(&context).await?;
    let found: Option<EntryData> =
        context.compute(move |snapshot| gather(snapshot, &admin_handle, &catalogue, &route, now)).await?;
    let (admin_handle, kind): (&AdminHandle, Kind) = (&context.admin_handle, address.kind);
    let Some(mut data) = found else {
        let missing =
            msg!("entry-missing", tenant = admin_handle.tenant(), kind = kind.as_str(), id = &address.id);
        return Err(Failure::new(404, missing));
    };
    let entry: EntryRef = data.detail.entry.reference();
    let history = AuditFilter { entry: Some(entry.clone()), ..AuditFilter::all(HISTORY.window(&address)) };
    data.sessions = if_allowed(kind.is_identity(), admin_handle.sessions(&entry.id))
        .await?
        .map(|all| SESSIONS.cut(&address, all));
    data.this_session = session::handle();
    data.password_expiry =
        if_allowed(kind == Kind::User, admin_handle.password_expiry(&entry.id)).await?.flatten();
    data.secrets = if_allowed(kind == Kind::Client, admin_handle.secrets(&entry.id)).await?;
    data.openid = super::openid::load(&context, &entry).await?;
    data.history = if_allowed(true, admin_handle.audit(history)).await?;
    context.show(data)
}

/// The parts that need no database, if there is such an entry.
#[cfg(feature = "ssr")]
fn gather(
    snapshot: &Snapshot,
    admin_handle: &AdminHandle,
    catalogue: &Catalogue,
    route: &routes::Entry,
    now: Timestamp,
) -> Option<EntryData> {
    let kind: Kind = route.kind;
    let mut detail: EntryDetail = snapshot.detail(&EntryRef::new(kind, route.id.as_str()))?;
    let entry: EntryRef = detail.entry.reference();
    let links: Vec<Link> = std::mem::take(&mut detail.entry.links);
    let list = |(list, pager): (List, Pager)| {
        pager.cut(route, links.iter().filter(|link| link.list == list).collect()).map(Link::clone)
    };
    let holdings = || HOLDINGS.cut(route, matching_holdings(snapshot.holdings(&entry, now), &route.held));
    let holders = || snapshot.holders(&entry, route.holder.trim(), HOLDERS.window(route), now);
    let is_held: bool = !kind.is_identity();
    Some(EntryData {
        locked: admin_handle.may_change(&entry).err().map(|reason| Failure::from(reason).messages()),
        lists: if kind == Kind::Right { Vec::new() } else { LISTS.into_iter().map(list).collect() },
        answer: answer(snapshot, &entry, route, now),
        holdings: (kind != Kind::Right).then(holdings),
        reached: kind.is_identity().then(|| REACHED.cut(route, snapshot.roles_of(&entry, now))),
        holders: is_held.then(holders).flatten(),
        functions: catalogue.opened_by(snapshot, &entry, FUNCTIONS.window(route), now),
        uses: is_held.then(|| snapshot.users_of(&entry, USES.window(route))),
        graph: (kind == Kind::Role).then(|| snapshot.role_graph(&entry.id, GRAPH_ROLES)).flatten(),
        sessions: None,
        this_session: None,
        password_expiry: None,
        secrets: None,
        openid: None,
        history: None,
        detail,
    })
}

/// The answer to the question in the address, if it has one.
#[cfg(feature = "ssr")]
fn answer(
    snapshot: &Snapshot,
    entry: &EntryRef,
    route: &routes::Entry,
    now: Timestamp,
) -> Option<Explanation> {
    let owner: Option<String> = input::optional(&route.owner);
    let owner: Option<&str> = owner.as_deref();
    Some(match entry.kind {
        Kind::Right => snapshot.explain(None, &input::optional(&route.who)?, &entry.id, owner, now),
        kind => snapshot.explain(Some(kind), &entry.id, &input::optional(&route.right)?, owner, now),
    })
}

/// Leaves out a part that the store refuses this viewer.
#[cfg(feature = "ssr")]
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
