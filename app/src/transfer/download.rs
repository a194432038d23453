//! The template and the two exports. They are written as they are sent, never held whole.

use std::io::{self, BufWriter, Write};

use axum::Router;
use axum::body::Body;
use axum::http::header;
use axum::http::request::Parts;
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use grantline_store::admin::Snapshot;
use tokio::sync::mpsc;

use super::{ACCESS_PATH, EXPORT_PATH, TEMPLATE_PATH};
use crate::prelude::*;

const CHUNK_BYTES: usize = 64 * 1024;
/// Without it, Excel does not read a file as UTF-8.
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

type Writer = fn(&Snapshot, &mut BufWriter<Chunks>) -> io::Result<()>;

pub fn downloads() -> Router {
    Router::new()
        .route(TEMPLATE_PATH, get(template))
        .route(EXPORT_PATH, get(export))
        .route(ACCESS_PATH, get(access))
}

#[authorize(rights = "console:read")]
async fn template(parts: Parts) -> Response {
    send(parts, "template", |_, out| out.write_all(grantline_table::TEMPLATE.as_bytes())).await
}

#[authorize(rights = "console:read")]
async fn export(parts: Parts) -> Response {
    send(parts, "export", |snapshot, out| grantline_table::write(snapshot.export(), out)).await
}

#[authorize(rights = "console:read")]
async fn access(parts: Parts) -> Response {
    send(parts, "access", |snapshot, out| {
        grantline_table::write_access(snapshot.access(Timestamp::now()), out)
    })
    .await
}

async fn send(parts: Parts, name: &str, write: Writer) -> Response {
    let address: Address = Address::parse(&parts.uri.to_string());
    let look = async {
        Ok(match address.given("tenant") {
            Some(tenant) => server::desk_for(tenant).await?.snapshot()?,
            None => Work::open("").await?.snapshot,
        })
    };
    let snapshot = match server::within(&parts, look).await {
        Ok(snapshot) => snapshot,
        Err(failure) => return server::refuse(parts, failure).await,
    };
    let (chunks, mut received) = mpsc::channel::<io::Result<Vec<u8>>>(4);
    tokio::task::spawn_blocking(move || {
        let mut out: BufWriter<Chunks> = BufWriter::with_capacity(CHUNK_BYTES, Chunks(chunks.clone()));
        let written = out.write_all(BYTE_ORDER_MARK).and_then(|()| write(&snapshot, &mut out));
        // An error breaks the response off, so that a part of the file cannot pass for the whole.
        if let Err(error) = written.and_then(|()| out.flush()) {
            _ = chunks.blocking_send(Err(error));
        }
    });
    let headers = [
        (header::CONTENT_TYPE, "text/csv; charset=utf-8".to_owned()),
        (header::CONTENT_DISPOSITION, format!("attachment; filename=\"grantline-{name}.csv\"")),
        (header::CACHE_CONTROL, "no-store".to_owned()),
    ];
    (headers, Body::from_stream(futures::stream::poll_fn(move |task| received.poll_recv(task))))
        .into_response()
}

struct Chunks(mpsc::Sender<io::Result<Vec<u8>>>);

impl Write for Chunks {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.blocking_send(Ok(bytes.to_vec())).map_err(|_| io::ErrorKind::BrokenPipe)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
