//! The server or its database goes away, and comes back.

use super::*;

#[tokio::test]
async fn without_its_server_an_application_answers_503() {
    let mut world = World::new().await;
    let app = world.serve_example().await;
    let token = tokens::token_for(&world, &world.database.secret("reports").await, Some("shop")).await;
    eventually("the token worked", async || tokens::orders(&app, &token).await == 200).await;

    world.server.kill().await;
    world.until_failing("502").await;
    assert_eq!(tokens::orders(&app, &token).await, 503);
    assert_eq!(browser().get(&app).send().await.unwrap().status(), 200);

    world.database.import("type,id,denials\nclient,reports,orders:read\n").await;
    world.server = world.relay.serve(&world.database).await;
    eventually("it knew of the denial", async || {
        let status = tokens::orders(&app, &token).await;
        assert_ne!(status, 200);
        status == 403
    })
    .await;
}

#[tokio::test]
async fn the_copy_is_trusted_no_longer_than_the_server_trusts_its_own() {
    let world = World::new().await;
    world.until("maya", Some(true)).await;
    world.database.execute("ALTER TABLE tenant RENAME TO hidden").await;
    eventually("it was not ready", async || world.server.anonymous().status("/readyz").await == 503).await;
    // The two processes read a coarse clock, each a few milliseconds behind.
    tokio::time::sleep(std::time::Duration::from_millis(50)).await;
    assert_eq!((world.reads("maya"), world.client.is_ready()), (None, false));

    world.database.execute("ALTER TABLE hidden RENAME TO tenant").await;
    world.until("maya", Some(true)).await;
    assert_eq!(world.relay.whole_copies(), 1);
}
