//! `TestCaller`, as an application's tests use it.

use axum::Router;
use axum::body::{Body, to_bytes};
use axum::extract::{Path, Request};
use axum::routing::post;
use grantline::{AnyIdentity, AppClient, Current, MemoryProvider, TestCaller, User, WebUser, authorize};

use crate::support::*;

fn user(id: &str) -> TestCaller {
    TestCaller::new(WebUser::new(id)).provider(people())
}

#[authorize(rights = "A002")]
async fn export() {}

#[tokio::test]
async fn a_handler_answers_as_it_would_a_real_request() {
    for (id, status) in [("maya", 200), ("noah", 403), ("unknown", 401)] {
        assert_eq!(user(id).call(export).await.status(), status, "{id}");
    }
    let client = TestCaller::new(AppClient::new("app-reports")).provider(people());
    assert_eq!(client.call(export).await.status(), 200);
    assert_eq!(TestCaller::anonymous().call(export).await.status(), 401);

    let disabled = User::new("maya").grant("A002").disabled(true);
    let maya = user("maya").provider(MemoryProvider::new().user(disabled));
    assert_eq!(maya.call(export).await.status(), 401);
}

#[tokio::test]
async fn a_kind_of_ones_own_needs_no_provider() {
    #[authorize(identity = Partner, roles = "Reseller")]
    async fn prices(Current(partner): Current<Partner>) -> String {
        partner.id
    }
    let quinn = TestCaller::new(AnyIdentity::new(&Partner::new("quinn", &["Reseller"])).unwrap());
    assert_eq!(to_bytes(quinn.call(prices).await.into_body(), 100).await.unwrap(), "quinn");
}

#[tokio::test]
async fn a_whole_app_decides_with_its_own_provider() {
    #[authorize(rights = "A002")]
    async fn note(user: WebUser, Path(order): Path<u32>, text: String) -> String {
        format!("{} on {order}: {text}", user.id())
    }
    let app = app(Router::new().route("/orders/{order}", post(note)));
    let request = || Request::post("/orders/7").body(Body::from("late")).unwrap();

    let answer = TestCaller::new(WebUser::new("maya")).send(app.clone(), request()).await;
    assert_eq!(to_bytes(answer.into_body(), 100).await.unwrap(), "maya on 7: late");
    assert_eq!(TestCaller::new(WebUser::new("noah")).send(app.clone(), request()).await.status(), 403);
    assert_eq!(Caller::anonymous(&app).post("/orders/7").await.status, 401);
}

#[cfg(feature = "leptos")]
mod server_functions {
    use leptos::prelude::*;

    use super::*;
    use crate::server_functions::below;

    #[server(endpoint = "test_caller_ticket")]
    #[authorize(with = NeedsTicket)]
    async fn with_ticket() -> Result<(), ServerFnError> {
        Ok(())
    }

    #[tokio::test]
    async fn a_server_function_runs_as_the_caller_and_leaves_nobody_signed_in() {
        assert_eq!(user("maya").run(below()).await.unwrap(), "the export of maya");
        assert!(user("noah").run(below()).await.unwrap_err().to_string().contains("not allowed"));
        assert!(below().await.unwrap_err().to_string().contains("AuthLayer"));
    }

    #[tokio::test]
    async fn a_custom_check_gets_a_request() {
        assert!(user("maya").run(with_ticket()).await.unwrap_err().to_string().contains("send a ticket"));
    }
}
