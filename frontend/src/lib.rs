//! The hydration entry point. It is empty on any target but WebAssembly.
#![cfg(target_arch = "wasm32")]
#![recursion_limit = "512"]

/// Takes over the page that the server drew.
#[wasm_bindgen::prelude::wasm_bindgen]
pub fn hydrate() {
    console_error_panic_hook::set_once();
    leptos::mount::hydrate_body(grantline_app::App);
}
