//! The session store.

use std::collections::HashMap;

use time::{Duration, OffsetDateTime};
use tower_sessions::SessionStore;
use tower_sessions::session::{Id, Record};

use crate::fixture::*;

pub async fn open(store: &Store, lifetime: Duration) -> Record {
    let data = HashMap::from([("colour".to_owned(), "绿\0".into())]);
    let mut record = Record { id: Id::default(), data, expiry_date: OffsetDateTime::now_utc() + lifetime };
    store.sessions().create(&mut record).await.unwrap();
    record
}

#[tokio::test]
async fn saving_does_not_bring_back_a_deleted_session() {
    let fixture = Fixture::new("").await;
    let sessions = fixture.store.sessions();
    let mut record = open(&fixture.store, Duration::HOUR).await;
    assert_eq!(sessions.load(&record.id).await.unwrap().unwrap().data, record.data);
    record.data.insert("size".to_owned(), 9.into());
    sessions.save(&record).await.unwrap();
    assert_eq!(sessions.load(&record.id).await.unwrap().unwrap().data, record.data);
    sessions.delete(&record.id).await.unwrap();
    sessions.save(&record).await.unwrap();
    assert_eq!(sessions.load(&record.id).await.unwrap(), None);
}

#[tokio::test]
async fn an_expired_session_is_ignored_and_then_swept() {
    let fixture = Fixture::new("").await;
    let (live, expired) =
        (open(&fixture.store, Duration::HOUR).await, open(&fixture.store, -Duration::SECOND).await);
    assert_eq!(fixture.store.sessions().load(&expired.id).await.unwrap(), None);
    assert_eq!(fixture.store.sweep(Timestamp::now()).await.unwrap(), 1);
    assert!(fixture.store.sessions().load(&live.id).await.unwrap().is_some());
}

#[tokio::test]
async fn known_sessions_tokens_and_checks_take_no_query() {
    use grantline::TokenVerifier;
    use secrecy::ExposeSecret;
    let fixture = Fixture::new("client robot +r").await;
    let store = &fixture.store;
    let token = store
        .issue_token(claim("robot", 1), fixture.root.issue_secret("robot").await.unwrap())
        .await
        .unwrap();
    let record = open(store, Duration::HOUR).await;
    let mut counts = vec![store.queries()];
    for _ in 0..3 {
        assert!(store.sessions().load(&record.id).await.unwrap().is_some());
        assert!(
            store.verify(token.value.expose_secret()).await.unwrap().is_some()
                && fixture.allows("robot", "r")
        );
        counts.push(store.queries());
    }
    assert!(counts[0] < counts[1] && counts[1] == counts[3], "{counts:?}");
}

/// The session's record once maya's sign-in has been renewed at `minute`.
fn renewed(record: &Record, minute: i64) -> Record {
    let who = serde_json::json!({ "kind": "WebUser", "tenant": "default", "id": "maya", "name": "maya" });
    let ticket = serde_json::json!({ "who": who, "signed_in": 0, "renewed": minute, "lifetime": 1 });
    let mut record = Record { expiry_date: record.expiry_date + Duration::minutes(minute), ..record.clone() };
    record.data.insert("grantline.identity".to_owned(), ticket.to_string().into());
    assert!(grantline::session_identity(&record.data).is_some());
    record
}

#[tokio::test]
async fn a_renewal_is_written_in_time_and_other_data_at_once() {
    let fixture = Fixture::new("user maya").await;
    let sessions = fixture.store.sessions();
    let record = open(&fixture.store, Duration::HOUR).await;
    let load = async || sessions.load(&record.id).await.unwrap().unwrap().data;
    sessions.save(&renewed(&record, 0)).await.unwrap();
    assert_eq!(load().await, renewed(&record, 0).data);
    sessions.save(&renewed(&record, 1)).await.unwrap();
    eventually("the renewal is written", async || load().await == renewed(&record, 1).data).await;

    for (minute, colour) in [(1, "red"), (3, "blue")] {
        let mut changed = renewed(&record, minute);
        changed.data.insert("colour".to_owned(), colour.into());
        sessions.save(&changed).await.unwrap();
        assert_eq!(load().await, changed.data);
    }
}
