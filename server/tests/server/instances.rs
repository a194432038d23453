//! Several servers on one database.

use futures::future::join_all;

use crate::harness::*;

async fn pair() -> (Database, Server, Server) {
    let database = Database::with_admin(ROBOT_AND_MAYA).await;
    let (first, second) = tokio::join!(Server::start(&database), Server::start(&database));
    (database, first, second)
}

#[tokio::test]
async fn servers_start_and_migrate_at_once() {
    for _ in 0..3 {
        let database = Database::new().await;
        let servers = join_all((0..4).map(|_| Server::start(&database))).await;
        for server in &servers {
            // Behind a load balancer, any server may get the link that another printed.
            let link = server.link("/setup").unwrap().strip_prefix(&server.url).unwrap();
            assert_eq!(servers[0].anonymous().status(link).await, 200);
            assert_eq!(server.anonymous().status("/readyz").await, 200);
        }
        assert_eq!(database.column("SELECT name FROM tenant").await, ["default"]);
    }
}

#[tokio::test]
async fn a_session_works_on_both_and_a_sign_out_reaches_both() {
    let (_database, first, second) = pair().await;
    let admin = first.sign_in("admin").await;
    let cookie = admin.cookie().unwrap();
    let replay = async |server: &Server| {
        server.anonymous().get("/v1/export").header("cookie", &cookie).send().await.unwrap().status()
    };
    assert_eq!(replay(&second).await, 200);
    assert_eq!(replay(&first).await, 200);

    assert_eq!(admin.form("/api/sign_out", &[]).await.status(), 200);
    assert_eq!(replay(&first).await, 401);
    eventually("the other server saw the sign-out", async || replay(&second).await == 401).await;
}

#[tokio::test]
async fn a_token_works_on_both_and_dies_on_both() {
    let (database, first, second) = pair().await;
    let robot = first.bearer(&database, "robot").await;
    assert_eq!(robot.at(&second).decide("maya", "orders:read").await, Ok(true));

    let admin = first.sign_in("admin").await;
    assert_eq!(admin.import("type,id,disabled\nclient,robot,true\n").send().await.unwrap().status(), 200);
    assert_eq!(robot.decide("maya", "orders:read").await, Err(401));
    eventually("the token died", async || robot.at(&second).decide("maya", "orders:read").await == Err(401))
        .await;
}

#[tokio::test]
async fn a_denial_reaches_the_other_server() {
    let (database, first, second) = pair().await;
    let robot = first.bearer(&database, "robot").await;
    assert_eq!(robot.at(&second).decide("maya", "orders:read").await, Ok(true));
    assert_eq!(robot.import("id,denials\nmaya,orders:read\n").send().await.unwrap().status(), 200);
    assert_eq!(robot.decide("maya", "orders:read").await, Ok(false));
    eventually("the denial arrived", async || {
        robot.at(&second).decide("maya", "orders:read").await == Ok(false)
    })
    .await;
}

#[tokio::test]
async fn a_password_set_on_the_command_line_ends_sessions_everywhere() {
    let (database, first, second) = pair().await;
    let admin = first.sign_in("admin").await;
    assert_eq!(admin.at(&second).status("/v1/export").await, 200);
    let cookie = admin.cookie().unwrap();
    assert_eq!(database.run_with_input(&["password", "admin"], "quite another password").await.code, 0);
    for server in [&first, &second] {
        let request = || server.anonymous().get("/v1/export").header("cookie", &cookie).send();
        eventually("the session ended", async || request().await.unwrap().status() == 401).await;
    }
}

#[tokio::test]
async fn writes_through_both_at_once_all_land() {
    let (database, first, second) = pair().await;
    let robot = first.bearer(&database, "robot").await;
    let robots = [robot.at(&second), robot];
    let writes = (0..20).map(|n| robots[n % 2].import(format!("id,grants\nmaya,right-{n}\n")).send());
    for response in join_all(writes).await {
        assert_eq!(response.unwrap().status(), 200);
    }
    assert_eq!(database.ok(&["rights", "maya"]).await.lines().count(), 21);
    let stored = database.ok(&["export"]).await;
    for robot in &robots {
        eventually("the server had every write", async || robot.text("/v1/export").await == stored).await;
    }
}

#[tokio::test]
async fn a_revoked_secret_takes_its_tokens_with_it_on_both() {
    let (database, first, second) = pair().await;
    let old = first.bearer(&database, "robot").await.at(&second);
    let handle = database.column("SELECT handle FROM client_secret").await.remove(0);
    let new = first.bearer(&database, "robot").await.at(&second);
    assert_eq!(old.decide("maya", "orders:read").await, Ok(true));

    let revision = database.column("SELECT CAST(revision AS TEXT) FROM tenant").await.remove(0);
    let form =
        [("basis[tenant]", "default"), ("basis[revision]", &revision), ("id", "robot"), ("handle", &handle)];
    assert_eq!(first.sign_in("admin").await.form("/api/revoke_secret", &form).await.status(), 200);
    assert_eq!(old.at(&first).decide("maya", "orders:read").await, Err(401));
    eventually("the token died", async || old.decide("maya", "orders:read").await == Err(401)).await;
    assert_eq!(new.decide("maya", "orders:read").await, Ok(true));
}
