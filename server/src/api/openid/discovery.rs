//! OpenID Connect Discovery, and the keys that it points to.

use axum::Json;
use axum::extract::rejection::PathRejection;
use axum::extract::{Path, State};
use grantline::allow_anonymous;
use grantline_app::{AUTHORIZE_PATH, SIGN_OUT_PATH};
use grantline_model::builtin;
use grantline_store::openid::{self, PublicKey, SCOPES};
use serde::Serialize;
use serde_json::{Value, json};
use utoipa::ToSchema;

use super::{INTROSPECTION, KEYS, Provider, TOKEN, USER_INFO};
use crate::api::refusal::Refusal;
use crate::api::token::GRANT_TYPES;

const AUTHENTICATION: [&str; 2] = ["client_secret_basic", "client_secret_post"];
const CLAIMS: &str = "iss sub aud iat exp auth_time nonce preferred_username name email email_verified roles \
                      rights grantline_stamp";

/// Discover the OpenID provider of the default tenant
#[utoipa::path(
    get, path = "/.well-known/openid-configuration", tag = "Signing in", operation_id = "openid_configuration",
    responses((status = 200, description = "OpenID Connect Discovery 1.0", body = Object))
)]
#[allow_anonymous]
pub async fn of_default(State(provider): State<Provider>) -> Result<Json<Value>, Refusal> {
    configuration(&provider, builtin::DEFAULT_TENANT)
}

/// Discover the OpenID provider of another tenant
#[utoipa::path(
    get, path = "/t/{tenant}/.well-known/openid-configuration", tag = "Signing in",
    operation_id = "openid_configuration_of_tenant", params(("tenant" = String, Path)),
    responses(
        (status = 200, description = "OpenID Connect Discovery 1.0", body = Object),
        (status = 400, description = "The name is not UTF-8", body = Refusal),
        (status = 404, description = "There is no such tenant", body = Refusal),
    )
)]
#[allow_anonymous]
pub async fn of_tenant(
    State(provider): State<Provider>,
    tenant: Result<Path<String>, PathRejection>,
) -> Result<Json<Value>, Refusal> {
    configuration(&provider, &tenant_in(tenant)?)
}

pub fn tenant_in(path: Result<Path<String>, PathRejection>) -> Result<String, Refusal> {
    path.map(|Path(name)| name).map_err(|_| Refusal::invalid("the tenant's name is not UTF-8"))
}

fn configuration(Provider { store, public_url }: &Provider, tenant: &str) -> Result<Json<Value>, Refusal> {
    let tenant: String = store.snapshot(tenant)?.tenant.name.clone();
    let issuer: String = openid::issuer(public_url, &tenant);
    Ok(Json(json!({
        "issuer": issuer,
        "authorization_endpoint": format!("{issuer}{AUTHORIZE_PATH}"),
        "token_endpoint": format!("{issuer}{TOKEN}"),
        "end_session_endpoint": format!("{issuer}{SIGN_OUT_PATH}"),
        "userinfo_endpoint": format!("{public_url}{USER_INFO}"),
        "jwks_uri": format!("{public_url}{KEYS}"),
        "introspection_endpoint": format!("{issuer}{INTROSPECTION}"),
        "response_types_supported": ["code"],
        "response_modes_supported": ["query"],
        "grant_types_supported": GRANT_TYPES,
        "subject_types_supported": ["public"],
        "id_token_signing_alg_values_supported": ["RS256"],
        "scopes_supported": SCOPES,
        "claims_supported": CLAIMS.split(' ').collect::<Vec<&str>>(),
        "prompt_values_supported": ["none", "login", "consent", "select_account"],
        "token_endpoint_auth_methods_supported": AUTHENTICATION,
        "introspection_endpoint_auth_methods_supported": AUTHENTICATION,
        "code_challenge_methods_supported": ["S256"],
        "authorization_response_iss_parameter_supported": true,
        "request_uri_parameter_supported": false,
        "grantline_api": &**public_url,
        "grantline_tenant": tenant,
    })))
}

#[derive(Serialize, ToSchema)]
pub struct KeySet {
    keys: Vec<WebKey>,
}

/// RFC 7517
#[derive(Serialize, ToSchema)]
struct WebKey {
    kty: &'static str,
    #[serde(rename = "use")]
    purpose: &'static str,
    alg: &'static str,
    kid: String,
    n: String,
    e: String,
}

/// Get the keys that verify ID tokens
#[utoipa::path(
    get, path = "/oauth/keys", tag = "Signing in", operation_id = "keys",
    responses((status = 200, description = "The same for every tenant", body = KeySet))
)]
#[allow_anonymous]
pub async fn keys(State(provider): State<Provider>) -> Result<Json<KeySet>, Refusal> {
    let spelt = |PublicKey { id, modulus, exponent }| WebKey {
        kty: "RSA",
        purpose: "sig",
        alg: "RS256",
        kid: id,
        n: modulus,
        e: exponent,
    };
    Ok(Json(KeySet { keys: provider.store.public_keys().await?.into_iter().map(spelt).collect() }))
}
