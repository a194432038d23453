//! Another app client calls the application.

use serde_json::Value;

use super::*;

/// A token of the client `reports`.
pub(super) async fn token_for(world: &World, secret: &str, audience: Option<&str>) -> String {
    let mut form =
        vec![("grant_type", "client_credentials"), ("client_id", "reports"), ("client_secret", secret)];
    form.extend(audience.map(|audience| ("audience", audience)));
    let answer: Value = world.server.anonymous().form("/oauth/token", &form).await.json().await.unwrap();
    answer["access_token"].as_str().unwrap_or_else(|| panic!("no token in {answer}")).to_owned()
}

pub(super) async fn orders(app: &str, token: &str) -> u16 {
    browser().get(format!("{app}/orders")).bearer_auth(token).send().await.unwrap().status().as_u16()
}

#[tokio::test]
async fn only_a_token_for_this_application_counts_and_only_until_it_is_revoked() {
    let world = World::new().await;
    let (app, secret) = (world.serve_example().await, world.database.secret("reports").await);
    let token = token_for(&world, &secret, Some("shop")).await;
    assert_eq!(orders(&app, &token).await, 200);
    let questions = || world.relay.answers("/oauth/introspect").len();
    eventually("an answer was remembered", async || {
        let before = questions();
        orders(&app, &token).await == 200 && before > 0 && questions() == before
    })
    .await;

    for other in [token_for(&world, &secret, None).await, token_for(&world, &secret, Some("robot")).await] {
        assert_eq!(orders(&app, &other).await, 401);
    }
    assert_eq!(orders(&app, "made-up").await, 401);

    let revision = world.client.revision();
    world.database.ok(&["end-all-sessions"]).await;
    eventually("the change arrived", async || world.client.revision() > revision).await;
    assert_eq!(orders(&app, &token).await, 401);
    assert_eq!(orders(&app, &token_for(&world, &secret, Some("shop")).await).await, 200);
}
