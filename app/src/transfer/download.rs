//! The template and the two exports. They are written as they are sent, never held whole.

use axum::Router;
use axum::body::Body;
use axum::http::header;
use axum::http::request::Parts;
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use grantline_transfer::{Export, Listing};

use super::{ACCESS_PATH, EXPORT_PATH, TEMPLATE_PATH};
use crate::prelude::*;

pub fn downloads() -> Router {
    Router::new()
        .route(TEMPLATE_PATH, get(template))
        .route(EXPORT_PATH, get(export))
        .route(ACCESS_PATH, get(access))
}

#[authorize(rights = "console:read")]
async fn template() -> Response {
    // Without the byte-order mark, Excel does not read a file as UTF-8.
    attachment("template", format!("\u{feff}{}", grantline_table::TEMPLATE).into())
}

#[authorize(rights = "console:read")]
async fn export(parts: Parts) -> Response {
    send(parts, "export", Listing::Table).await
}

#[authorize(rights = "console:read")]
async fn access(parts: Parts) -> Response {
    send(parts, "access", Listing::Access).await
}

async fn send(parts: Parts, name: &str, listing: Listing) -> Response {
    let address = Address::parse(&parts.uri.to_string());
    let begin = async {
        let desk = match address.given("tenant") {
            Some(tenant) => server::desk_for(tenant).await?,
            None => Work::open("").await?.desk,
        };
        Ok(Export { listing, byte_order_mark: true }.stream(&desk).await?)
    };
    match server::within(&parts, begin).await {
        Ok(chunks) => attachment(name, Body::from_stream(chunks)),
        Err(failure) => server::refuse(parts, failure).await,
    }
}

fn attachment(name: &str, body: Body) -> Response {
    let headers = [
        (header::CONTENT_TYPE, "text/csv; charset=utf-8".to_owned()),
        (header::CONTENT_DISPOSITION, format!("attachment; filename=\"grantline-{name}.csv\"")),
        (header::CACHE_CONTROL, "no-store".to_owned()),
    ];
    (headers, body).into_response()
}
