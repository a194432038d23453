//! A small shop with demo data, whose users and rights are in Grantline. See docs/tutorial.md.

pub mod app;
#[cfg(feature = "ssr")]
mod book;
#[cfg(feature = "ssr")]
pub mod handlers;
pub mod orders;
mod orders_page;

#[cfg(feature = "hydrate")]
#[wasm_bindgen::prelude::wasm_bindgen]
pub fn hydrate() {
    console_error_panic_hook::set_once();
    leptos::mount::hydrate_body(app::App);
}
