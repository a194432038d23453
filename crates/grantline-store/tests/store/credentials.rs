//! Passwords, client secrets, tokens and the throttle.

use grantline::TokenVerifier;
use secrecy::ExposeSecret;

use crate::fixture::*;

#[tokio::test]
async fn every_failed_sign_in_gets_the_same_answer() {
    let fixture = Fixture::new("user maya\nuser off\nuser passwordless\nclient robot").await;
    fixture.give_password("maya").await;
    fixture.give_password("off").await;
    fixture.apply(disable(User, "off", true)).await;
    for (id, password) in [
        ("maya", "not the password"),
        ("nobody", PASSWORD),
        ("off", PASSWORD),
        ("passwordless", ""),
        ("robot", PASSWORD),
        ("a\0b", PASSWORD),
    ] {
        assert_eq!(fixture.sign_in(id, password, 1).await.unwrap_err(), Error::BadCredentials, "{id}");
    }
    assert_eq!(fixture.sign_in(" MAYA ", PASSWORD, 1).await.unwrap().id(), "maya");
}

#[tokio::test]
async fn a_password_is_counted_in_characters_of_any_script() {
    let fixture = Fixture::new("user maya").await;
    let set = |password: String| fixture.root.set_password("maya", password.into());
    assert_refused(set("密".repeat(11)).await, 400, "at least 12 characters");
    assert_refused(set("x".repeat(257)).await, 400, "at most 256 characters");
    assert_refused(set("e\u{301}".repeat(11)).await, 400, "at least 12 characters");
    let longest: String = ('一'..).step_by(37).take(256).collect();
    set(longest.clone()).await.unwrap();
    assert!(fixture.sign_in("maya", &format!("{longest}密"), 1).await.is_err());
    set("crème brûlée 密码".to_owned()).await.unwrap();
    fixture.sign_in("maya", "cre\u{300}me bru\u{302}le\u{301}e 密码", 1).await.unwrap();
}

#[tokio::test]
async fn a_reset_by_an_admin_must_be_changed_before_anything_else() {
    let fixture = Fixture::new("user admin @Admin\nuser maya @Admin").await;
    assert_refused(
        fixture.admin_handle("admin").set_password("admin", PASSWORD.into()).await,
        403,
        "your own password",
    );
    fixture.admin_handle("admin").set_password("maya", PASSWORD.into()).await.unwrap();
    let maya = fixture.admin_handle("maya");
    assert_eq!(maya.duty(), Some(Duty::ChangePassword));
    assert_refused(maya.apply(create(User, "new").into()).await, 403, "change your password first");
    assert_refused(
        maya.change_own_password("a wrong guess".into(), "a brand new password".into()).await,
        400,
        "current password is wrong",
    );
    assert_refused(
        maya.change_own_password(PASSWORD.into(), PASSWORD.into()).await,
        400,
        "the same as the current one",
    );
    maya.change_own_password(PASSWORD.into(), "a brand new password".into()).await.unwrap();
    assert!(!maya.holds(builtin::READ), "the old session is still good");
    assert_eq!(fixture.admin_handle("maya").duty(), None);
    fixture.sign_in("maya", "a brand new password", 1).await.unwrap();
}

#[tokio::test]
async fn a_client_rotates_its_secret_without_a_gap() {
    let fixture = Fixture::new("client robot").await;
    let store = &fixture.store;
    let (old, new) = (
        fixture.root.issue_secret("robot").await.unwrap(),
        fixture.root.issue_secret("robot").await.unwrap(),
    );
    assert_refused(fixture.root.issue_secret("robot").await, 400, "already has 2 secrets");
    let old_token = store.issue_token(claim("robot", 1), old.clone()).await.unwrap().value;
    let used: Vec<_> = fixture
        .root
        .secrets("robot")
        .await
        .unwrap()
        .into_iter()
        .filter(|secret| secret.last_used.is_some())
        .collect();
    assert_eq!(used.len(), 1);
    let new_token = store.issue_token(claim("robot", 1), new.clone()).await.unwrap().value;
    let works =
        async |token: &secrecy::SecretString| store.verify(token.expose_secret()).await.unwrap().is_some();
    assert!(works(&old_token).await && works(&new_token).await);

    fixture.root.revoke_secret("robot", &used[0].handle).await.unwrap();
    assert!(!works(&old_token).await && works(&new_token).await);
    assert_eq!(store.sign_in_client(claim("robot", 1), old).await.unwrap_err(), Error::BadCredentials);
    fixture.apply(disable(Client, "robot", true)).await;
    fixture.apply(disable(Client, "robot", false)).await;
    assert!(!works(&new_token).await);

    fixture.apply(delete(Client, "robot")).await;
    fixture.apply(create(Client, "robot")).await;
    assert_eq!(store.sign_in_client(claim("robot", 1), new).await.unwrap_err(), Error::BadCredentials);
}

#[tokio::test]
async fn a_stranger_is_throttled_and_the_owner_still_gets_in() {
    let fixture = Fixture::new("user admin @Admin").await;
    fixture.give_password("admin").await;
    fixture.sign_in("admin", PASSWORD, 1).await.unwrap();
    let guesses =
        futures::future::join_all((0..20).map(|_| fixture.sign_in("admin", "a wrong guess", 2))).await;
    let checked = guesses.iter().filter(|guess| matches!(guess, Err(Error::BadCredentials))).count();
    assert!((10..14).contains(&checked), "{checked} guesses sent at once were checked");
    assert_refused(fixture.sign_in("admin", PASSWORD, 2).await, 429, "try again in");

    for from in 10..25 {
        assert!(fixture.sign_in("admin", "a wrong guess", from).await.is_err());
    }
    assert_refused(fixture.sign_in("admin", PASSWORD, 99).await, 429, "try again in");
    fixture.sign_in("admin", PASSWORD, 1).await.unwrap();
    fixture.root.recover_admin("admin").await.unwrap();
    fixture.sign_in("admin", PASSWORD, 99).await.unwrap();
}

#[tokio::test]
async fn one_network_cannot_try_many_accounts() {
    let fixture = Fixture::new("").await;
    let guess = |n: u16, network: u16| {
        let who = SignIn {
            address: [0x2001, 0xdb8, 0, network, 0, 0, 0, n].into(),
            ..claim(&format!("client{n}"), 0)
        };
        fixture.store.sign_in_client(who, "a wrong guess".into())
    };
    for n in 0..100 {
        assert_eq!(guess(n, 1).await.unwrap_err(), Error::BadCredentials);
    }
    assert_refused(guess(100, 1).await, 429, "try again in");
    assert_eq!(guess(100, 2).await.unwrap_err(), Error::BadCredentials);
    fixture.store.sweep(Timestamp::now().plus(15 * 60)).await.unwrap();
    assert_eq!(guess(101, 1).await.unwrap_err(), Error::BadCredentials);
}

#[tokio::test]
async fn a_guess_counts_even_if_the_caller_hangs_up() {
    let fixture = Fixture::new("user maya").await;
    assert!(futures::FutureExt::now_or_never(fixture.sign_in("maya", "a wrong guess", 1)).is_none());
    eventually("the failure is recorded", async || fixture.trail().await[0].refusal.is_some()).await;
}

#[tokio::test]
async fn a_user_has_ten_known_addresses_at_most() {
    let fixture = Fixture::new("user maya").await;
    fixture.give_password("maya").await;
    for from in 0..12 {
        fixture.sign_in("maya", PASSWORD, from).await.unwrap();
    }
    for from in 100..125 {
        assert!(fixture.sign_in("maya", "a wrong guess", from).await.is_err());
    }
    let mut spared = 0;
    for from in 0..12 {
        spared += usize::from(fixture.sign_in("maya", PASSWORD, from).await.is_ok());
    }
    assert_eq!(spared, 10);
}
