use std::process::Stdio;

use super::{TABLE, assert_fails};
use crate::harness::Database;

#[tokio::test]
async fn check_prints_the_decision_and_why() {
    let db = Database::new().await;
    db.import(TABLE).await;
    for (arguments, code, reason) in [
        (&["ANA", "Orders:Read"][..], 0, "Reader"),
        (&["ana", "orders:export"], 1, "denied"),
        (&["ana", "orders:delete"], 1, "own"),
        (&["ana", "orders:delete", "--owner", "ana@example.com"], 0, "Clerk"),
        (&["ana", "orders:delete", "--owner", "bo"], 1, "own"),
        (&["gone", "orders:read"], 1, "disabled"),
        (&["nobody", "orders:read"], 1, "nobody"),
        (&["ana", "nothing"], 1, "nothing"),
    ] {
        let output = db.run(&[&["check"], arguments].concat()).await;
        let (first, rest) = output.stdout.split_once('\n').unwrap();
        assert_eq!((output.code, first), (code, ["allow", "deny"][code as usize]), "{arguments:?}");
        assert!(rest.contains(reason), "{arguments:?}: {rest}");
    }
    assert_fails(&db.run(&["check", "ana", "orders:read", "--tenant", "nowhere"]).await, "nowhere");
}

#[tokio::test]
async fn rights_and_holders_are_listed_one_a_line() {
    let db = Database::new().await;
    db.import(TABLE).await;
    assert_eq!(db.ok(&["rights", "ana"]).await, "orders:delete (own)\norders:read\norders:write\n");
    assert_eq!(db.ok(&["rights", "gone"]).await, "");
    assert_eq!(db.ok(&["rights", "late"]).await, "");
    assert_eq!(db.ok(&["who-can", "orders:delete"]).await, "ana (own)\nbo\n");
    assert_eq!(db.ok(&["who-can", "orders:read"]).await, "ana\nbo\nreports\n");
    assert_fails(&db.run(&["rights", "nobody"]).await, "there is no user or client \"nobody\"");
    assert_fails(&db.run(&["who-can", "nothing"]).await, "there is no right \"nothing\"");

    let access = db.ok(&["export", "--access", "--bom"]).await;
    assert!(access.starts_with("\u{FEFF}type,identity,right,source,scope,until\n"), "{access}");
    assert_eq!(
        access.lines().filter(|line| line.starts_with("user,ana,")).collect::<Vec<_>>(),
        [
            "user,ana,orders:delete,role Clerk,own,",
            "user,ana,orders:read,role Clerk > Reader,,",
            "user,ana,orders:write,role Clerk,,"
        ]
    );
}

#[tokio::test]
async fn a_closed_pipe_changes_no_exit_code() {
    let db = Database::new().await;
    db.import(TABLE).await;
    for (arguments, code) in
        [(&["export"][..], 0), (&["who-can", "orders:read"], 0), (&["check", "ana", "x"], 1)]
    {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let child = db.command(arguments).stdout(writer).stderr(Stdio::piped()).spawn().unwrap();
        let output = child.wait_with_output().await.unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(code), &b""[..]), "{arguments:?}");
    }
}

#[tokio::test]
async fn text_from_outside_cannot_drive_the_terminal() {
    let db = Database::new().await;
    db.import(TABLE).await;
    for (arguments, input) in [
        (&["import", "-"][..], "id,name,\x1B[2J\nana,\x1B[31m\u{9B},\n"),
        (&["import", "-"], "id,roles\n\x1B[2J,\x1B]0;x\x07\n"),
        (&["import", "\x1B[2J"], ""),
        (&["check", "\x1B[2J\nallow", "\u{202E}x"], ""),
        (&["secret", "\x1B[2J"], ""),
    ] {
        let output = db.run_with_input(arguments, input).await;
        let printed = format!("{}{}", output.stdout, output.stderr);
        assert!(
            !printed.is_empty() && !printed.contains(['\x1B', '\x07', '\u{9B}', '\u{202E}']),
            "{output:?}"
        );
        assert!(!printed.contains("\nallow"), "{output:?}");
    }
}
