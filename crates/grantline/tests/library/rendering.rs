//! Server functions called directly while Leptos renders a page.

use std::sync::LazyLock;

use axum::Router;
use axum::extract::Request;
use axum::routing::get;
use leptos::prelude::*;
use tokio::sync::Notify;
use tower::ServiceExt;

use crate::server_functions::{above, below};
use crate::support::*;

/// Leptos starts its executor when it first lists routes.
fn start_executor() {
    leptos_axum::generate_route_list(|| ());
}

fn words(result: Result<String, ServerFnError>) -> String {
    result.unwrap_or_else(|error| error.to_string())
}

/// One call in a task that Leptos spawns, and one while the body streams.
fn page() -> impl IntoView {
    let spawned = Resource::new(|| (), |()| async { words(above().await) });
    let streamed = async {
        tokio::time::sleep(std::time::Duration::from_millis(5)).await;
        words(below().await)
    };
    view! {
        <Suspense>{move || Suspend::new(async move { view! { <b>{spawned.await}</b> } })}</Suspense>
        <Suspense>{Suspend::new(async move { view! { <i>{streamed.await}</i> } })}</Suspense>
    }
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn a_direct_call_is_checked_and_leaves_the_status_of_the_page() {
    start_executor();
    let routes = Router::new()
        .route("/stream", get(leptos_axum::render_app_to_stream(page)))
        .route("/whole", get(leptos_axum::render_app_async(page)));
    let app = app(routes);
    let mut callers = [
        (Caller::signed_in(&app, "maya").await, "the export of maya<"),
        (Caller::signed_in(&app, "noah").await, "not allowed to do this<"),
        (Caller::anonymous(&app), "nobody is signed in<"),
    ];
    for path in ["/stream", "/whole"] {
        for (caller, expected) in &mut callers {
            let answer = caller.get(path).await;
            assert_eq!(answer.status, 200);
            for tag in ["/b>", "/i>"] {
                assert!(
                    answer.text.replace("<!>", "").contains(&format!("{expected}{tag}")),
                    "{path}: {}",
                    answer.text
                );
            }
        }
    }
}

static FINISH: LazyLock<Notify> = LazyLock::new(Notify::new);

#[tokio::test]
async fn an_unrelated_task_does_not_pass_as_the_caller_of_a_page() {
    start_executor();
    let slow = || view! { <p>"first"</p><Suspense>{Suspend::new(FINISH.notified())}</Suspense> };
    let app = app(Router::new().route("/", get(leptos_axum::render_app_to_stream(slow))));
    let cookie = Caller::signed_in(&app, "maya").await.cookie.unwrap();
    let request = Request::get("/").header("cookie", cookie).body(axum::body::Body::empty()).unwrap();
    let still_streaming = app.oneshot(request).await.unwrap();

    assert!(words(tokio::spawn(below()).await.unwrap()).contains("AuthLayer"));
    assert_eq!(still_streaming.status(), 200);
}
