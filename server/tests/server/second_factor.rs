//! The second factor, across two servers.

use std::time::SystemTime;

use totp_rs::{Algorithm, Secret, TOTP};

use crate::harness::*;

/// Passes the password, and then presents the code.
async fn sign_in(server: &Server, code: &str) -> u16 {
    let client = server.anonymous();
    assert_eq!(client.form("/api/sign_in", &[("id", "admin"), ("password", PASSWORD)]).await.status(), 202);
    assert_eq!(client.status("/v1/export").await, 401);
    let status = client.form("/api/sign_in_code", &[("code", code)]).await.status();
    assert_eq!(client.status("/v1/export").await == 200, status == 200);
    status.as_u16()
}

#[tokio::test]
async fn no_code_works_twice_on_any_server_and_recover_admin_clears_the_factor() {
    let database = Database::with_admin("").await;
    let (first, second) = tokio::join!(Server::start(&database), Server::start(&database));
    let admin = first.sign_in("admin").await;
    let page = admin.text("/account/second-factor").await;
    let key = database.column("SELECT secret FROM second_factor").await.remove(0);
    assert!(page.contains(&key));
    let app = TOTP::new_unchecked(
        Algorithm::SHA1,
        6,
        0,
        30,
        Secret::Encoded(key).to_bytes().unwrap(),
        None,
        String::new(),
    );
    let now = SystemTime::UNIX_EPOCH.elapsed().unwrap().as_secs();
    let (current, next) = (app.generate(now), app.generate(now + 30));

    let added =
        admin.form("/api/add_second_factor", &[("current_password", PASSWORD), ("code", &current)]).await;
    let added: serde_json::Value = added.json().await.unwrap();
    let recovery = added["message"]["reveal"]["values"][0].as_str().unwrap();

    assert_eq!(sign_in(&second, &current).await, 401);
    for code in [&next, recovery] {
        let mut statuses: [u16; 2] = tokio::join!(sign_in(&first, code), sign_in(&second, code)).into();
        statuses.sort_unstable();
        assert_eq!(statuses, [200, 401]);
    }
    assert_ne!(first.anonymous().form("/api/sign_in_code", &[("code", &next)]).await.status(), 200);

    database.ok(&["recover-admin", "admin"]).await;
    assert_eq!(second.sign_in("admin").await.status("/v1/export").await, 200);
}

#[tokio::test]
async fn a_required_factor_closes_the_console_and_the_api_until_it_is_added() {
    let database = Database::with_admin(ROBOT_AND_MAYA).await;
    database.set_password("maya").await;
    let server = Server::start(&database).await;
    let admin = server.sign_in("admin").await;
    let revision = database.column("SELECT CAST(revision AS TEXT) FROM tenant").await.remove(0);
    let form = [("basis[tenant]", "default"), ("basis[revision]", &revision), ("required", "true")];
    assert_eq!(admin.form("/api/require_second_factor", &form).await.status(), 200);

    assert_eq!(header(&admin.get("/admin/users").send().await.unwrap(), "location"), "/account");
    assert_eq!(admin.status("/v1/export").await, 403);
    assert_eq!(admin.decide("maya", "orders:read").await, Err(403));
    assert_eq!(admin.import("id\nnoah\n").send().await.unwrap().status(), 403);
    assert_eq!(admin.status("/account/second-factor").await, 200);
    // It binds neither people without console rights nor programs.
    assert_eq!(server.sign_in("maya").await.status("/account").await, 200);
    assert_eq!(server.bearer(&database, "robot").await.status("/v1/export").await, 200);
}
