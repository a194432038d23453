//! The route itself.

use serde_json::Value;

use super::*;

fn head(feed: &str) -> Value {
    serde_json::from_str(feed.lines().next().unwrap()).unwrap()
}

#[tokio::test]
async fn following_leaves_nothing_in_the_log_or_the_trail_and_carries_no_credential() {
    let world = World::new().await;
    world.database.set_password("maya").await;
    let shop = world.server.anonymous().with_token(&world.server.token("shop", &world.secret).await);
    let records = async || world.database.column("SELECT CAST(count(*) AS TEXT) FROM audit").await;
    let before = records().await;
    let whole = shop.text("/v1/feed").await;
    assert!(whole.contains("maya") && !whole.contains("argon") && !whole.contains("password"), "{whole}");
    for cursor in ["", "nonsense", "1.1.1", "1.99999.1", "1.-1.0", "99.1.1"] {
        assert_eq!(head(&shop.text(&format!("/v1/feed?since={cursor}")).await)["whole"], true, "{cursor}");
    }
    assert_eq!(records().await, before);
    assert!(!world.server.log().contains("/v1/feed"), "{}", world.server.log());
    assert_eq!(world.server.anonymous().status("/v1/feed").await, 401);
}

#[tokio::test]
async fn an_instance_that_lags_never_takes_a_copy_back() {
    let world = World::new().await;
    let (robot, other) =
        (world.server.bearer(&world.database, "robot").await, Server::start(&world.database).await);
    for round in 0..5 {
        assert_eq!(robot.import(format!("id\nuser{round}\n")).send().await.unwrap().status(), 200);
        let cursor = head(&robot.text("/v1/feed").await)["cursor"].take();
        let answer =
            head(&robot.at(&other).text(&format!("/v1/feed?since={}", cursor.as_str().unwrap())).await);
        assert_eq!((&answer["cursor"], &answer["lines"]), (&cursor, &0.into()));
    }
}

#[tokio::test]
async fn a_copy_of_many_pieces_arrives_whole() {
    let world = World::new().await;
    let name = "n".repeat(150);
    let rows: String = (0..2_500).map(|user| format!("user{user},{name},Clerk\n")).collect();
    world.database.import(&format!("id,name,roles\n{rows}")).await;
    world.until("user2499", Some(true)).await;
    let fresh = App::connect(&world.relay.url, "shop", &world.secret).await.unwrap();
    let all_read =
        || (0..2_500).all(|user| fresh.check(&format!("user{user}"), "orders:read", None).ok() == Some(true));
    eventually("all were there", async || all_read()).await;
    assert_eq!(world.relay.whole_copies(), 2);
}
