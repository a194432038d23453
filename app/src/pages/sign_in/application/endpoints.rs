//! The addresses to which applications send a browser.

use axum::Router;
use axum::body::{Bytes, to_bytes};
use axum::extract::{FromRequestParts, Path, Request};
use axum::http::request::Parts;
use axum::response::{IntoResponse, Redirect, Response};
use axum::routing::get;
use grantline::allow_anonymous;
use grantline_model::builtin;
use grantline_store::openid::within_issuer;
use grantline_text::msg;

use super::authorization::{Authorization, Step};
use super::end_session;
use super::parameters::Parameters;
use crate::framework::server::{refuse, services, within};
use crate::framework::{Address, Failure};

/// Both follow the issuer.
pub const AUTHORIZE_PATH: &str = "/authorize";
pub const SIGN_OUT_PATH: &str = "/sign-out";

/// A posted request has to fit into an address.
const POSTED_BYTES: usize = 16 * 1024;

/// Whether an application's page may post a form to this path. Such a post needs no cookie and changes nothing.
pub fn takes_posts_from_other_sites(path: &str) -> bool {
    [AUTHORIZE_PATH, SIGN_OUT_PATH].contains(&within_issuer(path))
}

pub fn mount(router: Router) -> Router {
    ["", "/t/{tenant}"].into_iter().fold(router, |router, issuer| {
        router
            .route(&format!("{issuer}{AUTHORIZE_PATH}"), get(authorize).post(repeat_as_get))
            .route(&format!("{issuer}{SIGN_OUT_PATH}"), get(sign_out).post(repeat_as_get))
    })
}

#[allow_anonymous]
async fn authorize(mut parts: Parts) -> Response {
    let tenant: String = tenant_of(&mut parts).await;
    let next = within(&parts, after_authorize(&tenant, parts.uri.query().unwrap_or_default())).await;
    lead_on(parts, next).await
}

async fn after_authorize(tenant: &str, query: &str) -> Result<String, Failure> {
    let authorization = Authorization::open(tenant, query).await?;
    match authorization.next_step().await? {
        Step::SignIn(page) => own_url(page),
        Step::Fulfil(_) => own_url(authorization.page()),
        Step::Refuse(refusal) => authorization.refusal(&refusal),
        Step::Admit(who, request) => authorization.admit(&who, &request).await,
    }
}

#[allow_anonymous]
async fn sign_out(mut parts: Parts) -> Response {
    let tenant: String = tenant_of(&mut parts).await;
    let next = within(&parts, after_sign_out(&tenant, parts.uri.query().unwrap_or_default())).await;
    lead_on(parts, next).await
}

async fn after_sign_out(tenant: &str, query: &str) -> Result<String, Failure> {
    let (page, is_signed_out) = end_session::begin(tenant, query).await?;
    end_session::return_address(&page).filter(|_| is_signed_out).map_or_else(|| own_url(page), Ok)
}

/// A browser leaves the session's cookie off a post from another site, and sends it with the GET that follows.
#[allow_anonymous]
async fn repeat_as_get(request: Request) -> Response {
    let (parts, body) = request.into_parts();
    let form: Result<Bytes, Failure> =
        to_bytes(body, POSTED_BYTES).await.map_err(|_| Failure::new(413, msg!("form-too-large")));
    let same = async {
        let query: String = Parameters::parse(&form?).query(|_| true);
        own_url(Address::parse(&format!("{}?{query}", parts.uri.path())))
    };
    let next: Result<String, Failure> = within(&parts, same).await;
    lead_on(parts, next).await
}

/// A name that cannot be read becomes the empty one, which no tenant has.
async fn tenant_of(parts: &mut Parts) -> String {
    if within_issuer(parts.uri.path()) == parts.uri.path() {
        return builtin::DEFAULT_TENANT.to_owned();
    }
    Path::<String>::from_request_parts(parts, &()).await.map(|Path(name)| name).unwrap_or_default()
}

fn own_url(address: impl Into<Address>) -> Result<String, Failure> {
    Ok(format!("{}{}", services()?.base, address.into()))
}

async fn lead_on(parts: Parts, next: Result<String, Failure>) -> Response {
    match next {
        Ok(url) => Redirect::to(&url).into_response(),
        Err(failure) => refuse(parts, failure).await,
    }
}
