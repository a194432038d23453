//! Creating an entry, and changing many at once.

use grantline_macros::authorize;
use grantline_model::{Kind, List};
use leptos::prelude::*;
#[cfg(feature = "ssr")]
use {
    crate::framework::server::input,
    crate::pages::preview::propose,
    crate::routes,
    crate::ui::words,
    grantline_model::{Applied, Change, Entry, EntryRef, Link, Scope},
    grantline_text::msg,
};

use crate::framework::{Address, Failure, Reply, Secret, TenantRevision};

#[server(endpoint = "create_entry")]
#[authorize(rights = "console:users,console:clients,console:roles")]
pub async fn create_entry(
    basis: TenantRevision,
    kind: Kind,
    id: String,
    #[server(default)] name: String,
    #[server(default)] email: String,
    #[server(default)] roles: String,
    #[server(default)] password: Secret,
) -> Result<Reply, Failure> {
    let admin_handle = basis.admin_handle().await?;
    let roles = roles.split([',', ';']).filter_map(input::optional).map(|role| Link::new(List::Roles, role));
    let entry =
        Entry { name, email: input::optional(&email), links: roles.collect(), ..Entry::new(kind, id.trim()) };
    let created: EntryRef = entry.reference();
    let applied: Applied = if kind == Kind::User {
        let has_password: bool = !password.expose().is_empty();
        admin_handle.create_user(entry, has_password.then(|| password.into())).await?
    } else {
        admin_handle.apply(Change::Create(entry).into()).await?
    };
    let notice = msg!("entries-created", entry = words::entry_phrase(&created));
    Ok(Reply::applied(&applied, notice).then_open(routes::Entry::of(kind, &created.id)))
}

/// Assigns or removes one role, grant or denial for many users or clients.
#[server(endpoint = "bulk_change")]
#[authorize(rights = "console:users,console:clients")]
pub async fn bulk_change(
    basis: TenantRevision,
    #[server(default)] ids: Vec<String>,
    list: List,
    target: String,
    #[server(default)] until: String,
    remove: bool,
    back: Address,
) -> Result<Reply, Failure> {
    let admin_handle = basis.admin_handle().await?;
    if ids.is_empty() {
        return Err(Failure::new(400, msg!("entries-none-ticked")));
    }
    let snapshot = admin_handle.snapshot()?;
    let find = |id: &String| {
        snapshot.identity(id).ok_or_else(|| Failure::new(409, msg!("entries-gone", id = format!("{id:?}"))))
    };
    let entries: Vec<EntryRef> = ids.iter().map(find).collect::<Result<_, _>>()?;
    let link: Link = input::link(list, &target, Scope::Any, if remove { "" } else { &until })?;
    // Removing a grant must not leave the owner-only one behind.
    let scopes: &[Scope] =
        if remove && link.list == List::Grants { &[Scope::Any, Scope::Own] } else { &[Scope::Any] };
    let changes = entries.iter().flat_map(|entry| scopes.iter().map(move |scope| (entry, *scope))).map(
        |(entry, scope)| {
            let (entry, link) = (entry.clone(), Link { scope, ..link.clone() });
            if remove { Change::Unlink { entry, link } } else { Change::Link { entry, link } }
        },
    );
    let proposal = propose(&admin_handle, basis.changes(changes.collect()), back.clone(), back).await;
    proposal.map_err(|failure| failure.beside("target"))
}
