//! The root component.

use std::sync::Arc;

use leptos::server::SharedValue;

use crate::browser::Browser;
use crate::prelude::*;
use crate::screen::{Scene, Visit};

/// The body of every page. In the browser it takes up the visit that the server drew.
#[component]
pub fn App() -> impl IntoView {
    let Some(first) = SharedValue::new(use_context::<Visit>).into_inner() else {
        return ().into_any();
    };
    let visit: RwSignal<Arc<Visit>> = RwSignal::new(Arc::new(first));
    let hydrated: RwSignal<bool> = RwSignal::new(false);
    provide_context(Hydrated(hydrated));
    if cfg!(feature = "ssr") {
        let visit: Arc<Visit> = visit.get_untracked();
        return body(page(&visit), toast(&visit));
    }
    Effect::new(move || {
        hydrated.set(true);
        untrack(|| Browser::start(visit));
    });
    body(afresh(visit, page), afresh(visit, toast))
}

fn body(page: AnyView, toast: AnyView) -> AnyView {
    view! {
        {page}
        <div class="toasts" role="status">{toast}</div>
    }
    .into_any()
}

fn page(visit: &Visit) -> AnyView {
    provide_context(Arc::new(Scene::of(visit)));
    layout(visit, visit.screen.content.view())
}

/// Draws each visit with new elements. Leptos would reuse the old ones, and with them whatever was
/// typed or ticked for another entry; it never does so for the inner closure.
fn afresh(visit: RwSignal<Arc<Visit>>, draw: fn(&Visit) -> AnyView) -> AnyView {
    let outer = move || {
        let visit: Arc<Visit> = visit.get();
        move || untrack(|| draw(&visit))
    };
    outer.into_any()
}
