//! Cookies, and how sessions end.

use std::time::{Duration, Instant};

use crate::harness::*;

const ADMIN: [(&str, &str); 2] = [("id", "admin"), ("password", PASSWORD)];

/// Presents the cookie whatever its `Max-Age` said, as a thief would.
async fn replay(server: &Server, cookie: &str) -> u16 {
    server.anonymous().get("/v1/export").header("cookie", cookie).send().await.unwrap().status().as_u16()
}

fn set_cookie(response: &reqwest::Response) -> (&str, Vec<&str>) {
    let mut parts = header(response, "set-cookie").split("; ");
    (parts.next().unwrap(), parts.collect())
}

#[tokio::test]
async fn the_cookie_follows_the_public_url() {
    let database = Database::with_admin("").await;
    for (url, name, secure) in
        [("http://access.test", "grantline=", false), ("https://access.test", "__Host-grantline=", true)]
    {
        let server = Server::start_with(&database, &["--public-url", url]).await;
        let signed_in = server.anonymous().form("/api/sign_in", &ADMIN).await;
        let (cookie, attributes) = set_cookie(&signed_in);
        assert!(cookie.starts_with(name), "{cookie}");
        for attribute in ["HttpOnly", "SameSite=Lax", "Path=/"] {
            assert!(attributes.contains(&attribute), "{attributes:?}");
        }
        assert!(!attributes.iter().any(|attribute| attribute.starts_with("Domain")));
        assert_eq!(attributes.contains(&"Secure"), secure);
        assert_eq!(signed_in.headers().contains_key("strict-transport-security"), secure);
        assert_eq!(replay(&server, cookie).await, 200);

        let signed_out =
            server.anonymous().post("/api/sign_out").header("cookie", cookie).send().await.unwrap();
        let (cleared, attributes) = set_cookie(&signed_out);
        assert_eq!(cleared, name);
        assert!(attributes.contains(&"Max-Age=0"), "{attributes:?}");
        assert_eq!(attributes.contains(&"Secure"), secure);
        assert_eq!(replay(&server, cookie).await, 401);
    }
}

#[tokio::test]
async fn signing_in_replaces_the_session_id_and_the_database_holds_no_usable_one() {
    let database = Database::with_admin("").await;
    let server = Server::start(&database).await;
    let admin = server.sign_in("admin").await;
    let old = admin.cookie().unwrap();
    assert_eq!(admin.form("/api/sign_in", &ADMIN).await.status(), 200);
    let new = admin.cookie().unwrap();
    assert_eq!((replay(&server, &old).await, replay(&server, &new).await), (401, 200));

    let rows = database.column("SELECT hash || data FROM session").await;
    assert_eq!(rows.len(), 1);
    assert!(!rows[0].contains(new.strip_prefix("grantline=").unwrap()));

    let planted = "grantline=AAAAAAAAAAAAAAAAAAAAAA";
    let response =
        server.anonymous().post("/api/sign_in").header("cookie", planted).form(&ADMIN).send().await.unwrap();
    assert_eq!(replay(&server, set_cookie(&response).0).await, 200);
    assert_eq!(replay(&server, planted).await, 401);
}

#[tokio::test]
async fn strangers_get_no_session() {
    let database = Database::with_admin("").await;
    let server = Server::start(&database).await;
    let stranger = server.anonymous();
    for path in ["/", "/sign-in", "/admin", "/nowhere", "/v1/export"] {
        stranger.status(path).await;
    }
    assert_eq!(
        stranger.form("/api/sign_in", &[("id", "admin"), ("password", "not the password")]).await.status(),
        401
    );
    assert_eq!(stranger.cookie(), None);
    assert!(database.column("SELECT hash FROM session").await.is_empty());
}

#[tokio::test]
async fn an_unused_session_ends() {
    let database = Database::with_admin("").await;
    let server = Server::start_with(&database, &["--session-idle", "5s"]).await;
    let cookie = server.sign_in("admin").await.cookie().unwrap();
    assert_eq!(replay(&server, &cookie).await, 200);
    tokio::time::sleep(Duration::from_secs(6)).await;
    assert_eq!(replay(&server, &cookie).await, 401);
}

#[tokio::test]
async fn use_renews_a_session_up_to_its_absolute_end() {
    let database = Database::with_admin("").await;
    let server = Server::start_with(&database, &["--session-idle", "8s", "--session-max", "12s"]).await;
    let started = Instant::now();
    let cookie = server.sign_in("admin").await.cookie().unwrap();
    eventually("the session ended", async || replay(&server, &cookie).await == 401).await;
    // Ends are kept in whole seconds.
    assert!(started.elapsed() >= Duration::from_secs(11), "it lasted {:?}", started.elapsed());
}

#[tokio::test]
async fn a_request_in_flight_cannot_bring_back_a_signed_out_session() {
    let database = Database::with_admin("").await;
    let server = Server::start_with(&database, &["--session-idle", "10s"]).await;
    let admin = server.sign_in("admin").await;
    let cookie = admin.cookie().unwrap();
    // Past half its lifetime, the next request renews the session and saves it when it ends.
    tokio::time::sleep(Duration::from_secs(6)).await;
    let headers = [&format!("Cookie: {cookie}"), "Content-Type: text/csv", "Content-Length: 8"];
    let mut slow = Raw::post_and_pause(&server, "/v1/import?dry_run=true", &headers).await;

    let signed_out = server.anonymous().post("/api/sign_out").header("cookie", &cookie).send().await.unwrap();
    assert_eq!(signed_out.status(), 200);
    slow.send("id\nnoah\n").await;
    assert!(slow.answer().await.starts_with("HTTP/1.1 "));
    assert_eq!(replay(&server, &cookie).await, 401);
    assert!(database.column("SELECT hash FROM session").await.is_empty());
}

#[tokio::test]
async fn a_bad_bearer_token_does_not_fall_back_to_the_cookie() {
    let database = Database::with_admin("").await;
    let server = Server::start(&database).await;
    let admin = server.sign_in("admin").await;
    assert_eq!(admin.with_token("wrong").status("/v1/export").await, 401);
    assert_ne!(admin.with_token("wrong").status("/admin").await, 200);
    assert_eq!(admin.status("/admin").await, 200);
}
