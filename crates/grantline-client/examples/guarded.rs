//! A whole guarded application. It reads `GRANTLINE_URL`, `CLIENT_ID`, `CLIENT_SECRET` and `LISTEN`.

use std::env::var;

use axum::{Router, response::Html, routing::get};
use grantline::{AnyIdentity, allow_anonymous, authorize};
use grantline_client::Client;
use tokio::net::TcpListener;

#[allow_anonymous]
async fn home() -> Html<&'static str> {
    Html(r#"<a href="/orders">Orders</a><form method="post" action="/auth/sign-out"><button>Sign out"#)
}

#[authorize(rights = "orders:read")]
async fn orders(who: AnyIdentity) -> String {
    format!("The orders of {}\n", who.id())
}

pub fn routes() -> Router {
    Router::new().route("/", get(home)).route("/orders", get(orders))
}

#[tokio::main]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let client = Client::connect(&var("GRANTLINE_URL")?, &var("CLIENT_ID")?, &var("CLIENT_SECRET")?).await?;
    let listener = TcpListener::bind(var("LISTEN")?).await?;
    let app: Router =
        client.sign_in(&format!("http://{}", listener.local_addr()?))?.protect(routes()).await?;
    Ok(axum::serve(listener, app).await?)
}
