//! The audit trail.

use sea_orm::{ConnectionTrait, Statement};
use secrecy::ExposeSecret;

use crate::fixture::*;

#[tokio::test]
async fn a_record_says_who_from_where_before_and_after() {
    let fixture = Fixture::new("user admin @Admin\nuser maya\nrole Editor").await;
    let id = fixture
        .admin_handle("admin")
        .apply(add(User, "MAYA", "@editor").into())
        .await
        .unwrap()
        .audit
        .unwrap();
    let (record, edits) = fixture.root.audit_record(id, Paging::ALL).await.unwrap();
    assert_eq!((record.actor.as_deref(), record.origin.as_str()), (Some("admin"), "192.0.2.1"));
    assert_eq!(record.summary.to_string(), "user maya: added role Editor");
    let before = Entry::new(User, "maya");
    let after = Entry { links: vec![link("@Editor")], ..before.clone() };
    assert_eq!(edits.items, [Edit { entry: before.reference(), before: Some(before), after: Some(after) }]);
}

#[tokio::test]
async fn sign_ins_and_refusals_are_recorded_and_can_be_filtered() {
    let fixture = Fixture::new("user maya +console:users\nuser omar\nrole omar").await;
    fixture.give_password("maya").await;
    fixture.sign_in("maya", PASSWORD, 7).await.unwrap();
    assert!(fixture.sign_in("maya", "a wrong guess", 7).await.is_err());
    assert!(fixture.admin_handle("maya").apply(add(User, "omar", "@Admin").into()).await.is_err());

    let all = || AuditFilter::all(Paging::ALL);
    let told = async |filter| -> Vec<(String, bool)> {
        fixture
            .root
            .audit(filter)
            .await
            .unwrap()
            .map(|record| (record.summary.to_string(), record.refusal.is_some()))
            .items
    };
    let by_maya = [
        ("user omar: add role Admin", true),
        ("user maya tried to sign in", true),
        ("user maya signed in", false),
    ];
    assert_eq!(
        told(AuditFilter { actor: Some("MAYA".into()), ..all() }).await,
        by_maya.map(|(text, refused)| (text.to_owned(), refused))
    );
    assert_eq!(told(AuditFilter { target: Some("omar".into()), ..all() }).await.len(), 2);
    assert_eq!(told(AuditFilter { entry: Some(EntryRef::new(Role, "omar")), ..all() }).await.len(), 1);
    assert_eq!(told(AuditFilter { action: Some(AuditAction::SignIn), ..all() }).await.len(), 2);
    assert_eq!(told(AuditFilter { from: Some(in_days(-1)), to: Some(in_days(2)), ..all() }).await.len(), 6);
    for filter in [
        AuditFilter { from: Some(in_days(2)), ..all() },
        AuditFilter { to: Some(in_days(-1)), ..all() },
        AuditFilter { actor: Some("%".into()), ..all() },
        AuditFilter { target: Some("\0".into()), ..all() },
        AuditFilter::all(Paging::page(usize::MAX, 50)),
    ] {
        assert_eq!(told(filter).await, []);
    }
}

#[tokio::test]
async fn a_record_says_that_a_user_was_created_with_a_password() {
    let fixture = Fixture::new("").await;
    for (id, password, summary) in [
        ("maya", Some(PASSWORD.into()), "user maya: created, with a password"),
        ("omar", None, "user omar: created"),
    ] {
        fixture.root.create_user(Entry::new(User, id), password).await.unwrap();
        assert_eq!(fixture.trail().await[0].summary.to_string(), summary);
    }
}

#[tokio::test]
async fn a_stale_refusal_tells_only_as_much_history_as_its_reader_may_see() {
    let fixture = Fixture::new(
        "user auditor +console:users +console:audit\nuser reader +console:users +console:read
         user writer +console:users\nuser maya",
    )
    .await;
    fixture.apply(describe("maya", "Earlier", None)).await;
    fixture.connect().await.execute_unprepared("UPDATE audit SET at = at - 3601").await.unwrap();
    fixture.apply(describe("maya", "Lately", None)).await;
    for (actor, edits_told) in [("auditor", 3), ("reader", 1), ("writer", 0)] {
        let set = ChangeSet { changes: vec![disable(User, "maya", true)], based_on: Some(0) };
        let refusal = fixture.admin_handle(actor).apply(set).await.unwrap_err().to_string();
        assert!(refusal.contains("since you looked at it: user maya"), "{refusal}");
        assert_eq!(refusal.matches("(by the command line)").count(), edits_told, "{refusal}");
        assert_eq!(refusal.contains("Lately"), edits_told > 0, "{refusal}");
    }
}

#[tokio::test]
async fn no_secret_is_stored_as_it_is() {
    let fixture = Fixture::new("user maya\nclient robot").await;
    fixture.give_password("maya").await;
    assert!(fixture.sign_in(PASSWORD, "typed in the wrong field", 1).await.is_err());
    let secret = fixture.root.issue_secret("robot").await.unwrap();
    let token = fixture.store.issue_token(claim("robot", 1), secret.clone()).await.unwrap().value;
    let session = crate::sessions::open(&fixture.store, time::Duration::HOUR).await.id.to_string();
    let setup = fixture.store.setup_token().await.unwrap().unwrap();

    let db = fixture.connect().await;
    let mut stored = String::new();
    for table in
        ["entry", "password", "client_secret", "session", "setup_link", "throttle", "audit", "audit_item"]
    {
        let rows = db
            .query_all_raw(Statement::from_string(
                db.get_database_backend(),
                format!("SELECT * FROM {table}"),
            ))
            .await
            .unwrap();
        assert!(!rows.is_empty(), "{table} is empty");
        for row in rows {
            stored.extend(
                (0..row.column_names().len()).filter_map(|at| row.try_get_by_index::<String>(at).ok()),
            );
        }
    }
    assert_eq!(stored.matches("$argon2id$").count(), 1);
    for secret in [PASSWORD, secret.expose_secret(), token.expose_secret(), &session, setup.expose_secret()] {
        assert!(!stored.contains(secret));
    }
}
