//! Writes that another site sends through a signed-in browser.

use crate::harness::*;

async fn write(client: &Client, headers: &[(&str, &str)]) -> u16 {
    let request = headers
        .iter()
        .fold(client.import("id\nnoah\n"), |request, (name, value)| request.header(*name, *value));
    request.send().await.unwrap().status().as_u16()
}

#[tokio::test]
async fn only_the_sites_own_pages_and_programs_may_write() {
    let database = Database::with_admin(ROBOT_AND_MAYA).await;
    let server = Server::start(&database).await;
    let admin = server.sign_in("admin").await;
    let lookalike = format!("{}.other.test", server.url);
    let foreign: [&[(&str, &str)]; 7] = [
        &[("sec-fetch-site", "cross-site")],
        &[("sec-fetch-site", "same-site")],
        &[("sec-fetch-site", "cross-site"), ("origin", &server.url)],
        &[("origin", "https://other.test")],
        &[("origin", "null")],
        &[("origin", "http://127.0.0.1:1")],
        &[("origin", &lookalike)],
    ];
    for headers in foreign {
        assert_eq!(write(&admin, headers).await, 403, "{headers:?}");
    }
    assert!(!database.ok(&["export"]).await.contains("noah"));

    let own: [&[(&str, &str)]; 3] = [&[], &[("sec-fetch-site", "same-origin")], &[("origin", &server.url)]];
    for headers in own {
        assert_eq!(write(&admin, headers).await, 200, "{headers:?}");
    }
    let robot = server.bearer(&database, "robot").await;
    assert_eq!(write(&robot, &[("origin", "https://other.test")]).await, 200);
    assert_eq!(write(&admin.with_token("wrong"), &[("origin", "https://other.test")]).await, 401);
}

#[tokio::test]
async fn with_a_public_url_the_origin_must_be_that() {
    let database = Database::with_admin("").await;
    let server = Server::start_with(&database, &["--public-url", "http://Access.test:80"]).await;
    let admin = server.sign_in("admin").await;
    assert_eq!(write(&admin, &[("origin", "http://access.test")]).await, 200);
    assert_eq!(write(&admin, &[("origin", "http://other.test"), ("host", "other.test")]).await, 403);
}

#[tokio::test]
async fn another_site_can_link_here_but_can_sign_nobody_in_or_out() {
    let database = Database::with_admin("").await;
    let server = Server::start(&database).await;
    let admin = server.sign_in("admin").await;
    for path in
        ["/api/sign_out", "/api/sign_in", "/sign-in", "/admin/users/new", "/admin/import", "/oauth/token"]
    {
        let request = admin.post(path).header("sec-fetch-site", "cross-site");
        let response = request.form(&[("id", "admin"), ("password", PASSWORD)]).send().await.unwrap();
        assert_eq!((response.status().as_u16(), header(&response, "set-cookie")), (403, ""), "{path}");
        assert!(response.text().await.unwrap().contains("another site"), "{path}");
    }
    assert_eq!(admin.status("/api/sign_out").await, 405);
    let followed = admin.get("/admin").header("sec-fetch-site", "cross-site").send().await.unwrap();
    assert_eq!(followed.status(), 200);
}

#[tokio::test]
async fn signing_in_at_the_wrong_address_names_the_cause() {
    let database = Database::with_admin("").await;
    let public = Server::start_with(&database, &["--public-url", "https://access.test"]).await;
    let unset = Server::start(&database).await;
    let plain =
        "over http, but the server's --public-url is https, so nothing was changed: open https://access.test";
    for (server, origin, host, cause) in [
        (&public, "http://access.test", "access.test", plain),
        (&public, "http://access.test", "upstream.test", plain),
        (&public, "http://inner.test:3000", "inner.test:3000", plain),
        (&public, "https://alias.test", "alias.test", "not opened at the server's --public-url"),
        (&public, "http://other.test", "access.test", "another site"),
        (&unset, "https://access.test", "access.test", "the server has no --public-url"),
        (&unset, "https://other.test", "access.test", "another site"),
    ] {
        for (path, accept) in [("/sign-in", "text/html"), ("/api/sign_in", "application/json")] {
            let request = server.anonymous().post(path).header("accept", accept);
            let request = request.header("origin", origin).header("host", host);
            let response = request.form(&[("id", "admin"), ("password", PASSWORD)]).send().await.unwrap();
            assert_eq!((response.status().as_u16(), header(&response, "set-cookie")), (403, ""), "{origin}");
            let text = response.text().await.unwrap();
            assert!(text.contains(cause), "{origin}: {text}");
        }
    }
}
