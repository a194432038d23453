//! The token route of OAuth 2.0: client credentials, and authorization codes (RFC 6749, 4.4 and 4.1.3).

use std::net::IpAddr;

use axum::extract::rejection::PathRejection;
use axum::extract::{Path, Request, State};
use axum::http::StatusCode;
use axum::http::header::{CACHE_CONTROL, PRAGMA};
use axum::response::{IntoResponse, Response};
use axum::{Extension, Json};
use grantline::{allow_anonymous, fold};
use grantline_app::ClientAddress;
use grantline_model::Error;
use grantline_store::admin::{SignIn, Token};
use grantline_store::openid::{InvalidGrant, Redemption, UserTokens};
use secrecy::{ExposeSecret, SecretString};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use utoipa::openapi::{ObjectBuilder, Type};

use super::openid::Provider;
use super::openid::credentials::{challenger, of_client, read_fields, read_form};
use super::openid::discovery::tenant_in;
use super::refusal::Refusal;

const CLIENT_CREDENTIALS: &str = "client_credentials";
const AUTHORIZATION_CODE: &str = "authorization_code";
pub const GRANT_TYPES: [&str; 2] = [CLIENT_CREDENTIALS, AUTHORIZATION_CODE];

/// The RFC treats an empty parameter as a missing one. `audience` is the exception.
#[derive(Default, Deserialize, ToSchema)]
#[serde(default)]
struct TokenRequest {
    #[schema(required, schema_with = grant_types)]
    grant_type: String,
    /// Unless it is sent with Basic authentication.
    client_id: String,
    /// Unless it is sent with Basic authentication.
    client_secret: String,
    /// `default` if left out. It may also stand in the query or in the path.
    tenant: String,
    /// Refused with client credentials: a token carries all of its client's rights.
    #[schema(max_length = 0)]
    scope: String,
    /// With client credentials: the id of the application that the token is for. It then opens nothing here.
    /// An empty one is refused, since a script with an unset variable would get a token that opens more.
    #[schema(nullable = false)]
    audience: Option<String>,
    /// With `authorization_code`.
    code: String,
    /// With `authorization_code`: as in the authorization request.
    redirect_uri: String,
    /// With `authorization_code`, if the authorization request had a `code_challenge`.
    code_verifier: String,
}

fn grant_types() -> ObjectBuilder {
    ObjectBuilder::new().schema_type(Type::String).enum_values(Some(GRANT_TYPES))
}

#[derive(Serialize, ToSchema)]
struct TokenResponse {
    access_token: String,
    /// Always `Bearer`.
    token_type: &'static str,
    /// In seconds.
    expires_in: u64,
    /// For a code.
    #[serde(skip_serializing_if = "Option::is_none")]
    id_token: Option<String>,
    /// For a code: the scopes that were granted.
    #[serde(skip_serializing_if = "Option::is_none")]
    scope: Option<String>,
}

impl From<Token> for TokenResponse {
    fn from(Token { value, expires_in }: Token) -> Self {
        let access_token: String = value.expose_secret().to_owned();
        Self { access_token, token_type: "Bearer", expires_in, id_token: None, scope: None }
    }
}

/// Trade a client's id and secret for a bearer token, or a code for a user's tokens
#[utoipa::path(
    post, path = "/oauth/token", tag = "Tokens", operation_id = "token", security((), ("basic" = [])),
    request_body(content = TokenRequest, content_type = "application/x-www-form-urlencoded"),
    responses(
        (status = 200, description = "The token", body = TokenResponse),
        (status = 400, body = Refusal,
            description = "`invalid_request`, `unsupported_grant_type`, `invalid_scope`, `invalid_grant` or `invalid_target`"),
        (status = 401, description = "`invalid_client`", body = Refusal),
        (status = 429, description = "Too many failed attempts; see `Retry-After`", body = Refusal),
    )
)]
#[allow_anonymous]
pub async fn issue(
    State(provider): State<Provider>,
    Extension(ClientAddress(address)): Extension<ClientAddress>,
    request: Request,
) -> Response {
    uncached(grant(&provider, None, address, request).await)
}

/// The same as `/oauth/token`, for the clients of one tenant
#[utoipa::path(
    post, path = "/t/{tenant}/oauth/token", tag = "Tokens", operation_id = "token_in_tenant",
    security((), ("basic" = [])), params(("tenant" = String, Path)),
    request_body(content = TokenRequest, content_type = "application/x-www-form-urlencoded"),
    responses(
        (status = 200, description = "The token", body = TokenResponse),
        (status = 400, description = "As for `/oauth/token`", body = Refusal),
        (status = 401, description = "`invalid_client`", body = Refusal),
        (status = 429, description = "Too many failed attempts; see `Retry-After`", body = Refusal),
    )
)]
#[allow_anonymous]
pub async fn issue_in_tenant(
    State(provider): State<Provider>,
    Extension(ClientAddress(address)): Extension<ClientAddress>,
    tenant: Result<Path<String>, PathRejection>,
    request: Request,
) -> Result<Response, Refusal> {
    Ok(uncached(grant(&provider, Some(tenant_in(tenant)?), address, request).await))
}

fn uncached(answer: Result<TokenResponse, Refusal>) -> Response {
    ([(CACHE_CONTROL, "no-store"), (PRAGMA, "no-cache")], answer.map(Json)).into_response()
}

fn refusal(code: &'static str, cause: &str) -> Refusal {
    Refusal::new(StatusCode::BAD_REQUEST, code, cause)
}

async fn grant(
    provider: &Provider,
    tenant_in_path: Option<String>,
    address: IpAddr,
    request: Request,
) -> Result<TokenResponse, Refusal> {
    let (parts, body) = request.into_parts();
    let mut form: TokenRequest = read_form(&parts.headers, body).await?;
    let query: TokenRequest = read_fields(parts.uri.query().unwrap_or("").as_bytes())?;
    let tenant: String = tenant_of(tenant_in_path, &form, &query)?;
    check(&form, &query)?;
    let challenge = challenger(&parts.headers, &form.client_id);
    let who = SignIn { tenant, id: std::mem::take(&mut form.client_id), address };
    let secret: String = std::mem::take(&mut form.client_secret);
    let (who, secret) = of_client(&provider.store, &parts.headers, who, secret).await.map_err(challenge)?;
    trade(provider, who, secret, form).await.map_err(challenge)
}

fn tenant_of(in_path: Option<String>, form: &TokenRequest, query: &TokenRequest) -> Result<String, Refusal> {
    let named: &str = match (form.tenant.as_str(), query.tenant.as_str()) {
        (name, "") | ("", name) => name,
        _ => return Err(Refusal::invalid("the tenant is given twice")),
    };
    match in_path {
        None => Ok(named.to_owned()),
        Some(tenant) if named.is_empty() || fold(named) == fold(&tenant) => Ok(tenant),
        Some(_) => Err(Refusal::invalid("the tenant is not the one in the path")),
    }
}

fn check(form: &TokenRequest, query: &TokenRequest) -> Result<(), Refusal> {
    Err(match form.grant_type.as_str() {
        _ if !query.client_secret.is_empty() => Refusal::invalid("the secret must not stand in the URL"),
        // To ignore it would hand out a token that opens more than was asked for.
        _ if query.audience.is_some() => Refusal::invalid("audience belongs in the form"),
        "" => Refusal::invalid("grant_type is missing"),
        CLIENT_CREDENTIALS if !form.scope.is_empty() => {
            refusal("invalid_scope", "there are no scopes: a token carries all of its client's rights")
        }
        AUTHORIZATION_CODE if form.code.is_empty() => Refusal::invalid("code is missing"),
        AUTHORIZATION_CODE if form.redirect_uri.is_empty() => Refusal::invalid("redirect_uri is missing"),
        AUTHORIZATION_CODE if form.audience.as_ref().is_some_and(|id| !id.is_empty()) => {
            refusal("invalid_target", "a user's access token is for UserInfo alone")
        }
        CLIENT_CREDENTIALS | AUTHORIZATION_CODE => return Ok(()),
        _ => {
            refusal("unsupported_grant_type", "only client_credentials and authorization_code are supported")
        }
    })
}

async fn trade(
    Provider { store, public_url }: &Provider,
    who: SignIn,
    secret: SecretString,
    form: TokenRequest,
) -> Result<TokenResponse, Refusal> {
    if form.grant_type == AUTHORIZATION_CODE {
        let verifier: Option<SecretString> =
            (!form.code_verifier.is_empty()).then(|| form.code_verifier.into());
        let given = Redemption { code: form.code.into(), return_address: form.redirect_uri, verifier };
        let UserTokens { access, id_token, scope } = store
            .redeem_code(public_url, who, secret, given)
            .await?
            .map_err(|InvalidGrant(cause)| refusal("invalid_grant", cause))?;
        return Ok(TokenResponse { id_token: Some(id_token), scope: Some(scope), ..access.into() });
    }
    let Some(audience) = &form.audience else { return Ok(store.issue_token(who, secret).await?.into()) };
    match store.issue_token_for(who, secret, audience).await {
        Err(Error::NotFound(_)) => {
            Err(refusal("invalid_target", "audience is not an enabled client of this tenant"))
        }
        token => Ok(token?.into()),
    }
}
