//! `GET /v1/feed`, from which applications keep their copies of a tenant.
//!
//! It answers at once, and is asked several times a second. A request that waited for a change would
//! hold a connection, and a shutdown with it.

use axum::Extension;
use axum::body::Body;
use axum::extract::rejection::QueryRejection;
use axum::extract::{Query, State};
use axum::http::header::CONTENT_TYPE;
use axum::response::{IntoResponse, Response};
use futures::{StreamExt, stream};
use grantline::{AnyIdentity, authorize};
use grantline_app::ClientAddress;
use grantline_model::Error;
use grantline_store::Store;
use grantline_store::admin::{AdminHandle, FeedWriter};
use serde::Deserialize;
use utoipa::IntoParams;

use super::caller;
use super::refusal::Refusal;

pub const PATH: &str = "/v1/feed";

#[derive(Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct Options {
    /// The `cursor` of the last answer. Without it, or with one that is not known, the copy is whole.
    since: Option<String>,
}

/// Copy the tenant without its credentials, or get what has changed
///
/// It takes both `console:evaluate` and `console:read`.
#[utoipa::path(
    get, path = "/v1/feed", tag = "Data", security(("bearer" = [])), params(Options),
    responses(
        (status = 200, description = "Lines of JSON: a head, and then one for each entry", body = String, content_type = "application/x-ndjson"),
        (status = 400, description = "The query is not valid", body = Refusal),
        (status = 429, description = "`slow_down`: too much long work is waiting", body = Refusal),
    )
)]
#[authorize(rights = "console:evaluate")]
pub async fn feed(
    State(store): State<Store>,
    who: AnyIdentity,
    Extension(ClientAddress(address)): Extension<ClientAddress>,
    options: Result<Query<Options>, QueryRejection>,
) -> Result<Response, Refusal> {
    let reader: AdminHandle = caller::admin_handle(&store, &who, address)?;
    let writer: FeedWriter = store.feed(&reader, options?.since.as_deref()).await?;
    let body: Body = if writer.is_small() {
        writer.collect::<Vec<Vec<u8>>>().concat().into()
    } else {
        // The first piece comes before the status, so that a full queue is a 429.
        let (first, rest): (Option<Vec<u8>>, Option<Rest>) = next_piece((reader, writer)).await?.unzip();
        let later = stream::iter(rest).flat_map(|rest| stream::try_unfold(rest, next_piece));
        Body::from_stream(stream::iter(first.map(Ok)).chain(later))
    };
    Ok(([(CONTENT_TYPE, "application/x-ndjson")], body).into_response())
}

type Rest = (AdminHandle, FeedWriter);

/// Each piece takes a turn of its own, so that a slow reader holds none.
async fn next_piece((reader, mut writer): Rest) -> Result<Option<(Vec<u8>, Rest)>, Error> {
    let (piece, writer) = reader.compute(move || (writer.next(), writer)).await?;
    Ok(piece.map(|piece| (piece, (reader, writer))))
}
