//! Links and the history.

use leptos::task::spawn_local;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Element, MouseEvent};

use super::fetch::{UNREACHABLE, call};
use super::{Arrival, Browser};
use crate::outcome::{Feedback, Rejection};
use crate::prelude::*;
use crate::routes::{Content, Route};
use crate::screen::Visit;

impl Browser {
    pub(super) fn on_click(self, event: &MouseEvent) {
        let modified: bool = event.ctrl_key() || event.meta_key() || event.shift_key() || event.alt_key();
        if event.default_prevented() || event.button() != 0 || modified {
            return;
        }
        let Some(href) = clicked_href(event) else { return };
        if let Some(address) = Address::of_page(&href) {
            event.prevent_default();
            let fragment: String = href.split_once('#').unwrap_or_default().1.to_owned();
            spawn_local(self.go(address, Arrival::Open(fragment), Feedback::default()));
        }
    }

    pub(super) fn on_history(self) {
        let address: Address = location_address();
        if address != self.current().address {
            spawn_local(self.go(address, Arrival::Replace, Feedback::default()));
        }
    }

    /// Loads a page and shows it. The old one stays in view until then.
    pub(super) async fn go(self, mut address: Address, arrival: Arrival, mut feedback: Feedback) {
        let turn: u32 = self.begin();
        while let Some(route) = Route::find(&address.path) {
            let loaded: Result<Screen, Failure> =
                call(route.endpoint, &[("address".to_owned(), address.to_string())]).await;
            if !self.is_latest(turn) {
                return;
            }
            match loaded {
                Ok(Screen { content: Content::Redirect(next), .. }) => address = Address::parse(&next),
                Ok(screen) => return self.show(Visit { address, screen, feedback }, arrival).await,
                // A secret that is shown once must not be lost to a failed load.
                Err(failure) if failure.status == UNREACHABLE || feedback.message.reveal.is_some() => {
                    feedback.rejection.get_or_insert(Rejection::new(failure, Vec::new()));
                    return self.redraw(feedback).await;
                }
                Err(_) => break,
            }
        }
        // The server knows whether this calls for the sign-in page or for an error page.
        let (location, url): (web_sys::Location, String) = (window().location(), address.to_string());
        _ = if arrival == Arrival::Replace { location.replace(&url) } else { location.assign(&url) };
    }
}

/// Puts an address into the history.
pub(super) fn record(address: &Address, arrival: &Arrival) {
    let Ok(history) = window().history() else { return };
    let url: String = address.to_string();
    _ = if *arrival == Arrival::Replace || *address == location_address() {
        history.replace_state_with_url(&JsValue::NULL, "", Some(&url))
    } else {
        history.push_state_with_url(&JsValue::NULL, "", Some(&url))
    };
}

fn location_address() -> Address {
    let location: web_sys::Location = window().location();
    Address::parse(&(location.pathname().unwrap_or_default() + &location.search().unwrap_or_default()))
}

fn clicked_href(event: &MouseEvent) -> Option<String> {
    let target: Element = event.target()?.dyn_into().ok()?;
    target.closest("a:not([download], [target])").ok()??.get_attribute("href")
}
