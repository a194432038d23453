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
