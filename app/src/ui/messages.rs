//! What a page says about the last form.

use crate::outcome::{Message, Reveal};
use crate::prelude::*;
use crate::screen::{Scene, Visit};

/// Errors that belong to no one field.
pub fn alert(faults: Vec<String>) -> AnyView {
    let content: AnyView = match faults.as_slice() {
        [] => return ().into_any(),
        [only] => only.clone().into_any(),
        _ => lines(&faults),
    };
    view! {
        <div class="alert" role="alert" tabindex="-1" data-urgent="">
            {callout(Tone::Bad, Icon::ALERT, content)}
        </div>
    }
    .into_any()
}

pub fn lines(lines: &[String]) -> AnyView {
    let line = |line: &String| view! { <li>{line.clone()}</li> };
    view! { <ul class="lines">{lines.iter().map(line).collect_view()}</ul> }.into_any()
}

/// What stands above the page's content. It is drawn after that, to catch the errors that no form took.
pub fn banners(message: &Message) -> AnyView {
    view! {
        {alert(scene().take_faults(None))}
        {(!message.notes.is_empty()).then(|| callout(Tone::Info, Icon::AUDIT, lines(&message.notes)))}
        {message.reveal.as_ref().map(reveal)}
    }
    .into_any()
}

fn reveal(reveal: &Reveal) -> AnyView {
    let value = |value: &String| view! { <li><code>{value.clone()}</code></li> };
    view! {
        <section class="reveal" tabindex="-1" data-urgent="" aria-label=reveal.title.clone()>
            <p><strong>{reveal.title.clone()}</strong></p>
            <p>{reveal.advice.clone()}</p>
            <ul>{reveal.values.iter().map(value).collect_view()}</ul>
        </section>
    }
    .into_any()
}

/// Confirms a change, and leads to its audit record, where it can be undone.
pub fn toast(visit: &Visit) -> AnyView {
    let Some(notice) = visit.feedback.message.notice.clone() else { return ().into_any() };
    let record: Option<i64> =
        visit.feedback.message.audit.filter(|_| Scene::of(visit).offers(builtin::AUDIT));
    view! {
        <div class="toast">
            {Icon::CHECK.view()}
            <span>{notice}</span>
            {record.map(|id| view! { <a href=crate::audit::record_href(id)>"Review or undo"</a> })}
        </div>
    }
    .into_any()
}
