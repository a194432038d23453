//! The client credentials grant of OAuth 2.0 (RFC 6749, section 4.4).

use std::net::IpAddr;

use axum::extract::{Request, State};
use axum::http::header::{AUTHORIZATION, CACHE_CONTROL, PRAGMA, WWW_AUTHENTICATE};
use axum::http::{HeaderValue, StatusCode};
use axum::response::{IntoResponse, Response};
use axum::{Extension, Json};
use base64::prelude::{BASE64_STANDARD, Engine};
use grantline::allow_anonymous;
use grantline_app::ClientAddress;
use grantline_store::Store;
use grantline_store::admin::{SignIn, Token};
use percent_encoding::percent_decode_str;
use secrecy::{ExposeSecret, SecretString};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::has_type;
use super::refusal::{Refusal, small_body};

const FORM: &str = "application/x-www-form-urlencoded";

/// The RFC treats an empty parameter as a missing one.
#[derive(Default, Deserialize, ToSchema)]
#[serde(default)]
struct TokenRequest {
    /// Always `client_credentials`.
    #[schema(required)]
    grant_type: String,
    /// Unless it is sent with Basic authentication.
    client_id: String,
    /// Unless it is sent with Basic authentication.
    client_secret: String,
    /// `default` if left out. It may also stand in the query.
    tenant: String,
    /// Refused if given: a token carries all of its client's rights.
    scope: String,
}

#[derive(Serialize, ToSchema)]
struct TokenResponse {
    access_token: String,
    /// Always `Bearer`.
    token_type: &'static str,
    /// In seconds.
    expires_in: u64,
}

/// Trade a client's id and secret for a bearer token
#[utoipa::path(
    post, path = "/oauth/token", tag = "Tokens", operation_id = "token", security((), ("basic" = [])),
    request_body(content = TokenRequest, content_type = "application/x-www-form-urlencoded"),
    responses(
        (status = 200, description = "The token", body = TokenResponse),
        (status = 400, description = "`invalid_request`, `unsupported_grant_type` or `invalid_scope`", body = Refusal),
        (status = 401, description = "`invalid_client`", body = Refusal),
        (status = 429, description = "Too many failed attempts; see `Retry-After`", body = Refusal),
    )
)]
#[allow_anonymous]
pub async fn issue(
    State(store): State<Store>,
    Extension(ClientAddress(address)): Extension<ClientAddress>,
    request: Request,
) -> Response {
    let mut response: Response = grant(&store, address, request).await.into_response();
    if response.status() == StatusCode::UNAUTHORIZED {
        response
            .headers_mut()
            .insert(WWW_AUTHENTICATE, HeaderValue::from_static("Basic realm=\"Grantline\""));
    }
    ([(CACHE_CONTROL, "no-store"), (PRAGMA, "no-cache")], response).into_response()
}

async fn grant(store: &Store, address: IpAddr, request: Request) -> Result<Json<TokenResponse>, Refusal> {
    let (parts, body) = request.into_parts();
    if !has_type(&parts.headers, FORM) {
        return Err(Refusal::invalid(format!("the content type must be {FORM}")));
    }
    let repeated = |_| Refusal::invalid("a parameter is given twice");
    let mut form: TokenRequest = serde_urlencoded::from_bytes(&small_body(body).await?).map_err(repeated)?;
    let query: TokenRequest =
        serde_urlencoded::from_str(parts.uri.query().unwrap_or("")).map_err(repeated)?;
    let refuse = |code: &'static str, cause: &str| Err(Refusal::new(StatusCode::BAD_REQUEST, code, cause));
    if !query.client_secret.is_empty() {
        return refuse("invalid_request", "the secret must not stand in the URL");
    }
    if form.tenant.is_empty() {
        form.tenant = query.tenant;
    } else if !query.tenant.is_empty() {
        return refuse("invalid_request", "the tenant is given twice");
    }
    match form.grant_type.as_str() {
        "client_credentials" => {}
        "" => return refuse("invalid_request", "grant_type is missing"),
        _ => return refuse("unsupported_grant_type", "only client_credentials is supported"),
    }
    if !form.scope.is_empty() {
        return refuse("invalid_scope", "there are no scopes: a token carries all of its client's rights");
    }
    let unidentified = |cause: &str| Refusal::new(StatusCode::UNAUTHORIZED, "invalid_client", cause);
    let (id, secret): (String, SecretString) = match parts.headers.get(AUTHORIZATION) {
        Some(header) => {
            let (id, secret) =
                basic(header).ok_or_else(|| unidentified("the Authorization header is not valid Basic"))?;
            if !form.client_secret.is_empty() || (!form.client_id.is_empty() && form.client_id != id) {
                return refuse("invalid_request", "credentials are given both in the header and in the form");
            }
            (id, secret)
        }
        None if form.client_id.is_empty() || form.client_secret.is_empty() => {
            return Err(unidentified(
                "give the client's id and secret, with Basic authentication or in the form",
            ));
        }
        None => (form.client_id, form.client_secret.into()),
    };
    let token: Token = store.issue_token(SignIn { tenant: form.tenant, id, address }, secret).await?;
    let access_token: String = token.value.expose_secret().to_owned();
    Ok(Json(TokenResponse { access_token, token_type: "Bearer", expires_in: token.expires_in }))
}

/// Both halves are form-encoded before they are joined (section 2.3.1).
fn basic(header: &HeaderValue) -> Option<(String, SecretString)> {
    let (_, encoded) =
        header.to_str().ok()?.split_once(' ').filter(|(scheme, _)| scheme.eq_ignore_ascii_case("basic"))?;
    let joined: String = String::from_utf8(BASE64_STANDARD.decode(encoded.trim()).ok()?).ok()?;
    // No secret has a colon, and an id that was not encoded may.
    let (id, secret) = joined.rsplit_once(':')?;
    let decode =
        |half: &str| Some(percent_decode_str(&half.replace('+', " ")).decode_utf8().ok()?.into_owned());
    Some((decode(id)?, decode(secret)?.into()))
}
