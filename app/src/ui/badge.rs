//! States. One differs from another by word and icon as well as by colour.

use grantline_model::{Path, Scope, Timestamp};
use leptos::prelude::*;

use super::icon::{Glyph, Icon};
use super::time::Time;
use crate::framework::{t, t_view, use_page};

#[derive(Clone, Copy)]
pub enum Tone {
    Plain,
    Good,
    Info,
    Warn,
    Bad,
}

impl Tone {
    /// The CSS classes of a `base` in this tone.
    pub fn class(self, base: &str) -> String {
        let tone: &str = match self {
            Self::Plain => "plain",
            Self::Good => "good",
            Self::Info => "info",
            Self::Warn => "warn",
            Self::Bad => "bad",
        };
        format!("{base} {tone}")
    }
}

#[component]
pub fn Badge(tone: Tone, icon: Icon, label: String) -> impl IntoView {
    view! { <span class=tone.class("badge")><Glyph icon />{label}</span> }
}

/// The limits on a role, grant or denial: owner-only, and when it ends.
#[component]
pub fn Limits(scope: Scope, until: Option<Timestamp>) -> impl IntoView {
    let own = || view! { <Badge tone=Tone::Info icon=Icon::USER label=t!("limit-own") /> };
    let end = |at: Timestamp| {
        let time = view! { <Time at /> };
        let (tone, words): (Tone, AnyView) = if at <= use_page().meta().now() {
            (Tone::Plain, t_view!("limit-ended"; time = time))
        } else {
            (Tone::Warn, t_view!("limit-ends"; time = time))
        };
        view! { <span class=tone.class("badge")><Glyph icon=Icon::CLOCK /><span>{words}</span></span> }
    };
    view! { {(scope == Scope::Own).then(own)}{until.map(end)} }
}

/// Whether something is held directly or through a role, with its limits.
#[component]
pub fn HoldingBadges(
    path: Path,
    /// The word for holding it directly.
    direct: String,
) -> impl IntoView {
    let (tone, icon, label): (Tone, Icon, String) = if path.roles.is_empty() {
        (Tone::Good, Icon::CHECK, direct)
    } else {
        (Tone::Info, Icon::INHERITED, t!("state-inherited"))
    };
    view! { <span class="badges"><Badge tone icon label /><Limits scope=path.scope until=path.until /></span> }
}

#[component]
pub fn StateBadges(#[prop(optional)] builtin: bool, disabled: bool) -> impl IntoView {
    view! {
        {builtin.then(|| view! { <Badge tone=Tone::Plain icon=Icon::LOCK label=t!("state-built-in") /> })}
        {disabled.then(|| view! { <Badge tone=Tone::Bad icon=Icon::DENIED label=t!("state-disabled") /> })}
    }
}

/// Whether something, such as a second factor, is on.
#[component]
pub fn OnOffBadge(is_on: bool) -> impl IntoView {
    let (tone, icon, label): (Tone, Icon, String) = if is_on {
        (Tone::Good, Icon::CHECK, t!("state-on"))
    } else {
        (Tone::Plain, Icon::MINUS, t!("state-off"))
    };
    view! { <Badge tone icon label /> }
}

/// Short items, side by side.
#[component]
pub fn Chips(
    items: Vec<AnyView>,
    /// How many there are, if `items` are only the first few.
    #[prop(optional)]
    total: usize,
) -> impl IntoView {
    let count: usize = total.saturating_sub(items.len());
    let more: Option<AnyView> = (count > 0).then(|| t!("more-items", count).into_any());
    let items: Vec<_> = items.into_iter().chain(more).map(|item| view! { <li>{item}</li> }).collect();
    (!items.is_empty()).then(|| view! { <ul class="chips">{items}</ul> })
}
