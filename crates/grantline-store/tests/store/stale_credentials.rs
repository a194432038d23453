//! A form for an account's credentials or sessions does not reach a later account with its id.

use crate::fixture::*;

#[tokio::test]
async fn every_form_is_stale_once_its_id_has_been_created_again() {
    let fixture = Fixture::new("user admin @Admin\nuser maya\nclient robot").await;
    let form = fixture.admin_handle("admin").as_of(fixture.snapshot().revision());
    for (kind, id) in [(User, "maya"), (Client, "robot")] {
        fixture.apply(delete(kind, id)).await;
        fixture.apply(create(kind, id)).await;
    }
    fixture.root.issue_secret("robot").await.unwrap();
    let handle = fixture.root.secrets("robot").await.unwrap().remove(0).handle;
    let revision = fixture.snapshot().revision();
    for outcome in [
        form.set_password("maya", PASSWORD.into()).await,
        form.clear_second_factor("maya").await,
        form.end_sessions("maya", None).await,
        form.end_sessions("robot", Some("any")).await,
        form.issue_secret("robot").await.map(drop),
        form.revoke_secret("robot", &handle).await,
    ] {
        assert_refused(outcome, 409, "has been deleted and created again");
    }
    assert_eq!(fixture.snapshot().revision(), revision);
    assert!(fixture.trail().await[..6].iter().all(|record| record.refusal.is_some()));
    form.as_of(revision).set_password("maya", PASSWORD.into()).await.unwrap();
}

#[tokio::test]
async fn other_edits_of_the_account_do_not_get_in_its_way() {
    let fixture = Fixture::new("user admin @Admin\nuser maya").await;
    let form = fixture.admin_handle("admin").as_of(fixture.snapshot().revision());
    fixture.apply(describe("maya", "Maya", None)).await;
    form.end_sessions("maya", None).await.unwrap();
    form.set_password("maya", PASSWORD.into()).await.unwrap();
    fixture.sign_in("maya", PASSWORD, 1).await.unwrap();
}
