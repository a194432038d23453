//! A guarded axum app with no provider: roles are given at sign-in.

use std::time::Duration;

use axum::routing::{get, post};
use axum::{Router, extract::Path};
use grantline::{AuthLayer, Error, WebUser, allow_anonymous, authorize, login};
use tower_sessions::{MemoryStore, SessionManagerLayer};

#[allow_anonymous]
async fn sign_in(Path(id): Path<String>) -> Result<(), Error> {
    // This believes anyone. A real application checks a password here.
    let role: &str = if id == "maya" { "Editor" } else { "Viewer" };
    login(WebUser::new(id).with_roles([role]), Duration::from_secs(3600)).await
}

#[authorize(roles = "Editor")]
async fn drafts(user: WebUser) -> String {
    format!("The drafts of {}\n", user.id())
}

pub fn app() -> Router {
    Router::new()
        .route("/sign-in/{id}", post(sign_in))
        .route("/drafts", get(drafts))
        .layer(AuthLayer::new())
        .layer(SessionManagerLayer::new(MemoryStore::default()).with_secure(false))
}

#[tokio::main]
async fn main() -> std::io::Result<()> {
    let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await?;
    println!("http://{}", listener.local_addr()?);
    axum::serve(listener, app()).await
}
