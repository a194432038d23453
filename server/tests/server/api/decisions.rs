use serde_json::{Value, json};

use super::{ask, assert_refused, question, send, start};
use crate::commands::TABLE;
use crate::harness::{Database, Server};

#[tokio::test]
async fn decisions_follow_type_action_and_owner() {
    let (_db, _server, app) = start().await;
    for (kind, id, action, owner, expected) in [
        ("user", "ANA", "read", None, true),
        ("identity", "ana", "read", None, true),
        ("client", "ana", "read", None, false),
        ("group", "ana", "read", None, false),
        ("client", "reports", "read", None, true),
        ("identity", "Reader", "read", None, false),
        ("user", "ana", "export", None, false),
        ("user", "ana", "delete", None, false),
        ("user", "ana", "delete", Some("ana@example.com"), true),
        ("user", "ana", "delete", Some("bo"), false),
        ("user", "gone", "read", None, false),
        ("user", "late", "read", None, false),
        ("user", "no\"body\n", "read", None, false),
        ("user", "", "", Some(""), false),
    ] {
        let mut asked = question(kind, id, action, owner);
        asked["unknown"] = json!([{ "field": 1 }]);
        assert_eq!(ask(&app, "evaluation", &asked).await, json!({ "decision": expected }), "{asked}");
        asked["context"] = json!({ "explain": true });
        let explained = ask(&app, "evaluation", &asked).await;
        assert!(
            explained["decision"] == expected && explained["context"]["reason"].is_string(),
            "{explained}"
        );
    }
    assert_eq!(app.decide("ana", "orders:read").await, Ok(true));
}

#[tokio::test]
async fn an_owner_may_be_any_json_and_only_its_exact_text_owns() {
    let (_db, _server, app) = start().await;
    let cases = [
        ("42", "42", true),
        ("42", "42.0", true),
        ("42", "4.2e1", true),
        ("42", "4200E-2", true),
        ("42", r#""4\u0032""#, true),
        ("4200", "42e+2", true),
        ("-7", "-7.00", true),
        ("0", "-0.0", true),
        ("1.5", "1.50", true),
        ("0.05", "5e-2", true),
        ("18446744073709551617", "18446744073709551617", true),
        ("18446744073709551616", "18446744073709551617", false),
        ("9007199254740992", "9007199254740993.0", false),
        ("42", "42.00000000000000000001", false),
        ("42", "-42", false),
        ("042", "42", false),
        ("42", r#""42.0""#, false),
        ("42", "[42]", false),
        ("42", r#"["42"]"#, false),
        ("42", r#"{"id":"42"}"#, false),
        ("true", "true", false),
        ("null", "null", false),
        ("0", "false", false),
        ("0", "1e-999999999", false),
        ("0", "1e99999999999999999999", false),
        ("0", r#""\ud800""#, false),
    ];
    let users: String = cases.iter().map(|(id, ..)| format!("{id},Clerk\n")).collect();
    assert_eq!(send(app.import(format!("id,roles\n{users}"))).await.0, 200);
    let post = |path: &str, body: String| {
        send(app.post(&format!("/access/v1/{path}")).header("content-type", "application/json").body(body))
    };
    let (mut items, mut answers) = (Vec::new(), Vec::new());
    for (id, owner, expected) in cases {
        let item = question("user", id, "delete", Some("?")).to_string().replace(r#""?""#, owner);
        let answer = json!({ "decision": expected });
        assert_eq!(post("evaluation", item.clone()).await, (200, answer.clone()), "{item}");
        items.push(item);
        answers.push(answer);
    }
    let batch = format!(r#"{{"evaluations":[{}]}}"#, items.join(","));
    assert_eq!(post("evaluations", batch).await, (200, json!({ "evaluations": answers })));
    let (_, found) = post("search/subject", items[1].clone()).await;
    assert_eq!(found["results"], json!([{ "type": "user", "id": "42" }, { "type": "user", "id": "bo" }]));
}

#[tokio::test]
async fn only_true_asks_for_the_reason() {
    let (_db, _server, app) = start().await;
    let odd = [json!("true"), json!(1), json!(null), json!([true]), json!({ "level": 2 }), json!(false)];
    let mut batch = question("user", "ana", "read", None);
    batch["context"] = json!({ "explain": "yes" });
    assert_eq!(ask(&app, "evaluation", &batch).await, json!({ "decision": true }));
    batch["evaluations"] = odd.iter().map(|explain| json!({ "context": { "explain": explain } })).collect();
    let plain = vec![json!({ "decision": true }); odd.len()];
    assert_eq!(ask(&app, "evaluations", &batch).await, json!({ "evaluations": plain }));
}

#[tokio::test]
async fn a_request_id_is_echoed_up_to_256_bytes() {
    let (_db, _server, app) = start().await;
    for (length, echoed) in [(256, true), (257, false)] {
        let id = "r".repeat(length);
        let response = app.evaluation("ana", "orders:read").header("x-request-id", &id).send().await.unwrap();
        assert_eq!(response.status(), 200);
        assert_eq!(response.headers()["x-request-id"] == id, echoed);
    }
}

#[tokio::test]
async fn a_batch_equals_its_single_checks() {
    let (_db, _server, app) = start().await;
    let (mut items, mut singles) = (Vec::new(), Vec::new());
    for id in ["ana", "bo", "gone", "late", "reports", "nobody"] {
        for action in ["read", "export", "delete", "fly"] {
            for (kind, owner, explain) in
                [("user", None, false), ("identity", Some(id), true), ("client", Some("bo"), false)]
            {
                let mut item = question(kind, id, action, owner);
                item["context"] = json!({ "explain": explain });
                singles.push(ask(&app, "evaluation", &item).await);
                items.push(item);
            }
        }
    }
    assert!(singles.iter().filter(|answer| answer["decision"] == true).count() > 8);
    assert_eq!(
        ask(&app, "evaluations", &json!({ "evaluations": items })).await,
        json!({ "evaluations": singles })
    );
}

#[tokio::test]
async fn a_batch_has_defaults_and_may_end_early() {
    let (_db, _server, app) = start().await;
    let mut batch = question("user", "ana", "delete", Some("ana"));
    assert_eq!(ask(&app, "evaluations", &batch).await, json!({ "decision": true }));
    batch["evaluations"] = json!([]);
    assert_eq!(ask(&app, "evaluations", &batch).await, json!({ "decision": true }));

    // The second item drops the default's owner, and the third its subject's type.
    batch["evaluations"] = json!([{}, { "resource": { "type": "orders", "id": "2" } }, { "subject": { "id": "bo" } }, { "action": { "name": "read" } }]);
    for (semantic, expected) in [
        ("execute_all", &[true, false, false, true][..]),
        ("deny_on_first_deny", &[true, false]),
        ("permit_on_first_permit", &[true]),
    ] {
        batch["options"] = json!({ "evaluations_semantic": semantic });
        let expected: Vec<Value> = expected.iter().map(|decision| json!({ "decision": decision })).collect();
        assert_eq!(ask(&app, "evaluations", &batch).await, json!({ "evaluations": expected }));
    }
    for entity in ["subject", "action", "resource"] {
        let mut batch = batch.clone();
        batch["evaluations"] = json!([{ entity: null }]);
        assert_refused(send(app.post("/access/v1/evaluations").json(&batch)).await, 400, "null");
    }
    batch["options"] = json!({ "evaluations_semantic": "guess" });
    assert_refused(send(app.post("/access/v1/evaluations").json(&batch)).await, 400, "guess");
}

#[tokio::test]
async fn a_bad_request_is_a_400_that_echoes_its_id() {
    let (_db, _server, app) = start().await;
    let good = question("user", "ana", "read", None);
    let with = |pointer: &str, value: Value| {
        let mut body = good.clone();
        *body.pointer_mut(pointer).unwrap() = value;
        body.to_string()
    };
    let json = "application/json; charset=utf-8";
    for (content_type, body, cause) in [
        (json, String::new(), "the body is empty"),
        (json, "{".to_owned(), "not a valid request"),
        (json, "[]".to_owned(), "expected an object"),
        (json, format!("{good}x"), "trailing"),
        (json, good.to_string().replace("\"id\":\"ana\"", "\"id\":\"bo\",\"id\":\"ana\""), "duplicate"),
        (json, with("/subject", Value::Null), "null, expected an object"),
        (json, with("/subject", json!(["user", "ana"])), "expected an object"),
        (json, with("/subject", json!({ "type": "user" })), "subject.id is missing"),
        (json, with("/subject/id", json!(7)), "expected a string"),
        (json, with("/action", json!({})), "action.name is missing"),
        (json, with("/resource", json!({ "type": "orders" })), "resource.id is missing"),
        ("text/plain", good.to_string(), "application/json"),
    ] {
        for path in ["/access/v1/evaluation", "/access/v1/evaluations"] {
            let request = app.post(path).header("content-type", content_type).header("x-request-id", "r-1");
            let response = request.body(body.clone()).send().await.unwrap();
            assert_eq!(response.headers()["x-request-id"], "r-1");
            assert_refused((response.status().as_u16(), response.json().await.unwrap()), 400, cause);
        }
    }
}

#[tokio::test]
async fn limits_are_named() {
    let (_db, _server, app) = start().await;
    let mut batch = question("user", "ana", "read", None);
    batch["evaluations"] = json!(vec![json!({}); 1_000]);
    assert_eq!(ask(&app, "evaluations", &batch).await["evaluations"].as_array().unwrap().len(), 1_000);
    batch["evaluations"] = json!(vec![json!({}); 1_001]);
    assert_refused(send(app.post("/access/v1/evaluations").json(&batch)).await, 400, "the limit is 1000");
    batch["padding"] = json!("x".repeat(1 << 20));
    assert_refused(send(app.post("/access/v1/evaluation").json(&batch)).await, 413, "1 MiB");
}

#[tokio::test]
async fn decisions_and_searches_run_no_query() {
    let db = Database::new().await;
    db.import(&format!("{TABLE}client,app,,,Admin,,,,,\n")).await;
    let secret = db.secret("app").await;
    let server = Server::start_with(&db, &["--metrics-listen", "127.0.0.1:0"]).await;
    let app = server.anonymous().with_token(&server.token("app", &secret).await);
    let asked = question("user", "ana", "read", None);
    // The first use of a token may look it up.
    ask(&app, "evaluation", &asked).await;
    let queries = async || server.metric("grantline_database_queries_total").await.unwrap();
    let before = queries().await;
    for path in ["evaluation", "evaluations", "search/subject", "search/action"].repeat(5) {
        ask(&app, path, &asked).await;
    }
    assert_eq!(queries().await, before);
    app.text("/v1/audit").await;
    assert!(queries().await > before);
}
