//! Runs of text. Each draws nothing if its text is empty.

use leptos::prelude::*;

/// Someone's own words, which may be long.
#[component]
pub fn UserText(#[prop(into)] text: String) -> impl IntoView {
    (!text.is_empty()).then(|| view! { <span class="text">{text}</span> })
}

/// A quiet second line.
#[component]
pub fn Aside(#[prop(into)] text: String) -> impl IntoView {
    (!text.is_empty()).then(|| view! { <span class="aside">{text}</span> })
}

#[component]
pub fn Hint(text: String) -> impl IntoView {
    (!text.is_empty()).then(|| view! { <p class="hint">{text}</p> })
}

/// Says why there is nothing here, and what to do next.
#[component]
pub fn Empty(text: String) -> impl IntoView {
    (!text.is_empty()).then(|| view! { <p class="empty">{text}</p> })
}
