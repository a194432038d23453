use super::{TABLE, assert_fails};
use crate::harness::Database;

#[tokio::test]
async fn an_import_says_what_it_changed_and_a_second_changes_nothing() {
    let db = Database::new().await;
    let printed = db.import(TABLE).await;
    assert!(printed.contains("client reports: created, added role Reader\n"), "{printed}");
    assert!(printed.contains("The right orders:read did not exist"), "{printed}");
    assert!(printed.ends_with("Imported: 11 created, 0 updated, 0 deleted.\n"), "{printed}");
    assert_eq!(db.import(TABLE).await, "Imported: 0 created, 0 updated, 0 deleted.\n");
}

#[tokio::test]
async fn the_template_imports() {
    let db = Database::new().await;
    db.import(grantline_table::TEMPLATE).await;
    assert_eq!(db.ok(&["rights", "example-client"]).await, "invoices:read\n");
}

#[tokio::test]
async fn an_import_adds_unless_it_replaces_and_a_dry_run_does_neither() {
    let db = Database::new().await;
    db.import(TABLE).await;
    db.import("id,name,grants\nana,,extra\n").await;
    let before = db.ok(&["export"]).await;
    assert!(before.contains("user,ana,Ana,ana@example.com,Clerk,extra,orders:export,,,\n"), "{before}");

    db.file("next.csv", "id,roles\nana,Reader\n");
    let printed = db.ok(&["import", "next.csv", "--replace", "--dry-run"]).await;
    assert!(printed.contains("user ana loses orders:delete (own)\n"), "{printed}");
    assert!(printed.contains("0 would gain rights and 1 would lose some"), "{printed}");
    assert_eq!(db.ok(&["export"]).await, before);

    db.ok(&["import", "next.csv", "--replace"]).await;
    assert_eq!(db.ok(&["export"]).await, before.replace("Clerk,extra,orders:export", "Reader,,"));
}

#[tokio::test]
async fn all_errors_come_at_once_and_nothing_is_imported() {
    let db = Database::new().await;
    db.import("id\nearlier\n").await;
    let empty = db.ok(&["export"]).await;
    let table = "type,id,email,roles,grants,denials,until\nuser,fine,,,a,,\nuser,ana,,Edtor,,,03/04/2031\n\
        user,bo,,,,typo,\ngroup,c,,,,,\nright,r,,,a,,\nrole,s,s@example.com,,,,\n";
    let output = db.run_with_input(&["import", "-"], table).await;
    assert_fails(&output, "nothing was imported");
    let places: Vec<&str> =
        output.stderr.lines().skip(1).map(|line| line.split_once(':').unwrap().0).collect();
    assert_eq!(
        places,
        [
            "row 3, column roles",
            "row 3, column until",
            "row 4, column denials",
            "row 5, column type",
            "row 6, column grants",
            "row 7, column email"
        ]
    );
    assert_eq!(db.ok(&["export"]).await, empty);
    assert_fails(&db.run(&["import", "missing.csv"]).await, "cannot read missing.csv");
}

#[tokio::test]
async fn notes_go_to_standard_error_and_an_option_settles_an_encoding() {
    let db = Database::new().await;
    let table = b"id;name;floor\r\nivan;\xC8\xE2\xE0\xED;3\r\n";
    assert_fails(&db.run_with_input(&["import", "-"], table).await, "--encoding");
    let output = db.run_with_input(&["import", "-", "--encoding", "windows-1251"], table).await;
    assert_eq!(output.stderr, "note: row 1: unknown column \"floor\" (C) is ignored\n");
    assert!(db.ok(&["export"]).await.contains("Иван"));
}

#[tokio::test]
async fn a_long_list_of_changes_is_cut_unless_all_is_asked_for() {
    let db = Database::new().await;
    db.import("id\nearlier\n").await;
    db.file("many.csv", (0..150).fold("id\n".to_owned(), |table, n| format!("{table}u{n}\n")));
    assert!(db.ok(&["import", "many.csv", "--dry-run"]).await.contains("... and 50 more"));
    assert_eq!(db.ok(&["import", "many.csv", "--all"]).await.lines().count(), 151);
}

#[tokio::test]
async fn an_import_cannot_remove_the_last_admin() {
    let db = Database::with_admin("").await;
    assert_fails(
        &db.run_with_input(&["import", "-", "--replace"], "id\nadmin\n").await,
        "nothing was imported",
    );
    db.ok(&["check", "admin", "console:users"]).await;
}

#[tokio::test]
async fn a_file_past_the_limit_is_refused() {
    let db = Database::new().await;
    std::fs::File::create(db.folder().join("huge.csv")).unwrap().set_len(129 << 20).unwrap();
    assert_fails(&db.run(&["import", "huge.csv"]).await, "the import limit of 128 MiB");
}
