//! The attributes on Leptos server functions, called over HTTP.

use std::sync::atomic::{AtomicUsize, Ordering};

use axum::Router;
use axum::extract::Request;
use axum::routing::post;
use grantline::{
    Attempt, AuthLayer, Check, Decision, EndpointKind, Error, Forbidden, ProviderError, allow_anonymous,
    authorize, check_rights, endpoints,
};
use leptos::prelude::*;

use crate::support::*;

#[authorize(rights = "A002")]
#[server(endpoint = "above")]
pub async fn above() -> Result<String, ServerFnError> {
    Ok(format!("the export of {}", grantline::current().await?.id()))
}

#[server(endpoint = "below")]
#[authorize(rights = "A002")]
pub async fn below() -> Result<String, ServerFnError> {
    Ok(format!("the export of {}", grantline::current().await?.id()))
}

#[server(Positional, endpoint = "positional")]
#[authorize(users = "pia")]
async fn renamed_one() -> Result<(), ServerFnError> {
    Ok(())
}

#[cfg_attr(test, server(endpoint = "named", name = Named))]
#[grantline_macros::authorize(users = "pia")]
async fn renamed_two() -> Result<(), ServerFnError> {
    Ok(())
}

#[authorize(roles = "Editor")]
mod controller {
    use leptos::prelude::*;

    #[server(name = Inherited, endpoint = "inherits")]
    #[tracing::instrument]
    async fn inherits() -> Result<(), ServerFnError> {
        Ok(())
    }

    #[server(endpoint = "opened")]
    #[grantline::allow_anonymous]
    pub async fn opened() -> Result<(), ServerFnError> {
        Ok(())
    }

    #[grantline::authorize(users = "pia")]
    #[server(endpoint = "overrides")]
    pub async fn overrides() -> Result<(), ServerFnError> {
        Ok(())
    }
}

#[server(endpoint = "ticketed")]
#[authorize(rights = "A002", with = NeedsTicket)]
async fn ticketed() -> Result<(), ServerFnError> {
    Ok(())
}

#[server(endpoint = "in_code")]
#[authorize(roles = "Editor")]
async fn in_code(how: String) -> Result<(), ServerFnError> {
    match how.as_str() {
        "right" => Ok(check_rights("d001").await?),
        "forbidden" => Err(Forbidden::new("not your note").into()),
        "signed_out" => Err(Error::Unauthenticated.into()),
        "inner" => renamed_one().await,
        "recovers" => renamed_one().await.or(Ok(())),
        _ => check_rights("d001").await.map_err(|_| ServerFnError::new("the disk is full")),
    }
}

static CHECKS: AtomicUsize = AtomicUsize::new(0);

struct Counted;

impl Check for Counted {
    async fn check(attempt: Attempt<'_>) -> Result<Decision, Error> {
        CHECKS.fetch_add(1, Ordering::SeqCst);
        attempt.default_decision().await
    }
}

#[server]
#[authorize(with = Counted)]
async fn counted_below() -> Result<(), ServerFnError> {
    Ok(())
}

#[authorize(with = Counted)]
#[server]
async fn counted_above() -> Result<(), ServerFnError> {
    Ok(())
}

#[allow_anonymous]
#[server(endpoint = "count")]
async fn count() -> Result<usize, ServerFnError> {
    counted_below().await?;
    counted_above().await?;
    Ok(CHECKS.load(Ordering::SeqCst))
}

fn routes() -> Router {
    Router::new().route("/api/{*name}", post(leptos_axum::handle_server_fns))
}

#[tokio::test]
async fn rules_hold_in_either_order_and_in_modules() {
    let app = app(routes());
    let cases = [
        ("above", "maya omar app-reports"),
        ("below", "maya omar app-reports"),
        ("positional", "pia"),
        ("named", "pia"),
        ("inherits", "maya noah"),
        ("opened", "everyone"),
        ("overrides", "pia"),
        ("ticketed", ""),
    ];
    for (name, expected) in cases {
        assert_eq!(admitted_by(&app, || Request::post(format!("/api/{name}"))).await, expected, "{name}");
    }
    let with_ticket = || Request::post("/api/ticketed").header("x-ticket", "1");
    assert_eq!(admitted_by(&app, with_ticket).await, "maya omar app-reports");
}

#[tokio::test]
async fn a_call_is_checked_once() {
    assert_eq!(Caller::signed_in(&app(routes()), "pia").await.post("/api/count").await.pair(), (200, "2"));
}

#[tokio::test]
async fn the_status_follows_the_error_that_is_returned() {
    let mut maya = Caller::signed_in(&app(routes()), "maya").await;
    let cases = [
        ("right", 403, "this needs the right d001"),
        ("forbidden", 403, "not your note"),
        ("signed_out", 401, "nobody is signed in"),
        ("inner", 403, "not allowed"),
        ("recovers", 200, "null"),
        ("other", 500, "the disk is full"),
    ];
    for (how, status, text) in cases {
        let answer = maya.send(Request::post("/api/in_code"), format!("how={how}")).await;
        assert!(answer.status == status && answer.text.contains(text), "{how}: {answer:?}");
    }
}

#[tokio::test]
async fn bad_arguments_are_reported_only_to_those_who_pass() {
    let app = app(routes());
    let callers = [
        Caller::anonymous(&app),
        Caller::signed_in(&app, "pia").await,
        Caller::signed_in(&app, "maya").await,
    ];
    for (mut caller, expected) in callers.into_iter().zip([(401, false), (403, false), (500, true)]) {
        let answer = caller.post("/api/in_code").await;
        assert_eq!((answer.status, answer.text.contains("how")), expected, "{answer:?}");
    }
}

#[tokio::test]
async fn a_plain_form_keeps_its_redirect() {
    let form =
        Request::post("/api/below").header("accept", "text/html").header("referer", "http://localhost/page");
    let answer = Caller::anonymous(&app(routes())).send(form, "").await;
    assert_eq!(answer.status, 302);
    assert!(answer.headers["location"].to_str().unwrap().contains("__err="), "{answer:?}");
}

#[tokio::test]
async fn failures_are_a_5xx() {
    assert_eq!(Caller::anonymous(&routes()).post("/api/below").await.status, 500);
    assert!(above().await.unwrap_err().to_string().contains("AuthLayer"));

    let provider = Changing::new(people());
    let mut maya =
        Caller::signed_in(&app_with(routes(), AuthLayer::new().provider(provider.clone())), "maya").await;
    provider.set(Err(ProviderError::unavailable("table users")));
    let answer = maya.post("/api/above").await;
    assert!(answer.status == 503 && !answer.text.contains("table"), "{answer:?}");
}

#[test]
fn each_is_registered_once_under_its_own_name() {
    for name in ["above", "below"] {
        let path = format!("/api/{name}");
        let found: Vec<_> = endpoints().into_iter().filter(|endpoint| endpoint.path == Some(&path)).collect();
        let [endpoint] = found.try_into().unwrap();
        assert_eq!(endpoint.function, format!("library::server_functions::{name}"));
        assert_eq!(endpoint.kind, EndpointKind::ServerFunction);
    }
    grantline::verify_server_functions().unwrap();
}
