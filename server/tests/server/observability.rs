//! Logs and metrics.

use serde_json::Value;

use crate::harness::*;

const AWKWARD: &str = "<b>\"O'Neil\"</b> 100%_/\\ 林\r\nFORGED \u{1b}[2J\u{85}\u{2028}";

fn events(server: &Server) -> Vec<Value> {
    server
        .log()
        .lines()
        .map(|line| serde_json::from_str(line).unwrap_or_else(|_| panic!("not JSON: {line}")))
        .collect()
}

#[tokio::test]
async fn a_request_is_one_json_line_with_its_id_and_a_successful_decision_is_none() {
    let database = Database::with_admin(ROBOT_AND_MAYA).await;
    let server = Server::start(&database).await;
    let robot = server.bearer(&database, "robot").await;
    robot.evaluation("maya", "orders:read").header("x-request-id", "quiet").send().await.unwrap();
    let refused = server.anonymous().evaluation("maya", "orders:read").send().await.unwrap();

    let events = events(&server);
    assert!(!events.iter().any(|event| event["request_id"] == "quiet"));
    let lines: Vec<&Value> =
        events.iter().filter(|event| event["request_id"] == header(&refused, "x-request-id")).collect();
    let [line] = lines[..] else { panic!("{lines:?}") };
    assert_eq!(
        [&line["method"], &line["path"], &line["client"]],
        ["POST", "/access/v1/evaluation", "127.0.0.1"]
    );
    assert_eq!(line["status"], 401);
}

#[tokio::test]
async fn no_secret_reaches_the_log_even_at_the_debug_level() {
    let database = Database::with_admin(ROBOT_AND_MAYA).await;
    let server = Server::start_with(&database, &["--log-level", "debug"]).await;
    let secret = database.secret("robot").await;
    let token = server.token("robot", &secret).await;
    let admin = server.sign_in("admin").await;
    admin.text("/admin/users?search=typed-words").await;
    assert_eq!(server.anonymous().with_token(&token).decide("maya", "orders:read").await, Ok(true));
    // People type their password into the wrong field.
    server
        .anonymous()
        .form("/api/sign_in", &[("id", "misplaced password"), ("password", "a mistyped password")])
        .await;

    let (log, audit, cookie) = (server.log(), admin.text("/v1/audit").await, admin.cookie().unwrap());
    assert!(log.contains("/access/v1/evaluation") && log.contains("/admin/users"));
    let session = cookie.strip_prefix("grantline=").unwrap();
    for hidden in [PASSWORD, &secret, &token, session, "typed-words", "misplaced", "mistyped", "$argon2"] {
        assert!(!log.contains(hidden) && !audit.contains(hidden), "{hidden}");
    }
}

#[tokio::test]
async fn awkward_text_stays_text_in_pages_headers_and_logs() {
    let id = "<i>\"a'/%_?&#\\";
    let quoted = |text: &str| format!("\"{}\"", text.replace('"', "\"\""));
    let name = format!("</script><script>alert(1)</script>{AWKWARD}!");
    let database =
        Database::with_admin(&format!("id,name,roles\n{},{},Admin\n", quoted(id), quoted(&name))).await;
    database.set_password(id).await;

    for format in ["text", "json"] {
        let server = Server::start_with(&database, &["--log-format", format, "--log-level", "debug"]).await;
        let user = server.sign_in(id).await;
        for (path, key, value) in
            [("/admin/user", "id", id), ("/admin/users", "search", AWKWARD), ("/admin/audit", "actor", id)]
        {
            let response = user.get(path).query(&[(key, value)]).send().await.unwrap();
            assert_eq!(response.status(), 200, "{path}");
            let page = response.text().await.unwrap();
            assert!(page.contains("&lt;script&gt;alert(1)"), "{path}");
            assert!(
                !page.contains("<script>alert") && !page.contains("<i>\"a") && !page.contains("<b>\"O"),
                "{path}"
            );
        }
        let redirect = server.anonymous().get("/admin/user").query(&[("id", AWKWARD)]).send().await.unwrap();
        assert!(header(&redirect, "location").starts_with("/sign-in?next=%2Fadmin%2Fuser"));
        user.form("/api/sign_in", &[("tenant", AWKWARD), ("id", AWKWARD), ("password", AWKWARD)]).await;

        let request_id = "a\" status=200 \t\u{85}\u{2028}FORGED";
        let mut raw = Raw::connect(&server).await;
        raw.send(format!(
            "GET /%0aFORGED/\u{85}\"林 HTTP/1.1\r\nX-Request-ID: {request_id}\r\nConnection: close\r\n\r\n"
        ))
        .await;
        assert!(raw.answer().await.starts_with("HTTP/1.1 404"));

        let log = server.log();
        assert!(log.contains("/%0aFORGED/"), "{log}");
        assert!(
            !log.contains(
                |character: char| character != '\n' && character.is_control() || character == '\u{2028}'
            ),
            "{log}"
        );
        if format == "json" {
            assert!(events(&server).iter().any(|event| event["request_id"] == request_id));
        } else {
            assert!(log.lines().all(|line| line.starts_with(char::is_numeric)), "{log}");
            assert!(log.contains(r#"request_id="a\" status=200 "#), "{log}");
        }
    }
}

#[tokio::test]
async fn metrics_count_requests_and_are_on_their_own_listener_alone() {
    let database = Database::with_admin(ROBOT_AND_MAYA).await;
    let server = Server::start_with(&database, &["--metrics-listen", "127.0.0.1:0"]).await;
    let robot = server.bearer(&database, "robot").await;
    for _ in 0..3 {
        assert_eq!(robot.decide("maya", "orders:read").await, Ok(true));
    }
    assert_eq!(server.anonymous().decide("maya", "orders:read").await, Err(401));

    for (status, count) in [(200, 3.0), (401, 1.0)] {
        let series =
            format!("grantline_http_request_duration_seconds_count{{area=\"decision\",status=\"{status}\"}}");
        assert_eq!(server.metric(&series).await, Some(count));
    }
    assert_eq!(server.metric("grantline_ready").await, Some(1.0));
    assert!(server.metric("grantline_database_queries_total").await.unwrap() > 0.0);
    assert_eq!(robot.status("/metrics").await, 404);
}

#[tokio::test]
async fn metrics_come_in_the_format_that_is_asked_for() {
    let database = Database::new().await;
    let server = Server::start_with(&database, &["--metrics-listen", "127.0.0.1:0"]).await;
    let http = reqwest::Client::builder().no_proxy().build().unwrap();
    for (accept, open_metrics) in [
        ("*/*", false),
        ("text/plain", false),
        ("application/openmetrics-text;q=0", false),
        ("application/openmetrics-text; q=0.5, text/plain; version=0.0.4", false),
        ("application/openmetrics-text", true),
        ("application/openmetrics-text;version=1.0.0;q=0.5,text/plain;version=0.0.4;q=0.2,*/*;q=0.1", true),
    ] {
        let response =
            http.get(server.link("/metrics").unwrap()).header("accept", accept).send().await.unwrap();
        let (media_type, counter) = match open_metrics {
            true => ("application/openmetrics-text;", "# TYPE grantline_panics counter\n"),
            false => ("text/plain; version=0.0.4", "# TYPE grantline_panics_total counter\n"),
        };
        assert!(header(&response, "content-type").starts_with(media_type), "{accept}");
        let text = response.text().await.unwrap();
        assert!(text.contains(counter) && text.contains("\ngrantline_build_info{"), "{text}");
        assert_eq!(text.ends_with("# EOF\n"), open_metrics);
    }
}
