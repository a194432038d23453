//! The axum handlers that Grantline's are compared with. They run in a process of their own.

use std::time::Duration;

use anyhow::Result;
use axum::extract::{Path, State};
use axum::http::StatusCode;
use axum::routing::{get, post};
use axum::{Json, Router};
use grantline::{AuthLayer, allow_anonymous, authorize};
use grantline_store::Store;
use serde::{Deserialize, Serialize};
use tokio::net::TcpListener;
use tower_sessions::SessionManagerLayer;

pub const GREETING: &str = "hello";

#[derive(Deserialize)]
struct Entity {
    r#type: String,
    id: String,
}

#[derive(Deserialize)]
struct Action {
    name: String,
}

#[derive(Deserialize)]
struct Evaluation {
    subject: Entity,
    action: Action,
    resource: Entity,
}

#[derive(Serialize)]
struct Answer {
    decision: bool,
}

/// Parses the same JSON, and admits every complete request.
async fn evaluate(Json(Evaluation { subject, action, resource }): Json<Evaluation>) -> Json<Answer> {
    let fields: [String; 5] = [subject.r#type, subject.id, action.name, resource.r#type, resource.id];
    Json(Answer { decision: fields.iter().all(|field| !field.is_empty()) })
}

#[allow_anonymous]
async fn unguarded() -> &'static str {
    GREETING
}

#[authorize(rights = "data0:read")]
async fn guarded() -> &'static str {
    GREETING
}

#[allow_anonymous]
async fn enter(State(store): State<Store>, Path(id): Path<String>) -> Result<(), StatusCode> {
    let user = store
        .snapshot("default")
        .ok()
        .and_then(|tenant| tenant.web_user(&id))
        .ok_or(StatusCode::NOT_FOUND)?;
    grantline::login(user, Duration::from_secs(3600)).await.map_err(|error| error.status())
}

pub async fn serve(database: &str) -> Result<()> {
    let store = Store::open(database).await?;
    let app: Router = Router::new()
        .route("/unguarded", get(unguarded))
        .route("/guarded", get(guarded))
        .route("/enter/{id}", post(enter))
        .layer(AuthLayer::new().provider(store.clone()))
        .layer(SessionManagerLayer::new(store.sessions()))
        // No layer wraps the routes from here on.
        .route("/bare", get(unguarded))
        .route("/access/v1/evaluation", post(evaluate))
        .route("/queries", get(async |State(store): State<Store>| store.queries().to_string()))
        .with_state(store);
    let listener = TcpListener::bind("127.0.0.1:0").await?;
    println!("Listening on http://{}", listener.local_addr()?);
    Ok(axum::serve(listener, app).await?)
}
