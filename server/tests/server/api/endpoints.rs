//! Publishing endpoints, and what the console makes of them.

use reqwest::Method;
use serde_json::{Value, json};

use super::{assert_refused, send};
use crate::harness::*;

const TEAM: &str = "type,id,roles,grants\nrole,Clerk,,orders:export\nclient,shop,,console:evaluate\n\
                    client,idle,,\nuser,maya,Clerk,\nuser,noah,Clerk,\n";

async fn start() -> (Database, Server, Client, Client) {
    let database = Database::with_admin(TEAM).await;
    let server = Server::start(&database).await;
    let (shop, admin) = (server.bearer(&database, "shop").await, server.sign_in("admin").await);
    (database, server, shop, admin)
}

fn endpoint(name: &str, rule: Option<&str>) -> Value {
    json!({ "name": name, "path": format!("/api/{name}"), "rule": rule })
}

async fn publish(client: &Client, endpoints: &[Value]) -> (u16, Value) {
    send(client.request(Method::PUT, "/v1/endpoints").json(&json!({ "endpoints": endpoints }))).await
}

fn receipt(endpoints: usize, changed: bool) -> (u16, Value) {
    (200, json!({ "endpoints": endpoints, "changed": changed }))
}

/// Calls one of the console's forms, as of the tenant's present revision.
async fn submit(database: &Database, admin: &Client, action: &str, fields: &[(&str, &str)]) -> Value {
    let revision = database.column("SELECT CAST(revision AS TEXT) FROM tenant").await.remove(0);
    let basis = [("basis[tenant]", "default"), ("basis[revision]", &revision)];
    let (status, reply) = send(admin.post(&format!("/api/{action}")).form(&[&basis, fields].concat())).await;
    assert_eq!(status, 200, "{action}: {reply}");
    reply
}

#[tokio::test]
async fn a_list_is_replaced_seen_on_every_instance_and_changes_no_access() {
    let (database, _server, shop, admin) = start().await;
    let other = Server::start(&database).await;
    let elsewhere = admin.at(&other);
    assert!(elsewhere.text("/admin/applications").await.contains("Connect an application"));
    let state = async || {
        (database.ok(&["export"]).await, database.column("SELECT CAST(revision AS TEXT) FROM tenant").await)
    };
    let before = state().await;

    let mut list = [
        endpoint("export_orders", Some(r#"rights = "orders:export,orders:new""#)),
        endpoint("partner_feed", Some(r#"identity = Partner, roles = "Clerk", with = OfficeHours"#)),
        json!({ "name": "front_page", "path": null, "rule": null }),
    ];
    assert_eq!(publish(&shop, &list).await, receipt(3, true));
    let page = elsewhere.text("/admin/applications").await;
    for text in ["export_orders", "2 pass", "own kind of identity", "A custom check has", "Open to everyone"]
    {
        assert!(page.contains(text), "{text}");
    }
    assert_eq!(state().await, before);

    database.execute("UPDATE endpoint_list SET published = 7").await;
    list.reverse();
    assert_eq!(publish(&shop.at(&other), &list).await, receipt(3, false));
    assert_eq!(database.column("SELECT CAST(published AS TEXT) FROM endpoint_list").await, ["7"]);

    assert_eq!(publish(&shop, &[endpoint("refund_order", Some(""))]).await, receipt(1, true));
    let page = elsewhere.text("/admin/endpoints").await;
    assert!(page.contains("refund_order") && !page.contains("export_orders") && page.contains("/api/page/"));
    assert_eq!([publish(&shop, &[]).await, publish(&shop, &[]).await], [receipt(0, true), receipt(0, false)]);
    assert!(!elsewhere.text("/admin/applications").await.contains("refund_order"));
}

#[tokio::test]
async fn a_bad_list_is_refused_by_its_place_and_the_earlier_one_stays() {
    let (database, server, shop, admin) = start().await;
    let good = endpoint("export_orders", Some(r#"rights = "orders:export""#));
    assert_eq!(publish(&shop, std::slice::from_ref(&good)).await, receipt(1, true));

    let long_rule = format!("rights = \"{}\"", "a,".repeat(4100));
    for (bad, cause) in [
        (endpoint("f", Some(r#"role = "Admin""#)), "endpoints[1].rule: unknown key `role`"),
        (endpoint("f", Some(&long_rule)), "endpoints[1].rule: it is longer than the limit of 8192"),
        (endpoint(" ", None), "endpoints[1].name: it is empty"),
        (endpoint("a\0b", None), "endpoints[1].name: it holds a line break or control"),
        (endpoint(&"长".repeat(1025), None), "endpoints[1].name: it is longer than the limit of 1024"),
        (endpoint(&"长".repeat(1024), None), "endpoints[1].path: it is longer"),
        (json!({ "name": "f", "rules": "" }), "endpoints[1]: missing field `rule`"),
        (json!({ "name": 7, "rule": null }), "endpoints[1]: invalid type"),
        (json!(["f", null, null]), "endpoints[1]: it must be a JSON object"),
    ] {
        assert_refused(publish(&shop, &[good.clone(), bad]).await, 400, cause);
    }
    assert_refused(publish(&shop, &vec![good.clone(); 5001]).await, 400, "the limit is 5000");
    assert_refused(
        send(shop.request(Method::PUT, "/v1/endpoints").json(&json!({}))).await,
        400,
        "`endpoints`",
    );
    assert_eq!(publish(&server.anonymous(), &[]).await.0, 401);
    assert_eq!(publish(&admin, &[]).await.0, 403);
    assert_eq!(publish(&server.bearer(&database, "idle").await, &[]).await.0, 403);
    assert!(admin.text("/v1/audit?actor=idle").await.contains("/v1/endpoints"));
    assert_eq!(publish(&shop, &[good]).await, receipt(1, false));
}

#[tokio::test]
async fn the_longest_list_is_searched_and_paged_and_stays_in_its_tenant() {
    let (database, _server, shop, admin) = start().await;
    let rule = |at: usize| format!(r#"rights = "orders:export,new:{at:04}""#);
    let name = |at: usize| format!("{}::f{at:04}", "module".repeat(20));
    let list: Vec<Value> = (0..5000).map(|at| endpoint(&name(at), Some(&rule(at)))).collect();
    assert!(json!(list).to_string().len() > 1 << 20);
    assert_eq!(publish(&shop, &list).await, receipt(5000, true));

    for (address, shown, not_shown) in [
        ("/admin/applications", "::f0049", "::f0050"),
        ("/admin/applications?app=SHOP&functions=100", "::f4950", "::f4949"),
        ("/admin/applications?q=NEW:123", "::f1239", "::f1240"),
        ("/admin/applications?console=yes", "/api/page/", "::f0000"),
        ("/admin/right?id=orders:export&functions=2", "::f0019", "::f0020"),
        ("/admin/role?id=Clerk&functions=500", "::f4990", "::f4989"),
        ("/admin/user?id=maya", "::f0009", "::f0010"),
        ("/admin/client?id=idle", "Functions they can call", "::f0000"),
        ("/admin", "Create these 200 rights", "new:0200"),
    ] {
        let page = admin.text(address).await;
        assert!(page.contains(shown) && !page.contains(not_shown), "{address}");
    }
    submit(&database, &admin, "create_rights", &[("codes", "new:0000,orders:export,new:0001")]).await;
    assert!(admin.text("/admin").await.contains("new:0201"));

    submit(&database, &admin, "add_tenant", &[("name", "acme")]).await;
    assert_eq!(admin.form("/api/switch_tenant", &[("name", "acme")]).await.status(), 200);
    let page = admin.text("/admin/applications").await;
    assert!(page.contains("Connect an application") && !page.contains("::f0000"));
}

#[tokio::test]
async fn a_list_dies_with_its_client() {
    let (database, server, shop, admin) = start().await;
    let list = [endpoint("export_orders", Some(r#"rights = "orders:export""#))];
    assert_eq!(publish(&shop, &list).await, receipt(1, true));
    database.execute("CREATE TABLE kept AS SELECT * FROM endpoint_list").await;

    let reply =
        submit(&database, &admin, "delete_entry", &[("entry[kind]", "client"), ("entry[id]", "shop")]).await;
    let preview = reply["destination"]["page"].as_str().unwrap();
    let draft = preview.split_once("draft=").unwrap().1.split('&').next().unwrap();
    submit(&database, &admin, "apply_draft", &[("draft", draft)]).await;
    assert_eq!(database.column("SELECT digest FROM endpoint_list").await, [""; 0]);

    // As if another instance, which had yet to hear of the deletion, had stored it again.
    database.execute("INSERT INTO endpoint_list SELECT * FROM kept").await;
    assert_eq!(
        admin.import("type,id,grants\nclient,shop,console:evaluate\n").send().await.unwrap().status(),
        200
    );
    assert!(!admin.text("/admin/applications").await.contains("export_orders"));
    assert_eq!(publish(&server.bearer(&database, "shop").await, &list).await, receipt(1, true));
    assert!(admin.text("/admin/applications").await.contains("export_orders"));
}
