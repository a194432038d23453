//! Crashes, failed writes and backups: a change is there whole, with its audit entry, or not at all.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use crate::harness::*;

const USERS: usize = 12;

/// One change of many rows: a role that grants a right, and its users.
fn batch(name: &str) -> String {
    let users: String = (0..USERS).map(|n| format!("user,batch-{name}.{n},batch-{name}.role,\n")).collect();
    format!("type,id,roles,grants\nrole,batch-{name}.role,,orders:read\n{users}")
}

/// Checks that every batch in the database is whole and audited, and gives their names.
async fn whole_batches(database: &Database) -> BTreeSet<String> {
    fn count(ids: impl Iterator<Item = impl AsRef<str>>) -> BTreeMap<String, usize> {
        let mut counts = BTreeMap::new();
        for id in ids {
            if let Some((name, _)) = id.as_ref().strip_prefix("batch-").and_then(|id| id.split_once('.')) {
                *counts.entry(name.to_owned()).or_default() += 1;
            }
        }
        counts
    }
    let stored = count(database.column("SELECT id FROM entry").await.iter());
    let query =
        "SELECT item.id FROM audit_item item JOIN audit ON audit.id = item.audit_id WHERE refusal IS NULL";
    assert_eq!(count(database.column(query).await.iter()), stored, "the audit trail and the data differ");
    assert!(stored.values().all(|entries| *entries == USERS + 1), "{stored:?}");
    let holders = count(database.ok(&["who-can", "orders:read"]).await.lines());
    assert_eq!(holders, stored.keys().map(|name| (name.clone(), USERS)).collect());
    stored.into_keys().collect()
}

/// Writes batches until the server stops answering, and notes each one that it acknowledged.
async fn keep_writing(robot: &Client, prefix: String, acknowledged: &RefCell<BTreeSet<String>>) {
    for n in 0..1_000 {
        let name = format!("{prefix}-{n}");
        let Ok(response) = robot.import(batch(&name)).send().await else { return };
        assert_eq!(response.status(), 200);
        acknowledged.borrow_mut().insert(name);
    }
    panic!("the server outlived its writers");
}

async fn until_more(acknowledged: &RefCell<BTreeSet<String>>) {
    let before = acknowledged.borrow().len();
    eventually("a write was acknowledged", async || acknowledged.borrow().len() > before).await;
}

#[tokio::test]
async fn fifty_kills_in_the_middle_of_writes_lose_nothing_and_leave_no_half() {
    let database = Database::with_admin(ROBOT_AND_MAYA).await;
    let robot = Server::start(&database).await.bearer(&database, "robot").await;
    let acknowledged = RefCell::new(BTreeSet::new());
    for round in 0..50 {
        let mut server = Server::start(&database).await;
        let robot = robot.at(&server);
        let kill = async {
            until_more(&acknowledged).await;
            tokio::time::sleep(Duration::from_millis(round * 7 % 23)).await;
            server.kill().await;
        };
        // With two writers, one has a write under way while the other reads its answer.
        tokio::join!(
            keep_writing(&robot, format!("{round}-a"), &acknowledged),
            keep_writing(&robot, format!("{round}-b"), &acknowledged),
            kill
        );
    }
    let stored = whole_batches(&database).await;
    let lost: Vec<String> = acknowledged.into_inner().difference(&stored).cloned().collect();
    assert!(lost.is_empty(), "acknowledged and lost: {lost:?}");
}

#[tokio::test]
async fn callers_who_hang_up_in_the_middle_of_writes_leave_no_half() {
    let database = Database::with_admin(ROBOT_AND_MAYA).await;
    let server = Server::start(&database).await;
    let robot = server.bearer(&database, "robot").await;
    for n in 0..60 {
        // Some are cut off before the transaction, some inside it, and some get their answer.
        let _ = robot.import(batch(&n.to_string())).timeout(Duration::from_millis(1 + n / 2)).send().await;
    }
    assert_eq!(robot.import(batch("last")).send().await.unwrap().status(), 200);
    let agree = async || robot.text("/v1/export").await == database.ok(&["export"]).await;
    eventually("the snapshot matched the database", agree).await;
    assert!(whole_batches(&database).await.contains("last"));
}

/// Checks that the import fails and leaves the snapshot as it was, and gives the message.
async fn refused_write(robot: &Client, table: String) -> String {
    let before = robot.text("/v1/export").await;
    let response = robot.import(table).send().await.unwrap();
    assert_eq!(response.status(), 503);
    let message = response.text().await.unwrap();

    assert_eq!(robot.text("/v1/export").await, before);
    assert_eq!(robot.decide("maya", "orders:read").await, Ok(true));
    message
}

#[tokio::test]
async fn a_sqlite_file_that_cannot_grow_gives_a_clear_error_and_changes_nothing() {
    let database = Database::sqlite();
    database.import(ROBOT_AND_MAYA).await;
    // With the signal ignored, a write past 512 KiB fails as it does on a full disk.
    let server = Server::start_after(&database, "trap '' XFSZ; ulimit -f 512").await;
    let robot = server.bearer(&database, "robot").await;
    let rows: String =
        (0..1_500).map(|n| format!("user-{n},{},\n", "a long name ".repeat(20).trim())).collect();
    let message = refused_write(&robot, format!("id,name,denials\nmaya,,orders:read\n{rows}")).await;
    assert!(message.contains("disk is full"), "{message}");

    assert_eq!(robot.import(batch("small")).send().await.unwrap().status(), 200);
    assert_eq!(robot.text("/v1/export").await, database.ok(&["export"]).await);
    assert_eq!(database.column("PRAGMA integrity_check").await, ["ok"]);
}

#[tokio::test]
async fn a_change_whose_audit_entry_cannot_be_written_is_not_made() {
    let database = Database::with_admin(ROBOT_AND_MAYA).await;
    let server = Server::start(&database).await;
    let robot = server.bearer(&database, "robot").await;
    let before = database.ok(&["export"]).await;
    let fault = if database.is_postgres() {
        "CREATE FUNCTION fail() RETURNS trigger LANGUAGE plpgsql \
         AS $$ BEGIN RAISE 'the database''s own words' USING ERRCODE = 'disk_full'; END $$; \
         CREATE TRIGGER fail BEFORE INSERT ON audit_item EXECUTE FUNCTION fail()"
    } else {
        "CREATE TRIGGER fail BEFORE INSERT ON audit_item BEGIN SELECT RAISE(FAIL, 'the database''s own words'); END"
    };
    database.execute(fault).await;
    let message = refused_write(&robot, "id,denials\nmaya,orders:read\n".to_owned()).await;
    assert!(!message.contains("own words") && server.log().contains("own words"), "{message}");
    assert_eq!(message.contains("disk is full"), database.is_postgres(), "{message}");
    assert_eq!(database.ok(&["export"]).await, before);
}

#[tokio::test]
async fn backups_of_a_sqlite_file_under_writes_restore_whole() {
    let database = Database::sqlite();
    database.import(ROBOT_AND_MAYA).await;
    database.set_password("maya").await;
    let mut server = Server::start(&database).await;
    let robot = server.bearer(&database, "robot").await;
    let acknowledged = RefCell::new(BTreeSet::new());
    let back_up = async {
        let mut copies = Vec::new();
        for _ in 0..3 {
            until_more(&acknowledged).await;
            let (copy, expected) = (Database::sqlite(), acknowledged.borrow().clone());
            database.ok(&["backup", copy.url.strip_prefix("sqlite://").unwrap()]).await;
            copies.push((copy, expected));
        }
        server.kill().await;
        copies
    };
    let ((), copies) = tokio::join!(keep_writing(&robot, "live".to_owned(), &acknowledged), back_up);

    for (copy, expected) in copies {
        assert_eq!(copy.column("PRAGMA integrity_check").await, ["ok"]);
        assert!(whole_batches(&copy).await.is_superset(&expected));
        let restored = Server::start(&copy).await;
        restored.sign_in("maya").await;
        assert_eq!(robot.at(&restored).decide("batch-live-0.0", "orders:read").await, Ok(true));
    }
}
