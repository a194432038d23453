//! Security headers, request ids and redirects.

use crate::harness::*;

#[tokio::test]
async fn no_answer_may_be_stored_sniffed_or_framed() {
    let database = Database::with_admin("").await;
    let server = Server::start(&database).await;
    for client in [server.anonymous(), server.sign_in("admin").await] {
        for path in [
            "/sign-in",
            "/admin/users",
            "/v1/export",
            "/api/sign_out",
            "/nowhere",
            "/pkg/none.js",
            "/healthz",
        ] {
            let response = client.get(path).send().await.unwrap();
            for (name, value) in [
                ("cache-control", "no-store"),
                ("x-content-type-options", "nosniff"),
                ("x-frame-options", "DENY"),
                ("referrer-policy", "same-origin"),
                ("access-control-allow-origin", ""),
            ] {
                assert_eq!(header(&response, name), value, "{path}");
            }
            let policy = header(&response, "content-security-policy");
            assert!(
                policy.contains("default-src 'none'") && policy.contains("frame-ancestors 'none'"),
                "{path}"
            );
        }
    }
}

#[tokio::test]
async fn each_page_has_a_fresh_nonce_and_every_script_carries_it() {
    let database = Database::with_admin("").await;
    let server = Server::start(&database).await;
    let admin = server.sign_in("admin").await;
    let mut nonces = std::collections::HashSet::new();
    for path in ["/admin", "/admin", "/admin/users", "/nowhere"] {
        let response = admin.get(path).send().await.unwrap();
        let policy = header(&response, "content-security-policy").to_owned();
        assert!(!policy.contains("'unsafe-inline'") && !policy.contains("'unsafe-eval'"), "{policy}");
        let nonce = policy.split("'nonce-").nth(1).unwrap().split('\'').next().unwrap();
        assert!(nonce.len() >= 22 && nonces.insert(nonce.to_owned()), "{nonce}");
        for script in response.text().await.unwrap().split("<script").skip(1) {
            let tag = script.split('>').next().unwrap();
            assert!(tag.contains(&format!("nonce=\"{nonce}\"")) || tag.contains("application/json"), "{tag}");
        }
    }
}

#[tokio::test]
async fn a_request_id_is_echoed_or_made_up_on_errors_too() {
    let database = Database::with_admin(ROBOT_AND_MAYA).await;
    let server = Server::start(&database).await;
    let (robot, stranger) = (server.bearer(&database, "robot").await, server.anonymous());
    let mut made_up = std::collections::HashSet::new();
    for (request, status) in [
        (robot.evaluation("maya", "orders:read"), 200),
        (robot.post("/access/v1/evaluation"), 400),
        (stranger.evaluation("maya", "orders:read"), 401),
        (stranger.post("/api/sign_in").header("origin", "null"), 403),
        (stranger.get("/nowhere"), 404),
        (robot.post("/access/v1/evaluation").body(vec![b' '; 2 << 20]), 413),
    ] {
        let echoed = request.try_clone().unwrap().header("x-request-id", "Trace 7/a").send().await.unwrap();
        assert_eq!((echoed.status().as_u16(), header(&echoed, "x-request-id")), (status, "Trace 7/a"));
        let replaced = request.header("x-request-id", "x".repeat(257)).send().await.unwrap();
        let id = header(&replaced, "x-request-id");
        assert!((1..=20).contains(&id.len()) && made_up.insert(id.to_owned()), "{id}");
    }
}

#[tokio::test]
async fn nothing_redirects_to_another_site() {
    let database = Database::with_admin("").await;
    let server = Server::start(&database).await;
    let destination = async |next: &str| {
        let form = [("_action", "/api/sign_in"), ("id", "admin"), ("password", PASSWORD)];
        let response =
            server.anonymous().post("/sign-in").query(&[("next", next)]).form(&form).send().await.unwrap();
        assert!(response.status().is_redirection(), "{next:?}: {response:?}");
        header(&response, "location").to_owned()
    };
    assert_eq!(destination("/admin/roles").await, "/admin/roles");
    for next in [
        "https://other.test",
        "//other.test",
        "/\\other.test",
        "/\t/other.test",
        "/admin/..//other.test",
        "javascript:other.test",
        "/admin\r\nLocation: //other.test",
    ] {
        assert!(!destination(next).await.contains("other.test"), "{next:?}");
    }
    let request = server
        .anonymous()
        .post("/api/sign_in")
        .header("accept", "text/html")
        .header("referer", "https://other.test/");
    let response = request.form(&[("id", "admin"), ("password", "not the password")]).send().await.unwrap();
    assert_eq!(header(&response, "location"), "");
}
