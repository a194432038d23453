//! Becoming one of the demo's identities.

#[cfg(feature = "ssr")]
use axum::{Json, extract::Path, http::request::Parts};
use grantline_macros::allow_anonymous;
use leptos::prelude::*;

use crate::framework::{Failure, Reply};

#[server(endpoint = "demo/switch")]
#[allow_anonymous]
pub async fn switch_identity(id: String) -> Result<Reply, Failure> {
    super::cast::sign_in_as(&id).await?;
    Ok(Reply::default())
}

/// `POST /demo/as/{id}`: the switch, for scripts.
#[cfg(feature = "ssr")]
#[allow_anonymous]
pub async fn switch(Path(id): Path<String>, request: Parts) -> Result<Json<Reply>, Failure> {
    crate::framework::server::within(&request, switch_identity(id)).await.map(Json)
}
