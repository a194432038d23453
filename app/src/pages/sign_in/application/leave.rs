//! Leads from a page of the console to an application.

use leptos::prelude::*;

/// Under the policy `form-action 'self'`, a browser blocks a form that ends in a redirect to another
/// site. So a form ends on a page with this, which starts a navigation of its own and needs no script.
#[component]
pub fn Leave(url: String, label: String, at_once: bool) -> impl IntoView {
    let refresh = at_once.then(|| view! { <meta http-equiv="refresh" content=format!("0; url={url}") /> });
    view! { {refresh}<a class="button primary" href=url>{label}</a> }
}
