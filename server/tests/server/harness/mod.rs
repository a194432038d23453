//! Starts the binary on a database of the test's own, and talks to it.

mod client;
mod cluster;
mod command;
mod database;
mod proxy;
mod raw;
mod server;

use std::time::{Duration, Instant};

pub use client::Client;
pub use cluster::{Cluster, free_port, is_root, postgres_program};
pub use command::{BINARY, Output, grantline, run};
pub use database::{Database, PASSWORD};
pub use proxy::{Link, Proxy};
pub use raw::Raw;
pub use server::Server;

/// Far longer than anything should take, so that a busy machine fails no test.
pub const PATIENCE: Duration = Duration::from_secs(90);

/// A client `robot` that may do anything, and a user `maya` who holds `orders:read`.
pub const ROBOT_AND_MAYA: &str = "type,id,roles,grants\nclient,robot,Admin,\nuser,maya,,orders:read\n";

/// A response's header as text, or the empty string.
pub fn header<'a>(response: &'a reqwest::Response, name: &str) -> &'a str {
    response.headers().get(name).map_or("", |value| value.to_str().unwrap())
}

/// The text of a page under `docs/`.
pub fn manual(page: &str) -> String {
    std::fs::read_to_string(format!("{}/../docs/{page}.md", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// Polls until the condition holds.
pub async fn eventually(what: &str, mut holds: impl AsyncFnMut() -> bool) {
    let started = Instant::now();
    while !holds().await {
        assert!(started.elapsed() < PATIENCE, "it never happened that {what}");
        tokio::time::sleep(Duration::from_millis(25)).await;
    }
}
