use serde::Deserialize;
use serde_json::{Value, json};

use super::{assert_refused, send, start};
use crate::harness::Client;

#[derive(Deserialize)]
struct Changed {
    revision: u64,
    created: usize,
    updated: usize,
    deleted: usize,
    changes: Vec<String>,
    notes: Vec<String>,
    audit: Option<i64>,
}

pub async fn post(client: &Client, body: Value) -> (u16, Value) {
    send(client.post("/v1/changes").json(&body)).await
}

async fn apply(client: &Client, changes: Value) -> Changed {
    let (status, answer) = post(client, json!({ "changes": changes })).await;
    assert_eq!(status, 200, "{answer}");
    serde_json::from_value(answer).unwrap()
}

async fn user(client: &Client, id: &str) -> Value {
    send(client.get(&format!("/v1/entries?type=user&id={id}"))).await.1["entries"][0].clone()
}

#[tokio::test]
async fn every_op_takes_effect_in_one_audited_change() {
    let (_db, _server, app) = start().await;
    let changed = apply(
        &app,
        json!([
            { "op": "create", "type": "right", "id": "pay" },
            { "op": "create", "type": "user", "id": "cy", "name": "Cy", "email": "cy@example.com" },
            { "op": "add", "type": "user", "id": "CY", "role": "Clerk", "until": "2999-01-31T18:00:00+01:00" },
            { "op": "add", "type": "user", "id": "cy", "grant": "pay", "scope": "own", "until": null },
            { "op": "add", "type": "user", "id": "cy", "denial": "orders:write" },
            { "op": "remove", "type": "user", "id": "ana", "denial": "orders:export" },
            { "op": "disable", "type": "user", "id": "bo" },
            { "op": "enable", "type": "user", "id": "gone" },
            { "op": "delete", "type": "user", "id": "late" },
        ]),
    )
    .await;
    assert_eq!((changed.created, changed.updated, changed.deleted), (2, 3, 1));
    assert_eq!(
        user(&app, "cy").await,
        json!({
            "type": "user", "id": "cy", "name": "Cy", "email": "cy@example.com", "disabled": false,
            "roles": [{ "id": "Clerk", "scope": null, "until": "2999-01-31T17:00:00Z" }],
            "grants": [{ "id": "pay", "scope": "own", "until": null }],
            "denials": [{ "id": "orders:write", "scope": null, "until": null }],
        })
    );
    for (id, holds) in [("cy", true), ("ana", true), ("bo", false), ("gone", true)] {
        assert_eq!(app.decide(id, "orders:export").await, Ok(holds), "{id}");
    }
    assert_eq!(user(&app, "late").await, Value::Null);
    let (_, record) = send(app.get(&format!("/v1/audit/{}", changed.audit.unwrap()))).await;
    assert_eq!(json!([record["actor"], record["action"], record["edits"]]), json!(["app", "change", 6]));

    let again = json!([{ "op": "remove", "type": "user", "id": "ana", "denial": "orders:export" }]);
    for nothing in [again, json!([])] {
        let same = apply(&app, nothing).await;
        assert_eq!((same.audit, same.revision), (None, changed.revision));
    }
}

#[tokio::test]
async fn an_update_keeps_what_it_leaves_out_whatever_else_is_written() {
    let (_db, _server, app) = start().await;
    for round in 0..10 {
        let (name, email) = (format!("Ana {round}"), format!("ana{round}@example.com"));
        tokio::join!(
            apply(&app, json!([{ "op": "update", "type": "user", "id": "ana", "name": name }])),
            apply(
                &app,
                json!([{ "op": "update", "type": "user", "id": "ana", "name": null, "email": email }])
            ),
        );
        let ana = user(&app, "ana").await;
        assert_eq!(json!([ana["name"], ana["email"], ana["roles"][0]["id"]]), json!([name, email, "Clerk"]));
    }
    apply(&app, json!([{ "op": "update", "type": "user", "id": "ana", "email": "" }])).await;
    let ana = user(&app, "ana").await;
    assert_eq!(json!([ana["name"], ana["email"]]), json!(["Ana 9", null]));
}

#[tokio::test]
async fn a_dry_run_changes_nothing_and_gives_a_revision_to_build_on() {
    let (_db, _server, app) = start().await;
    let deny = |id: &str| json!([{ "op": "add", "type": "user", "id": id, "denial": "orders:read" }]);
    let (_, tried) = post(&app, json!({ "changes": deny("ana"), "dry_run": true })).await;
    assert_eq!(
        tried["effects"],
        json!({ "gainers": 0, "losers": 1, "first": ["user ana loses orders:read"] })
    );
    assert_eq!((app.decide("ana", "orders:read").await, &tried["audit"]), (Ok(true), &Value::Null));

    apply(&app, json!([{ "op": "update", "type": "user", "id": "bo", "name": "Bo" }])).await;
    let based = |id: &str| json!({ "changes": deny(id), "based_on": tried["revision"] });
    assert_refused(post(&app, based("bo")).await, 409, "stale");
    assert_eq!(post(&app, based("ana")).await.0, 200);
    assert_eq!(app.decide("ana", "orders:read").await, Ok(false));
    assert_eq!(app.decide("bo", "orders:read").await, Ok(true));
}

#[tokio::test]
async fn a_grant_that_stays_under_the_other_scope_is_noted() {
    let (_db, _server, app) = start().await;
    let changed = apply(
        &app,
        json!([
            { "op": "remove", "type": "role", "id": "Clerk", "grant": "orders:delete" },
            { "op": "add", "type": "user", "id": "bo", "grant": "orders:delete", "scope": "own" },
            { "op": "remove", "type": "role", "id": "Clerk", "grant": "orders:write" },
            { "op": "add", "type": "role", "id": "Clerk", "grant": "orders:write", "scope": "own" },
        ]),
    )
    .await;
    assert_eq!(
        changed.notes,
        [
            "role Clerk still has grant orders:delete (own): each scope is an item of its own",
            "user bo still has grant orders:delete: each scope is an item of its own",
        ]
    );
}

#[tokio::test]
async fn a_call_takes_a_thousand_changes_and_no_more() {
    let (_db, _server, app) = start().await;
    let creations = |count: usize| -> Value {
        (0..count).map(|n| json!({ "op": "create", "type": "user", "id": format!("u{n}") })).collect()
    };
    assert_refused(post(&app, json!({ "changes": creations(1001) })).await, 400, "at most 1000 changes");
    assert_refused(post(&app, json!({ "changes": vec![0; 400_000] })).await, 400, "at most 1000 changes");
    let changed = apply(&app, creations(1000)).await;
    assert_eq!((changed.created, changed.changes.len()), (1000, 100));
}
