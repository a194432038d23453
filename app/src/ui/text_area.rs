//! A field of several lines.

use leptos::prelude::*;

use super::field::{FieldFrame, FieldState};
use super::form::Hidden;
use crate::framework::{Form, shown_field};

/// Edits a stored text. If its form is refused and it was left alone, it shows what is stored by then.
#[component]
pub fn TextArea(
    form: Form,
    name: &'static str,
    label: String,
    stored: String,
    hint: String,
) -> impl IntoView {
    let field = FieldState::new(form, name, hint);
    // As a child, the text would be followed by a hydration marker, which a text area shows.
    let text: String = form.value(name, &stored).replace('&', "&amp;").replace('<', "&lt;");
    let input: AnyView = view! {
        <textarea id=field.id.clone() name=name rows="3" autocapitalize="none" spellcheck="false"
            aria-invalid=field.invalid aria-describedby=field.described_by.clone() inner_html=text></textarea>
    }
    .into_any();
    view! { <Hidden name=shown_field(name) value=stored /><FieldFrame field label=label.into_any() input /> }
}
