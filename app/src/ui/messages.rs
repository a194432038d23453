//! What a page says about the last form.

use grantline_model::builtin;
use grantline_text::Message;
use leptos::prelude::*;

use super::badge::Tone;
use super::card::Callout;
use super::icon::{Glyph, Icon};
use crate::framework::{Notices, Reveal, href, say, t, use_page};
use crate::routes;

/// Errors that belong to no one field.
#[component]
pub fn Alert(faults: Vec<Message>) -> impl IntoView {
    let content: AnyView = match faults.as_slice() {
        [] => return ().into_any(),
        [only] => say(only).into_any(),
        _ => view! { <Lines lines=faults /> }.into_any(),
    };
    view! {
        <div class="alert" role="alert" tabindex="-1" data-urgent="">
            <Callout tone=Tone::Bad icon=Icon::ALERT>{content}</Callout>
        </div>
    }
    .into_any()
}

#[component]
fn Lines(lines: Vec<Message>) -> impl IntoView {
    view! { <ul class="lines">{lines.iter().map(|line| view! { <li>{say(line)}</li> }).collect_view()}</ul> }
}

/// What stands above the page's content. It is drawn after that, to catch the errors that no form took.
#[component]
pub(super) fn Banners() -> impl IntoView {
    let page = use_page();
    let Notices { notes, reveal, .. } = page.notices().clone();
    let notes = (!notes.is_empty())
        .then(|| view! { <Callout tone=Tone::Info icon=Icon::AUDIT><Lines lines=notes /></Callout> });
    view! {
        <Alert faults=page.take_faults(None) />
        {notes}
        {reveal.map(|reveal| view! { <RevealedSecrets reveal /> })}
    }
}

#[component]
fn RevealedSecrets(reveal: Reveal) -> impl IntoView {
    let Reveal { title, advice, values } = reveal;
    view! {
        <section class="reveal" tabindex="-1" data-urgent="" aria-label=say(&title)>
            <p><strong>{say(&title)}</strong></p>
            <p>{say(&advice)}</p>
            <ul>{values.into_iter().map(|value| view! { <li><code>{value}</code></li> }).collect_view()}</ul>
        </section>
    }
}

/// Confirms a change, and leads to its audit record, where it can be undone.
#[component]
pub fn Toast() -> impl IntoView {
    let page = use_page();
    let record: Option<i64> = page.notices().audit.filter(|_| page.offers(builtin::AUDIT));
    let review = |id: i64| view! { <a href=href(routes::AuditRecord::of(id))>{t!("review-or-undo")}</a> };
    page.notices().notice.as_ref().map(say).map(|notice| {
        view! { <div class="toast"><Glyph icon=Icon::CHECK /><span>{notice}</span>{record.map(review)}</div> }
    })
}
