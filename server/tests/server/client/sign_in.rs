//! People sign in to the crate's example, and out again.

use reqwest::Response;

use super::*;

struct Visit {
    world: World,
    app: String,
    browser: reqwest::Client,
}

impl Visit {
    /// Maya is signed in at Grantline, and not yet at the application.
    async fn new() -> Self {
        let world = World::new().await;
        let app = world.serve_example().await;
        world.database.ok(&["redirect", "shop", &format!("{app}/auth/callback"), &format!("{app}/")]).await;
        let visit = Self { world, app, browser: browser() };
        visit.enter_grantline("maya").await;
        visit
    }

    async fn enter_grantline(&self, id: &str) {
        self.world.database.set_password(id).await;
        let request = self.browser.post(format!("{}/api/sign_in", self.world.relay.url));
        assert_eq!(request.form(&[("id", id), ("password", PASSWORD)]).send().await.unwrap().status(), 200);
    }

    async fn get(&self, url: &str) -> Response {
        let url = url::Url::parse(&self.app).unwrap().join(url).unwrap();
        assert!([&self.app, &self.world.relay.url].contains(&&url.origin().ascii_serialization()), "{url}");
        self.browser.get(url).header("accept", "text/html").send().await.unwrap()
    }

    /// Where a URL redirects to.
    async fn hop(&self, url: &str) -> String {
        let response = self.get(url).await;
        assert!(
            response.status().is_redirection(),
            "{url}: {} {:?}",
            response.status(),
            response.text().await
        );
        response.url().join(header(&response, "location")).unwrap().into()
    }

    /// Goes from a start to Grantline, and gives the address at which the browser would come back.
    async fn callback(&self, start: &str) -> String {
        self.hop(&self.hop(start).await).await
    }

    async fn status(&self) -> u16 {
        self.browser.get(format!("{}/orders", self.app)).send().await.unwrap().status().as_u16()
    }
}

#[tokio::test]
async fn signing_in_and_out() {
    let visit = Visit::new().await;
    assert_eq!(visit.status().await, 401);
    let start = visit.hop("/orders?page=2").await;
    // A second tab does not disturb the first.
    let (first, _second) = (visit.callback(&start).await, visit.callback("/auth/sign-in").await);
    assert_eq!(browser().get(&first).send().await.unwrap().status(), 400, "in another browser");
    let page = visit.hop(&first).await;
    assert_eq!(page, format!("{}/orders?page=2", visit.app));
    assert_eq!(visit.get(&page).await.text().await.unwrap(), "The orders of maya\n");
    assert_eq!(visit.get(&first).await.status(), 400, "a second time");

    // Both are on one host, and the session at Grantline is still there.
    for next in
        ["//example.invalid", "/%5Cexample.invalid", "/%09/example.invalid", "https://example.invalid", ""]
    {
        let back = visit.callback(&format!("/auth/sign-in?next={next}")).await;
        assert_eq!(visit.hop(&back).await, format!("{}/", visit.app), "{next}");
    }

    let sign_out = || visit.browser.post(format!("{}/auth/sign-out", visit.app));
    assert_eq!(sign_out().header("sec-fetch-site", "same-site").send().await.unwrap().status(), 403);
    assert_eq!(visit.status().await, 200);
    let leaving = sign_out().header("origin", &visit.app).send().await.unwrap();
    assert_eq!(visit.status().await, 401);
    assert_eq!(visit.hop(header(&leaving, "location")).await, format!("{}/", visit.app));
    assert!(
        !visit.callback("/auth/sign-in").await.starts_with(&format!("{}/", visit.app)),
        "still at Grantline"
    );
}

#[tokio::test]
async fn a_session_ends_with_its_password_and_a_new_one_waits_for_the_copy() {
    let visit = Visit::new().await;
    visit.hop(&visit.callback("/auth/sign-in").await).await;
    assert_eq!(visit.status().await, 200);

    // The feed keeps saying that nothing has changed.
    let is_quiet = |feed: &String| feed.lines().count() == 1;
    eventually("it was quiet", async || visit.world.relay.answers("/v1/feed").last().is_some_and(is_quiet))
        .await;
    let unchanged = visit.world.relay.answers("/v1/feed").pop().unwrap();
    visit.world.relay.edit("/v1/feed", move |_| unchanged.clone());
    visit.enter_grantline("maya").await;
    let (back, grants) =
        (visit.callback("/auth/sign-in").await, || visit.world.relay.answers("/oauth/token").len());
    let before = grants();
    let releasing = async {
        eventually("the code was traded", async || grants() > before).await;
        tokio::time::sleep(std::time::Duration::from_millis(300)).await;
        visit.world.relay.stop_editing();
    };
    let ((), status) = tokio::join!(releasing, async {
        visit.hop(&back).await;
        let revision = visit.world.client.revision().to_string();
        (visit.status().await, vec![revision])
    });
    assert_eq!(status, (200, visit.world.database.column("SELECT CAST(revision AS TEXT) FROM tenant").await));

    visit.world.database.set_password("maya").await;
    eventually("the session ended", async || visit.status().await == 401).await;
}

#[tokio::test]
async fn an_id_token_that_is_not_for_this_sign_in_is_refused() {
    let visit = Visit::new().await;
    let refuses = async |back: String| {
        assert_eq!((visit.get(&back).await.status().as_u16(), visit.status().await), (503, 401));
    };
    // Its signature is that of another text.
    visit.world.relay.edit("/oauth/token", |answer| {
        let mut answer: serde_json::Value = serde_json::from_str(&answer).unwrap();
        if let Some((signed, signature)) =
            answer["id_token"].as_str().and_then(|token| token.rsplit_once('.'))
        {
            let other = if signature.starts_with('A') { 'B' } else { 'A' };
            answer["id_token"] = format!("{signed}.{other}{}", &signature[1..]).into();
        }
        answer.to_string()
    });
    refuses(visit.callback("/auth/sign-in").await).await;

    // It is genuine, but has the nonce of the sign-in above.
    let earlier =
        visit.world.relay.answers("/oauth/token").into_iter().rfind(|answer| answer.contains("id_token"));
    visit.world.relay.edit("/oauth/token", move |answer| {
        earlier.clone().filter(|_| answer.contains("id_token")).unwrap_or(answer)
    });
    refuses(visit.callback("/auth/sign-in").await).await;

    visit.world.relay.stop_editing();
    let back = visit.callback("/auth/sign-in").await;
    assert_eq!(visit.get(&back.replace("code=", "error=access_denied&x=")).await.status(), 403);
    for url in ["http://shop.example.invalid", "https://shop.example.invalid/#top"] {
        assert!(visit.world.client.sign_in(url).is_err(), "{url}");
    }
}
