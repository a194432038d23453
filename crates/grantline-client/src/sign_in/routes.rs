//! The three handlers.

use std::sync::Arc;

use axum::extract::{Query, State};
use axum::http::header::{CACHE_CONTROL, ORIGIN, SET_COOKIE};
use axum::http::{HeaderMap, StatusCode};
use axum::response::{AppendHeaders, IntoResponse, Redirect, Response};
use grantline::{AnyIdentity, ProviderError, WebUser, allow_anonymous};
use serde::Deserialize;
use tower_sessions::Session;
use url::Url;

use super::attempt::{self, Attempt};
use super::{CALLBACK, SignIn, id_token};
use crate::Error;
use crate::connection::Connection;
use crate::tokens::knows;

/// Where the session keeps the ID token, which tells Grantline who is signing out.
const ID_TOKEN: &str = "grantline.id_token";

#[derive(Deserialize)]
pub(super) struct Start {
    next: Option<String>,
}

#[derive(Deserialize)]
pub(super) struct Answer {
    state: Option<String>,
    code: Option<String>,
    error: Option<String>,
    iss: Option<String>,
}

/// Why a sign-in did not end in a session. Nothing that the request says is shown.
enum Failure {
    Unknown,
    Denied,
    Fault(grantline::Error),
}

#[allow_anonymous]
pub(super) async fn sign_in(
    State(site): State<Arc<SignIn>>,
    Query(start): Query<Start>,
    headers: HeaderMap,
) -> Result<Response, grantline::Error> {
    let attempt: Attempt = Attempt::new(start.next).map_err(Error::outage)?;
    let connection: &Connection = &site.client.0.connection;
    let mut url: Url = connection.server.authorize.clone();
    url.query_pairs_mut().extend_pairs([
        ("response_type", "code"),
        ("client_id", connection.id.as_str()),
        ("redirect_uri", site.url(CALLBACK).as_str()),
        ("scope", "openid profile"),
        ("state", attempt.state.as_str()),
        ("nonce", attempt.nonce.as_str()),
        ("code_challenge", attempt.challenge().as_str()),
        ("code_challenge_method", "S256"),
    ]);
    Ok(with_cookies(attempt.cookies(&site, &headers), Redirect::to(url.as_str())))
}

#[allow_anonymous]
pub(super) async fn callback(
    State(site): State<Arc<SignIn>>,
    Query(answer): Query<Answer>,
    session: Session,
    headers: HeaderMap,
) -> Response {
    let Some(attempt) = answer.state.as_ref().and_then(|state| Attempt::find(&site, &headers, state)) else {
        return Failure::Unknown.into_response();
    };
    let outcome: Result<(), Failure> = finish(&site, &attempt, answer, &session).await;
    let onward = outcome.map(|()| Redirect::to(&attempt.destination(&site)));
    with_cookies(vec![attempt::removal(&site, &attempt.state)], onward)
}

async fn finish(site: &SignIn, attempt: &Attempt, answer: Answer, session: &Session) -> Result<(), Failure> {
    let connection: &Connection = &site.client.0.connection;
    if answer.iss.is_some_and(|issuer| issuer != connection.server.issuer) {
        return Err(Failure::Unknown);
    }
    let code: String = match (answer.error.as_deref(), answer.code) {
        (None, Some(code)) => code,
        (Some("access_denied"), _) => return Err(Failure::Denied),
        _ => return Err(Failure::Unknown),
    };
    let (user, token): (WebUser, String) =
        id_token::redeem(connection, attempt, &code, &site.url(CALLBACK)).await?;
    // The account may be new, or have a new password or role. A copy that lags would turn it away.
    let who: AnyIdentity = user.clone().into();
    if !site.client.0.catch_up(|snapshot| knows(snapshot, &who)).await {
        return Err(Error::Unavailable("the copy of the tenant is behind a sign-in".to_owned()).into());
    }
    grantline::login(user, site.lifetime).await.map_err(Failure::Fault)?;
    session.insert(ID_TOKEN, token).await.map_err(|error| Failure::Fault(store_failure(&error)))
}

#[allow_anonymous]
pub(super) async fn sign_out(
    State(site): State<Arc<SignIn>>,
    session: Session,
    headers: HeaderMap,
) -> Result<Response, grantline::Error> {
    if is_cross_site(&site, &headers) {
        return Ok((StatusCode::FORBIDDEN, "Another site cannot sign you out.\n").into_response());
    }
    let token: Option<String> = session.get(ID_TOKEN).await.map_err(|error| store_failure(&error))?;
    grantline::logout().await?;
    let connection: &Connection = &site.client.0.connection;
    let mut url: Url = connection.server.end_session.clone();
    url.query_pairs_mut()
        .append_pair("client_id", &connection.id)
        .append_pair("post_logout_redirect_uri", &site.url("/"))
        .extend_pairs(token.map(|token| ("id_token_hint", token)));
    Ok(with_cookies(Vec::new(), Redirect::to(url.as_str())))
}

fn is_cross_site(site: &SignIn, headers: &HeaderMap) -> bool {
    match headers.get("sec-fetch-site") {
        Some(from) => from != "same-origin" && from != "none",
        None => headers.get(ORIGIN).is_some_and(|from| *from != site.app.origin().ascii_serialization()),
    }
}

fn with_cookies(cookies: Vec<String>, answer: impl IntoResponse) -> Response {
    let cookies = AppendHeaders(cookies.into_iter().map(|cookie| (SET_COOKIE, cookie)));
    (cookies, [(CACHE_CONTROL, "no-store")], answer).into_response()
}

fn store_failure(error: &tower_sessions::session::Error) -> grantline::Error {
    ProviderError::unavailable(format!("the session store failed: {error}")).into()
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Refused { code, .. } if code == "invalid_grant" => Self::Unknown,
            other => Self::Fault(other.outage().into()),
        }
    }
}

impl IntoResponse for Failure {
    fn into_response(self) -> Response {
        let (status, text): (StatusCode, &str) = match self {
            Self::Unknown => (
                StatusCode::BAD_REQUEST,
                "This sign-in has expired, or began in another browser. Go back to the application and try again.\n",
            ),
            Self::Denied => (StatusCode::FORBIDDEN, "Your account may not use this application.\n"),
            Self::Fault(error) => return error.into_response(),
        };
        (status, text).into_response()
    }
}
