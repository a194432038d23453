//! What the server draws and answers. The shop's browser tests cover hydration and navigation.

#![allow(clippy::unwrap_used, reason = "the helpers of tests fail as tests do")]

use std::collections::BTreeMap;

use axum::Router;
use axum::body::{Body, to_bytes};
use axum::extract::Request;
use axum::middleware::from_fn;
use axum::routing::get;
use grantline::{
    Attempt, Check, Decision, Error, MemoryProvider, Provider, ProviderError, Role, TestCaller, User,
    WebUser, async_trait,
};
use grantline_leptos::{Authorized, decide_view_rules, provide_access, view_rule};
use leptos::prelude::*;

struct OnlyMaya;

impl Check for OnlyMaya {
    async fn check(attempt: Attempt<'_>) -> Result<Decision, Error> {
        let decision = attempt.default_decision().await?;
        Ok(if decision.identity().unwrap().id() == "maya" { decision } else { attempt.refuse("not maya") })
    }
}

struct Down;

#[async_trait]
impl Provider for Down {
    async fn find_user(&self, _: &str, _: &str, _: &str) -> Result<Option<User>, ProviderError> {
        Err(ProviderError::unavailable("down"))
    }

    async fn find_role(&self, _: &str, _: &str) -> Result<Option<Role>, ProviderError> {
        Err(ProviderError::unavailable("down"))
    }
}

fn page() -> impl IntoView {
    provide_access();
    view! {
        <Authorized rule=view_rule!() fallback=|| "[guest]">
            "[member]"
            <Authorized rule=view_rule!(rights = "orders:export")>"[export]"</Authorized>
        </Authorized>
        <Authorized rule=view_rule!(with = OnlyMaya)>"[custom]"</Authorized>
    }
}

fn pages() -> Router {
    // Leptos starts its executor when it first lists routes.
    leptos_axum::generate_route_list(|| ());
    Router::new()
        .route("/", get(leptos_axum::render_app_to_stream(page)))
        .route("/api/grantline_access", get(leptos_axum::handle_server_fns))
}

fn app() -> Router {
    pages().layer(from_fn(decide_view_rules))
}

fn user(id: &str) -> TestCaller {
    let people = MemoryProvider::new().user(User::new("maya").grant("orders:export")).user(User::new("noah"));
    TestCaller::new(WebUser::new(id)).provider(people)
}

async fn text(caller: &TestCaller, app: Router, path: &str) -> String {
    let response = caller.send(app, Request::get(path).body(Body::empty()).unwrap()).await;
    assert_eq!(response.status(), 200);
    if path.starts_with("/api") {
        assert_eq!(response.headers()["cache-control"], "no-store");
    }
    String::from_utf8(to_bytes(response.into_body(), usize::MAX).await.unwrap().to_vec()).unwrap()
}

async fn shown(caller: &TestCaller, app: Router) -> Vec<&'static str> {
    let html = text(caller, app, "/").await;
    assert!(!html.contains("orders:export") && !html.contains("<template"), "{html}");
    ["guest", "member", "export", "custom"]
        .into_iter()
        .filter(|word| html.contains(&format!("[{word}]")))
        .collect()
}

#[tokio::test]
async fn the_page_holds_only_what_its_reader_may_see() {
    assert_eq!(shown(&user("maya"), app()).await, ["member", "export", "custom"]);
    assert_eq!(shown(&user("noah"), app()).await, ["member"]);
    assert_eq!(shown(&TestCaller::anonymous(), app()).await, ["guest"]);
}

#[tokio::test]
async fn an_undecided_rule_shows_neither_children_nor_fallback() {
    assert_eq!(shown(&user("maya").provider(Down), app()).await, [""; 0]);
    assert_eq!(shown(&user("maya"), pages()).await, [""; 0]);
}

#[tokio::test]
async fn a_browser_learns_only_which_of_the_programs_rules_it_passes() {
    let path = "/api/grantline_access";
    for (caller, passed) in [(user("maya"), 3), (user("noah"), 1), (TestCaller::anonymous(), 0)] {
        let reply = text(&caller, app(), path).await;
        let answers: BTreeMap<u64, bool> = serde_json::from_str(&reply).unwrap();
        assert_eq!((answers.len(), answers.values().filter(|passes| **passes).count()), (3, passed));
        assert_eq!(text(&caller, app(), &format!("{path}?user=maya&rule=roles")).await, reply);
    }
    assert_eq!(text(&user("maya").provider(Down), app(), path).await, "{}");
}
