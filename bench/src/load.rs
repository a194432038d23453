//! A load generator that, unlike wrk, knows which request a response answers and so can check it.

use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;

const CONNECTIONS: usize = 32;

pub struct Exchange {
    pub request: Vec<u8>,
    pub status: u16,
    pub body: &'static str,
}

impl Exchange {
    /// `head` is the method and path, and `headers` are lines that each end in CRLF.
    pub fn new(head: &str, headers: &str, body: &str, status: u16, answer: &'static str) -> Self {
        let request = format!(
            "{head} HTTP/1.1\r\nHost: 127.0.0.1\r\n{headers}Content-Length: {}\r\n\r\n{body}",
            body.len()
        );
        Self { request: request.into_bytes(), status, body: answer }
    }
}

/// Keeps 32 connections busy from one thread, and returns the time that each request took.
pub async fn drive(address: &str, exchanges: &Arc<[Exchange]>, time: Duration) -> Result<Vec<Duration>> {
    let (address, exchanges): (String, Arc<[Exchange]>) = (address.to_owned(), exchanges.clone());
    let driving = move || {
        tokio::runtime::Builder::new_current_thread().enable_all().build()?.block_on(async {
            let end: Instant = Instant::now() + time;
            let mut connections = tokio::task::JoinSet::new();
            for nth in 0..CONNECTIONS {
                let first: usize = nth * exchanges.len() / CONNECTIONS;
                connections.spawn(converse(
                    TcpStream::connect(&address).await?,
                    exchanges.clone(),
                    first,
                    end,
                ));
            }
            let all = tokio::time::timeout(time + Duration::from_secs(30), connections.join_all()).await;
            Ok(all.context("the server stopped answering")?.into_iter().collect::<Result<Vec<_>>>()?.concat())
        })
    };
    tokio::task::spawn_blocking(driving).await?
}

async fn converse(
    mut stream: TcpStream,
    exchanges: Arc<[Exchange]>,
    first: usize,
    end: Instant,
) -> Result<Vec<Duration>> {
    stream.set_nodelay(true)?;
    let (mut times, mut received): (Vec<Duration>, Vec<u8>) = (Vec::new(), Vec::with_capacity(4096));
    let mut sent = Instant::now();
    for exchange in exchanges[first..].iter().chain(exchanges.iter().cycle()) {
        stream.write_all(&exchange.request).await?;
        received.clear();
        let (status, body): (u16, &[u8]) = loop {
            ensure!(stream.read_buf(&mut received).await? > 0, "the server hung up");
            if let Some((status, start)) = complete(&received)? {
                break (status, &received[start..]);
            }
        };
        let is_right: bool = status == exchange.status && body.starts_with(exchange.body.as_bytes());
        ensure!(is_right, "wrong answer: {}", String::from_utf8_lossy(&received));
        let now = Instant::now();
        times.push(now - std::mem::replace(&mut sent, now));
        if now >= end {
            break;
        }
    }
    Ok(times)
}

/// The status and the start of the body, once all of a response is there.
fn complete(received: &[u8]) -> Result<Option<(u16, usize)>> {
    let mut headers = [httparse::EMPTY_HEADER; 24];
    let mut response = httparse::Response::new(&mut headers);
    let httparse::Status::Complete(start) = response.parse(received)? else { return Ok(None) };
    let length = response.headers.iter().find(|header| header.name.eq_ignore_ascii_case("content-length"));
    let length: usize = std::str::from_utf8(length.context("no Content-Length")?.value)?.parse()?;
    Ok(response.code.filter(|_| received.len() >= start + length).map(|status| (status, start)))
}
