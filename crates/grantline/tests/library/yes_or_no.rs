//! `has_rights` and `has_rights_for`.

use grantline::{ProviderError, TestCaller, WebUser, has_rights, has_rights_for};

use crate::support::*;

fn caller(id: &str) -> TestCaller {
    TestCaller::new(WebUser::new(id)).provider(people())
}

#[tokio::test]
async fn a_refusal_is_a_no() {
    for (id, expected) in [("maya", true), ("noah", false), ("pia", false), ("unknown", false)] {
        assert_eq!(caller(id).run(has_rights("other; a002")).await.unwrap(), expected, "{id}");
    }
    assert!(!TestCaller::anonymous().run(has_rights("A002")).await.unwrap());
}

#[tokio::test]
async fn an_owner_only_grant_counts_for_the_owner_alone() {
    let maya = caller("maya");
    assert!(maya.run(has_rights_for("delete", "maya@example.com")).await.unwrap());
    assert!(!maya.run(has_rights_for("delete", "noah")).await.unwrap());
    assert!(!maya.run(has_rights("delete")).await.unwrap());
}

#[tokio::test]
async fn what_cannot_be_decided_is_an_error() {
    let provider = Changing::new(people());
    provider.set(Err(ProviderError::unavailable("down")));
    let in_an_outage = TestCaller::new(WebUser::new("maya")).provider(provider);
    assert_eq!(in_an_outage.run(has_rights("A002")).await.unwrap_err().status(), 503);
    assert_eq!(in_an_outage.run(has_rights_for("A002", "maya")).await.unwrap_err().status(), 503);

    let no_provider = TestCaller::new(WebUser::new("maya"));
    assert_eq!(no_provider.run(has_rights("A002")).await.unwrap_err().status(), 500);
    assert_eq!(caller("maya").run(has_rights(" , ")).await.unwrap_err().status(), 500);
    assert_eq!(has_rights("A002").await.unwrap_err().status(), 500);
}
