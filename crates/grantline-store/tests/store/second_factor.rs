//! TOTP and recovery codes.

use secrecy::{ExposeSecret, SecretString};
use totp_rs::TOTP;

use crate::fixture::*;

/// The authenticator app, the time of the code that confirmed it, and the recovery codes.
pub async fn enrol(fixture: &Fixture, id: &str) -> (TOTP, u64, Vec<SecretString>) {
    fixture.give_password(id).await;
    let admin_handle = fixture.admin_handle(id);
    let app =
        TOTP::from_url(admin_handle.begin_own_second_factor().await.unwrap().uri.expose_secret()).unwrap();
    assert_refused(
        admin_handle.confirm_own_second_factor(PASSWORD.into(), "12345").await,
        400,
        "not the current code",
    );
    let now = Timestamp::now().0.cast_unsigned();
    assert_refused(
        admin_handle.confirm_own_second_factor("a wrong guess".into(), &app.generate(now)).await,
        400,
        "password is wrong",
    );
    let (_, codes) =
        admin_handle.confirm_own_second_factor(PASSWORD.into(), &app.generate(now)).await.unwrap();
    (app, now, codes)
}

pub async fn pending(fixture: &Fixture, id: &str) -> PendingSignIn {
    match fixture.store.sign_in_user(claim(id, 1), PASSWORD.into()).await.unwrap() {
        SignInStep::NeedsCode(pending) => pending,
        SignInStep::Done(_) => panic!("the password alone was enough"),
    }
}

#[tokio::test]
async fn no_code_is_accepted_twice() {
    let fixture = Fixture::new("user maya").await;
    let (app, confirmed, codes) = enrol(&fixture, "maya").await;
    let pending = pending(&fixture, "maya").await;
    let finish = async |code: String| fixture.store.finish_sign_in(&pending, &code, address(1)).await.is_ok();
    assert!(
        !finish(app.generate(confirmed)).await
            && !finish(app.generate(confirmed + 600)).await
            && !finish(String::new()).await
    );
    for code in [app.generate(confirmed + 30), codes[0].expose_secret().to_lowercase()] {
        let (first, second) = tokio::join!(finish(code.clone()), finish(code));
        assert!(first != second);
    }
}

#[tokio::test]
async fn a_new_password_ends_a_half_finished_sign_in() {
    let fixture = Fixture::new("user maya").await;
    let (_, _, codes) = enrol(&fixture, "maya").await;
    let pending = pending(&fixture, "maya").await;
    fixture.give_password("maya").await;
    assert_refused(
        fixture.store.finish_sign_in(&pending, codes[0].expose_secret(), address(1)).await,
        403,
        "start again",
    );
}

#[tokio::test]
async fn a_tenant_can_require_it_of_anyone_with_a_console_right() {
    let fixture = Fixture::new("user reader +console:read\nuser plain").await;
    fixture.root.require_second_factor(true).await.unwrap();
    assert_eq!(
        (fixture.admin_handle("reader").duty(), fixture.admin_handle("plain").duty()),
        (Some(Duty::AddSecondFactor), None)
    );
    assert_refused(fixture.admin_handle("reader").snapshot(), 403, "add a second factor first");
    let (_, _, codes) = enrol(&fixture, "reader").await;
    assert!(fixture.admin_handle("reader").snapshot().is_ok());
    assert_refused(
        fixture.admin_handle("reader").begin_own_second_factor().await,
        400,
        "already have a second factor",
    );
    assert_refused(
        fixture.admin_handle("reader").remove_own_second_factor(PASSWORD.into(), "000").await,
        400,
        "code is wrong",
    );
    fixture
        .admin_handle("reader")
        .remove_own_second_factor(PASSWORD.into(), codes[1].expose_secret())
        .await
        .unwrap();
    assert_eq!(fixture.admin_handle("reader").duty(), Some(Duty::AddSecondFactor));
}

#[tokio::test]
async fn recovery_clears_it() {
    let fixture = Fixture::new("user admin @Admin").await;
    enrol(&fixture, "admin").await;
    assert!(fixture.root.recover_admin("admin").await.unwrap());
    fixture.sign_in("admin", PASSWORD, 1).await.unwrap();
}

#[tokio::test]
async fn neither_another_address_nor_a_new_password_buys_more_codes() {
    let fixture = Fixture::new("user maya").await;
    let (_, _, codes) = enrol(&fixture, "maya").await;
    let pending = pending(&fixture, "maya").await;
    let finish = |code, from| fixture.store.finish_sign_in(&pending, code, address(from));
    finish(codes[0].expose_secret(), 2).await.unwrap();
    for from in 10..20 {
        assert_eq!(finish("a wrong code", from).await.unwrap_err(), Error::BadCredentials);
    }
    assert_refused(finish(codes[1].expose_secret(), 2).await, 429, "try again in");
    fixture
        .admin_handle("maya")
        .change_own_password(PASSWORD.into(), "a brand new password".into())
        .await
        .unwrap();
    let admin_handle = fixture.admin_handle("maya");
    assert_refused(
        admin_handle.remove_own_second_factor("a brand new password".into(), codes[1].expose_secret()).await,
        429,
        "try again in",
    );
}

#[tokio::test]
async fn a_right_password_is_recorded_though_no_code_follows() {
    let fixture = Fixture::new("user maya").await;
    enrol(&fixture, "maya").await;
    pending(&fixture, "maya").await;
    let record = fixture.trail().await.remove(0);
    assert_eq!(record.summary.to_string(), "user maya gave the right password, and was asked for a code");
    assert_eq!((record.action, record.origin.as_str()), (AuditAction::SignIn, "192.0.2.1"));
}
