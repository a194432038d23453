//! `GET /v1/export`.

use std::io::{self, Write};

use axum::Extension;
use axum::body::{Body, Bytes};
use axum::extract::rejection::QueryRejection;
use axum::extract::{Query, State};
use axum::http::header::{CONTENT_DISPOSITION, CONTENT_TYPE};
use axum::response::{IntoResponse, Response};
use grantline::{AnyIdentity, authorize};
use grantline_app::ClientAddress;
use grantline_model::Timestamp;
use grantline_store::Store;
use serde::Deserialize;
use tokio::sync::mpsc;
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

/// Hands what is written to the response, and waits while the caller is slow. `None` ends it.
struct Chunks(mpsc::Sender<Option<Bytes>>);

impl Write for Chunks {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.blocking_send(Some(Bytes::copy_from_slice(bytes))).map_err(|_| io::ErrorKind::BrokenPipe)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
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
    let snapshot = caller::desk(&store, &who, address)?.snapshot()?;
    let (sender, mut receiver) = mpsc::channel(4);
    tokio::task::spawn_blocking(move || {
        let mut out: Chunks = Chunks(sender);
        if access {
            grantline_table::write_access(snapshot.access(Timestamp::now()), &mut out).ok()?;
        } else {
            grantline_table::write(snapshot.export(), &mut out).ok()?;
        }
        out.0.blocking_send(None).ok()
    });
    // If the writer stops without saying so, the connection breaks: half a table must not pass for all.
    let chunks = futures::stream::poll_fn(move |context| {
        receiver.poll_recv(context).map(|message| match message {
            Some(chunk) => chunk.map(Ok),
            None => Some(Err(io::Error::from(io::ErrorKind::UnexpectedEof))),
        })
    });
    let name: &str =
        if access { "attachment; filename=\"access.csv\"" } else { "attachment; filename=\"grantline.csv\"" };
    let headers = [(CONTENT_TYPE, "text/csv; charset=utf-8"), (CONTENT_DISPOSITION, name)];
    Ok((headers, Body::from_stream(futures::StreamExt::fuse(chunks))).into_response())
}
