//! Custom checks, and checks made in code.

use axum::Router;
use axum::extract::Request;
use axum::routing::get;
use grantline::{
    AppClient, Attempt, Authorizer, Check, Decision, Error, Forbidden, ProviderError, RuleLayer, WebUser,
    authorize, check_rights, check_rights_for, current, current_as, rule,
};

use crate::support::*;

#[authorize(rights = "A002", with = NeedsTicket)]
async fn ticketed() {}

/// Admits those whose id is one of the rule's *rights*, which the default decision never would.
struct Contrary;

impl Check for Contrary {
    async fn check(attempt: Attempt<'_>) -> Result<Decision, Error> {
        let is_named = attempt.rule().rights().iter().any(|right| right == attempt.identity().id());
        Ok(if is_named { attempt.admit("named") } else { attempt.refuse("not named") })
    }
}

#[authorize(identity = AppClient, rights = "pia", with = Contrary)]
async fn contrary() {}

struct Broken;

impl Check for Broken {
    async fn check(_: Attempt<'_>) -> Result<Decision, Error> {
        Err(ProviderError::unavailable("no ticket system").into())
    }
}

/// Answers with a decision about somebody else.
struct Mistaken;

impl Check for Mistaken {
    async fn check(_: Attempt<'_>) -> Result<Decision, Error> {
        Authorizer::new().decide(&rule!(), Some(&WebUser::new("admin").into())).await
    }
}

#[tokio::test]
async fn a_custom_check_sees_the_request_and_can_defer() {
    let gated = get(async || {}).layer(RuleLayer::new(rule!(rights = "A002", with = NeedsTicket)));
    let app = app(Router::new().route("/handler", get(ticketed)).route("/layer", gated));
    for path in ["/handler", "/layer"] {
        assert_eq!(admitted_by(&app, || Request::get(path)).await, "");
        assert_eq!(
            admitted_by(&app, || Request::get(path).header("x-ticket", "7")).await,
            "maya omar app-reports"
        );
        assert_eq!(Caller::signed_in(&app, "maya").await.get(path).await.pair(), (403, "send a ticket"));
    }
}

#[tokio::test]
async fn a_custom_check_replaces_every_step_but_the_first() {
    assert_eq!(admitted(contrary).await, "pia");
}

#[tokio::test]
async fn a_custom_check_that_goes_wrong_admits_nobody() {
    for (rule, status) in [(rule!(with = Broken), 503), (rule!(with = Mistaken), 500)] {
        let app = app(Router::new().route("/", get(async || {}).layer(RuleLayer::new(rule))));
        assert_eq!(Caller::signed_in(&app, "maya").await.get("/").await.status, status);
    }
    let maya = WebUser::new("maya").into();
    let without_request = Authorizer::new().decide(&rule!(with = NeedsTicket), Some(&maya)).await;
    assert_eq!(without_request.unwrap_err().status(), 500);
}

#[tokio::test]
async fn rights_are_checked_in_code() {
    assert_eq!(admitted(async || check_rights("d001").await).await, "admin");
    assert_eq!(admitted(async || check_rights("D001; A002").await).await, "admin maya omar app-reports");
    assert_eq!(admitted(async || current().await.map(drop)).await, "signed in");
    assert_eq!(admitted(async || current_as::<Partner>().await.map(drop)).await, "partner-quinn");
}

#[tokio::test]
async fn an_owner_only_grant_needs_the_owner_to_be_named() {
    assert_eq!(admitted(async || check_rights("delete").await).await, "");
    assert_eq!(admitted(async || check_rights_for("delete", "").await).await, "");
    assert_eq!(admitted(async || check_rights_for("delete", "pia").await).await, "");
    assert_eq!(admitted(async || check_rights_for("delete", "NOAH").await).await, "noah");
    assert_eq!(admitted(async || check_rights_for("delete", "Maya@example.com").await).await, "maya");
    assert_eq!(admitted(async || check_rights_for("read", "pia").await).await, "maya noah");
}

#[tokio::test]
async fn refusals_in_code_say_why() {
    let routes = Router::new()
        .route("/right", get(async || check_rights("d001,d002").await))
        .route("/own", get(async || Err::<(), _>(Forbidden::new("not your order"))))
        .route("/empty", get(async || check_rights(" , ").await))
        .route("/spawned", get(async || tokio::spawn(check_rights("A002")).await.unwrap()));
    let mut maya = Caller::signed_in(&app(routes), "maya").await;
    assert_eq!(maya.get("/right").await.pair(), (403, "this needs the right d001 or d002"));
    assert_eq!(maya.get("/own").await.pair(), (403, "not your order"));
    assert_eq!(maya.get("/empty").await.status, 500);
    assert_eq!(maya.get("/spawned").await.status, 500);
}
