//! Setting up, guessing passwords, and flooding the sign-in.

use futures::future::join_all;
use reqwest::Response;
use serde_json::Value;

use crate::harness::*;

const WRONG: &str = "not the password";
const BEHIND_A_PROXY: [&str; 2] = ["--trusted-proxies", "127.0.0.1,198.51.100.0/24"];

/// The addresses are from the ranges kept for documentation, and only ever appear in this header.
async fn attempt(server: &Server, forwarded_for: &str, id: &str, password: &str) -> Response {
    let request = server.anonymous().post("/api/sign_in").header("x-forwarded-for", forwarded_for);
    request.form(&[("id", id), ("password", password)]).send().await.unwrap()
}

#[tokio::test]
async fn the_set_up_link_works_once_and_its_admin_outlasts_a_restart() {
    let database = Database::new().await;
    let mut server = Server::start(&database).await;
    let token = server.link("/setup").unwrap().split_once("token=").unwrap().1.to_owned();
    let set_up = async |token: &str, id: &str| {
        let form = [("token", token), ("id", id), ("name", ""), ("password", PASSWORD)];
        server.anonymous().form("/api/set_up", &form).await.status()
    };
    assert_eq!(set_up("a guess", "intruder").await, 403);
    assert_eq!(set_up(&token, "林").await, 200);
    assert_eq!(set_up(&token, "second").await, 403);
    let admin = server.sign_in("林").await;

    server.kill().await;
    let server = Server::start(&database).await;
    assert_eq!(server.link("/setup"), None);
    assert_eq!(admin.at(&server).status("/admin").await, 200);
    assert_eq!(database.ok(&["who-can", "console:read"]).await, "林\n");
}

#[tokio::test]
async fn every_wrong_sign_in_gets_the_same_answer() {
    let database = Database::with_admin("type,id\nuser,maya\nuser,noah\nclient,robot\n").await;
    database.set_password("noah").await;
    database.import("id,disabled\nnoah,true\n").await;
    let server = Server::start(&database).await;
    let mut answers = Vec::new();
    for (tenant, id, password) in [
        ("", "admin", WRONG),
        ("", "nobody", PASSWORD),
        ("", "maya", PASSWORD),
        ("", "noah", PASSWORD),
        ("", "robot", PASSWORD),
        ("nowhere", "admin", PASSWORD),
        ("\0", "\0", "\0"),
    ] {
        let response = server
            .anonymous()
            .form("/api/sign_in", &[("tenant", tenant), ("id", id), ("password", password)])
            .await;
        let names: Vec<String> = response.headers().keys().map(ToString::to_string).collect();
        answers.push((response.status(), names, response.text().await.unwrap()));
    }
    assert_eq!(answers[0].0, 401);
    assert!(answers.iter().all(|answer| *answer == answers[0]), "{answers:#?}");
}

#[tokio::test]
async fn guesses_add_up_across_servers_and_a_forged_address_does_not_help() {
    let database = Database::with_admin("").await;
    let servers = join_all([Server::start(&database), Server::start(&database)]).await;
    for id in ["admin", "nobody"] {
        for n in 0..10 {
            assert_eq!(attempt(&servers[n % 2], &format!("192.0.2.{n}"), id, WRONG).await.status(), 401);
        }
        for server in &servers {
            let response = attempt(server, "192.0.2.99", &id.to_uppercase(), PASSWORD).await;
            assert_eq!(response.status(), 429);
            assert!((1..=900).contains(&header(&response, "retry-after").parse::<u32>().unwrap()));
        }
    }
    database.ok(&["recover-admin", "admin"]).await;
    servers[0].sign_in("admin").await;
}

#[tokio::test]
async fn strangers_cannot_lock_the_admin_out_of_a_usual_address_or_for_good() {
    let database = Database::with_admin("").await;
    let server = Server::start_with(&database, &BEHIND_A_PROXY).await;
    assert_eq!(attempt(&server, "203.0.113.1", "admin", PASSWORD).await.status(), 200);
    for n in 0..25 {
        assert_eq!(attempt(&server, &format!("192.0.2.{n}"), "admin", WRONG).await.status(), 401);
    }
    assert_eq!(attempt(&server, "203.0.113.2", "admin", PASSWORD).await.status(), 429);
    assert_eq!(attempt(&server, "203.0.113.1", "admin", PASSWORD).await.status(), 200);

    database.execute("UPDATE throttle SET expires = expires - 900").await;
    assert_eq!(attempt(&server, "203.0.113.2", "admin", PASSWORD).await.status(), 200);
}

#[tokio::test]
async fn one_address_cannot_try_id_after_id() {
    let database = Database::with_admin("").await;
    let server = Server::start_with(&database, &BEHIND_A_PROXY).await;
    let stranger = server.anonymous();
    for n in 0..100 {
        let request = stranger.post("/oauth/token").header("x-forwarded-for", format!("2001:db8::{n}"));
        let request = request
            .basic_auth(format!("client-{n}"), Some(WRONG))
            .form(&[("grant_type", "client_credentials")]);
        assert_eq!(request.send().await.unwrap().status(), 401);
    }
    assert_eq!(attempt(&server, "2001:db8::ffff", "admin", PASSWORD).await.status(), 429);
    assert_eq!(attempt(&server, "2001:db8:1::1", "admin", PASSWORD).await.status(), 200);
}

#[tokio::test]
async fn a_forwarded_address_counts_only_as_far_as_trusted_proxies_wrote_it() {
    let database = Database::with_admin("").await;
    let trusting = Server::start_with(&database, &BEHIND_A_PROXY).await;
    let wary = Server::start_with(&database, &["--trusted-proxies", "198.51.100.0/24"]).await;
    let admin = trusting.sign_in("admin").await;
    let cases: [(&Server, &[&str], &str); 8] = [
        (&wary, &["203.0.113.7"], "127.0.0.1"),
        (&trusting, &[], "127.0.0.1"),
        (&trusting, &["192.0.2.1, 203.0.113.7"], "203.0.113.7"),
        (&trusting, &["192.0.2.1, 203.0.113.7, 198.51.100.9"], "203.0.113.7"),
        (&trusting, &["192.0.2.1", "203.0.113.7:4711"], "203.0.113.7"),
        (&trusting, &["::ffff:203.0.113.7"], "203.0.113.7"),
        (&trusting, &["[2001:db8::7]:4711"], "2001:db8::7"),
        (&trusting, &["192.0.2.1, unknown"], "127.0.0.1"),
    ];
    for (n, (server, lines, expected)) in cases.into_iter().enumerate() {
        let import = admin.at(server).import(format!("id\nuser-{n}\n"));
        let import = lines.iter().fold(import, |request, line| request.header("x-forwarded-for", *line));
        assert_eq!(import.send().await.unwrap().status(), 200);
        assert_eq!(
            database.column("SELECT origin FROM audit ORDER BY id DESC").await[0],
            expected,
            "{lines:?}"
        );
        let logged: Value = serde_json::from_str(server.log().lines().last().unwrap()).unwrap();
        assert_eq!(logged["client"], expected);
    }
}

#[tokio::test]
async fn a_flood_is_turned_away_in_bounded_memory_while_decisions_go_on() {
    let database = Database::with_admin(ROBOT_AND_MAYA).await;
    let server =
        Server::start_with(&database, &[BEHIND_A_PROXY, ["--metrics-listen", "127.0.0.1:0"]].concat()).await;
    let robot = server.bearer(&database, "robot").await;
    let mut flood = Vec::new();
    let body = |n: usize| format!("id=user-{n:03}&password=not+the+password");
    for n in 0..200 {
        let (address, length) =
            (format!("X-Forwarded-For: 192.0.2.{n}"), format!("Content-Length: {}", body(n).len()));
        let headers = [&address, &length, "Content-Type: application/x-www-form-urlencoded"];
        flood.push(Raw::post_and_pause(&server, "/api/sign_in", &headers).await);
    }
    for (n, raw) in flood.iter_mut().enumerate() {
        raw.send(body(n)).await;
    }

    let answers = tokio::spawn(join_all(flood.into_iter().map(Raw::answer)));
    let mut decisions = 0;
    while !answers.is_finished() {
        assert_eq!(robot.decide("maya", "orders:read").await, Ok(true));
        decisions += 1;
        // Two hundred hashes at once would take 6 GiB.
        if cfg!(target_os = "linux") {
            assert!(server.metric("process_resident_memory_bytes").await.unwrap() < 400e6);
        }
        tokio::time::sleep(std::time::Duration::from_millis(20)).await;
    }
    let answers = answers.await.unwrap();
    let count = |status: &str| answers.iter().filter(|answer| answer.starts_with(status)).count();
    assert!(count("HTTP/1.1 429") > 0 && count("HTTP/1.1 401") + count("HTTP/1.1 429") == 200);
    // Had they queued behind the hashes, the first would have ended with the flood.
    assert!(decisions > 1);
    server.sign_in("admin").await;
}
