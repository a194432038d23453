//! One step that signs everyone in a tenant out.

use secrecy::ExposeSecret;

use crate::fixture::*;
use crate::second_factor::{enrol, pending};

#[tokio::test]
async fn it_ends_sign_ins_under_way_too_and_edits_nobody() {
    let fixture = Fixture::new("user admin @Admin\nuser maya +console:users +console:clients").await;
    let (_, _, codes) = enrol(&fixture, "maya").await;
    let (half_way, maya) = (pending(&fixture, "maya").await, fixture.admin_handle("maya"));
    assert_refused(maya.end_all_sessions().await, 403, "console:escalate");
    assert!(maya.holds(builtin::USERS));
    let (export, revision) = (fixture.export(), fixture.snapshot().revision());
    let stamp_in = |store: &Store| {
        grantline::AnyIdentity::from(store.snapshot("default").unwrap().web_user("maya").unwrap()).stamp()
    };
    let before = stamp_in(&fixture.store);

    fixture.admin_handle("admin").end_all_sessions().await.unwrap();
    let record = fixture.trail().await.remove(0);
    assert_eq!(record.summary.to_string(), "tenant default: end everyone's sessions and tokens");
    assert_eq!((record.actor.as_deref(), record.refusal, record.edits), (Some("admin"), None, 0));
    assert!(!maya.holds(builtin::USERS));
    for store in [&fixture.store, &Store::open(&fixture.url).await.unwrap()] {
        let stamp = stamp_in(store);
        assert!(stamp > before, "{stamp:?} is no later than {before:?}");
    }
    let finishing = fixture.store.finish_sign_in(&half_way, codes[0].expose_secret(), address(1)).await;
    assert_refused(finishing, 403, "start again");
    assert_eq!(fixture.export(), export);
    let open_form = ChangeSet { changes: vec![describe("maya", "Maya", None)], based_on: Some(revision) };
    fixture.root.apply(open_form).await.unwrap();
}
