//! Token introspection (RFC 7662), with which an application checks the tokens that were issued for it.

use std::net::IpAddr;

use axum::extract::rejection::PathRejection;
use axum::extract::{Path, Request, State};
use axum::http::StatusCode;
use axum::{Extension, Json};
use grantline::{AnyIdentity, allow_anonymous};
use grantline_app::ClientAddress;
use grantline_store::Store;
use grantline_store::admin::SignIn;
use grantline_store::openid::Introspection;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::Provider;
use super::credentials::{bearer_token, challenger, of_client, read_form};
use super::discovery::tenant_in;
use crate::api::refusal::Refusal;

#[derive(Default, Deserialize, ToSchema)]
#[serde(default)]
struct IntrospectionRequest {
    #[schema(required, min_length = 1)]
    token: String,
    /// Unless the caller sends a bearer token or Basic authentication.
    client_id: String,
    /// Unless the caller sends a bearer token or Basic authentication.
    client_secret: String,
}

/// Only an active token has the other fields.
#[derive(Default, Serialize, ToSchema)]
pub struct IntrospectionResponse {
    active: bool,
    /// The client that the token was issued to.
    #[serde(skip_serializing_if = "Option::is_none")]
    client_id: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    /// The caller.
    #[serde(skip_serializing_if = "Option::is_none")]
    aud: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    exp: Option<i64>,
    /// The client's stamp, which changes when its sessions are ended.
    #[serde(skip_serializing_if = "Option::is_none")]
    grantline_stamp: Option<String>,
}

/// Check a token whose audience is the caller
#[utoipa::path(
    post, path = "/oauth/introspect", tag = "Tokens", operation_id = "introspect",
    security((), ("bearer" = []), ("basic" = [])),
    request_body(content = IntrospectionRequest, content_type = "application/x-www-form-urlencoded"),
    responses(
        (status = 200, description = "Any other token is not active", body = IntrospectionResponse),
        (status = 400, description = "`invalid_request`", body = Refusal),
        (status = 429, description = "Too many failed attempts; see `Retry-After`", body = Refusal),
    )
)]
#[allow_anonymous]
pub async fn introspect(
    State(provider): State<Provider>,
    Extension(ClientAddress(address)): Extension<ClientAddress>,
    request: Request,
) -> Result<Json<IntrospectionResponse>, Refusal> {
    answer(&provider.store, String::new(), address, request).await
}

/// Check a token whose audience is the caller, who may send the id and secret of a client of this tenant
#[utoipa::path(
    post, path = "/t/{tenant}/oauth/introspect", tag = "Tokens", operation_id = "introspect_in_tenant",
    security((), ("bearer" = []), ("basic" = [])), params(("tenant" = String, Path)),
    request_body(content = IntrospectionRequest, content_type = "application/x-www-form-urlencoded"),
    responses(
        (status = 200, description = "Any other token is not active", body = IntrospectionResponse),
        (status = 400, description = "`invalid_request`", body = Refusal),
        (status = 429, description = "Too many failed attempts; see `Retry-After`", body = Refusal),
    )
)]
#[allow_anonymous]
pub async fn introspect_in_tenant(
    State(provider): State<Provider>,
    Extension(ClientAddress(address)): Extension<ClientAddress>,
    tenant: Result<Path<String>, PathRejection>,
    request: Request,
) -> Result<Json<IntrospectionResponse>, Refusal> {
    answer(&provider.store, tenant_in(tenant)?, address, request).await
}

async fn answer(
    store: &Store,
    tenant: String,
    address: IpAddr,
    request: Request,
) -> Result<Json<IntrospectionResponse>, Refusal> {
    let (parts, body) = request.into_parts();
    let form: IntrospectionRequest = read_form(&parts.headers, body).await?;
    let caller: AnyIdentity = if bearer_token(&parts.headers).is_some() {
        grantline::current().await.map_err(unknown_bearer)?
    } else {
        let challenge = challenger(&parts.headers, &form.client_id);
        let who = SignIn { tenant, id: form.client_id, address };
        let (who, secret) =
            of_client(store, &parts.headers, who, form.client_secret).await.map_err(challenge)?;
        store.identify_client(who, secret).await.map_err(|error| challenge(error.into()))?.into()
    };
    if form.token.is_empty() {
        return Err(Refusal::invalid("token is missing"));
    }
    let active = |Introspection { client, expires }| IntrospectionResponse {
        active: true,
        client_id: Some(client.id().to_owned()),
        name: Some(client.name().to_owned()),
        aud: Some(caller.id().to_owned()),
        exp: Some(expires.0),
        grantline_stamp: client.stamp().map(|stamp| stamp.to_string()),
    };
    Ok(Json(store.introspect(&caller, &form.token).await?.map(active).unwrap_or_default()))
}

fn unknown_bearer(error: grantline::Error) -> Refusal {
    if error.status() != StatusCode::UNAUTHORIZED {
        return Refusal::new(error.status(), "temporarily_unavailable", error.to_string());
    }
    Refusal::new(StatusCode::UNAUTHORIZED, "invalid_token", "the bearer token is wrong, expired or revoked")
        .challenging(r#"Bearer error="invalid_token""#)
}
