//! The console as an axum router.

mod answers;
mod document;
mod functions;
pub mod input;
mod pages;
pub mod session;
mod work;

use std::net::IpAddr;
use std::time::Duration;

pub use answers::sentence;
use axum::extract::DefaultBodyLimit;
use axum::routing::{MethodRouter, any, get};
use axum::{Extension, Router};
use grantline_store::Store;
pub use pages::{answer_form, refusal_page, refuse};
pub use work::{Work, desk_for, extension, home_desk, services, within};

use crate::routes::ROUTES;
use crate::{UPLOAD_PATH, preview, transfer};

/// What the console needs from the server that runs it.
#[derive(Clone)]
pub struct Services {
    pub store: Store,
    /// Whether the demo site is served.
    pub demo: bool,
    pub assets: Assets,
    /// How long an idle session lasts.
    pub session_lifetime: Duration,
}

/// The URLs of the files that pages load.
#[derive(Clone)]
pub struct Assets {
    pub stylesheet: String,
    /// Without it, the console works as plain forms.
    pub bundle: Option<Bundle>,
}

#[derive(Clone)]
pub struct Bundle {
    pub script: String,
    pub wasm: String,
}

/// The caller's network address: a request extension that the server's middleware sets.
#[derive(Clone, Copy)]
pub struct ClientAddress(pub IpAddr);

/// Pages, server functions, uploads, downloads and the page for an unknown address.
///
/// It must be wrapped in a session layer, `grantline::AuthLayer` and a check against cross-site writes.
pub fn router(services: Services) -> Router {
    // This fails only when an earlier router has done it.
    _ = any_spawner::Executor::init_tokio();
    let mut router: Router = transfer::downloads().route("/api/{*function}", any(functions::serve));
    for route in ROUTES.iter().filter(|route| services.demo || !route.path.starts_with("/demo")) {
        let page: MethodRouter = get(pages::show);
        let page: MethodRouter = if route.path == UPLOAD_PATH {
            page.post(transfer::upload).layer(DefaultBodyLimit::max(transfer::UPLOAD_BYTES))
        } else {
            page.post(pages::submit)
        };
        router = router.route(route.path, page);
    }
    if services.demo {
        router = crate::demo::mount(router);
    }
    router.fallback(pages::not_found).layer(Extension(preview::Jobs::default())).layer(Extension(services))
}
