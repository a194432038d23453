//! Navigation and forms without page loads. None of this runs on the server.

mod fetch;
mod navigate;
mod submit;

use std::sync::Arc;
use std::time::Duration;

pub use fetch::call;
use leptos::ev;
use leptos::task::{spawn_local, tick};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Element, HtmlElement};

use crate::outcome::Feedback;
use crate::prelude::*;
use crate::screen::Visit;

/// How often a page that shows work under way is loaded again.
const LIVE_INTERVAL: Duration = Duration::from_millis(500);

/// How a page comes into view.
#[derive(Clone, PartialEq, Eq)]
enum Arrival {
    /// A new history entry, shown from its top or from this fragment.
    Open(String),
    /// A new history entry for the same page with another query. The window stays where it is.
    Refine,
    /// In place of the current history entry. The window stays where it is.
    Replace,
}

#[derive(Clone, Copy)]
pub struct Browser {
    visit: RwSignal<Arc<Visit>>,
    /// Counts the requests made, so that a slow answer cannot replace a later page.
    turn: StoredValue<u32>,
}

impl Browser {
    /// Takes over links, forms and the history.
    pub fn start(visit: RwSignal<Arc<Visit>>) {
        let browser: Self = Self { visit, turn: StoredValue::new(0) };
        window_event_listener(ev::click, move |event| browser.on_click(&event));
        window_event_listener(ev::submit, move |event| browser.on_submit(&event));
        window_event_listener(ev::popstate, move |_| browser.on_history());
        // After a plain form, reloading would send it again.
        _ = window().history().and_then(|history| history.replace_state(&JsValue::NULL, ""));
        browser.keep_live();
        mark("data-hydrated", true);
    }

    fn current(self) -> Arc<Visit> {
        self.visit.get_untracked()
    }

    fn begin(self) -> u32 {
        mark("data-busy", true);
        self.turn.update_value(|turn| *turn += 1);
        self.turn.get_value()
    }

    fn is_latest(self, turn: u32) -> bool {
        self.turn.get_value() == turn
    }

    async fn show(self, visit: Visit, arrival: Arrival) {
        let focused: String = document().active_element().map(|element| element.id()).unwrap_or_default();
        let height: f64 = window().scroll_y().unwrap_or_default();
        navigate::record(&visit.address, &arrival);
        document().set_title(&visit.title());
        self.visit.set(Arc::new(visit));
        tick().await;

        let fragment: Option<&str> =
            if let Arrival::Open(fragment) = &arrival { Some(fragment) } else { None };
        let by_id =
            |id: &str| Some(id).filter(|id| !id.is_empty()).and_then(|id| document().get_element_by_id(id));
        let resumed: Option<Element> = by_id(fragment.unwrap_or(&focused));
        focus(resumed.clone().or_else(|| by_id("main")));
        window().scroll_to_with_x_and_y(0.0, if fragment.is_some() { 0.0 } else { height });
        if let Some(section) = resumed.filter(|_| fragment.is_some()) {
            section.scroll_into_view();
        }
        let wanted: [&str; 2] = ["[aria-invalid=true], [data-urgent]", "[autofocus]"];
        focus(wanted.into_iter().find_map(|selector| document().query_selector(selector).ok().flatten()));
        mark("data-busy", false);
        self.keep_live();
    }

    /// Draws the current page again, as it was loaded, with other feedback.
    async fn redraw(self, feedback: Feedback) {
        self.show(Visit { feedback, ..Visit::clone(&self.current()) }, Arrival::Replace).await;
    }

    fn keep_live(self) {
        if self.current().screen.content.is_live() {
            let turn: u32 = self.turn.get_value();
            let again = move || {
                if self.is_latest(turn) {
                    spawn_local(self.go(
                        self.current().address.clone(),
                        Arrival::Replace,
                        Feedback::default(),
                    ));
                }
            };
            set_timeout(again, LIVE_INTERVAL);
        }
    }
}

fn focus(element: Option<Element>) {
    if let Some(element) = element.and_then(|element| element.dyn_into::<HtmlElement>().ok()) {
        _ = element.focus();
    }
}

/// Sets a flag on the root element, for the stylesheet.
fn mark(flag: &str, on: bool) {
    if let Some(root) = document().document_element() {
        _ = root.toggle_attribute_with_force(flag, on);
    }
}
