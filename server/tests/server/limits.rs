//! Bodies, headers and time.

use crate::harness::*;

const MIB: usize = 1 << 20;
const FORM: &str = "Content-Type: application/x-www-form-urlencoded";
const CHUNKED: &str = "Transfer-Encoding: chunked";

async fn prepare() -> (Database, Server, String) {
    let database = Database::with_admin(ROBOT_AND_MAYA).await;
    let server = Server::start(&database).await;
    let token = server.token("robot", &database.secret("robot").await).await;
    (database, server, format!("Authorization: Bearer {token}"))
}

fn assert_too_large(answer: &str, limit: &str) {
    assert!(answer.starts_with("HTTP/1.1 413") && answer.contains(&format!("limit of {limit}")), "{answer}");
}

#[tokio::test]
async fn a_body_of_exactly_the_limit_passes() {
    let (database, server, _) = prepare().await;
    let robot = server.bearer(&database, "robot").await;
    for (length, status) in [(MIB, 200), (MIB + 1, 413), (16 * MIB, 413)] {
        let mut body = robot
            .evaluation("maya", "orders:read")
            .build()
            .unwrap()
            .body()
            .unwrap()
            .as_bytes()
            .unwrap()
            .to_vec();
        body.resize(length, b' ');
        let response = robot.evaluation("", "").body(body).send().await.unwrap();
        assert_eq!(response.status(), status, "{length}");
    }
}

#[tokio::test]
async fn a_declared_length_past_the_limit_is_refused_unread() {
    let (_database, server, bearer) = prepare().await;
    for (path, length, limit) in [
        ("/api/sign_in", MIB + 1, "1 MiB"),
        ("/sign-in", MIB + 1, "1 MiB"),
        ("/oauth/token", MIB + 1, "1 MiB"),
        ("/access/v1/evaluations", MIB + 1, "1 MiB"),
        ("/v1/import", 128 * MIB + 1, "128 MiB"),
        ("/admin/import", 130 * MIB, "128 MiB"),
    ] {
        let raw = Raw::post(&server, path, &[&bearer, &format!("Content-Length: {length}")]).await;
        assert_too_large(&raw.answer().await, limit);
    }
}

#[tokio::test]
async fn a_streamed_body_is_cut_off_at_the_limit() {
    let (_database, server, bearer) = prepare().await;
    let cases: [(&str, &[&str], usize); 4] = [
        ("/api/sign_in", &[CHUNKED, FORM], 1),
        ("/oauth/token", &[CHUNKED, FORM], 1),
        ("/access/v1/evaluation", &[CHUNKED, &bearer, "Content-Type: application/json"], 1),
        ("/v1/import", &[CHUNKED, &bearer, "Content-Type: text/csv"], 128),
    ];
    for (path, headers, mebibytes) in cases {
        let mut raw = Raw::post(&server, path, headers).await;
        for _ in 0..mebibytes {
            raw.send_chunk(&vec![b' '; MIB]).await;
        }
        // The body never ends, so only a refusal can answer it.
        raw.send_chunk(b" ").await;
        assert_too_large(&raw.answer().await, &format!("{mebibytes} MiB"));
    }
}

#[tokio::test]
async fn an_import_may_be_larger_than_other_bodies() {
    let (database, server, _) = prepare().await;
    let table = format!("id\n{}noah\n", format!("{}\n", " ".repeat(100)).repeat(30_000));
    assert_eq!(server.bearer(&database, "robot").await.import(table).send().await.unwrap().status(), 200);
    assert!(database.ok(&["export"]).await.contains("noah"));
}

#[tokio::test]
async fn only_a_few_large_forms_are_held_at_once_and_small_ones_still_pass() {
    let (_database, server, _) = prepare().await;
    let headers = [FORM, "Content-Length: 1000000"];
    let mut held = Vec::new();
    for _ in 0..16 {
        held.push(Raw::post_and_pause(&server, "/api/sign_in", &headers).await);
    }
    for path in ["/sign-in", "/oauth/token", "/oauth/userinfo", "/t/acme/oauth/introspect"] {
        let answer = Raw::post(&server, path, &headers).await.answer().await;
        assert!(answer.starts_with("HTTP/1.1 429"), "{path}: {answer}");
    }
    server.sign_in("admin").await;

    drop(held);
    let (stranger, padding) = (server.anonymous(), "x".repeat(20_000));
    let form = [("id", "admin"), ("password", PASSWORD), ("padding", &padding)];
    eventually("a large form passed", async || stranger.form("/api/sign_in", &form).await.status() == 200)
        .await;
}

#[tokio::test]
async fn a_refusal_that_leaves_a_body_unread_says_that_the_connection_ends() {
    let database = Database::new().await;
    let server = Server::start(&database).await;
    let mut raw = Raw::connect(&server).await;
    raw.send("POST /v1/import HTTP/1.1\r\nHost: test\r\nContent-Length: 10\r\n\r\n").await;
    let answer = raw.answer().await;
    assert!(answer.starts_with("HTTP/1.1 401") && answer.contains("connection: close"), "{answer}");
}

#[tokio::test]
async fn oversized_headers_are_refused() {
    let database = Database::new().await;
    let server = Server::start(&database).await;
    let answer = Raw::post(&server, "/api/sign_in", &[&format!("Cookie: {}", "x".repeat(65 * 1024))])
        .await
        .answer()
        .await;
    assert!(answer.starts_with("HTTP/1.1 431"), "{answer}");
}

#[tokio::test]
async fn silent_and_slow_callers_are_cut_off() {
    let database = Database::new().await;
    let server = Server::start_with(&database, &["--request-timeout", "2s"]).await;
    let (silent, mut half_a_head) = (Raw::connect(&server).await, Raw::connect(&server).await);
    half_a_head.send("GET /healthz HTTP/1.1\r\nHost: te").await;
    let no_body = Raw::post(&server, "/api/sign_in", &[FORM, "Content-Length: 10"]).await;

    assert_eq!((silent.answer().await, half_a_head.answer().await), (String::new(), String::new()));
    let answer = no_body.answer().await;
    assert!(answer.starts_with("HTTP/1.1 503") && answer.contains("limit of 2s"), "{answer}");
}

#[tokio::test]
async fn running_out_of_file_descriptors_passes() {
    let database = Database::new().await;
    let server = Server::start_after(&database, "ulimit -n 64").await;
    let crowd = futures::future::join_all((0..80).map(|_| Raw::connect(&server))).await;
    eventually("accepting failed", async || server.log().contains("cannot accept")).await;
    drop(crowd);
    eventually("it was ready again", async || server.anonymous().status("/readyz").await == 200).await;
}
