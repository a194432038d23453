//! The three lists of a user, client or role: roles, grants and denials.

use grantline_model::{Link, List, Scope};

use super::{Data, LISTS};
use crate::prelude::*;

/// Adding what is already there sets its end.
#[server(endpoint = "add_link")]
#[authorize(rights = "console:users,console:clients,console:roles")]
pub async fn add_link(
    basis: Basis,
    entry: EntryRef,
    list: List,
    target: String,
    #[server(default)] scope: Scope,
    #[server(default)] until: String,
) -> Result<Outcome, Failure> {
    let link: Link = server::input::link(list, &target, scope, &until)?;
    let notice: String = format!("Added {} {}.", list.item(), link.target);
    let change = grantline_model::Change::Link { entry: entry.clone(), link };
    edit(&basis, &entry, change, notice).await.map_err(|failure| failure.beside("target"))
}

#[server(endpoint = "remove_link")]
#[authorize(rights = "console:users,console:clients,console:roles")]
pub async fn remove_link(
    basis: Basis,
    entry: EntryRef,
    list: List,
    target: String,
    #[server(default)] scope: Scope,
) -> Result<Outcome, Failure> {
    let notice: String = format!("Removed {} {target}.", list.item());
    let link: Link = Link { list, target, scope, until: None };
    edit(&basis, &entry, grantline_model::Change::Unlink { entry: entry.clone(), link }, notice).await
}

/// A role's lists reach other people, so a change to them is previewed first.
#[cfg(feature = "ssr")]
async fn edit(
    basis: &Basis,
    entry: &EntryRef,
    change: grantline_model::Change,
    notice: String,
) -> Result<Outcome, Failure> {
    let (desk, changes) = (basis.desk().await?, basis.changes(vec![change]));
    if entry.kind.is_identity() {
        return Ok(Outcome::applied(&desk.apply(changes).await?, notice));
    }
    let page: String = entry_href(entry);
    crate::preview::propose(&desk, changes, &page, &page).await
}

pub fn view(data: &Data) -> AnyView {
    let cards: Vec<AnyView> = LISTS
        .iter()
        .zip(&data.lists)
        .map(|((list, pager), links)| card(data, *list, *pager, links))
        .collect();
    (!cards.is_empty()).then(|| view! { <div class="grid three">{cards}</div> }).into_any()
}

fn card(data: &Data, list: List, pager: Pager, links: &Page<Link>) -> AnyView {
    let entry: EntryRef = data.entry();
    let title: String = if list == List::Roles && entry.kind == Kind::Role {
        "Included roles".to_owned()
    } else {
        capital(pager.anchor)
    };
    let item = |link: &Link| {
        // The role Admin keeps its built-in rights.
        let is_fixed: bool = data.detail.builtin
            && link.list == List::Grants
            && builtin::rights(builtin::DEFAULT_TENANT).any(|(code, _)| code == link.target);
        view! {
            <li>
                <span class="badges">
                    {id_link(list.target(), &link.target)}
                    {limits(link.scope, link.until)}
                </span>
                {(data.is_editable() && !is_fixed).then(|| remove(&entry, pager.anchor, link))}
            </li>
        }
    };
    let items: AnyView = if links.total == 0 {
        empty(&format!("No {}.", pager.anchor))
    } else {
        view! { <ul class="items">{links.items.iter().map(item).collect_view()}</ul> }.into_any()
    };
    let pages: AnyView = pager.view(&title, links.total);
    let form: Option<AnyView> = data.is_editable().then(|| add(&entry, list, pager.anchor));
    view! { <Card id=pager.anchor title total=links.total>{items}{pages}{form}</Card> }.into_any()
}

fn remove(entry: &EntryRef, list: &str, link: &Link) -> AnyView {
    let (scope, own): (&str, &str) = if link.scope == Scope::Own { ("own", " (own)") } else { ("any", "") };
    let label: String = format!("Remove {} {}{own}", link.list.item(), link.target);
    let controls = view! {
        {hidden_entry(entry)}
        <button class="button quiet" aria-label=label.clone() title=label.clone()>
            {Icon::CROSS.view()}
        </button>
    };
    bare_form(
        Form::of::<RemoveLink>(""),
        &[("list", list), ("target", &link.target), ("scope", scope)],
        controls.into_any(),
    )
}

fn add(entry: &EntryRef, list: List, key: &'static str) -> AnyView {
    let form: Form = Form::of::<AddLink>(key);
    let (label, verb, options): (&str, &str, &str) = match list {
        List::Roles => ("Role to add", "Add", "End date"),
        List::Grants => ("Right to grant", "Grant", "End date and scope"),
        List::Denials => ("Right to deny", "Deny", "End date"),
    };
    let scope = move || checkbox(form, "scope", "own", "Only on resources they own");
    let is_open: bool = ["until", "scope"].iter().any(|name| !form.value(name, "").is_empty());
    let entry: AnyView = hidden_entry(entry);
    view! {
        <Post form class="stack add">
            {entry}
            {hidden("list", key)}
            <div class="fields">
                <Picker form name="target" label required=true />
                <button class="button" id=form.id("add")>{verb}</button>
            </div>
            <details open=is_open>
                <summary>{options}</summary>
                <div class="stack">
                    {time_field(form, "until", "Until")}
                    {(list == List::Grants).then(scope)}
                    {hint("To change an end date, add the same one again.")}
                </div>
            </details>
        </Post>
    }
    .into_any()
}
