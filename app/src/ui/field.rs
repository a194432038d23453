//! Inputs, each with its label, its hint and its errors.

use crate::prelude::*;

/// What stands around an input, and the attributes that tie the input to it.
pub struct Slot {
    pub id: String,
    pub invalid: Option<&'static str>,
    pub described_by: Option<String>,
    faults: Vec<String>,
    hint: &'static str,
}

impl Slot {
    pub fn new(form: Form, name: &str, hint: &'static str) -> Self {
        let faults: Vec<String> = form.take_faults(Some(name));
        let id: String = form.id(name);
        let invalid: Option<&'static str> = (!faults.is_empty()).then_some("true");
        let described_by: Option<String> =
            (invalid.is_some() || !hint.is_empty()).then(|| format!("{id}-note"));
        Self { id, invalid, described_by, faults, hint }
    }

    pub fn around(self, label: impl IntoAny, input: impl IntoAny) -> AnyView {
        self.wrap(label.into_any(), input.into_any())
    }

    fn wrap(self, label: AnyView, input: AnyView) -> AnyView {
        let note: Option<AnyView> = self.described_by.map(|id| {
            if self.faults.is_empty() {
                view! { <p class="hint" id=id>{self.hint}</p> }.into_any()
            } else {
                view! { <p class="fault" id=id role="alert">{Icon::ALERT.view()}{self.faults.join(" ")}</p> }
                    .into_any()
            }
        });
        view! { <div class="field"><label for=self.id>{label}</label>{input}{note}</div> }.into_any()
    }
}

#[component]
pub fn Field(
    form: Form,
    name: &'static str,
    label: &'static str,
    /// The input's `type`.
    #[prop(default = "text")]
    kind: &'static str,
    #[prop(optional, into)] value: String,
    #[prop(optional)] hint: &'static str,
    #[prop(default = "off")] autocomplete: &'static str,
    #[prop(optional)] placeholder: Option<&'static str>,
    #[prop(optional)] required: bool,
    #[prop(optional)] autofocus: bool,
) -> impl IntoView {
    let slot: Slot = Slot::new(form, name, hint);
    let value: Option<String> = (kind != "password" && kind != "file").then(|| form.value(name, &value));
    let input = view! {
        <input
            type=kind
            id=slot.id.clone()
            name=name
            value=value
            placeholder=placeholder
            autocomplete=autocomplete
            autocapitalize="none"
            spellcheck="false"
            required=required
            autofocus=autofocus && scene().rejection.is_none()
            aria-invalid=slot.invalid
            aria-describedby=slot.described_by.clone()
        />
    };
    slot.around(label, input)
}

/// The field for a password that is being chosen.
pub fn new_password(form: Form, label: &'static str) -> AnyView {
    view! {
        <Field form name="password" label kind="password" autocomplete="new-password" required=true
            hint="12 to 256 characters, in any script." />
    }
    .into_any()
}

/// A choice among a few fixed values, each with its label.
pub fn choice(form: Form, name: &'static str, label: &'static str, options: &[(&str, &str)]) -> AnyView {
    let slot: Slot = Slot::new(form, name, "");
    let select = view! {
        <select id=slot.id.clone() name=name aria-invalid=slot.invalid
            aria-describedby=slot.described_by.clone()>
            {option_list(options, &form.value(name, ""))}
        </select>
    };
    slot.around(label, select)
}

pub fn option_list(options: &[(&str, &str)], chosen: &str) -> AnyView {
    let option = |(value, label): &(&str, &str)| {
        view! { <option value=(*value).to_owned() selected=*value == chosen>{(*label).to_owned()}</option> }
    };
    options.iter().map(option).collect_view().into_any()
}

/// A box that sends `value` when it is ticked.
pub fn checkbox(form: Form, name: &'static str, value: &'static str, label: &'static str) -> AnyView {
    view! {
        <label class="check">
            <input type="checkbox" name=name value=value checked=form.value(name, "") == value />
            {label}
        </label>
    }
    .into_any()
}
