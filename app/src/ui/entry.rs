//! References to users, clients, roles and rights.

use grantline_model::{EntryRef, Kind, Path, builtin};
use leptos::prelude::*;

use super::icon::{Glyph, Icon};
use super::text::Aside;
use super::words;
use crate::framework::{href, say, t, t_view, use_page};
use crate::routes;

/// An id, as a link to its entry for a viewer who may open it.
#[component]
pub fn IdLink(kind: Kind, #[prop(into)] id: String) -> impl IntoView {
    let page = use_page();
    // The account page tells of the viewer's own tenant, while links lead into the one they work in.
    let is_elsewhere: bool =
        page.meta().revision.is_none() && page.viewer().is_some_and(|viewer| viewer.home != viewer.tenant);
    let url: Option<String> =
        (page.offers(builtin::READ) && !is_elsewhere).then(|| href(routes::Entry::of(kind, &id)));
    view! { <a class="id" href=url>{id}</a> }
}

/// An entry of any kind, with its name beneath.
#[component]
pub fn EntryLink(
    entry: EntryRef,
    #[prop(optional, into)] name: String,
    /// For an entry that may not exist yet, or any more.
    #[prop(optional)]
    unlinked: bool,
) -> impl IntoView {
    let EntryRef { kind, id } = entry;
    let id: AnyView = if unlinked {
        view! { <span class="id">{id}</span> }.into_any()
    } else {
        view! { <IdLink kind id /> }.into_any()
    };
    let prefix: String = say(&words::kind_prefix(kind));
    let spoken = format!("{prefix} ");
    view! {
        <span class="entry" title=prefix>
            <Glyph icon=Icon::of(kind) />
            <span class="unseen">{spoken}</span>
            <span>{id}<Aside text=name /></span>
        </span>
    }
}

/// Where a right or a role comes from: `direct`, or the roles on the way.
#[component]
pub fn Source(path: Path) -> impl IntoView {
    if path.roles.is_empty() {
        return t!("source-direct").into_any();
    }
    let step =
        |(index, id): (usize, String)| view! { {(index > 0).then_some(" › ")}<IdLink kind=Kind::Role id /> };
    t_view!("source-roles"; roles = path.roles.into_iter().enumerate().map(step).collect_view())
}
