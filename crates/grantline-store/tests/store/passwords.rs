//! What a new password may be, and how long a temporary one lasts.

use argon2::Argon2;
use argon2::password_hash::PasswordHasher;
use grantline_migration::Migrator;
use sea_orm::ConnectionTrait;
use sea_orm_migration::MigratorTrait;

use crate::fixture::*;

#[tokio::test]
async fn a_guessable_password_is_refused_wherever_one_is_set() {
    let fixture = Fixture::new("user maya").await;
    fixture.give_password("maya").await;
    let token = fixture.store.setup_token().await.unwrap().unwrap();
    let token = secrecy::ExposeSecret::expose_secret(&token);
    for (password, cause) in [
        ("password1234", "too common"),
        ("ｐａｓｓｗｏｒｄ１２３４", "too common"),
        ("123456789012", "too common"),
        ("qwertyuiopasdfgh", "too common"),
        ("aaaaaaaaaaaaaaaaaaaa", "too common"),
        ("grantline123", "too common"),
        ("tangerine MAYA lighthouse", "contains the account's id"),
        ("tangerine ｍａｙａ lighthouse", "contains the account's id"),
    ] {
        for outcome in [
            fixture.root.set_password("Maya", password.into()).await,
            fixture.root.create_user(Entry::new(User, " Maya "), Some(password.into())).await.map(drop),
            fixture
                .admin_handle("maya")
                .change_own_password(PASSWORD.into(), password.into())
                .await
                .map(drop),
            fixture.store.set_up(token, "maya", "", password.into(), address(1)).await.map(drop),
        ] {
            assert_refused(outcome, 400, cause);
        }
    }
    fixture.root.create_user(Entry::new(User, "ger"), Some("tangerine lighthouse".into())).await.unwrap();
}

#[tokio::test]
async fn the_current_password_in_another_form_is_not_a_new_one() {
    let fixture = Fixture::new("user admin @Admin\nuser maya").await;
    let given = "crème brûlée lighthouse";
    fixture.admin_handle("admin").set_password("maya", given.into()).await.unwrap();
    for same in ["cre\u{300}me bru\u{302}le\u{301}e lighthouse", "crème\u{a0}brûlée ｌighthouse"] {
        let changing = fixture.admin_handle("maya").change_own_password(given.into(), same.into()).await;
        assert_refused(changing, 400, "the same as the current one");
    }
    assert_eq!(fixture.admin_handle("maya").duty(), Some(Duty::ChangePassword));
}

async fn assert_lasts_a_week(root: &AdminHandle, id: &str, started: Timestamp) {
    let expiry = root.password_expiry(id).await.unwrap().unwrap();
    assert!((started..=Timestamp::now()).contains(&expiry.plus(-7 * DAY)), "{expiry}");
}

#[tokio::test]
async fn a_temporary_password_expires() {
    let (fixture, started) =
        (Fixture::new("user admin @Admin\nuser maya\nuser noah").await, Timestamp::now());
    fixture.give_password("admin").await;
    let admin = fixture.admin_handle("admin");
    admin.create_user(Entry::new(User, "pia"), Some(PASSWORD.into())).await.unwrap();
    for id in ["maya", "noah"] {
        admin.set_password(id, PASSWORD.into()).await.unwrap();
    }
    fixture
        .admin_handle("noah")
        .change_own_password(PASSWORD.into(), "a brand new password".into())
        .await
        .unwrap();
    assert_lasts_a_week(&admin, "pia", started).await;

    let ageing = format!("UPDATE password SET expires = expires - {}", 7 * DAY);
    fixture.connect().await.execute_unprepared(&ageing).await.unwrap();
    for id in ["maya", "pia"] {
        assert_refused(fixture.sign_in(id, PASSWORD, 1).await, 403, "temporary password has expired");
        assert_eq!(
            fixture.trail().await[0].refusal.as_ref().unwrap().to_string(),
            "the temporary password has expired"
        );
        assert_eq!(fixture.sign_in(id, "a wrong guess", 1).await.unwrap_err(), Error::BadCredentials);
    }
    let changing = fixture
        .admin_handle("maya")
        .change_own_password(PASSWORD.into(), "a brand new password".into())
        .await;
    assert_refused(changing, 403, "has expired");
    assert!(!fixture.root.recover_admin("pia").await.unwrap());
    fixture.sign_in("admin", PASSWORD, 1).await.unwrap();
    fixture.sign_in("noah", "a brand new password", 1).await.unwrap();
    admin.set_password("maya", PASSWORD.into()).await.unwrap();
    fixture.sign_in("maya", PASSWORD, 1).await.unwrap();
}

#[tokio::test]
async fn passwords_of_the_first_schema_sign_in_and_the_temporary_ones_get_a_week() {
    let (folder, started) = (tempfile::TempDir::new().unwrap(), Timestamp::now());
    let url = new_database(&folder).await;
    let creating = if url.starts_with("sqlite") { format!("{url}?mode=rwc") } else { url.clone() };
    let db = sea_orm::Database::connect(creating).await.unwrap();
    Migrator::up(&db, Some(1)).await.unwrap();
    let hash = Argon2::default().hash_password(b"password1234").unwrap();
    let mut rows = "INSERT INTO tenant VALUES (1, 'default', 'default', 1, false, false);".to_owned();
    for (number, id, is_temporary) in [(0, "maya", true), (1, "password", false)] {
        rows += &format!(
            "INSERT INTO entry VALUES (1, {number}, 'identity', '{id}', 'user', '{id}', '', NULL, false, false, \
             1, true, {is_temporary}, false, 1, 1, 1); INSERT INTO password VALUES (1, {number}, '{hash}');"
        );
    }
    db.execute_unprepared(&rows).await.unwrap();
    db.close().await.unwrap();

    let store = Store::open(&url).await.unwrap();
    let root = store.admin_handle(Actor::command_line(), "default").unwrap();
    let fixture = Fixture { url, store, root, folder };
    assert_lasts_a_week(&fixture.root, "maya", started).await;
    fixture.sign_in("maya", "password1234", 1).await.unwrap();
    fixture
        .connect()
        .await
        .execute_unprepared("UPDATE password SET expires = 1 WHERE expires > 0")
        .await
        .unwrap();
    assert_refused(fixture.sign_in("maya", "password1234", 1).await, 403, "has expired");
    fixture.sign_in("password", "password1234", 1).await.unwrap();
}
