//! Stored keys, encrypted with a secret key.

use sea_orm::{ConnectionTrait, Statement};
use secrecy::ExposeSecret;

use crate::fixture::*;
use crate::second_factor::{enrol, pending};

const KEY: &str = "the first key of this test, long enough";
const OTHER_KEY: &str = "another key of this test, long enough";

async fn use_key(fixture: &Fixture, store: &Store, key: &str) -> Result<(), Error> {
    let file = fixture.folder.path().join("key");
    std::fs::write(&file, key).unwrap();
    store.use_secret_key(&file).await
}

async fn stored_keys(fixture: &Fixture) -> Vec<String> {
    let db = fixture.connect().await;
    let query =
        Statement::from_string(db.get_database_backend(), "SELECT secret FROM second_factor ORDER BY holder");
    db.query_all_raw(query).await.unwrap().iter().map(|row| row.try_get_by_index(0).unwrap()).collect()
}

#[tokio::test]
async fn earlier_and_later_keys_are_encrypted_and_work() {
    let fixture = Fixture::new("user maya\nuser noah\nuser pia").await;
    let maya = enrol(&fixture, "maya").await;
    let unfinished = fixture.admin_handle("pia").begin_own_second_factor().await.unwrap().secret;
    assert_eq!(stored_keys(&fixture).await[0], maya.0.get_secret_base32());
    use_key(&fixture, &fixture.store, KEY).await.unwrap();
    let noah = enrol(&fixture, "noah").await;

    let again = fixture.admin_handle("pia").begin_own_second_factor().await.unwrap().secret;
    assert_eq!(again.expose_secret(), unfinished.expose_secret());
    let stored = stored_keys(&fixture).await;
    assert!(stored.len() == 3 && stored.iter().all(|key| key.starts_with("sealed:1:")), "{stored:?}");
    for (id, (app, confirmed, _)) in [("maya", maya), ("noah", noah)] {
        assert!(!stored.concat().contains(&app.get_secret_base32()));
        let pending = pending(&fixture, id).await;
        fixture.store.finish_sign_in(&pending, &app.generate(confirmed + 30), address(1)).await.unwrap();
    }
}

#[tokio::test]
async fn a_key_opens_in_its_own_row_alone() {
    let fixture = Fixture::new("user maya\nuser noah").await;
    use_key(&fixture, &fixture.store, KEY).await.unwrap();
    let (app, confirmed, _) = enrol(&fixture, "maya").await;
    enrol(&fixture, "noah").await;
    let mayas = stored_keys(&fixture).await.remove(0);
    for planted in [mayas, app.get_secret_base32(), "sealed:1:AAAA".to_owned()] {
        let planting = format!("UPDATE second_factor SET secret = '{planted}'");
        fixture.connect().await.execute_unprepared(&planting).await.unwrap();
        let pending = pending(&fixture, "noah").await;
        let finishing =
            fixture.store.finish_sign_in(&pending, &app.generate(confirmed + 30), address(1)).await;
        assert_refused(finishing, 503, "cannot read");
    }
}

#[tokio::test]
async fn a_process_without_the_key_checks_rights_but_stores_no_key_and_signs_nobody_in() {
    let fixture = Fixture::new("user maya +a\nuser noah\nclient robot").await;
    let (_, _, codes) = enrol(&fixture, "maya").await;
    let half_way = pending(&fixture, "maya").await;
    fixture.give_password("noah").await;
    let secret = fixture.root.issue_secret("robot").await.unwrap();
    use_key(&fixture, &Store::open(&fixture.url).await.unwrap(), KEY).await.unwrap();

    for outcome in [
        fixture.store.check_secret_key().await,
        fixture.admin_handle("noah").begin_own_second_factor().await.map(drop),
        fixture.sign_in("noah", PASSWORD, 1).await.map(drop),
        fixture.store.finish_sign_in(&half_way, codes[0].expose_secret(), address(1)).await.map(drop),
        fixture.store.issue_token(claim("robot", 1), secret).await.map(drop),
    ] {
        assert_refused(outcome, 503, "the secret key is missing");
    }
    assert_eq!(stored_keys(&fixture).await.len(), 1);

    let later = Store::open(&fixture.url).await.unwrap();
    assert!(later.check("default", "maya", "a", None).unwrap());
    assert_refused(use_key(&fixture, &later, OTHER_KEY).await, 503, "the secret key is wrong");
    for unfit in [String::new(), "short".to_owned(), " ".repeat(40), "x".repeat(5000)] {
        assert_refused(use_key(&fixture, &later, &unfit).await, 400, "32 to 4096 random bytes");
    }
    use_key(&fixture, &later, &format!("{KEY}\r\n")).await.unwrap();
    later.finish_sign_in(&half_way, codes[0].expose_secret(), address(1)).await.unwrap();
}

#[tokio::test]
async fn a_lost_key_is_given_up_with_the_second_factors() {
    let fixture = Fixture::new("user maya\nuser noah").await;
    assert_refused(fixture.store.forget_secret_key().await, 400, "has no secret key");
    use_key(&fixture, &fixture.store, KEY).await.unwrap();
    enrol(&fixture, "maya").await;
    fixture.admin_handle("noah").begin_own_second_factor().await.unwrap();

    let keyless = Store::open(&fixture.url).await.unwrap();
    assert_eq!(keyless.forget_secret_key().await.unwrap(), 1);
    assert_eq!(fixture.trail().await[0].summary.to_string(), "user maya: remove the second factor");
    assert_refused(fixture.admin_handle("noah").begin_own_second_factor().await, 503, "no longer uses");
    assert_eq!(stored_keys(&fixture).await, [""; 0]);
    use_key(&fixture, &keyless, OTHER_KEY).await.unwrap();
    let step = keyless.sign_in_user(claim("maya", 1), PASSWORD.into()).await.unwrap();
    assert!(matches!(step, SignInStep::Done(_)));
}
