//! The fallback rule of a `GuardedRouter`.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use axum::extract::{DefaultBodyLimit, Request, State};
use axum::handler::Handler;
use grantline::{GuardedRouter, WebUser, allow_anonymous, authorize, endpoints, rule};

use crate::support::*;

fn router<S: Clone + Send + Sync + 'static>() -> GuardedRouter<S> {
    GuardedRouter::new(rule!(roles = "Admin"))
}

async fn admitted<T: 'static>(handler: impl Handler<T, ()>) -> String {
    admitted_by(&app(router().get("/", handler).into_router()), || Request::get("/")).await
}

async fn forgotten() {}

#[allow_anonymous]
async fn open() {}

#[allow_anonymous]
async fn open_generic<T: Default + ToString>() -> String {
    T::default().to_string()
}

#[authorize(users = "pia")]
async fn own_rule(_: WebUser, _: String) {}

#[authorize(users = "omar")]
mod controller {
    pub async fn inherits() {}

    #[grantline::allow_anonymous]
    pub async fn forgotten() {}
}

#[tokio::test]
async fn a_handler_with_no_attribute_gets_the_fallback_rule() {
    assert_eq!(admitted(forgotten).await, "admin");
    assert_eq!(admitted(async || ()).await, "admin");
    assert_eq!(admitted(async |_: WebUser| ()).await, "admin");
    assert_eq!(admitted(async || open().await).await, "admin");
    assert_eq!(admitted("a fixed answer").await, "admin");
    assert!(endpoints().iter().any(|found| found.function == "RuleLayer" && found.file == file!()));
}

#[tokio::test]
async fn a_handler_with_an_attribute_keeps_its_own_rule() {
    assert_eq!(admitted(own_rule).await, "pia");
    assert_eq!(admitted(own_rule.layer(DefaultBodyLimit::max(1))).await, "pia");
    assert_eq!(admitted(controller::inherits).await, "omar");
    assert_eq!(admitted(open).await, "everyone");
    assert_eq!(admitted(open_generic::<u8>).await, "everyone");
    assert_eq!(admitted(controller::forgotten).await, "everyone");
}

#[tokio::test]
async fn an_open_handler_does_not_open_another_of_its_name() {
    #[allow_anonymous]
    async fn forgotten() {}

    assert_eq!(admitted(forgotten).await, "everyone");
    assert_eq!(admitted(self::forgotten).await, "admin");
}

#[tokio::test]
async fn each_method_of_a_path_has_its_own_rule_and_a_refused_handler_never_runs() {
    async fn count(State(runs): State<Arc<AtomicUsize>>) {
        runs.fetch_add(1, Ordering::Relaxed);
    }
    let runs = Arc::new(AtomicUsize::new(0));
    let routes = router().post("/", count).get("/", open).put("/", own_rule).delete("/", count);
    let app = app(routes.patch("/", count).into_router().with_state(Arc::clone(&runs)));

    assert_eq!(admitted_by(&app, || Request::get("/")).await, "everyone");
    assert_eq!(admitted_by(&app, || Request::put("/")).await, "pia");
    for method in ["POST", "DELETE", "PATCH"] {
        assert_eq!(admitted_by(&app, || Request::builder().method(method)).await, "admin");
    }
    assert_eq!(runs.load(Ordering::Relaxed), 3);
}
