//! UserInfo (OpenID Connect Core, section 5.3): the one route that takes a user's access token.

use axum::Json;
use axum::extract::{Request, State};
use axum::http::{HeaderMap, StatusCode};
use grantline::allow_anonymous;
use grantline_store::openid::Claims;
use serde::Deserialize;

use super::Provider;
use super::credentials::{FORM, bearer_token, read_form};
use crate::api::has_type;
use crate::api::refusal::Refusal;

#[derive(Default, Deserialize)]
#[serde(default)]
struct TokenInForm {
    access_token: String,
}

/// Ask who signed in
#[utoipa::path(
    get, path = "/oauth/userinfo", tag = "Signing in", operation_id = "user_info", security(("user" = [])),
    responses(
        (status = 200, description = "The claims of the token's scopes, as of now", body = Object),
        (status = 401, description = "It is not a user's access token, or no longer a valid one", body = Refusal),
    )
)]
#[allow_anonymous]
pub async fn by_get(State(provider): State<Provider>, headers: HeaderMap) -> Result<Json<Claims>, Refusal> {
    answer(&provider, bearer_token(&headers)).await
}

/// Ask who signed in, by POST
#[utoipa::path(
    post, path = "/oauth/userinfo", tag = "Signing in", operation_id = "user_info_by_post", security(("user" = [])),
    responses(
        (status = 200, description = "The claims of the token's scopes, as of now", body = Object),
        (status = 400, description = "The token is given twice", body = Refusal),
        (status = 401, description = "It is not a user's access token, or no longer a valid one", body = Refusal),
    )
)]
#[allow_anonymous]
pub async fn by_post(State(provider): State<Provider>, request: Request) -> Result<Json<Claims>, Refusal> {
    let (parts, body) = request.into_parts();
    let form: TokenInForm = if has_type(&parts.headers, FORM) {
        read_form(&parts.headers, body).await?
    } else {
        TokenInForm::default()
    };
    match (bearer_token(&parts.headers), form.access_token.as_str()) {
        (in_header, "") => answer(&provider, in_header).await,
        (None, in_form) => answer(&provider, Some(in_form)).await,
        _ => Err(Refusal::invalid("the token is given both in the header and in the form")),
    }
}

async fn answer(provider: &Provider, token: Option<&str>) -> Result<Json<Claims>, Refusal> {
    let Some(token) = token else {
        let refusal = Refusal::new(StatusCode::UNAUTHORIZED, "unauthorized", "send a user's access token");
        return Err(refusal.challenging("Bearer"));
    };
    provider.store.user_info(token).await?.map(Json).ok_or_else(|| {
        let cause: &str = "it is not a user's access token, or it has expired or is revoked";
        Refusal::new(StatusCode::UNAUTHORIZED, "invalid_token", cause)
            .challenging(r#"Bearer error="invalid_token""#)
    })
}
