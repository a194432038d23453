use super::{TABLE, assert_fails};
use crate::harness::{Database, PASSWORD, Server};

#[tokio::test]
async fn a_piped_password_loses_only_its_line_end() {
    let db = Database::new().await;
    db.import(TABLE).await;
    for (id, input, cause) in [
        ("ana", "short\n", "12"),
        ("ana", "password1234\n", "too common"),
        ("ana", "first long line\nsecond long line\n", "several lines"),
        ("ana", &"x".repeat(5_000), "256"),
        ("reports", PASSWORD, "there is no user \"reports\""),
    ] {
        assert_fails(&db.run_with_input(&["password", id], input).await, cause);
    }
    let password = " 一个很长的 密码 with spaces ";
    assert_eq!(db.run_with_input(&["password", "ana"], format!("{password}\r\n")).await.code, 0);
    let server = Server::start(&db).await;
    let answer = server.anonymous().form("/api/sign_in", &[("id", "ana"), ("password", password)]).await;
    assert_eq!(answer.status(), 200);
}

#[tokio::test]
async fn a_secret_is_printed_alone_and_never_exported() {
    let db = Database::new().await;
    db.import(TABLE).await;
    let before = db.ok(&["export"]).await;
    let printed = db.ok(&["secret", "reports"]).await;
    assert!(printed.len() > 40 && printed.split_whitespace().count() == 1, "{printed}");
    assert_ne!(db.ok(&["secret", "reports"]).await, printed);
    assert_fails(&db.run(&["secret", "reports"]).await, "secret");
    assert_fails(&db.run(&["secret", "ana"]).await, "ana");
    assert_eq!(db.ok(&["export"]).await, before);
}

#[tokio::test]
async fn tenants_are_added_once_and_kept_apart() {
    let db = Database::new().await;
    db.ok(&["tenant", "add", "acme"]).await;
    assert_fails(&db.run(&["tenant", "add", "ACME"]).await, "");
    db.file("acme.csv", TABLE);
    db.ok(&["import", "acme.csv", "--tenant", "acme"]).await;
    db.ok(&["--tenant", "acme", "check", "ana", "orders:read"]).await;
    assert_eq!(db.run(&["check", "ana", "orders:read"]).await.code, 1);
}

#[tokio::test]
async fn recover_admin_undoes_whatever_keeps_a_user_out() {
    let db = Database::new().await;
    db.import("id,denials,disabled\nana,console:users,yes\n").await;
    let output = db.run(&["recover-admin", "ana"]).await;
    assert!(output.code == 0 && output.stderr.contains("no password yet"), "{output:?}");
    assert_eq!(db.ok(&["rights", "ana"]).await.lines().count(), 8);
}

#[tokio::test]
async fn a_backup_is_whole_and_overwrites_nothing() {
    let db = Database::sqlite();
    assert_fails(&db.run(&["backup", "copy.db"]).await, "there is no database at");
    db.import(TABLE).await;
    db.ok(&["backup", "copy.db"]).await;
    let table = db.ok(&["export"]).await;
    db.import("id\nlater\n").await;
    assert_fails(&db.run(&["backup", "copy.db"]).await, "copy.db");
    assert_eq!(db.ok(&["export", "--database", "copy.db"]).await, table);
}
