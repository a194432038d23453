//! The three lists of a user, client or role: roles, grants and denials.

use grantline_model::builtin::{self, DEFAULT_TENANT};
use grantline_model::{EntryRef, Kind, Link, List, Page, Scope};
use leptos::prelude::*;

use super::actions::{AddLink, RemoveLink};
use super::data::LISTS;
use crate::framework::{Form, t};
use crate::ui::{
    Card, Checkbox, Empty, Glyph, HiddenEntry, HiddenFields, Hint, Icon, IdLink, Limits, PageLinks, Pager,
    Picker, Post, TimeField, words,
};

/// `lists` are in the order of [`LISTS`]. A right has none.
#[component]
pub fn ListCards(
    entry: EntryRef,
    lists: Vec<Page<Link>>,
    is_builtin: bool,
    is_editable: bool,
) -> impl IntoView {
    let card = |((list, pager), links): ((List, Pager), Page<Link>)| {
        view! { <ListCard entry=entry.clone() list pager links is_builtin is_editable /> }
    };
    let cards: Vec<_> = LISTS.into_iter().zip(lists).map(card).collect();
    (!cards.is_empty()).then(|| view! { <div class="grid three">{cards}</div> })
}

#[component]
fn ListCard(
    entry: EntryRef,
    list: List,
    pager: Pager,
    links: Page<Link>,
    is_builtin: bool,
    is_editable: bool,
) -> impl IntoView {
    let (title, empty): (String, String) = match list {
        List::Roles if entry.kind == Kind::Role => (t!("entry-included-roles"), t!("entry-roles-none")),
        List::Roles => (t!("entry-roles"), t!("entry-roles-none")),
        List::Grants => (t!("entry-grants"), t!("entry-grants-none")),
        List::Denials => (t!("entry-denials"), t!("entry-denials-none")),
    };
    let item = |link: Link| {
        // The role Admin keeps its built-in rights.
        let is_fixed: bool = is_builtin
            && list == List::Grants
            && builtin::rights(DEFAULT_TENANT).any(|(code, _)| code == link.target);
        let remove = (is_editable && !is_fixed)
            .then(|| view! { <RemoveButton entry=entry.clone() list_name=pager.anchor link=link.clone() /> });
        let Link { target, scope, until, .. } = link;
        view! {
            <li>
                <span class="badges"><IdLink kind=list.target() id=target /><Limits scope until /></span>
                {remove}
            </li>
        }
    };
    let total: usize = links.total;
    let items: AnyView = if total == 0 {
        view! { <Empty text=empty /> }.into_any()
    } else {
        view! { <ul class="items">{links.items.into_iter().map(item).collect_view()}</ul> }.into_any()
    };
    let pages = view! { <PageLinks pager label=title.clone() total /> };
    let form = is_editable.then(|| view! { <AddForm entry list list_name=pager.anchor /> });
    view! { <Card id=pager.anchor title total>{items}{pages}{form}</Card> }
}

#[component]
fn RemoveButton(entry: EntryRef, list_name: &'static str, link: Link) -> impl IntoView {
    let form = Form::button::<RemoveLink>();
    let label: String = t!("entry-link-remove", link = words::link_phrase(&link));
    let title: String = label.clone();
    let scope: &str = if link.scope == Scope::Own { "own" } else { "any" };
    let fields: HiddenFields =
        vec![("list", list_name.to_owned()), ("target", link.target), ("scope", scope.to_owned())];
    view! {
        <Post form fields class="bare">
            <HiddenEntry entry />
            <button class="button quiet" aria-label=label title=title><Glyph icon=Icon::CROSS /></button>
        </Post>
    }
}

#[component]
fn AddForm(entry: EntryRef, list: List, list_name: &'static str) -> impl IntoView {
    let form = Form::of::<AddLink>(list_name);
    let (label, verb, options): (String, String, String) = match list {
        List::Roles => (t!("entry-add-role-label"), t!("entry-add-role"), t!("entry-end-date")),
        List::Grants => (t!("entry-add-grant-label"), t!("entry-add-grant"), t!("entry-end-date-and-scope")),
        List::Denials => (t!("entry-add-denial-label"), t!("entry-add-denial"), t!("entry-end-date")),
    };
    let scope = (list == List::Grants)
        .then(|| view! { <Checkbox form name="scope" value="own" label=t!("entry-own-only") /> });
    // A change to a role is always previewed.
    let preview = entry.kind.is_identity().then(|| {
        view! { <button class="button" name="preview" value="true">{t!("entry-preview-first")}</button> }
    });
    let is_open: bool = ["until", "scope"].into_iter().any(|name| !form.value(name, "").is_empty());
    view! {
        <Post form class="stack add" fields=vec![("list", list_name.to_owned())]>
            <HiddenEntry entry />
            <div class="fields">
                <Picker form name="target" label required=true />
                <button class="button" id=form.id("add")>{verb}</button>
                {preview}
            </div>
            <details open=is_open>
                <summary>{options}</summary>
                <div class="stack">
                    <TimeField form name="until" label=t!("entry-until") />
                    {scope}
                    <Hint text=t!("entry-until-hint") />
                </div>
            </details>
        </Post>
    }
}
