//! The hydration entry point. It is empty on any target but WebAssembly.
#![cfg(target_arch = "wasm32")]
#![recursion_limit = "512"]

/// Takes over the page that the server drew. The bundle holds no words: the page's script fetches
/// the catalogue of the reader's language.
#[wasm_bindgen::prelude::wasm_bindgen]
pub fn hydrate(language: String, catalogue: String) {
    console_error_panic_hook::set_once();
    grantline_text::Language::install(language, catalogue);
    leptos::mount::hydrate_body(grantline_app::App);
}
