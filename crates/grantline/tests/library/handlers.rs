//! The attributes on axum handlers, and the layer on routers.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::{Context, Poll};

use axum::body::{Body, Bytes, HttpBody};
use axum::extract::Request;
use axum::response::IntoResponse;
use axum::routing::{get, post};
use axum::{Json, Router};
use grantline::{
    AnyIdentity, AppClient, AuthLayer, Current, EndpointKind, ProviderError, RuleLayer, WebUser,
    allow_anonymous, authorize, endpoints, rule,
};

use crate::support::*;

#[allow_anonymous]
async fn open() {}

#[authorize]
async fn signed_in() -> impl IntoResponse {}

const ROLES_LINE: u32 = line!() + 1;
#[authorize(roles = "admin; VIEWER")]
async fn roles() -> Json<u8> {
    Json(1)
}

#[authorize(users = "Ｍaya;omar")]
async fn users() {}

#[authorize(rights = "a002")]
async fn rights() {}

#[authorize(users = "pia", roles = "Admin", rights = "A002")]
async fn any_of() {}

#[authorize(roles = "Editor", rights = "A002")]
async fn role_or_right() {}

#[authorize(identity = AppClient, rights = "A002")]
async fn client() {}

#[authorize(identity = crate::support::Partner)]
async fn partner() {}

#[authorize(tenant = "acme")]
async fn other_tenant() {}

macro_rules! generated {
    ($name:ident, $kind:ty, $users:literal) => {
        #[authorize(identity = $kind, users = $users)]
        async fn $name() {}
    };
}
generated!(from_a_macro, WebUser, "pia,app-reports");

#[tokio::test]
async fn each_key_admits_whom_it_names() {
    assert_eq!(admitted(open).await, "everyone");
    assert_eq!(admitted(signed_in).await, "signed in");
    assert_eq!(admitted(roles).await, "admin maya noah");
    assert_eq!(admitted(users).await, "maya omar");
    assert_eq!(admitted(rights).await, "maya omar app-reports");
    assert_eq!(admitted(any_of).await, "admin maya omar pia app-reports");
    assert_eq!(admitted(role_or_right).await, "maya noah omar app-reports");
    assert_eq!(admitted(client).await, "app-reports");
    assert_eq!(admitted(partner).await, "partner-quinn");
    assert_eq!(admitted(other_tenant).await, "");
    assert_eq!(admitted(from_a_macro).await, "pia");
}

#[tokio::test]
async fn typed_extractors_admit_only_their_kind() {
    assert_eq!(admitted(async |_: AnyIdentity| {}).await, "signed in");
    assert_eq!(admitted(async |_: Option<AnyIdentity>| {}).await, "everyone");
    assert_eq!(admitted(async |_: WebUser| {}).await, "admin maya noah omar pia");
    assert_eq!(admitted(async |_: AppClient| {}).await, "app-reports");
    let partner = async |Current(partner): Current<Partner>| assert_eq!(partner, Partner::new("quinn", &[]));
    assert_eq!(admitted(partner).await, "partner-quinn");
}

/// An empty body that tells whether anything read it.
struct Watched(Arc<AtomicBool>);

impl HttpBody for Watched {
    type Data = Bytes;
    type Error = std::convert::Infallible;

    fn poll_frame(
        self: std::pin::Pin<&mut Self>,
        _: &mut Context<'_>,
    ) -> Poll<Option<Result<http_body::Frame<Bytes>, Self::Error>>> {
        self.0.store(true, Ordering::SeqCst);
        Poll::Ready(None)
    }
}

#[authorize(rights = "A002")]
async fn upload(_body: String) {}

#[tokio::test]
async fn a_refusal_comes_before_the_body_is_read() {
    let app = app(Router::new().route("/", post(upload)));
    let callers = [
        Caller::anonymous(&app),
        Caller::signed_in(&app, "pia").await,
        Caller::signed_in(&app, "maya").await,
    ];
    for (mut caller, expected) in callers.into_iter().zip([(401, false), (403, false), (200, true)]) {
        let read = Arc::new(AtomicBool::new(false));
        let answer = caller.send(Request::post("/"), Body::new(Watched(read.clone()))).await;
        assert_eq!((answer.status, read.load(Ordering::SeqCst)), expected);
    }
}

#[tokio::test]
async fn missing_middleware_is_a_500() {
    let routes = Router::new()
        .route("/", get(signed_in))
        .route("/open", get(open))
        .route("/layer", get(open).layer(RuleLayer::new(rule!())));
    let mut caller = Caller::anonymous(&routes);
    assert_eq!((caller.get("/").await.status, caller.get("/layer").await.status), (500, 500));
    assert_eq!(caller.get("/open").await.status, 200);

    let no_sessions = Caller::anonymous(&routes.layer(AuthLayer::new())).get("/").await;
    assert_eq!(no_sessions.status, 500);
    assert!(no_sessions.text.contains("SessionManagerLayer"), "{no_sessions:?}");
}

#[tokio::test]
async fn a_missing_provider_is_a_500_where_it_is_needed() {
    let routes =
        Router::new().route("/roles", get(roles)).route("/rights", get(rights)).route("/users", get(users));
    let mut maya = Caller::signed_in(&app_with(routes, AuthLayer::new()), "maya").await;
    assert_eq!(maya.get("/roles").await.status, 500);
    assert_eq!(maya.get("/rights").await.status, 500);
    assert_eq!(maya.get("/users").await.status, 200);
}

#[tokio::test]
async fn a_provider_failure_is_a_5xx_that_keeps_its_cause_to_itself() {
    let provider = Changing::new(people());
    let routes = Router::new().route("/rights", get(rights)).route("/any", get(signed_in));
    let mut maya =
        Caller::signed_in(&app_with(routes, AuthLayer::new().provider(provider.clone())), "maya").await;
    for (error, status) in
        [(ProviderError::unavailable("table users"), 503), (ProviderError::new("table users"), 500)]
    {
        provider.set(Err(error));
        for path in ["/rights", "/any"] {
            assert_eq!(maya.get(path).await.pair(), (status, "access cannot be checked at the moment"));
        }
    }
    provider.set(Ok(people()));
    assert_eq!(maya.get("/rights").await.status, 200);
}

#[tokio::test]
async fn a_router_layer_is_an_extra_gate() {
    let gate = RuleLayer::new(rule!(roles = "Editor"));
    let app = app(Router::new().route("/open", get(open)).route("/rights", get(rights)).layer(gate));
    assert_eq!(admitted_by(&app, || Request::get("/open")).await, "maya noah");
    assert_eq!(admitted_by(&app, || Request::get("/rights")).await, "maya");

    let is_gate = |endpoint: &grantline::Endpoint| {
        endpoint.kind == EndpointKind::Router && endpoint.rule.as_ref().unwrap().roles() == ["Editor"]
    };
    assert_eq!(endpoints().into_iter().find(is_gate).unwrap().file, file!());
}

#[tokio::test]
async fn only_an_anonymous_page_request_is_sent_to_sign_in() {
    let routes = Router::new()
        .nest("/shop", Router::new().route("/orders", get(rights).post(rights)))
        .fallback(rights);
    let app = app_with(routes, AuthLayer::new().provider(people()).sign_in_page("/sign-in"));
    let mut nobody = Caller::anonymous(&app);
    for (asked, next) in [
        ("/shop/orders?a=1&b=%20", "/shop/orders%3Fa%3D1%26b%3D%2520"),
        ("//other.example/", "/other.example/"),
    ] {
        let page = nobody.get_with(asked, "accept", "text/html,*/*").await;
        assert_eq!(page.status, 303);
        assert_eq!(page.headers["location"], format!("/sign-in?next={next}"));
    }
    assert_eq!(nobody.get("/shop/orders").await.status, 401);
    assert_eq!(
        nobody.send(Request::post("/shop/orders").header("accept", "text/html"), "").await.status,
        401
    );
    assert_eq!(
        Caller::signed_in(&app, "pia").await.get_with("/shop/orders", "accept", "text/html").await.status,
        403
    );
}

#[test]
fn every_rule_is_registered_with_its_place() {
    let find = |name: &str| endpoints().into_iter().find(|endpoint| endpoint.function == name).unwrap();
    let found = find("library::handlers::roles");
    assert_eq!(
        (found.kind, found.file, found.line, found.path),
        (EndpointKind::Handler, file!(), ROLES_LINE, None)
    );
    assert_eq!(found.rule.unwrap().to_string(), r#"roles = "admin,VIEWER""#);
    assert!(find("library::handlers::open").rule.is_none());
}
