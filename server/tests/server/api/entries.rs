use serde::Deserialize;
use serde_json::{Value, json};

use super::changes::post;
use super::{assert_refused, send, start};
use crate::harness::Client;

#[derive(Deserialize)]
struct Entries {
    entries: Vec<Value>,
    next: Option<String>,
    revision: u64,
}

async fn page(client: &Client, query: &str) -> Entries {
    serde_json::from_str(&client.text(&format!("/v1/entries?{query}")).await).unwrap()
}

fn ids(page: &Entries) -> Vec<&str> {
    page.entries.iter().map(|entry| entry["id"].as_str().unwrap()).collect()
}

#[tokio::test]
async fn a_change_between_two_pages_neither_repeats_nor_skips_an_entry() {
    let (_db, _server, app) = start().await;
    let first = page(&app, "type=user&limit=2").await;
    assert_eq!(ids(&first), ["ana", "bo"]);
    let changes =
        [("delete", "ana"), ("delete", "bo"), ("create", "abe"), ("create", "Hal&co"), ("create", "张伟")]
            .map(|(op, id)| json!({ "op": op, "type": "user", "id": id }));
    assert_eq!(post(&app, json!({ "changes": changes, "based_on": first.revision })).await.0, 200);

    let second = page(&app, &format!("type=user&limit=2&cursor={}", first.next.unwrap())).await;
    assert_eq!(ids(&second), ["gone", "Hal&co"]);
    let last = page(&app, &format!("type=user&limit=2&cursor={}", second.next.unwrap())).await;
    assert_eq!((ids(&last), &last.next), (vec!["late", "张伟"], &None));
}

#[tokio::test]
async fn entries_are_found_by_type_and_id() {
    let (_db, _server, app) = start().await;
    assert_eq!(ids(&page(&app, "type=role").await), ["Admin", "Clerk", "Reader"]);
    assert_eq!(ids(&page(&app, "type=client").await), ["app", "reports"]);
    assert_eq!(ids(&page(&app, "type=right&id=ORDERS:read").await), ["orders:read"]);
    for query in ["type=user&id=app", "type=user&id=an", "type=user&id="] {
        assert!(page(&app, query).await.entries.is_empty(), "{query}");
    }
    let late = page(&app, "type=user&id=late").await;
    assert_eq!(late.entries[0]["roles"][0]["until"], "2020-01-01T00:00:00Z");

    let of_roles = page(&app, "type=role&limit=1").await.next.unwrap();
    for (query, cause) in [
        ("", "type"),
        ("type=users", "users"),
        ("type=user&ids=ana", "ids"),
        ("type=user&limit=0", "at least 1"),
        ("type=user&limit=1001", "at most 1000"),
        ("type=user&cursor=ana", "cursor"),
        (format!("type=user&cursor={of_roles}").as_str(), "cursor"),
        (format!("type=role&id=Clerk&cursor={of_roles}").as_str(), "not both"),
    ] {
        assert_refused(send(app.get(&format!("/v1/entries?{query}"))).await, 400, cause);
    }
}

#[tokio::test]
async fn a_caller_reads_and_changes_its_own_tenant_alone() {
    let (db, server, app) = start().await;
    db.ok(&["tenant", "add", "acme"]).await;
    db.file("acme.csv", "type,id,roles\nclient,app,Admin\nuser,zed,\n");
    db.ok(&["import", "acme.csv", "--tenant", "acme"]).await;
    let secret = db.ok(&["secret", "app", "--tenant", "acme"]).await;
    let form = [("grant_type", "client_credentials"), ("tenant", "acme")];
    let ask =
        || send(server.anonymous().post("/oauth/token").basic_auth("app", Some(secret.trim())).form(&form));
    let acme = server.anonymous().with_token(ask().await.1["access_token"].as_str().unwrap());

    assert_eq!(ids(&page(&acme, "type=user").await), ["zed"]);
    let delete = json!({ "changes": [{ "op": "delete", "type": "user", "id": "ana" }] });
    assert_refused(post(&acme, delete).await, 400, "there is no user");
    assert_eq!(ids(&page(&app, "type=user").await), ["ana", "bo", "gone", "late"]);
}
