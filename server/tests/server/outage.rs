//! The database goes away and comes back.

use crate::harness::*;

/// PostgreSQL is cut off by a proxy. SQLite has no link to cut, so a table that every poll reads is hidden.
struct Outage {
    database: Database,
    proxy: Option<Proxy>,
}

impl Outage {
    async fn prepare() -> (Self, Server) {
        let database = Database::with_admin(ROBOT_AND_MAYA).await;
        let proxy = if database.is_postgres() { Some(Proxy::to(&database.url).await) } else { None };
        let url = proxy.as_ref().map_or(&database.url, |proxy| &proxy.url);
        let server =
            Server::start_with(&database, &["--database", url, "--metrics-listen", "127.0.0.1:0"]).await;
        (Self { database, proxy }, server)
    }

    async fn set(&self, link: Link) {
        match (&self.proxy, link) {
            (Some(proxy), _) => proxy.set(link),
            (None, Link::Up) => self.database.execute("ALTER TABLE hidden RENAME TO tenant").await,
            (None, _) => self.database.execute("ALTER TABLE tenant RENAME TO hidden").await,
        }
    }
}

async fn fails_closed_and_recovers(link: Link) {
    let (outage, server) = Outage::prepare().await;
    let (secret, admin) = (outage.database.secret("robot").await, server.sign_in("admin").await);
    let bearer = async || server.anonymous().with_token(&server.token("robot", &secret).await);
    let (robot, unused) = (bearer().await, bearer().await);
    assert_eq!(robot.decide("maya", "orders:read").await, Ok(true));

    outage.set(link).await;
    // These arrive while the server still believes in its database.
    let (write, anonymous) = (robot.import("id\nlost\n").send(), server.anonymous());
    let form = [("id", "admin"), ("password", PASSWORD)];
    let (write, sign_in, decision) =
        tokio::join!(write, anonymous.form("/api/sign_in", &form), unused.decide("maya", "orders:read"));
    assert_eq!((write.unwrap().status().as_u16(), decision), (503, Err(503)));
    assert!(sign_in.status() == 503 || outage.proxy.is_none(), "{sign_in:?}");

    // A token that is not in memory gets its 503 earlier, so only `/readyz` tells that the server gave up.
    eventually("it was not ready", async || anonymous.status("/readyz").await == 503).await;
    assert_eq!(robot.decide("maya", "orders:read").await, Err(503));
    for path in ["/admin", "/sign-in", "/v1/export"] {
        assert_eq!(admin.status(path).await, 503, "{path}");
    }
    let page = admin.get("/admin").header("accept", "text/html").send().await.unwrap();
    assert_eq!((page.status().as_u16(), header(&page, "retry-after")), (503, "1"));
    assert!(page.text().await.unwrap().contains("<h1>Temporarily unavailable"));
    assert_eq!(admin.status("/healthz").await, 200);
    assert_eq!(server.metric("grantline_ready").await, Some(0.0));
    if outage.proxy.is_some() {
        outage.database.import("id,denials\nmaya,orders:read\n").await;
    }

    outage.set(Link::Up).await;
    eventually("the server was ready", async || admin.status("/readyz").await == 200).await;
    // Once ready it is up to date, and nobody has to sign in again.
    for caller in [&robot, &unused] {
        assert_eq!(caller.decide("maya", "orders:read").await, Ok(outage.proxy.is_none()));
    }
    eventually("the session worked", async || admin.status("/admin").await == 200).await;
    eventually("writes worked", async || robot.import("id\nnoah\n").send().await.unwrap().status() == 200)
        .await;
    let export = outage.database.ok(&["export"]).await;
    assert!(export.contains("noah") && !export.contains("lost"), "{export}");
}

#[tokio::test]
async fn a_database_that_refuses_connections() {
    fails_closed_and_recovers(Link::Refusing).await;
}

#[tokio::test]
async fn a_database_that_goes_silent() {
    fails_closed_and_recovers(Link::Hung).await;
}

#[tokio::test]
async fn a_server_stops_cleanly_without_its_database() {
    let (outage, mut server) = Outage::prepare().await;
    outage.set(Link::Hung).await;
    eventually("it was not ready", async || server.anonymous().status("/readyz").await == 503).await;
    server.signal("TERM").await;
    assert!(server.ended().await.success());
}
