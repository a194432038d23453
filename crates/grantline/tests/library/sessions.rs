//! Signing in and out, lifetimes, and accounts that change under a session.

use std::time::Duration;

use axum::Router;
use axum::routing::{get, post};
use grantline::{
    AnyIdentity, AuthLayer, Error, User, WebUser, authorize, current, login, logout, session_identity,
};
use serde_json::Value;
use tower_sessions::session::Record;
use tower_sessions::{MemoryStore, Session, SessionStore};

use crate::support::*;

#[authorize]
async fn whoami(who: AnyIdentity) -> String {
    who.id().to_owned()
}

#[authorize(rights = "A002")]
async fn export() {}

async fn switch() -> Result<String, Error> {
    let before = current().await?;
    login(WebUser::new("pia"), HOUR).await?;
    let after = current().await?;
    logout().await?;
    Ok(format!("{} {} {}", before.id(), after.id(), current().await.unwrap_err().status()))
}

fn routes() -> Router {
    let read = async |session: Session| session.get::<String>("cart").await.unwrap().unwrap_or_default();
    let write = async |session: Session| session.insert("cart", "pens").await.unwrap();
    Router::new()
        .route("/", get(whoami))
        .route("/export", get(export))
        .route("/cart", get(read).post(write))
        .route("/switch", post(switch))
}

async fn record(store: &MemoryStore, caller: &Caller) -> Record {
    let id = caller.cookie.as_ref().unwrap().strip_prefix("id=").unwrap().parse().unwrap();
    store.load(&id).await.unwrap().unwrap()
}

/// Moves the session's own times into the past. The store's expiry stays, as in a store that is lax about it.
async fn let_pass(minutes: u64, store: &MemoryStore, caller: &Caller) {
    let mut record = record(store, caller).await;
    let mut ticket: Value =
        serde_json::from_str(record.data["grantline.identity"].as_str().unwrap()).unwrap();
    for key in ["signed_in", "renewed"] {
        ticket[key] = (ticket[key].as_u64().unwrap() - minutes * 60_000).into();
    }
    record.data.insert("grantline.identity".to_owned(), ticket.to_string().into());
    store.save(&record).await.unwrap();
}

/// The cookie's lifetime, if the answer sets one.
fn minutes_left(answer: &Answer) -> Option<u64> {
    let cookie = answer.headers.get("set-cookie")?.to_str().unwrap();
    let seconds: u64 = cookie.split("Max-Age=").nth(1).unwrap().split(';').next().unwrap().parse().unwrap();
    Some(seconds.div_ceil(60))
}

#[tokio::test]
async fn signing_in_starts_a_new_empty_session() {
    let mut caller = Caller::anonymous(&app(routes()));
    for id in ["maya", "pia"] {
        caller.post("/cart").await;
        let mut earlier = caller.clone();
        caller.post(&format!("/as/{id}")).await;
        assert_ne!(caller.cookie, earlier.cookie);
        assert_eq!(caller.get("/").await.pair(), (200, id));
        assert_eq!(caller.get("/cart").await.text, "");
        assert_eq!(earlier.get("/").await.status, 401);
    }
}

#[tokio::test]
async fn signing_out_ends_the_session_of_every_kind() {
    for id in ["maya", "app-reports", "partner-quinn"] {
        let mut caller = Caller::signed_in(&app(routes()), id).await;
        let mut copy = caller.clone();
        assert_eq!(caller.post("/out").await.status, 200);
        assert_eq!(caller.cookie, None);
        assert_eq!(copy.get("/").await.status, 401);
    }
}

#[tokio::test]
async fn the_same_request_sees_a_change_of_identity() {
    let mut maya = Caller::signed_in(&app(routes()), "maya").await;
    assert_eq!(maya.post("/switch").await.text, "maya pia 401 Unauthorized");
}

#[tokio::test]
async fn a_session_is_renewed_past_half_its_lifetime_up_to_the_cap() {
    let store = MemoryStore::default();
    let app = app_on(routes(), AuthLayer::new().max_lifetime(2 * HOUR), store.clone());
    let mut maya = Caller::signed_in(&app, "maya").await;
    for (minutes, status, left) in
        [(25, 200, None), (10, 200, Some(60)), (50, 200, Some(35)), (33, 200, None), (2, 401, None)]
    {
        let_pass(minutes, &store, &maya).await;
        let answer = maya.get("/").await;
        assert_eq!((answer.status, minutes_left(&answer)), (status, left), "after {minutes} more minutes");
    }
}

#[tokio::test]
async fn an_idle_session_ends() {
    let store = MemoryStore::default();
    let mut maya = Caller::signed_in(&app_on(routes(), AuthLayer::new(), store.clone()), "maya").await;
    let_pass(60, &store, &maya).await;
    assert_eq!(maya.get("/").await.status, 401);
}

#[tokio::test]
async fn writing_other_data_keeps_the_lifetime() {
    let mut maya = Caller::signed_in(&app(routes()), "maya").await;
    assert_eq!(minutes_left(&maya.post("/cart").await), Some(60));
}

#[tokio::test]
async fn a_change_reaches_someone_who_is_signed_in() {
    let provider = Changing::new(people());
    let mut maya =
        Caller::signed_in(&app_with(routes(), AuthLayer::new().provider(provider.clone())), "maya").await;
    let editor = || User::new("maya").role("Editor");
    let changes = [
        (editor().stamp(1), 200),
        (editor().deny("A002"), 403),
        (editor().disabled(true), 401),
        (editor().stamp(2), 401),
    ];
    for (account, status) in changes {
        provider.set(Ok(people().user(account)));
        assert_eq!(maya.get("/export").await.status, status);
    }
    provider.set(Ok(grantline::MemoryProvider::new()));
    assert_eq!(maya.get("/").await.status, 401);
}

#[tokio::test]
async fn a_session_ends_with_the_credentials_though_login_was_given_no_stamp() {
    let pia = |stamp: u64| Ok(people().user(User::new("pia").stamp(stamp)));
    let provider = Changing::new(pia(1).unwrap());
    let routes = routes().route("/pia", post(async || login(WebUser::new("pia"), HOUR).await));
    let mut caller = Caller::anonymous(&app_with(routes, AuthLayer::new().provider(provider.clone())));
    caller.post("/pia").await;
    assert_eq!(caller.get("/").await.pair(), (200, "pia"));
    provider.set(pia(2));
    assert_eq!(caller.get("/").await.status, 401);

    // A session from before the account existed has no stamp to compare.
    provider.set(Ok(grantline::MemoryProvider::new()));
    assert_eq!(caller.post("/pia").await.status, 200);
    provider.set(pia(1));
    assert_eq!(caller.get("/").await.status, 401);

    provider.set(Err(grantline::ProviderError::unavailable("down")));
    assert_eq!(caller.post("/pia").await.status, 503);
}

#[tokio::test]
async fn an_inner_layer_keeps_the_outer_provider_and_cap() {
    let (provider, store) = (Changing::new(people()), MemoryStore::default());
    let outer = AuthLayer::new().provider(provider.clone()).max_lifetime(HOUR / 2);
    let app = app_on(routes().layer(AuthLayer::new().sign_in_page("/sign-in")), outer, store.clone());
    let (mut maya, mut pia) = (Caller::signed_in(&app, "maya").await, Caller::signed_in(&app, "pia").await);
    assert_eq!((maya.get("/export").await.status, pia.get("/").await.status), (200, 200));
    provider.set(Ok(people().user(User::new("maya").disabled(true))));
    let_pass(31, &store, &pia).await;
    assert_eq!((maya.get("/").await.status, pia.get("/").await.status), (401, 401));
}

#[tokio::test]
async fn a_store_can_tell_whose_session_it_holds() {
    let store = MemoryStore::default();
    let mut quinn =
        Caller::signed_in(&app_on(routes(), AuthLayer::new(), store.clone()), "partner-quinn").await;
    let mut record = record(&store, &quinn).await;
    assert_eq!(session_identity(&record.data).unwrap().downcast(), Some(Partner::new("quinn", &[])));

    record.data.insert("grantline.identity".to_owned(), "{damaged".into());
    store.save(&record).await.unwrap();
    assert!(session_identity(&record.data).is_none());
    assert_eq!(quinn.get("/").await.status, 401);
}

#[tokio::test]
async fn login_takes_any_lifetime_but_none_and_any_id_but_none() {
    let routes = routes()
        .route("/forever", post(async || login(WebUser::new("maya"), Duration::MAX).await))
        .route("/never", post(async || login(WebUser::new("maya"), Duration::ZERO).await))
        .route("/nobody", post(async || login(WebUser::new(""), HOUR).await));
    let mut caller = Caller::anonymous(&app_with(routes, AuthLayer::new().max_lifetime(Duration::MAX)));
    assert_eq!((caller.post("/never").await.status, caller.post("/nobody").await.status), (500, 500));
    assert_eq!(caller.get("/").await.status, 401);
    assert_eq!((caller.post("/forever").await.status, caller.get("/").await.status), (200, 200));
}
