use serde_json::{Value, json};

use super::{ask, assert_refused, question, send, start};
use crate::harness::Client;

/// The pages, each asked for by its token alone.
async fn pages(app: &Client, searched: &str, mut search: Value, limit: usize) -> Vec<String> {
    let field = if searched == "subject" { "id" } else { "name" };
    let mut pages = Vec::new();
    search["page"] = json!({ "limit": limit });
    while search["page"]["token"] != "" {
        let answer = ask(app, &format!("search/{searched}"), &search).await;
        let found = answer["results"].as_array().unwrap().iter().map(|found| found[field].as_str().unwrap());
        pages.push(found.collect::<Vec<_>>().join(" "));
        search["page"] = json!({ "token": answer["page"]["next_token"].as_str().unwrap() });
    }
    pages
}

#[tokio::test]
async fn searches_find_exactly_what_evaluations_admit() {
    let (_db, _server, app) = start().await;
    let (ids, actions) =
        (["ana", "app", "bo", "gone", "late", "reports"], ["delete", "export", "read", "write"]);
    for (kind, owner) in
        [("user", None), ("client", None), ("identity", Some("ana@example.com")), ("robot", None)]
    {
        let mut admitted = Vec::new();
        for (id, action) in ids.iter().flat_map(|id| actions.map(|action| (*id, action))) {
            if ask(&app, "evaluation", &question(kind, id, action, owner)).await["decision"] == true {
                admitted.push((id, action));
            }
        }
        assert_eq!(admitted.is_empty(), kind == "robot");
        for action in actions {
            let expected: Vec<&str> =
                admitted.iter().filter(|pair| pair.1 == action).map(|pair| pair.0).collect();
            assert_eq!(
                pages(&app, "subject", question(kind, "ignored", action, owner), 9).await,
                [expected.join(" ")]
            );
        }
        for id in ids {
            let expected: Vec<&str> =
                admitted.iter().filter(|pair| pair.0 == id).map(|pair| pair.1).collect();
            assert_eq!(
                pages(&app, "action", question(kind, id, "ignored", owner), 9).await,
                [expected.join(" ")]
            );
        }
    }
}

#[tokio::test]
async fn a_token_remembers_its_limit_and_its_search() {
    let (_db, _server, app) = start().await;
    let mut search = question("identity", "bo", "read", None);
    assert_eq!(pages(&app, "subject", search.clone(), 1).await, ["ana", "bo", "reports"]);
    assert_eq!(pages(&app, "action", search.clone(), 2).await, ["delete export", "read write"]);

    search["page"] = json!({ "limit": 1 });
    let token = ask(&app, "search/subject", &search).await["page"]["next_token"].clone();
    search["action"]["name"] = json!("write");
    for (page, cause) in [
        (json!({ "token": token }), "page.token"),
        (json!({ "token": "x" }), "page.token"),
        (json!({ "limit": -1 }), "-1"),
    ] {
        search["page"] = page;
        assert_refused(send(app.post("/access/v1/search/subject").json(&search)).await, 400, cause);
    }
}

#[tokio::test]
async fn a_search_needs_all_but_what_it_looks_for() {
    let (_db, _server, app) = start().await;
    let right = json!({ "type": "right", "id": "orders:export" });
    let search = json!({ "subject": { "type": "user" }, "action": { "name": "use" }, "resource": right });
    assert_eq!(
        ask(&app, "search/subject", &search).await["results"],
        json!([{ "type": "user", "id": "bo" }])
    );
    assert_refused(
        send(app.post("/access/v1/search/action").json(&search)).await,
        400,
        "subject.id is missing",
    );
    let search = json!({ "subject": { "type": "user", "id": "bo" }, "resource": right });
    assert_eq!(ask(&app, "search/action", &search).await["results"], json!([{ "name": "use" }]));
    assert_refused(send(app.post("/access/v1/search/subject").json(&search)).await, 400, "action is missing");
}

#[tokio::test]
async fn an_action_is_found_behind_any_spelling_of_the_colon() {
    let (_db, _server, app) = start().await;
    assert_eq!(
        send(app.import("id,grants\nnoah,\"orders：a,orders\u{fe55}b,orders\u{fe13}c\"\n")).await.0,
        200
    );
    let found = ask(&app, "search/action", &question("user", "noah", "", None)).await;
    assert_eq!(found["results"], json!([{ "name": "a" }, { "name": "b" }, { "name": "c" }]));
}
