use grantline_model::{AuditRecord, Entry};

use super::{Data, HISTORY, access, credentials, details, graph, holders, lists, sessions};
use crate::prelude::*;

pub fn view(data: &Data) -> AnyView {
    let entry: &Entry = &data.detail.entry;
    let badges: AnyView = view! {
        {badge(Tone::Plain, Icon::of(entry.kind), &capital(noun(entry.kind)))}
        {state_badges(data.detail.builtin, entry.disabled)}
    }
    .into_any();
    let actions: AnyView = details::actions(data);
    let locked =
        |reason: &String| callout(Tone::Plain, Icon::LOCK, format!("You can look, but not change. {reason}"));
    let nothing: &str = "No rights yet. Add a role or a grant above.";
    view! {
        <Heading title=entry.id.clone() about=entry.name.clone() parent=parent(entry.kind) badges>
            {actions}
        </Heading>
        {data.locked.as_ref().map(locked)}
        {lists::view(data)}
        <div class="columns">
            <div class="stack">
                {access::why_card(data)}
                {data.holdings.as_ref().map(|holdings| access::holdings_card(holdings, nothing))}
                {data.graph.as_ref().map(|graph| graph::card(graph, &entry.id))}
                {data.holders.as_ref().map(|holders| holders::holders_card(entry.kind, holders))}
                {sessions::card(data)}
                {data.history.as_ref().map(history)}
            </div>
            <div class="stack">
                {details::card(data)}
                {credentials::card(data)}
                {data.uses.as_ref().map(holders::uses_card)}
                {data.reached.as_ref().map(|roles| access::reached_card("All roles reached", roles))}
            </div>
        </div>
    }
    .into_any()
}

/// The list that an entry of this kind is in.
pub fn parent(kind: Kind) -> (String, String) {
    (format!("{}s", capital(noun(kind))), list_href(kind))
}

pub fn state_badges(builtin: bool, disabled: bool) -> AnyView {
    view! {
        {builtin.then(|| badge(Tone::Plain, Icon::LOCK, "Built in"))}
        {disabled.then(|| badge(Tone::Bad, Icon::DENIED, "Disabled"))}
    }
    .into_any()
}

fn history(records: &Page<AuditRecord>) -> AnyView {
    let table: AnyView =
        crate::audit::records_table(HISTORY, "History", records, "Nothing has been recorded yet.");
    let total: Option<usize> = (!crate::audit::is_capped(HISTORY, records)).then_some(records.total);
    view! { <Card id="history" title="History" nostrip:total=total>{table}</Card> }.into_any()
}
