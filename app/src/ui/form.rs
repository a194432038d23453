//! Forms and their buttons.

use grantline_model::EntryRef;
use leptos::prelude::*;

use super::messages::Alert;
use crate::framework::{Form, Param, as_sent_back, href, shown_field, t, use_page};

/// The names and values of hidden fields.
pub type HiddenFields = Vec<(&'static str, String)>;

#[component]
pub fn Hidden(#[prop(into)] name: String, #[prop(into)] value: String) -> impl IntoView {
    view! { <input type="hidden" name=name value=value /> }
}

#[component]
pub(super) fn HiddenList(fields: HiddenFields) -> impl IntoView {
    fields.into_iter().map(|(name, value)| view! { <Hidden name value /> }).collect_view()
}

/// Goes with a field that edits a stored value. If the form is refused and the field was left alone,
/// it then shows what is stored by now, so that sending it again undoes nobody's edit.
#[component]
pub fn ShownValue(name: &'static str, #[prop(into)] stored: String) -> impl IntoView {
    view! { <Hidden name=shown_field(name) value=as_sent_back(&stored) /> }
}

/// The hidden fields that make up an `entry` argument.
#[component]
pub fn HiddenEntry(entry: EntryRef) -> impl IntoView {
    view! { <Hidden name="entry[kind]" value=entry.kind.as_str() /><Hidden name="entry[id]" value=entry.id /> }
}

/// A form that changes something. It carries the tenant and the revision that the page shows.
#[component]
pub fn Post(
    form: Form,
    #[prop(default = "stack")] class: &'static str,
    #[prop(optional)] fields: HiddenFields,
    children: Children,
) -> impl IntoView {
    // The inputs come first, to take their own errors.
    let inputs: AnyView = children();
    view! {
        <form
            method="post"
            action=href(use_page().address().clone())
            enctype=form.is_upload().then_some("multipart/form-data")
            data-form=form.mode()
            class=class
        >
            <HiddenList fields=[form.hidden_fields(), fields].concat() />
            <Alert faults=form.take_faults(None) />
            {inputs}
        </form>
    }
}

/// A form that changes what the page shows. It keeps the page's other parameters.
#[component]
pub fn Filter(
    /// The parameters that it sets or resets.
    #[prop(into)]
    sets: Vec<Param>,
    /// The card to come back to.
    #[prop(optional)]
    anchor: Option<&'static str>,
    #[prop(default = "row")] class: &'static str,
    children: Children,
) -> impl IntoView {
    let page = use_page();
    let kept = page.address().query().iter().filter(|(name, _)| sets.iter().all(|set| set.name() != name));
    let kept: Vec<_> = kept.cloned().map(|(name, value)| view! { <Hidden name value /> }).collect();
    let fragment: String = anchor.map(|id| format!("#{id}")).unwrap_or_default();
    let action: String = href(page.address().without_query()) + &fragment;
    view! {
        <form method="get" action=action data-form=Form::filter("").mode() class=class>{kept}{children()}</form>
    }
}

#[component]
pub fn Search(
    label: String,
    param: Param,
    /// The parameters, such as a page number, that a new search resets.
    #[prop(into)]
    resets: Vec<Param>,
    anchor: &'static str,
) -> impl IntoView {
    let value: String = use_page().address().get(param).to_owned();
    let placeholder: String = label.clone();
    view! {
        <Filter sets=[vec![param], resets].concat() anchor class="search">
            <input type="search" id=format!("search-{}", param.name()) name=param.name() value=value
                placeholder=placeholder aria-label=label />
            <button class="button">{t!("search")}</button>
        </Filter>
    }
}

/// A form that is only a button.
#[component]
pub fn ActionButton(
    form: Form,
    label: String,
    #[prop(optional)] fields: HiddenFields,
    #[prop(default = "button")] class: &'static str,
) -> impl IntoView {
    view! { <Post form fields class="bare"><button class=class>{label}</button></Post> }
}

/// A button that first says, in a dialog, what it will affect. The dialog needs no script.
#[component]
pub fn Confirm(
    form: Form,
    /// Unique on its page.
    #[prop(into)]
    id: String,
    label: String,
    effect: String,
    #[prop(optional)] fields: HiddenFields,
) -> impl IntoView {
    let id = format!("confirm-{id}");
    view! {
        <button type="button" class="button" popovertarget=id.clone()>{label.clone()}</button>
        <div class="dialog" id=id.clone() popover="auto" role="dialog" aria-label=label.clone()>
            <p><strong>{t!("confirm-question", action = &label)}</strong></p>
            <p>{effect}</p>
            <div class="row end">
                <button type="button" class="button" popovertarget=id.clone()>{t!("cancel")}</button>
                <ActionButton form label=label.clone() fields class="button danger solid" />
            </div>
        </div>
    }
}
