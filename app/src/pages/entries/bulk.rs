//! The boxes that tick rows, and the controls that change the ticked ones.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;

use super::actions::BulkChange;
use crate::framework::{Form, t, use_hydrated, use_page};
use crate::ui::{Choice, HiddenFields, Picker, Post, TimeField};

fn bulk_form() -> Form {
    Form::of::<BulkChange>("bulk")
}

/// The table, with the controls that act on its ticked rows.
#[component]
pub fn BulkForm(table: AnyView) -> impl IntoView {
    let form: Form = bulk_form();
    let fields: HiddenFields = vec![("back", use_page().address().to_string())];
    let options: Vec<(String, String)> = vec![
        ("roles".to_owned(), t!("column-role")),
        ("grants".to_owned(), t!("entries-bulk-grant")),
        ("denials".to_owned(), t!("entries-bulk-denial")),
    ];
    view! {
        <Post form fields class="stack bulk">
            {table}
            <fieldset class="bulk-bar">
                <legend class="unseen">{t!("entries-bulk-legend")}</legend>
                <Choice form name="list" label=t!("entries-bulk-list") options />
                <Picker form name="target" label=t!("entries-bulk-target") required=true />
                <TimeField form name="until" label=t!("entries-bulk-until") />
                <div class="row">
                    <button class="button primary" name="remove" value="false">
                        {t!("entries-bulk-assign")}
                    </button>
                    <button class="button" name="remove" value="true">{t!("entries-bulk-remove")}</button>
                </div>
            </fieldset>
        </Post>
    }
}

#[component]
pub fn SelectRow(index: usize, id: String) -> impl IntoView {
    let is_ticked: bool = bulk_form().if_refused(|refused| refused.listed("ids", &id)).unwrap_or_default();
    let label: String = t!("entries-select", id = &id);
    let name = format!("ids[{index}]");
    view! { <input type="checkbox" name=name value=id checked=is_ticked aria-label=label /> }
}

/// The heading of the column of boxes. Ticking all at once takes the bundle.
#[component]
pub fn SelectAll() -> impl IntoView {
    let hydrated: ReadSignal<bool> = use_hydrated();
    let tick = |event: web_sys::Event| {
        let all: HtmlInputElement = event_target(&event);
        let Some(form) = all.form() else { return };
        for input in js_sys::Array::from(&form.get_elements_by_tag_name("input")) {
            let input: HtmlInputElement = input.unchecked_into();
            if input.name().starts_with("ids[") {
                input.set_checked(all.checked());
            }
        }
    };
    view! {
        <th scope="col" class="tick">
            <span class="unseen">{t!("entries-selected")}</span>
            <input type="checkbox" aria-label=t!("entries-select-all")
                hidden=move || !hydrated.get() on:change=tick />
        </th>
    }
}
