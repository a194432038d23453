//! Bearer tokens.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use axum::Router;
use axum::extract::Request;
use axum::routing::get;
use grantline::{
    AnyIdentity, AppClient, AuthLayer, Error, ProviderError, RuleLayer, TokenVerifier, async_trait,
    authorize, check_rights, rule,
};

use crate::support::*;

/// Counts its calls.
#[derive(Clone, Default)]
struct Tokens(Arc<AtomicUsize>);

#[async_trait]
impl TokenVerifier for Tokens {
    async fn verify(&self, token: &str) -> Result<Option<AnyIdentity>, ProviderError> {
        self.0.fetch_add(1, Ordering::SeqCst);
        match token {
            "good" => Ok(Some(AppClient::new("app-reports").into())),
            "of-a-deleted-client" => Ok(Some(AppClient::new("app-gone").into())),
            "outage" => Err(ProviderError::unavailable("down")),
            _ => Ok(None),
        }
    }
}

#[authorize(rights = "A002")]
async fn whoami(who: AnyIdentity) -> Result<String, Error> {
    check_rights("A002").await?;
    Ok(who.id().to_owned())
}

fn routes() -> Router {
    Router::new().route("/", get(whoami)).layer(RuleLayer::new(rule!())).route("/open", get(async || {}))
}

fn auth(tokens: &Tokens) -> AuthLayer {
    AuthLayer::new().provider(people()).tokens(tokens.clone())
}

#[tokio::test]
async fn a_token_alone_decides() {
    let mut maya = Caller::signed_in(&app_with(routes(), auth(&Tokens::default())), "maya").await;
    for header in ["Bearer good", "bearer  good"] {
        assert_eq!(maya.get_with("/", "authorization", header).await.pair(), (200, "app-reports"));
    }
    for header in ["Bearer bad", "Bearer", "Bearer ", "Bearer good too", "Bearer of-a-deleted-client"] {
        let answer = maya.get_with("/", "authorization", header).await;
        assert_eq!(answer.status, 401, "{header}");
        assert_eq!(answer.headers["www-authenticate"], r#"Bearer error="invalid_token""#);
    }
    assert_eq!(maya.get_with("/", "authorization", "Bearer outage").await.status, 503);
    let both = Request::get("/").header("authorization", "Basic eDp5").header("authorization", "Bearer good");
    let answer = maya.send(both, "").await;
    assert_eq!(answer.status, 401);
    assert_eq!(answer.headers["www-authenticate"], r#"Bearer error="invalid_request""#);
    assert_eq!(maya.get_with("/", "authorization", "Basic eDp5").await.pair(), (200, "maya"));
}

#[tokio::test]
async fn only_a_caller_who_sent_a_token_is_told_that_it_is_bad() {
    let layer = auth(&Tokens::default()).sign_in_page("/sign-in");
    let mut caller = Caller::anonymous(&app_with(routes(), layer));
    for answer in [caller.get("/").await, caller.get_with("/", "authorization", "Basic eDp5").await] {
        assert_eq!(answer.pair(), (401, "nobody is signed in"));
        assert_eq!(answer.headers["www-authenticate"], "Bearer");
    }
    assert_eq!(caller.get_with("/", "accept", "text/html").await.status, 303);
    let page = Request::get("/").header("accept", "text/html").header("authorization", "Bearer bad");
    let answer = caller.send(page, "").await;
    assert_eq!(answer.pair(), (401, "nobody is signed in"));
    assert_eq!(answer.headers["www-authenticate"], r#"Bearer error="invalid_token""#);
}

#[tokio::test]
async fn without_a_verifier_no_token_is_good() {
    let mut maya = Caller::signed_in(&app(routes()), "maya").await;
    assert_eq!(maya.get_with("/", "authorization", "Bearer good").await.status, 401);
}

#[tokio::test]
async fn the_caller_is_looked_up_once_and_only_when_asked_for() {
    let tokens = Tokens::default();
    let mut caller = Caller::anonymous(&routes().layer(auth(&tokens).without_sessions()));
    for (path, calls) in [("/open", 0), ("/", 1)] {
        assert_eq!(caller.get_with(path, "authorization", "Bearer good").await.status, 200);
        assert_eq!(tokens.0.load(Ordering::SeqCst), calls);
    }
    assert_eq!(caller.get("/").await.status, 401);
}
