//! A standby that lacks the last changes takes over.

use super::assert_refused;
use crate::harness::*;

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn an_instance_follows_a_promoted_standby_that_has_its_revision_with_other_content() {
    let primary = Cluster::running();
    let database = primary.database();
    database.import(ROBOT_AND_MAYA).await;
    database.import("id,roles\nadmin,Admin\n").await;
    database.set_password("admin").await;
    let server = Server::start(&database).await;
    let robot = server.bearer(&database, "robot").await;

    let mut standby = primary.standby();
    standby.start();
    let asking_for = |kind: &str| format!("{}?target_session_attrs={kind}", standby.url("postgres"));
    assert_refused(&asking_for("read-write"), "it is read-only, which target_session_attrs").await;
    assert_refused(&asking_for("primary"), "it is a standby, which target_session_attrs").await;
    Database::at(&asking_for("any")).ok(&["check", "maya", "orders:read"]).await;
    standby.control("stop");

    // The standby never gets this change, nor this session.
    assert_eq!(robot.import("id,grants\nlost,orders:read\n").send().await.unwrap().status(), 200);
    let admin = server.sign_in("admin").await;
    assert_eq!(admin.decide("lost", "orders:read").await, Ok(true));
    let revision = async || database.column("SELECT CAST(revision AS TEXT) FROM tenant").await;
    let lost_revision = revision().await;

    server.signal("STOP").await;
    primary.control("stop -m immediate");
    standby.port = primary.port;
    standby.start();
    standby.control("promote");
    Database::at(&format!("{}?target_session_attrs=read-write", database.url))
        .import("id,denials\nmaya,orders:read\nnoah,\n")
        .await;
    assert_eq!(revision().await, lost_revision);
    server.signal("CONT").await;

    eventually("the denial held", async || robot.decide("maya", "orders:read").await == Ok(false)).await;
    assert_eq!(robot.decide("lost", "orders:read").await, Ok(false));
    eventually("the lost session ended", async || admin.status("/v1/export").await == 401).await;
    assert_eq!(robot.import("id,name\nlost,Again\n").send().await.unwrap().status(), 200);
    let stored = database.ok(&["export"]).await;
    assert!(stored.contains("user,noah,,") && stored.contains("user,lost,Again,"), "{stored}");
    assert_eq!(robot.text("/v1/export").await, stored);
}
