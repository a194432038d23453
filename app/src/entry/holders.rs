//! Who can do this?

use grantline_model::{Holder, PlacedLink};

use super::{HOLDERS, USES};
use crate::prelude::*;

pub fn holders_card(kind: Kind, holders: &Page<Holder>) -> AnyView {
    let is_searched: bool = scene().address.given("holder").is_some();
    let advice: String = if is_searched {
        "No holder matches.".to_owned()
    } else {
        format!("Nobody holds this {kind}. Add it on the page of a user, an app client or a role.")
    };
    let direct: &str = if kind == Kind::Role { "Assigned" } else { "Granted" };
    let cells = |holder: &Holder| {
        vec![
            entry_link(&holder.who, &holder.name),
            holding_badges(&holder.path, direct),
            source(&holder.path),
        ]
    };
    let table: AnyView = HOLDERS.table("Holders", &["Holder", "State", "Source"], holders, &advice, cells);
    let tools: AnyView = (is_searched || holders.total > HOLDERS.size)
        .then(|| search("Find a holder", &["holder", "holders"], "holders"))
        .into_any();
    view! { <Card id="holders" title="Who holds it" total=holders.total tools>{table}</Card> }.into_any()
}

pub fn uses_card(uses: &Page<PlacedLink>) -> AnyView {
    let cells = |PlacedLink { entry, link }: &PlacedLink| {
        let place = view! { <span class="badges">{link.list.item()}{limits(link.scope, link.until)}</span> };
        vec![entry_link(entry, ""), place.into_any()]
    };
    let table: AnyView = USES.table("Lists", &["Entry", "As"], uses, "No list names it.", cells);
    view! { <Card id="uses" title="Lists that name it" total=uses.total>{table}</Card> }.into_any()
}
