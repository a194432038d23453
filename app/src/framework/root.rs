//! The root component.

use std::sync::Arc;

use grantline_text::msg;
use leptos::prelude::*;
use leptos::server::SharedValue;

use super::browser;
use super::console::Console;
use super::failure::Failure;
use super::loaded::PageBody;
use super::visit::{CurrentPage, Hydrated, Visit};

/// Draws a visit, or a part of it.
type Draw = fn(&'static Console, &Visit) -> AnyView;

/// The body of every page. In the browser it takes up the visit that the server drew.
#[component]
pub fn Root(console: &'static Console) -> impl IntoView {
    let hydrated: RwSignal<bool> = RwSignal::new(false);
    provide_context(Hydrated(hydrated));
    if cfg!(feature = "ssr")
        && let Some(visit) = use_context::<Visit>()
    {
        let shared = Arc::new(visit.clone());
        let drawn: AnyView = body(draw(console, &shared, page), draw(console, &shared, toast));
        // Only after drawing is it known which typed values of a refused form go along.
        SharedValue::new(move || Some(visit));
        return drawn;
    }
    let Some(first) = SharedValue::new(|| None::<Visit>).into_inner() else { return ().into_any() };
    let visit: RwSignal<Arc<Visit>> = RwSignal::new(Arc::new(first));
    Effect::new(move || {
        hydrated.set(true);
        untrack(|| browser::start(console, visit));
    });
    body(afresh(console, visit, page), afresh(console, visit, toast))
}

fn body(page: AnyView, toast: AnyView) -> AnyView {
    view! {
        {page}
        <div class="toasts" role="status">{toast}</div>
    }
    .into_any()
}

fn draw(console: &'static Console, visit: &Arc<Visit>, part: Draw) -> AnyView {
    provide_context(Arc::new(CurrentPage::new(console, visit.clone())));
    part(console, visit)
}

fn page(console: &'static Console, visit: &Visit) -> AnyView {
    let content: AnyView = match (&visit.load.body, console.find(&visit.address)) {
        // Data that does not fit comes from a server that was upgraded while this bundle ran.
        (PageBody::Content(data), Some(entry)) => (entry.view)(&visit.address, data)
            .unwrap_or_else(|_| (console.shell.failure)(Failure::new(502, msg!("answer-unreadable")))),
        (PageBody::Failure(failure), _) => (console.shell.failure)(failure.clone()),
        _ => ().into_any(),
    };
    (console.shell.layout)(content)
}

fn toast(console: &'static Console, _: &Visit) -> AnyView {
    (console.shell.toast)()
}

/// Draws each visit with new elements. Leptos would reuse the old ones, and with them whatever was
/// typed or ticked for another entry; it never does so for the inner closure.
fn afresh(console: &'static Console, visit: RwSignal<Arc<Visit>>, part: Draw) -> AnyView {
    let outer = move || {
        let visit: Arc<Visit> = visit.get();
        move || untrack(|| draw(console, &visit, part))
    };
    outer.into_any()
}
