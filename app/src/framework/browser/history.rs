//! The browser's address bar and history.

use leptos::prelude::window;
use wasm_bindgen::JsValue;

use crate::framework::address::{Address, Base};

/// How a page comes into view.
#[derive(Clone, PartialEq, Eq)]
pub enum Arrival {
    /// A new history entry, shown from its top or from this fragment.
    Open(String),
    /// A new history entry for the same page with another query. The window stays where it is.
    Refine,
    /// In place of the current history entry. The window stays where it is.
    Replace,
}

/// Puts an address into the history.
pub fn record(base: &Base, address: &Address, arrival: &Arrival) {
    let Ok(history) = window().history() else { return };
    let url: String = base.url(address);
    _ = if *arrival == Arrival::Replace || location(base).as_ref() == Some(address) {
        history.replace_state_with_url(&JsValue::NULL, "", Some(&url))
    } else {
        history.push_state_with_url(&JsValue::NULL, "", Some(&url))
    };
}

/// What the address bar shows.
pub fn location(base: &Base) -> Option<Address> {
    let location: web_sys::Location = window().location();
    base.address(&(location.pathname().ok()? + &location.search().ok()?))
}
