//! Refused writes in the trail, one record through the API, and pruning.

use serde_json::{Value, json};

use crate::harness::*;

const TEAM: &str =
    "type,id,grants\nuser,reader,console:read\nuser,help,\"console:read,console:users\"\nclient,idle,\n";

async fn json(caller: &Client, path: &str) -> Value {
    serde_json::from_str(&caller.text(path).await).unwrap()
}

/// The summary and count of each refusal of this actor, the oldest first.
async fn refusals(admin: &Client, actor: &str) -> Value {
    let page = json(admin, &format!("/v1/audit?actor={actor}")).await;
    let refused =
        page["records"].as_array().unwrap().iter().rev().filter(|record| !record["refusal"].is_null());
    refused.map(|record| json!([record["summary"], record["count"]])).collect()
}

#[tokio::test]
async fn a_write_that_a_guard_refuses_is_recorded_once_and_a_read_is_not() {
    let database = Database::with_admin(TEAM).await;
    database.set_password("reader").await;
    database.set_password("help").await;
    let mut server = Server::start(&database).await;
    let (reader, help) = (server.sign_in("reader").await, server.sign_in("help").await);
    let idle = server.bearer(&database, "idle").await;

    let revision = database.column("SELECT CAST(revision AS TEXT) FROM tenant").await.remove(0);
    let basis = [("basis[tenant]", "default"), ("basis[revision]", &revision)];
    let reset = [&basis[..], &[("id", "admin"), ("password", "quite another password")]].concat();
    let plain_form = [&[("_action", "/api/reset_password")], &reset[..]].concat();
    for caller in [&reader, &help] {
        assert_eq!(caller.form("/api/reset_password", &reset).await.status(), 403);
        assert_eq!(caller.form("/admin/user?id=admin", &plain_form).await.status(), 403);
    }
    assert_eq!(reader.form("/api/reset_password", &[]).await.status(), 403);
    assert_eq!(reader.form("/admin/import", &[]).await.status(), 403);
    assert_eq!(help.import("id,roles\nhelp,Admin\n").send().await.unwrap().status(), 403);
    assert_eq!(reader.status("/admin/audit").await, 403);
    assert_eq!(reader.form("/api/page/audit", &[("address", "/admin/audit")]).await.status(), 403);
    assert_eq!(idle.decide("reader", "console:read").await, Err(403));
    for _ in 0..25 {
        assert_eq!(idle.import("id\nnew\n").send().await.unwrap().status(), 403);
    }

    // What is only counted so far is written on the way out.
    server.signal("TERM").await;
    server.ended().await;
    let server = Server::start(&database).await;
    let admin = server.sign_in("admin").await;
    assert_eq!(
        refusals(&admin, "reader").await,
        json!([
            ["POST /api/reset_password", 2],
            ["POST /admin/user (/api/reset_password)", 1],
            ["POST /admin/import", 1]
        ])
    );
    assert_eq!(
        refusals(&admin, "help").await,
        json!([["user admin: reset the password", 2], ["import of 1 row", 1]])
    );
    assert_eq!(refusals(&admin, "idle").await, json!([["POST /v1/import", 25]]));
    assert!(admin.text("/admin/audit").await.contains("25 times, last at"));
}

#[tokio::test]
async fn one_record_gives_each_entry_before_and_after() {
    let database = Database::with_admin(ROBOT_AND_MAYA).await;
    let server = Server::start(&database).await;
    let robot = server.bearer(&database, "robot").await;
    let table = "id,name,denials,until\nmaya,Maya,orders:read,2091-01-01T00:00:00Z\nnoah,,,\n";
    let applied: Value = robot.import(table).send().await.unwrap().json().await.unwrap();
    database.import("id,name,grants\nmaya,Later,later\n").await;

    let path = format!("/v1/audit/{}", applied["audit"]);
    let record = json(&robot, &path).await;
    let version = |name: &str, denials: Value| {
        let grants = json!([{ "id": "orders:read", "scope": null, "until": null }]);
        json!({ "name": name, "email": null, "disabled": false, "roles": [], "grants": grants, "denials": denials })
    };
    let denial = json!({ "id": "orders:read", "scope": null, "until": "2091-01-01T00:00:00Z" });
    assert_eq!((&record["actor"], &record["edits"]), (&json!("robot"), &json!(2)));
    assert_eq!(record["entries"][0]["before"], version("", json!([])));
    assert_eq!(record["entries"][0]["after"], version("Maya", json!([denial])));
    let second = json(&robot, &format!("{path}?offset=1&limit=1")).await["entries"].take();
    assert_eq!(second, json!([record["entries"][1]]));
    assert_eq!((&second[0]["before"], &second[0]["changes"]), (&Value::Null, &json!(["created"])));

    database.ok(&["tenant", "add", "acme"]).await;
    let foreign = database.column("SELECT CAST(MAX(id) AS TEXT) FROM audit").await.remove(0);
    for (rest, status) in
        [(&*foreign, 404), ("-1", 404), ("x", 400), ("1?limit=1001", 400), ("1?other=1", 400)]
    {
        assert_eq!(robot.status(&format!("/v1/audit/{rest}")).await, status, "{rest}");
    }
}

#[tokio::test]
async fn the_console_stops_counting_and_the_api_does_not_and_retention_prunes() {
    let database = Database::with_admin("").await;
    let rows = "WITH RECURSIVE times(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM times WHERE n < 1200)
        INSERT INTO audit (tenant_id, at, origin, action, summary, edits, revision)
        SELECT (SELECT MIN(id) FROM tenant), n, 'command line', 'undo', 'old', 0, 0 FROM times";
    database.execute(rows).await;
    let server = Server::start(&database).await;
    let admin = server.sign_in("admin").await;
    assert!(admin.text("/admin/audit").await.contains("1–50 of more than 1,000"));
    assert_eq!(json(&admin, "/v1/audit?action=undo&limit=1").await["total"], 1200);

    let refused = database.run(&["serve", "--audit-retention", "0s"]).await;
    assert!(refused.code == 2 && refused.stderr.contains("at least 1s"), "{refused:?}");
    let _pruning = Server::start_with(&database, &["--audit-retention", "7years"]).await;
    eventually("the old records are gone", async || {
        json(&admin, "/v1/audit?action=undo").await["total"] == 0
    })
    .await;
    assert_eq!(json(&admin, "/v1/audit").await["total"], 4);
}
