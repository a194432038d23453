//! Renewing a session never fails or holds up a page.

use sea_orm::{ConnectionTrait, TransactionTrait};

use crate::harness::*;

/// An admin whose session is in the second half of its 30 minutes.
async fn due_for_renewal() -> (Database, Server, Client) {
    let database = Database::with_admin("").await;
    let admin = Server::start(&database).await.sign_in("admin").await;
    database.date_sessions(20 * 60).await;
    let server = Server::start(&database).await;
    let admin = admin.at(&server);
    (database, server, admin)
}

async fn end(database: &Database) -> Vec<String> {
    database.column("SELECT CAST(expires AS TEXT) FROM session").await
}

#[tokio::test]
async fn a_page_is_served_while_its_renewal_waits_for_a_lock() {
    let (database, _server, admin) = due_for_renewal().await;
    let epoch = async || database.column("SELECT CAST(epoch AS TEXT) FROM session_epoch").await;
    let (old_end, old_epoch) = (end(&database).await, epoch().await);
    let long_write = database.connect().await.begin().await.unwrap();
    long_write.execute_unprepared("UPDATE session SET agent = agent").await.unwrap();
    for _ in 0..3 {
        let page = admin.get("/admin").send().await.unwrap();
        assert_eq!((page.status().as_u16(), page.headers().contains_key("set-cookie")), (200, true));
    }
    assert_eq!(end(&database).await, old_end);

    long_write.rollback().await.unwrap();
    eventually("the renewal was written", async || end(&database).await > old_end).await;
    let is_renewed = async || admin.get("/admin").send().await.unwrap().headers().contains_key("set-cookie");
    eventually("it needed no more renewals", async || !is_renewed().await).await;
    assert_eq!(epoch().await, old_epoch, "no instance had to drop its cache");
}

#[tokio::test]
async fn a_page_is_served_though_its_renewal_fails_and_a_later_one_makes_up_for_it() {
    let (database, server, admin) = due_for_renewal().await;
    let old_end = end(&database).await;
    let (refuse, allow) = if database.is_postgres() {
        (
            "ALTER TABLE session ADD CONSTRAINT broken CHECK (false) NOT VALID",
            "ALTER TABLE session DROP CONSTRAINT broken",
        )
    } else {
        (
            "CREATE TRIGGER broken BEFORE UPDATE ON session BEGIN SELECT RAISE(ABORT, 'broken'); END",
            "DROP TRIGGER broken",
        )
    };
    database.execute(refuse).await;
    assert_eq!(admin.status("/admin").await, 200);
    eventually("the failure was logged", async || server.log().contains("broken")).await;

    database.execute(allow).await;
    eventually("a renewal was written", async || {
        assert_eq!(admin.status("/admin").await, 200);
        end(&database).await > old_end
    })
    .await;
}
