//! Tells an AuthZEN client where the endpoints are.

use std::sync::Arc;

use axum::Json;
use axum::extract::State;
use grantline::allow_anonymous;
use serde::Serialize;
use utoipa::ToSchema;

use super::{evaluation, search};

#[derive(Serialize, ToSchema)]
pub struct Configuration {
    policy_decision_point: String,
    access_evaluation_endpoint: String,
    access_evaluations_endpoint: String,
    search_subject_endpoint: String,
    search_action_endpoint: String,
}

/// Find the decision endpoints
#[utoipa::path(
    get, path = "/.well-known/authzen-configuration", tag = "Decisions",
    responses((status = 200, description = "Their addresses under the server's public URL", body = Configuration))
)]
#[allow_anonymous]
pub async fn configuration(State(base): State<Arc<str>>) -> Json<Configuration> {
    let url = |path: &str| format!("{base}{path}");
    Json(Configuration {
        policy_decision_point: url(""),
        access_evaluation_endpoint: url(evaluation::SINGLE),
        access_evaluations_endpoint: url(evaluation::BATCH),
        search_subject_endpoint: url(search::SUBJECTS),
        search_action_endpoint: url(search::ACTIONS),
    })
}
