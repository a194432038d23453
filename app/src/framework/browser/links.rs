//! Links, and the browser's back and forward buttons.

use leptos::task::spawn_local;
use wasm_bindgen::JsCast;
use web_sys::{Element, MouseEvent};

use super::history::{self, Arrival};
use super::navigator::Navigator;
use crate::framework::feedback::Feedback;

impl Navigator {
    pub(super) fn on_click(self, event: &MouseEvent) {
        let modified: bool = event.ctrl_key() || event.meta_key() || event.shift_key() || event.alt_key();
        if event.default_prevented() || event.button() != 0 || modified {
            return;
        }
        let Some(href) = clicked_href(event) else { return };
        if let Some(address) = self.current().base.address(&href).and_then(|to| self.console.known(to)) {
            event.prevent_default();
            let fragment: String = href.split_once('#').unwrap_or_default().1.to_owned();
            spawn_local(self.go(address, Arrival::Open(fragment), Feedback::default()));
        }
    }

    pub(super) fn on_history(self) {
        let visit = self.current();
        if let Some(address) = history::location(&visit.base).filter(|address| *address != visit.address) {
            spawn_local(self.go(address, Arrival::Replace, Feedback::default()));
        }
    }
}

fn clicked_href(event: &MouseEvent) -> Option<String> {
    let target: Element = event.target()?.dyn_into().ok()?;
    target.closest("a:not([download], [target])").ok()??.get_attribute("href")
}
