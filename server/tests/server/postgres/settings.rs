//! Encodings, schemas and slow connections.

use std::time::Duration;

use super::assert_refused;
use crate::harness::*;

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn an_encoding_that_loses_names_is_refused_at_start() {
    let cluster = Cluster::running();
    for (name, encoding) in [("latin", "LATIN1"), ("bytes", "SQL_ASCII")] {
        let create = format!("CREATE DATABASE {name} ENCODING '{encoding}' TEMPLATE template0");
        cluster.database().execute(&create).await;
    }
    assert_refused(
        &cluster.url("latin"),
        "LATIN1, which cannot hold every name: use a database with ENCODING 'UTF8'",
    )
    .await;
    let bytes = Database::at(&cluster.url("bytes"));
    bytes.import("id,grants\n林,orders:read\n").await;
    assert_eq!(bytes.ok(&["who-can", "orders:read"]).await, "林\n");
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn a_schema_of_its_own_keeps_it_clear_of_another_programs_tables() {
    let cluster = Cluster::running();
    let theirs = cluster.database();
    theirs.execute("CREATE TABLE session (id text); CREATE SCHEMA grantline_tables").await;
    assert_refused(&theirs.url, "\"session\" already exists").await;

    let ours = Database::at(&format!("{}?options=-c%20search_path%3Dgrantline_tables", theirs.url));
    ours.import(ROBOT_AND_MAYA).await;
    ours.ok(&["check", "maya", "orders:read"]).await;
    let public = theirs.column("SELECT tablename::text FROM pg_tables WHERE schemaname = 'public'").await;
    assert_eq!(public, ["session"]);
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn an_instance_starts_and_recovers_though_connecting_takes_longer_than_a_poll_may() {
    let cluster = Cluster::running();
    let database = cluster.database();
    database.import(ROBOT_AND_MAYA).await;
    let proxy = Proxy::slow_to_connect(&database.url, Duration::from_millis(2500)).await;
    assert_refused(&format!("{}?connect_timeout=1", proxy.url), "does not answer within 1 s").await;

    let server = Server::start(&Database::at(&format!("{}?connect_timeout=60", proxy.url))).await;
    let is_ready = async || server.anonymous().status("/readyz").await == 200;
    eventually("it was ready", is_ready).await;
    proxy.set(Link::Refusing);
    eventually("it was not ready", async || !is_ready().await).await;
    proxy.set(Link::Up);
    eventually("it was ready again", is_ready).await;
}
