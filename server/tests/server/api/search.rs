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
        (json!({ "limit": 1.5 }), "1.5"),
    ] {
        search["page"] = page;
        assert_refused(send(app.post("/access/v1/search/subject").json(&search)).await, 400, cause);
    }
}

#[tokio::test]
async fn only_the_token_may_change_between_pages() {
    let (_db, _server, app) = start().await;
    for (path, other) in [("search/subject", "search/action"), ("search/action", "search/subject")] {
        let mut search = question("identity", "bo", "read", None);
        search["context"] = json!({ "a": 1, "b": 2 });
        search["page"] = json!({ "limit": 1 });
        let first = ask(&app, path, &search).await;
        search["page"]["token"] = first["page"]["next_token"].clone();
        let second = ask(&app, path, &search).await;
        assert!(second["page"]["count"] == 1 && second["results"] != first["results"], "{second}");

        let post = |path: &str| app.post(&format!("/access/v1/{path}"));
        let respelt = search.to_string().replace(r#""a":1,"b":2"#, r#" "b": 2, "a": 1 "#);
        let request = post(path).header("content-type", "application/json").body(respelt);
        assert_eq!(send(request).await, (200, second));

        assert_refused(send(post(other).json(&search)).await, 400, "page.token");
        for (entity, field, value) in [
            ("subject", "type", json!("user")),
            ("subject", "id", json!("ana")),
            ("subject", "properties", json!({ "team": "x" })),
            ("action", "name", json!("write")),
            ("action", "properties", json!({ "soft": true })),
            ("resource", "type", json!("right")),
            ("resource", "id", json!("2")),
            ("resource", "properties", json!({ "ownerID": null, "status": "draft" })),
            ("context", "a", json!(2)),
            ("page", "properties", json!({ "sort": "name" })),
            ("page", "limit", json!(2)),
            ("page", "limit", json!(0)),
        ] {
            let mut changed = search.clone();
            changed[entity][field] = value;
            assert_refused(send(post(path).json(&changed)).await, 400, "page.token");
        }
    }
}

#[tokio::test]
async fn a_limit_is_a_maximum_even_if_it_is_0() {
    let (_db, _server, app) = start().await;
    for (path, all) in [("search/subject", 3), ("search/action", 4)] {
        let mut search = question("identity", "bo", "read", None);
        for (limit, count) in [(json!(null), all), (json!(1e30), all), (json!(2.0), 2), (json!(0), 0)] {
            search["page"] = json!({ "limit": limit });
            let answer = ask(&app, path, &search).await;
            assert_eq!(answer["results"].as_array().unwrap().len(), count, "{limit}");
            assert_eq!(answer["page"]["next_token"] == "", count == all, "{limit}");
        }
        search["page"]["token"] = ask(&app, path, &search).await["page"]["next_token"].clone();
        assert_refused(send(app.post(&format!("/access/v1/{path}")).json(&search)).await, 400, "limit 0");

        let mut nothing = question("user", "nobody", "fly", None);
        nothing["page"] = json!({ "limit": 0 });
        assert_eq!(ask(&app, path, &nothing).await["page"], json!({ "next_token": "", "count": 0 }));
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
