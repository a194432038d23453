//! What needs an admin's attention.

use grantline_model::{Kind, Page, PlacedLink, Tangle, builtin};
use leptos::prelude::*;

use crate::framework::{href, say, t, use_page};
use crate::routes;
use crate::ui::{
    Callout, Card, Chips, Column, Empty, EntryLink, Hint, Icon, IdLink, Limits, PageLinks, PagedTable, Pager,
    Row, Tone, row, words,
};

#[component]
pub fn TangleCallout(tangle: Tangle) -> impl IntoView {
    let problem: String = say(&tangle.message().sentence());
    let mut roles: Vec<String> = tangle.roles().to_vec();
    // A cycle ends with its first role again.
    if matches!(tangle, Tangle::Cycle(_)) {
        roles.pop();
    }
    let items: Vec<AnyView> = id_links(Kind::Role, roles);
    view! {
        <Callout tone=Tone::Bad icon=Icon::ALERT>
            <p>{problem}</p>
            <Chips items />
            <p>{t!("overview-tangle-advice")}</p>
        </Callout>
    }
}

#[component]
pub fn LinksCard(pager: Pager, title: String, links: Page<PlacedLink>, empty: String) -> impl IntoView {
    let (label, total): (String, usize) = (title.clone(), links.total);
    let rows: Page<Row> = links.map(|PlacedLink { entry, link }| {
        let item = format!("{} ", say(&words::list_item(link.list)));
        let (kind, id, scope, until) = (link.list.target(), link.target, link.scope, link.until);
        row![
            view! { <EntryLink entry /> },
            view! { <span class="badges"><span>{item}<IdLink kind id /></span><Limits scope until /></span> },
        ]
    });
    let columns = [t!("column-entry"), t!("overview-has")].map(Column::new);
    view! { <Card id=pager.anchor title total><PagedTable pager label columns rows empty /></Card> }
}

#[component]
pub fn UnheldCard(pager: Pager, title: String, kind: Kind, ids: Page<String>) -> impl IntoView {
    let (label, total): (String, usize) = (title.clone(), ids.total);
    let body: AnyView = if total == 0 {
        view! { <Empty text=t!("overview-all-held", kind = kind.as_str()) /> }.into_any()
    } else {
        view! { <Chips items=id_links(kind, ids.items) /> }.into_any()
    };
    view! { <Card id=pager.anchor title total>{body}<PageLinks pager label total /></Card> }
}

#[component]
pub fn MissingCard(codes: Vec<String>) -> impl IntoView {
    let (total, may_create): (usize, bool) = (codes.len(), use_page().offers(builtin::ROLES));
    let right = |code: String| {
        let create = routes::NewEntry { code: code.clone(), ..routes::NewEntry::new(Kind::Right) };
        let url: Option<String> = may_create.then(|| href(create));
        view! { <a class="id" href=url>{code}</a> }.into_any()
    };
    let body: AnyView = if total == 0 {
        view! { <Empty text=t!("overview-missing-none") /> }.into_any()
    } else {
        let items: Vec<AnyView> = codes.into_iter().map(right).collect();
        view! { <Hint text=t!("overview-missing-hint") /><Chips items /> }.into_any()
    };
    view! { <Card id="missing" title=t!("overview-missing") total>{body}</Card> }
}

fn id_links(kind: Kind, ids: Vec<String>) -> Vec<AnyView> {
    ids.into_iter().map(|id| view! { <IdLink kind id /> }.into_any()).collect()
}
