//! The client credentials grant of OAuth 2.0 (RFC 6749, section 4.4).

use std::net::IpAddr;

use axum::extract::{Request, State};
use axum::http::header::{AUTHORIZATION, CACHE_CONTROL, PRAGMA};
use axum::http::{HeaderValue, StatusCode};
use axum::response::{IntoResponse, Response};
use axum::{Extension, Json};
use grantline::allow_anonymous;
use grantline_app::ClientAddress;
use grantline_store::Store;
use grantline_store::admin::{SignIn, Token};
use secrecy::ExposeSecret;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use utoipa::openapi::{ObjectBuilder, Type};

use super::basic::Basic;
use super::has_type;
use super::refusal::{Refusal, small_body};

const FORM: &str = "application/x-www-form-urlencoded";
const GRANT_TYPE: &str = "client_credentials";
const CHALLENGE: &str = r#"Basic realm="Grantline""#;

/// The RFC treats an empty parameter as a missing one.
#[derive(Default, Deserialize, ToSchema)]
#[serde(default)]
struct TokenRequest {
    #[schema(required, schema_with = grant_types)]
    grant_type: String,
    /// Unless it is sent with Basic authentication.
    client_id: String,
    /// Unless it is sent with Basic authentication.
    client_secret: String,
    /// `default` if left out. It may also stand in the query.
    tenant: String,
    /// Refused if given: a token carries all of its client's rights.
    #[schema(max_length = 0)]
    scope: String,
}

fn grant_types() -> ObjectBuilder {
    ObjectBuilder::new().schema_type(Type::String).enum_values(Some([GRANT_TYPE]))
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
    let headers = [(CACHE_CONTROL, "no-store"), (PRAGMA, "no-cache")];
    (headers, grant(&store, address, request).await).into_response()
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
        GRANT_TYPE => {}
        "" => return refuse("invalid_request", "grant_type is missing"),
        _ => return refuse("unsupported_grant_type", "only client_credentials is supported"),
    }
    if !form.scope.is_empty() {
        return refuse("invalid_scope", "there are no scopes: a token carries all of its client's rights");
    }
    // A client that chose the form would take a challenge for another kind of error (section 5.2).
    let header: Option<&HeaderValue> = parts.headers.get(AUTHORIZATION);
    let chose_form: bool = header.is_none() && !form.client_id.is_empty();
    let token: Token = authenticate(store, address, header, form)
        .await
        .map_err(|refusal| if chose_form { refusal } else { refusal.challenging(CHALLENGE) })?;
    let access_token: String = token.value.expose_secret().to_owned();
    Ok(Json(TokenResponse { access_token, token_type: "Bearer", expires_in: token.expires_in }))
}

async fn authenticate(
    store: &Store,
    address: IpAddr,
    header: Option<&HeaderValue>,
    form: TokenRequest,
) -> Result<Token, Refusal> {
    let unidentified = |cause: &str| Refusal::new(StatusCode::UNAUTHORIZED, "invalid_client", cause);
    let mut who = SignIn { tenant: form.tenant, id: form.client_id, address };
    let Some(header) = header else {
        if who.id.is_empty() || form.client_secret.is_empty() {
            let cause: &str = "give the client's id and secret, with Basic authentication or in the form";
            return Err(unidentified(cause));
        }
        return Ok(store.issue_token(who, form.client_secret.into()).await?);
    };
    let Basic { decoded_id, literal_id, secret } =
        Basic::parse(header).ok_or_else(|| unidentified("the Authorization header is not valid Basic"))?;
    if !form.client_secret.is_empty() || !["", &decoded_id, &literal_id].contains(&who.id.as_str()) {
        return Err(Refusal::invalid("credentials are given both in the header and in the form"));
    }
    if who.id.is_empty() {
        who.id = decoded_id;
        if who.id != literal_id && store.means_other_client(&who, &literal_id, &secret).await? {
            who.id = literal_id;
        }
    }
    Ok(store.issue_token(who, secret).await?)
}
