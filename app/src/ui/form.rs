//! Forms. They are plain HTML: the bundle, or else the server, sends them and draws the page again.

use leptos::server_fn::ServerFn;

use crate::outcome::{ACTION_FIELD, KEY_FIELD, Rejection};
use crate::prelude::*;

/// Ties a form's fields to its server function, and to its errors.
#[derive(Clone, Copy)]
pub struct Form {
    /// Empty for a filter.
    action: &'static str,
    /// Unique on its page.
    key: &'static str,
}

impl Form {
    pub fn of<F: ServerFn<Output = Outcome>>(key: &'static str) -> Self {
        Self { action: F::PATH, key }
    }

    /// A form with a file, which goes to the upload handler.
    pub fn upload(key: &'static str) -> Self {
        Self { action: crate::UPLOAD_PATH, key }
    }

    /// A form whose fields are parameters of the page's address.
    pub fn filter(key: &'static str) -> Self {
        Self { action: "", key }
    }

    /// The element id of one of its fields.
    pub fn id(self, name: &str) -> String {
        format!("{}-{name}", self.key)
    }

    /// Looks at this form's rejection, if it is the one that was refused.
    pub fn rejected<T>(self, look: impl FnOnce(&Rejection) -> T) -> Option<T> {
        scene().rejection.as_ref().filter(|rejection| rejection.typed(KEY_FIELD) == Some(self.key)).map(look)
    }

    /// What a field shows: what was typed into it last, or else its stored value.
    pub fn value(self, name: &str, stored: &str) -> String {
        if self.action.is_empty() {
            return scene().address.get(name).to_owned();
        }
        let typed = |rejection: &Rejection| {
            let sent: &str = rejection.typed(name).unwrap_or_default();
            (rejection.typed(&shown_field(name)) != Some(sent)).then(|| sent.to_owned())
        };
        self.rejected(typed).flatten().unwrap_or_else(|| stored.to_owned())
    }

    pub fn take_faults(self, field: Option<&str>) -> Vec<String> {
        self.rejected(|_| scene().take_faults(field)).unwrap_or_default()
    }
}

pub fn hidden(name: &str, value: &str) -> AnyView {
    view! { <input type="hidden" name=name.to_owned() value=value.to_owned() /> }.into_any()
}

fn shown_field(name: &str) -> String {
    format!("shown[{name}]")
}

/// Goes with a field that edits a stored value. If the form is refused and the field was left alone,
/// it then shows what is stored by now, so that sending it again undoes nobody's edit.
pub fn shown(name: &str, stored: &str) -> AnyView {
    hidden(&shown_field(name), &as_sent_back(stored))
}

/// What a text input sends if it is given this text and left alone: it drops line breaks.
pub fn as_sent_back(stored: &str) -> String {
    stored.replace(['\r', '\n'], "")
}

/// The hidden fields that make up an `entry` argument.
pub fn hidden_entry(entry: &EntryRef) -> AnyView {
    view! { {hidden("entry[kind]", entry.kind.as_str())}{hidden("entry[id]", &entry.id)} }.into_any()
}

/// A form that changes something. It carries the tenant and the revision that the page shows.
#[component]
pub fn Post(form: Form, #[prop(default = "stack")] class: &'static str, children: Children) -> impl IntoView {
    let scene = scene();
    let fields: AnyView = children();
    let is_upload: bool = form.action == crate::UPLOAD_PATH;
    let basis: Option<AnyView> = scene.frame.viewer.as_ref().map(|viewer| {
        let revision: AnyView = hidden("basis[revision]", &scene.frame.revision.to_string());
        view! { {hidden("basis[tenant]", &viewer.tenant)}{revision} }.into_any()
    });
    // A bare button has no room for an error, and leaves it to the page.
    let faults: Vec<String> = if form.key.is_empty() { Vec::new() } else { form.take_faults(None) };
    view! {
        <form
            method="post"
            action=scene.address.to_string()
            enctype=is_upload.then_some("multipart/form-data")
            data-form=if is_upload { "upload" } else { "post" }
            class=class
        >
            {hidden(ACTION_FIELD, form.action)}
            {hidden(KEY_FIELD, form.key)}
            {basis}
            {alert(faults)}
            {fields}
        </form>
    }
}

/// A form that changes what the page shows. It keeps the page's other parameters.
#[component]
pub fn Filter(
    /// The parameters that it sets or resets.
    sets: &'static [&'static str],
    /// The card to come back to.
    #[prop(optional)]
    anchor: Option<&'static str>,
    #[prop(default = "row")] class: &'static str,
    children: Children,
) -> impl IntoView {
    let scene = scene();
    let kept = scene.address.query.iter().filter(|(name, _)| !sets.contains(&name.as_str()));
    let action: String = scene.address.path.clone() + &anchor.map(|id| format!("#{id}")).unwrap_or_default();
    view! {
        <form method="get" action=action data-form="filter" class=class>
            {kept.map(|(name, value)| hidden(name, value)).collect_view()}
            {children()}
        </form>
    }
}

/// A search box for the parameter `sets[0]`. The other parameters named are reset.
pub fn search(label: &'static str, sets: &'static [&'static str], anchor: &'static str) -> AnyView {
    let name: &'static str = sets.first().copied().unwrap_or_default();
    let value: String = scene().address.get(name).to_owned();
    view! {
        <Filter sets anchor class="search">
            <input type="search" id=format!("search-{name}") name=name value=value
                placeholder=label aria-label=label />
            <button class="button">"Search"</button>
        </Filter>
    }
    .into_any()
}

/// A form that is only a button.
pub fn button<F: ServerFn<Output = Outcome>>(label: &str, fields: &[(&str, &str)]) -> AnyView {
    bare_form(Form::of::<F>(""), fields, submit("button", label))
}

/// A form with hidden fields and these controls.
pub fn bare_form(form: Form, fields: &[(&str, &str)], controls: AnyView) -> AnyView {
    let fields: Vec<AnyView> = fields.iter().map(|(name, value)| hidden(name, value)).collect();
    view! { <Post form class="bare">{fields}{controls}</Post> }.into_any()
}

pub fn submit(class: &'static str, label: &str) -> AnyView {
    view! { <button class=class>{label.to_owned()}</button> }.into_any()
}

/// A button that first says, in a dialog, what it will affect. The dialog needs no script.
pub fn confirm(form: Form, id: &str, label: &str, effect: &str, fields: &[(&str, &str)]) -> AnyView {
    let id: String = format!("confirm-{id}");
    view! {
        <button type="button" class="button" popovertarget=id.clone()>{label.to_owned()}</button>
        <div class="dialog" id=id.clone() popover="auto" role="dialog" aria-label=label.to_owned()>
            <p><strong>{format!("{label}?")}</strong></p>
            <p>{effect.to_owned()}</p>
            <div class="row end">
                <button type="button" class="button" popovertarget=id.clone()>"Cancel"</button>
                {bare_form(form, fields, submit("button danger solid", label))}
            </div>
        </div>
    }
    .into_any()
}
