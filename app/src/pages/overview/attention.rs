//! What needs an admin's attention.

use grantline_model::{Kind, Page, PlacedLink, Tangle};
use leptos::prelude::*;

use crate::framework::{say, t};
use crate::ui::{
    Callout, Card, Chips, Column, Empty, EntryLink, Icon, IdLink, Limits, PageLinks, PagedTable, Pager, Row,
    Tone, row, words,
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

fn id_links(kind: Kind, ids: Vec<String>) -> Vec<AnyView> {
    ids.into_iter().map(|id| view! { <IdLink kind id /> }.into_any()).collect()
}
