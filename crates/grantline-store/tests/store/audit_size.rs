//! The trail stays small and quick, and still tells each entry before and after.

use sea_orm::{ConnectionTrait, Statement};

use crate::fixture::*;
use crate::generators::{Seeded, WORLD, change};

fn grants(count: usize) -> String {
    (0..count).map(|n| format!(" +right{n}")).collect()
}

async fn number(fixture: &Fixture, query: &str) -> i64 {
    let db = fixture.connect().await;
    let row = db.query_one_raw(Statement::from_string(db.get_database_backend(), query)).await.unwrap();
    row.unwrap().try_get_by_index(0).unwrap()
}

#[tokio::test]
async fn a_rename_stores_no_links_and_a_stale_refusal_is_short() {
    let fixture = Fixture::new("user maya").await;
    let seen = fixture.snapshot().revision();
    fixture.root.apply(table(&format!("user maya{}", grants(1000)))).await.unwrap();
    let before = fixture.export();
    let renamed = fixture.apply(describe("maya", "Maya", None)).await;
    let audit = renamed.audit.unwrap();
    let size = format!("SELECT SUM(LENGTH(before) + LENGTH(after)) FROM audit_item WHERE audit_id = {audit}");
    assert!(number(&fixture, &size).await < 300);
    assert_eq!(fixture.root.whole_audit_record(audit, Paging::ALL).await.unwrap().1, renamed.edits);

    let stale = ChangeSet { changes: vec![disable(User, "maya", true)], based_on: Some(seen) };
    let refusal = fixture.root.apply(stale).await.unwrap_err().to_string();
    assert!(
        refusal.len() < 600 && refusal.contains("added grant right0") && refusal.contains("Maya"),
        "{refusal}"
    );
    fixture.root.apply(Change::Undo { audit }.into()).await.unwrap();
    assert_eq!(fixture.export(), before);
}

#[tokio::test]
async fn every_record_gives_its_entries_whole_whatever_came_later() {
    let fixture = Fixture::new(WORLD).await;
    fixture.root.add_tenant("acme").await.unwrap();
    let acme = fixture.store.admin_handle(Actor::command_line(), "acme").unwrap();
    acme.apply(table(WORLD)).await.unwrap();
    let (mut seeded, mut made) = (Seeded::new(), Vec::new());
    for step in 0..300 {
        let admin_handle = if step % 4 == 0 { &acme } else { &fixture.root };
        let applied = admin_handle.apply(seeded.draw(change()).into()).await;
        made.extend(applied.ok().and_then(|applied| Some((admin_handle, applied.audit?, applied.edits))));
    }
    assert!(made.len() > 80, "too little was tried: {}", made.len());
    for (admin_handle, audit, edits) in made {
        assert_eq!(admin_handle.whole_audit_record(audit, Paging::ALL).await.unwrap().1, edits);
    }
}

#[tokio::test]
async fn a_record_that_holds_whole_entries_is_read_and_undone_alike() {
    let fixture = Fixture::new("user maya +a +b\nright c").await;
    let before = fixture.export();
    let applied = fixture.apply(add(User, "maya", "+c")).await;
    let (audit, edit) = (applied.audit.unwrap(), &applied.edits.items[0]);
    let [old, new] = [&edit.before, &edit.after].map(|entry| serde_json::to_string(entry).unwrap());
    let as_first_released =
        format!("UPDATE audit_item SET before = '{old}', after = '{new}' WHERE audit_id = {audit}");
    fixture.connect().await.execute_unprepared(&as_first_released).await.unwrap();
    assert_eq!(fixture.root.whole_audit_record(audit, Paging::ALL).await.unwrap().1, applied.edits);
    fixture.root.apply(Change::Undo { audit }.into()).await.unwrap();
    assert_eq!(fixture.export(), before);
}

/// Adds 1,200 records about user maya, made at the times 1 to 1,200.
async fn add_old_records(fixture: &Fixture) {
    let rows = "WITH RECURSIVE times(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM times WHERE n < 1200)
        INSERT INTO audit (tenant_id, at, origin, action, summary, edits, revision)
        SELECT (SELECT MIN(id) FROM tenant), n, 'command line', 'sign_in', 'old', 0, 0 FROM times ORDER BY n;
        INSERT INTO audit_item (audit_id, position, kind, key, id)
        SELECT id, 0, 'user', 'maya', 'maya' FROM audit WHERE summary = 'old'";
    fixture.connect().await.execute_unprepared(rows).await.unwrap();
}

#[tokio::test]
async fn counting_stops_past_a_thousand_unless_the_total_must_be_exact() {
    let fixture = Fixture::new("").await;
    add_old_records(&fixture).await;
    let all = AuditFilter::all(Paging::first(8));
    for filter in [
        AuditFilter { action: Some(AuditAction::SignIn), ..all.clone() },
        AuditFilter { to: Some(Timestamp(5000)), ..all.clone() },
        AuditFilter { to: Some(Timestamp(5000)), action: Some(AuditAction::SignIn), ..all.clone() },
        AuditFilter { target: Some("MAYA".into()), ..all.clone() },
        AuditFilter { target: Some("maya".into()), action: Some(AuditAction::SignIn), ..all.clone() },
        AuditFilter { target: Some("maya".into()), entry: Some(EntryRef::new(User, "maya")), ..all.clone() },
        AuditFilter { entry: Some(EntryRef::new(User, "maya")), ..all },
    ] {
        let first_and_total = async |filter| {
            let page = fixture.root.audit(filter).await.unwrap();
            (page.items[0].at.0, page.total)
        };
        assert_eq!(first_and_total(filter.clone()).await, (1200, 1001));
        assert_eq!(first_and_total(AuditFilter { exact_total: true, ..filter.clone() }).await, (1200, 1200));
        assert_eq!(
            first_and_total(AuditFilter { paging: Paging::page(22, 50), ..filter.clone() }).await,
            (150, 1101)
        );
        assert_eq!(first_and_total(AuditFilter { paging: Paging::page(24, 50), ..filter }).await, (50, 1200));
    }
}

#[tokio::test]
async fn pruning_takes_what_last_happened_before_the_time_and_no_more() {
    let fixture = Fixture::new("user maya").await;
    add_old_records(&fixture).await;
    let still_going = "UPDATE audit SET occurrences = 2, last_at = 5000 WHERE at = 7";
    fixture.connect().await.execute_unprepared(still_going).await.unwrap();
    assert_eq!(fixture.store.prune_audit(Timestamp(1200)).await.unwrap(), 1198);
    let old = fixture.trail().await.into_iter().filter(|record| record.summary.to_string() == "old");
    assert_eq!(old.map(|record| record.at.0).collect::<Vec<_>>(), [1200, 7]);

    let audit = fixture.apply(describe("maya", "Maya", None)).await.audit.unwrap();
    fixture.store.prune_audit(in_days(2)).await.unwrap();
    assert_eq!(number(&fixture, "SELECT COUNT(*) FROM audit_item").await, 0);
    assert_refused(fixture.root.apply(Change::Undo { audit }.into()).await, 404, "no audit record");
    assert!(fixture.apply(describe("maya", "Later", None)).await.audit.unwrap() > audit);
}
