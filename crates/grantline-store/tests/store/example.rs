//! The example that shares the console's database.

use axum::body::Body;
use axum::http::Request;
use secrecy::ExposeSecret;
use tower::ServiceExt;

use crate::fixture::*;

#[path = "../../examples/shared_database.rs"]
#[expect(dead_code, reason = "its main is not run")]
mod shared_database;

#[tokio::test]
async fn the_example_follows_what_the_console_changes() {
    let console = Fixture::new("client reports +orders:export").await;
    let secret = console.root.issue_secret("reports").await.unwrap();
    let token = console.store.issue_token(claim("reports", 1), secret).await.unwrap().value;
    let app = shared_database::app(Store::open(&console.url).await.unwrap());
    let status = async |token: &str| {
        let request = Request::get("/orders/export").header("authorization", format!("Bearer {token}"));
        app.clone().oneshot(request.body(Body::empty()).unwrap()).await.unwrap().status().as_u16()
    };
    assert_eq!((status(token.expose_secret()).await, status("a guess").await), (200, 401));
    console.apply(add(Client, "reports", "-orders:export")).await;
    eventually("the denial applies", async || status(token.expose_secret()).await == 403).await;
    console.apply(disable(Client, "reports", true)).await;
    eventually("the token dies", async || status(token.expose_secret()).await == 401).await;
}
