//! Plain axum handlers. One that has no attribute is for admins alone.

use axum::Router;
use axum::extract::{Path, State};
use axum::http::StatusCode;
use axum::http::header::CONTENT_TYPE;
use axum::response::IntoResponse;
use grantline::{GuardedRouter, allow_anonymous, rule};
use leptos::config::LeptosOptions;

pub fn routes() -> Router<LeptosOptions> {
    GuardedRouter::new(rule!(roles = "Admin"))
        .get("/pkg/{file}", bundle)
        .get("/order-count", order_count)
        .into_router()
}

#[allow_anonymous]
async fn bundle(
    State(options): State<LeptosOptions>,
    Path(file): Path<String>,
) -> Result<impl IntoResponse, StatusCode> {
    let kind: &str = match file.as_str() {
        "shop.js" => "text/javascript",
        "shop_bg.wasm" => "application/wasm",
        _ => return Err(StatusCode::NOT_FOUND),
    };
    let content = tokio::fs::read(format!("{}/pkg/{file}", options.site_root)).await;
    Ok(([(CONTENT_TYPE, kind)], content.map_err(|_| StatusCode::NOT_FOUND)?))
}

async fn order_count() -> String {
    crate::book::all().len().to_string()
}
