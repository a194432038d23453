//! The pages and server functions of Grantline's console.
//!
//! A page is a loader, which is a guarded server function that returns a `Screen`, and a view of
//! that screen. `routes` lists them. A form names a server function that returns an `Outcome`.
//! `server` runs both for a browser without the bundle, and `browser` does once it has loaded.

#![recursion_limit = "512"]

mod account;
mod address;
mod audit;
mod browser;
pub mod demo;
mod endpoints;
mod entries;
mod entry;
mod failure;
mod matrix;
mod outcome;
mod overview;
mod prelude;
mod preview;
mod root;
mod routes;
mod screen;
#[cfg(feature = "ssr")]
mod server;
mod sign_in;
mod tenants;
mod transfer;
mod ui;

pub use root::App;
#[cfg(feature = "ssr")]
pub use server::{Assets, Bundle, ClientAddress, Services, refusal_page, router};

/// Where the console takes an uploaded table. It needs a larger body limit than any other page.
pub const UPLOAD_PATH: &str = "/admin/import";
