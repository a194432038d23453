//! `GET /v1/export`.

use axum::Extension;
use axum::body::Body;
use axum::extract::rejection::QueryRejection;
use axum::extract::{Query, State};
use axum::http::header::{CONTENT_DISPOSITION, CONTENT_TYPE};
use axum::response::{IntoResponse, Response};
use grantline::{AnyIdentity, authorize};
use grantline_app::ClientAddress;
use grantline_store::Store;
use grantline_transfer::{Export, Listing};
use serde::Deserialize;
use utoipa::IntoParams;

use super::caller;
use super::refusal::Refusal;

#[derive(Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct Options {
    /// Give who holds which right now, and through what, instead of the table.
    access: Option<bool>,
}

/// Download the table, or everyone's effective access
#[utoipa::path(
    get, path = "/v1/export", tag = "Data", security(("bearer" = [])), params(Options),
    responses(
        (status = 200, description = "Sorted CSV in UTF-8, with no secrets", body = String, content_type = "text/csv"),
        (status = 400, description = "The query is not valid", body = Refusal),
    )
)]
#[authorize(rights = "console:read")]
pub async fn export(
    State(store): State<Store>,
    who: AnyIdentity,
    Extension(ClientAddress(address)): Extension<ClientAddress>,
    options: Result<Query<Options>, QueryRejection>,
) -> Result<Response, Refusal> {
    let access: bool = options?.access == Some(true);
    let listing: Listing = if access { Listing::Access } else { Listing::Table };
    let chunks = Export { listing, byte_order_mark: false }
        .stream(&caller::admin_handle(&store, &who, address)?)
        .await?;
    let name: &str =
        if access { "attachment; filename=\"access.csv\"" } else { "attachment; filename=\"grantline.csv\"" };
    let headers = [(CONTENT_TYPE, "text/csv; charset=utf-8"), (CONTENT_DISPOSITION, name)];
    Ok((headers, Body::from_stream(chunks)).into_response())
}
