//! The HTTP API for other programs.

mod audit;
mod authzen;
mod caller;
mod export;
mod import;
mod openapi;
mod refusal;
mod token;

use std::sync::Arc;

use axum::Router;
use axum::http::HeaderMap;
use axum::http::header::CONTENT_TYPE;
use axum::routing::{get, post};
use grantline_store::Store;

use self::authzen::{discovery, evaluation, search};

/// `public_url` is where callers reach the server. The discovery document repeats it.
pub fn router(store: Store, public_url: &str) -> Router {
    let base: Arc<str> = public_url.trim_end_matches('/').into();
    Router::new()
        .route("/oauth/token", post(token::issue))
        .route(evaluation::SINGLE, post(evaluation::single))
        .route(evaluation::BATCH, post(evaluation::batch))
        .route(search::SUBJECTS, post(search::subjects))
        .route(search::ACTIONS, post(search::actions))
        .route("/.well-known/authzen-configuration", get(discovery::configuration).with_state(base))
        .route("/v1/import", post(import::import))
        .route("/v1/export", get(export::export))
        .route("/v1/audit", get(audit::audit))
        .route("/openapi.json", get(openapi::document))
        .with_state(store)
}

/// Whether the body is of this media type, whatever its parameters.
fn has_type(headers: &HeaderMap, expected: &str) -> bool {
    let value: &[u8] = headers.get(CONTENT_TYPE).map_or(b"", |value| value.as_bytes());
    let essence: &[u8] = value.split(|byte| *byte == b';').next().unwrap_or(value);
    essence.trim_ascii().eq_ignore_ascii_case(expected.as_bytes())
}
