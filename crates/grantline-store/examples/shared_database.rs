//! An application whose permissions are managed in the console. It admits the console's bearer
//! tokens, and its sessions too if both use the same cookie.
//!
//!     cargo run -p grantline-store --example shared_database -- sqlite:grantline.db
//!     curl -H "Authorization: Bearer $TOKEN" http://127.0.0.1:4000/orders/export

use axum::Router;
use axum::routing::get;
use grantline::{AnyIdentity, AuthLayer, authorize};
use grantline_store::Store;
use tower_sessions::SessionManagerLayer;

#[authorize(tenant = "default", rights = "orders:export")]
async fn export_orders(who: AnyIdentity) -> String {
    format!("Orders, exported for {}\n", who.name())
}

pub fn app(store: Store) -> Router {
    Router::new()
        .route("/orders/export", get(export_orders))
        .layer(AuthLayer::new().provider(store.clone()).tokens(store.clone()))
        .layer(SessionManagerLayer::new(store.sessions()))
}

#[tokio::main]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let url: String = std::env::args().nth(1).ok_or("name the console's database")?;
    let app: Router = app(Store::open(&url).await?);
    Ok(axum::serve(tokio::net::TcpListener::bind("127.0.0.1:4000").await?, app).await?)
}
