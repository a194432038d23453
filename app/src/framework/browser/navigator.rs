//! Loads pages and puts them in view.

use std::sync::Arc;
use std::time::Duration;

use grantline_text::Language;
use leptos::prelude::*;
use leptos::task::{spawn_local, tick};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

use super::fetch::{UNREACHABLE, call};
use super::history::{self, Arrival};
use crate::framework::address::{Address, Base};
use crate::framework::console::Console;
use crate::framework::failure::Failure;
use crate::framework::feedback::{Feedback, RefusedForm};
use crate::framework::loaded::{PageBody, PageLoad};
use crate::framework::visit::Visit;

/// How often a page that shows work under way is loaded again.
const LIVE_INTERVAL: Duration = Duration::from_millis(500);

#[derive(Clone, Copy)]
pub struct Navigator {
    pub console: &'static Console,
    visit: RwSignal<Arc<Visit>>,
    /// Counts the requests made, so that a slow answer cannot replace a later page.
    turn: StoredValue<u32>,
}

impl Navigator {
    pub fn new(console: &'static Console, visit: RwSignal<Arc<Visit>>) -> Self {
        Self { console, visit, turn: StoredValue::new(0) }
    }

    pub fn current(self) -> Arc<Visit> {
        self.visit.get_untracked()
    }

    pub fn begin(self) -> u32 {
        mark("data-busy", true);
        self.turn.update_value(|turn| *turn += 1);
        self.turn.get_value()
    }

    pub fn is_latest(self, turn: u32) -> bool {
        self.turn.get_value() == turn
    }

    /// Loads a page and shows it. The old one stays in view until then.
    pub async fn go(self, mut address: Address, arrival: Arrival, mut feedback: Feedback) {
        let turn: u32 = self.begin();
        let base: Base = self.current().base.clone();
        while let Some(page) = self.console.find(&address) {
            let loaded: Result<PageLoad, Failure> =
                call(&base, page.endpoint, &[("address".to_owned(), address.to_string())]).await;
            if !self.is_latest(turn) {
                return;
            }
            match loaded {
                Ok(PageLoad { body: PageBody::Redirect(next), .. }) => address = next,
                Ok(load) => {
                    let other_languages = self.current().other_languages.clone();
                    return self
                        .show(Visit { base, other_languages, address, load, feedback }, arrival)
                        .await;
                }
                // A secret that is shown once must not be lost to a failed load.
                Err(failure) if failure.status == UNREACHABLE || feedback.notices.reveal.is_some() => {
                    feedback.refused.get_or_insert(RefusedForm::new(failure, Vec::new()));
                    return self.redraw(feedback).await;
                }
                Err(_) => break,
            }
        }
        // The server knows whether this calls for the sign-in page or for an error page.
        let (location, url): (web_sys::Location, String) = (window().location(), base.url(&address));
        _ = if arrival == Arrival::Replace { location.replace(&url) } else { location.assign(&url) };
    }

    async fn show(self, visit: Visit, arrival: Arrival) {
        let focused: String = document().active_element().map(|element| element.id()).unwrap_or_default();
        let height: f64 = window().scroll_y().unwrap_or_default();
        history::record(&visit.base, &visit.address, &arrival);
        document().set_title(&visit.title(self.console, Language::default()));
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
    pub async fn redraw(self, feedback: Feedback) {
        self.show(Visit { feedback, ..Visit::clone(&self.current()) }, Arrival::Replace).await;
    }

    pub fn keep_live(self) {
        if self.current().load.meta.is_live {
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
pub fn mark(flag: &str, on: bool) {
    if let Some(root) = document().document_element() {
        _ = root.toggle_attribute_with_force(flag, on);
    }
}
