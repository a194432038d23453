//! Serving under a path. The browser tests do so behind nginx.

use serde_json::Value;

use crate::harness::*;

#[tokio::test]
async fn everything_is_served_under_the_path_and_nothing_beside_it() {
    let database = Database::with_admin(ROBOT_AND_MAYA).await;
    let server = Server::start_with(&database, &["--public-url", "https://example.test/access/"]).await;
    let visitor = server.anonymous();
    for (path, status) in [
        ("/access/sign-in", 200),
        ("/access/readyz", 200),
        ("/readyz", 200),
        ("/sign-in", 404),
        ("/accessory", 404),
        ("/openapi.json", 404),
        ("/access/access/sign-in", 404),
    ] {
        assert_eq!(visitor.status(path).await, status, "{path}");
    }
    for (path, next) in [("/access", "%2F"), ("/access/admin?x=1", "%2Fadmin")] {
        let sent_on = visitor.get(path).send().await.unwrap();
        assert!(
            header(&sent_on, "location").starts_with(&format!("/access/sign-in?next={next}")),
            "{sent_on:?}"
        );
    }
    let page = visitor.text("/access/sign-in").await;
    let addresses: Vec<&str> = page.split('"').filter(|text| text.contains("/pkg/")).collect();
    assert!(!addresses.is_empty());
    for address in addresses {
        assert!(address.starts_with("/access/pkg/") && visitor.status(address).await == 200, "{address}");
    }

    let form = [("grant_type", "client_credentials"), ("client_id", "robot")];
    let secret = database.secret("robot").await;
    let answer =
        visitor.form("/access/oauth/token", &[&form[..], &[("client_secret", &secret)]].concat()).await;
    let robot = visitor.with_token(answer.json::<Value>().await.unwrap()["access_token"].as_str().unwrap());
    let mut request = robot.evaluation("maya", "orders:read").build().unwrap();
    request.url_mut().set_path("/access/access/v1/evaluation");
    let decision = reqwest::Client::builder().no_proxy().build().unwrap().execute(request).await.unwrap();
    assert_eq!(decision.text().await.unwrap(), r#"{"decision":true}"#);

    let json = async |path| serde_json::from_str::<Value>(&visitor.text(path).await).unwrap();
    for path in ["/access/.well-known/authzen-configuration", "/.well-known/authzen-configuration/access"] {
        let endpoint = "https://example.test/access/access/v1/evaluation";
        assert_eq!(json(path).await["access_evaluation_endpoint"], endpoint);
    }
    assert_eq!(json("/access/openapi.json").await["servers"][0]["url"], "/access");
}

#[tokio::test]
async fn two_servers_on_one_host_keep_their_cookies_apart() {
    let database = Database::with_admin("").await;
    for (url, base, name, path) in [
        ("https://example.test/team/access", "/team/access", "__Host-grantline-team.access=", "Path=/;"),
        ("http://example.test/access", "/access", "grantline-access=", "Path=/access;"),
    ] {
        let server = Server::start_with(&database, &["--public-url", url]).await;
        let request = server.anonymous().post(&format!("{base}/api/sign_in"));
        let request = request.header("origin", url.strip_suffix(base).unwrap());
        let answer = request.form(&[("id", "admin"), ("password", PASSWORD)]).send().await.unwrap();
        let cookie = format!("{};", header(&answer, "set-cookie"));
        assert!(cookie.starts_with(name) && cookie.contains(path), "{cookie}");
    }
}

#[tokio::test]
async fn a_path_that_links_or_cookies_could_not_carry_is_refused() {
    let database = Database::sqlite();
    for (url, words) in [
        ("https://example.test/a b", "ASCII letters"),
        ("https://example.test//access", "ASCII letters"),
        ("https://example.test/a;b", "ASCII letters"),
        ("https://example.test/access?x=1", "no user name, query or fragment"),
        ("https://me@example.test/", "no user name, query or fragment"),
    ] {
        let output = database.run(&["serve", "--public-url", url]).await;
        assert!(output.code == 2 && output.stderr.contains(words), "{url}: {output:?}");
    }
}
