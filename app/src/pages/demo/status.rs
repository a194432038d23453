//! The HTTP status of a decision, and how it is shown.

use leptos::prelude::*;

use crate::framework::t;
use crate::ui::{Badge, Icon, Tone};

/// The status with which a guard would answer.
#[cfg(feature = "ssr")]
pub fn status_of(decision: &grantline::Decision) -> u16 {
    decision.clone().into_result().map_or_else(|refusal| refusal.status().as_u16(), |()| 200)
}

#[component]
pub fn StatusBadge(status: u16, #[prop(optional)] number_only: bool) -> impl IntoView {
    let (tone, icon, named): (Tone, Icon, String) = match status {
        200 => (Tone::Good, Icon::CHECK, t!("demo-status-admitted", status)),
        401 => (Tone::Warn, Icon::LOCK, t!("demo-status-not-signed-in", status)),
        403 => (Tone::Bad, Icon::DENIED, t!("demo-status-forbidden", status)),
        _ => (Tone::Plain, Icon::ALERT, t!("demo-status-failed", status)),
    };
    let label: String = if number_only { status.to_string() } else { named };
    view! { <Badge tone icon label /> }
}
