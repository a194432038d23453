//! Assigning or removing one role, grant or denial for many users or clients at once.

use grantline_model::List;
use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;

use crate::prelude::*;

const LISTS: [(&str, &str); 3] = [("roles", "Role"), ("grants", "Grant"), ("denials", "Denial")];

#[server(endpoint = "bulk_change")]
#[authorize(rights = "console:users,console:clients")]
pub async fn bulk_change(
    basis: Basis,
    #[server(default)] ids: Vec<String>,
    list: List,
    target: String,
    #[server(default)] until: String,
    remove: bool,
    back: String,
) -> Result<Outcome, Failure> {
    use grantline_model::{Change, Link, Scope};

    let desk = basis.desk().await?;
    if ids.is_empty() {
        return Err(Failure::new(400, "Tick at least one row first."));
    }
    let snapshot = desk.snapshot()?;
    let find = |id: &String| {
        snapshot.identity(id).ok_or_else(|| Failure::new(409, format!("{id:?} no longer exists.")))
    };
    let entries: Vec<EntryRef> = ids.iter().map(find).collect::<Result<_, _>>()?;
    let link: Link = server::input::link(list, &target, Scope::Any, if remove { "" } else { &until })?;
    // Removing a grant must not leave the owner-only one behind.
    let scopes: &[Scope] =
        if remove && link.list == List::Grants { &[Scope::Any, Scope::Own] } else { &[Scope::Any] };
    let changes = entries.iter().flat_map(|entry| scopes.iter().map(move |scope| (entry, *scope))).map(
        |(entry, scope)| {
            let (entry, link): (EntryRef, Link) = (entry.clone(), Link { scope, ..link.clone() });
            if remove { Change::Unlink { entry, link } } else { Change::Link { entry, link } }
        },
    );
    let proposal = crate::preview::propose(&desk, basis.changes(changes.collect()), &back, &back).await;
    proposal.map_err(|failure| failure.beside("target"))
}

fn bulk() -> Form {
    Form::of::<BulkChange>("bulk")
}

/// The table, under the controls that act on its ticked rows.
pub fn form(table: AnyView) -> AnyView {
    let form: Form = bulk();
    view! {
        <Post form class="stack bulk">
            {hidden("back", &scene().address.to_string())}
            {table}
            <fieldset class="bulk-bar">
                <legend class="unseen">"Change the ticked rows"</legend>
                {choice(form, "list", "For the ticked rows", &LISTS)}
                <Picker form name="target" label="Role or right" required=true />
                {time_field(form, "until", "Until")}
                <div class="row">
                    <button class="button primary" name="remove" value="false">"Assign"</button>
                    <button class="button" name="remove" value="true">"Remove"</button>
                </div>
            </fieldset>
        </Post>
    }
    .into_any()
}

pub fn select(index: usize, id: &str) -> AnyView {
    let ticked: bool = bulk().rejected(|rejection| rejection.listed("ids", id)).unwrap_or_default();
    view! {
        <input type="checkbox" name=format!("ids[{index}]") value=id.to_owned() checked=ticked
            aria-label=format!("Select {id}") />
    }
    .into_any()
}

/// The heading of the column of boxes. Ticking all at once takes the bundle.
pub fn select_all() -> AnyView {
    let hydrated: RwSignal<bool> = hydrated();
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
            <span class="unseen">"Selected"</span>
            <input type="checkbox" aria-label="Select all on this page"
                hidden=move || !hydrated.get() on:change=tick />
        </th>
    }
    .into_any()
}
