use serde_json::json;

use super::{assert_refused, send, start};
use crate::harness::Client;

fn import(client: &Client, query: &str, table: &'static str) -> reqwest::RequestBuilder {
    client.post(&format!("/v1/import?{query}")).body(table)
}

#[tokio::test]
async fn an_import_is_previewed_applied_and_audited() {
    let (db, _server, app) = start().await;
    let table = "id,grants,floor\ncy,fresh,3\n";
    let (_, preview) = send(import(&app, "dry_run=true", table)).await;
    assert_eq!(preview["effects"], json!({ "gainers": 1, "losers": 0, "first": ["user cy gains fresh"] }));
    assert_eq!(preview["notes"], json!(["row 1: unknown column \"floor\" (C) is ignored"]));
    assert_refused(send(import(&app, "dryrun=true", table)).await, 400, "dryrun");
    assert_eq!(app.decide("cy", "fresh").await, Ok(false));

    let (_, applied) = send(import(&app, "", table)).await;
    assert_eq!((&applied["created"], &applied["implied_rights"]), (&json!(2), &json!(["fresh"])));
    assert_eq!(app.decide("cy", "fresh").await, Ok(true));
    assert_eq!(app.text("/v1/export").await, db.ok(&["export"]).await);
    assert_eq!(app.text("/v1/export?access=true").await, db.ok(&["export", "--access"]).await);

    let (_, audit) =
        send(app.get("/v1/audit?actor=APP&target=cy&action=import&from=2020-01-01T00:00:00Z")).await;
    let record = &audit["records"][0];
    assert_eq!(
        (&audit["total"], &record["id"], &record["origin"]),
        (&json!(1), &applied["audit"], &json!("127.0.0.1"))
    );
    assert_eq!(send(app.get("/v1/audit?to=2020-01-01T00:00:00Z")).await.1["total"], 0);
    assert_refused(send(app.get("/v1/audit?from=yesterday")).await, 400, "from must look like");
    assert_refused(send(app.get("/v1/audit?limit=1001")).await, 400, "at most 1000");
}

#[tokio::test]
async fn a_bad_table_is_refused_by_row_and_column() {
    let (_db, _server, app) = start().await;
    let (status, body) = send(import(&app, "", "id,roles,until\ncy,Nope,\ndi,Reader,03/04/2031\n")).await;
    let places: Vec<_> =
        body["problems"].as_array().unwrap().iter().map(|p| json!([p["row"], p["column"]])).collect();
    assert_eq!((status, json!(places)), (400, json!([[2, "roles"], [3, "until"]])));
    assert_refused(send(import(&app, "", "")).await, 400, "the file is empty");
    assert_refused(send(import(&app, "format=casbin", "p, cy, *, read\n")).await, 400, "wildcard");
}

#[tokio::test]
async fn a_table_may_be_larger_than_a_json_body() {
    let (_db, _server, app) = start().await;
    let (status, body) = send(app.import(format!("id,remark\ncy,{}\n", "x".repeat(3 << 20)))).await;
    assert_eq!((status, &body["created"]), (200, &json!(1)));
}

#[tokio::test]
async fn the_safety_rules_apply() {
    let (db, server, app) = start().await;
    db.import("type,id,roles,grants\nclient,desk,Reader,console:users\nuser,boss,Admin,\n").await;
    db.set_password("boss").await;
    let help_desk = server.bearer(&db, "desk").await;
    assert_eq!(send(import(&help_desk, "", "id,roles\ncy,Reader\n")).await.0, 200);
    assert_refused(send(import(&help_desk, "", "id,roles\ncy,Admin\n")).await, 403, "forbidden");
    assert_refused(send(import(&help_desk, "", "type,id\nrole,New\n")).await, 403, "console:roles");
    assert_refused(send(import(&app, "replace=true", "id\nboss\n")).await, 409, "lock_out");

    let seen = send(import(&app, "dry_run=true", "id,name\ncy,Mine\n")).await.1["revision"].clone();
    assert_eq!(send(import(&help_desk, "", "id,name\ncy,Theirs\n")).await.0, 200);
    assert_refused(send(import(&app, &format!("based_on={seen}"), "id,name\ncy,Mine\n")).await, 409, "stale");
    assert!(app.text("/v1/export").await.contains("user,cy,Theirs,,Reader,"));
}

#[tokio::test]
async fn an_end_date_that_shortens_nothing_is_noted_here_and_by_the_command() {
    let (db, _server, app) = start().await;
    let (table, note) = (
        "id,roles,until\nbo,Clerk,2020-01-31\n",
        "row 2: role Clerk until 2020-02-01T00:00:00Z limits nothing",
    );
    let (_, answer) = send(app.import(table)).await;
    assert!(answer["notes"][0].as_str().unwrap().starts_with(note), "{answer}");
    for arguments in [&["import", "-"][..], &["import", "-", "--dry-run"]] {
        let output = db.run_with_input(arguments, table).await;
        assert!(output.code == 0 && output.stderr.contains(note), "{output:?}");
    }
}
