//! A client's return addresses, and the right needed to get in.

use super::*;

async fn revision(site: &Site) -> String {
    site.db.column("SELECT CAST(revision AS TEXT) FROM tenant").await.remove(0)
}

/// Sends the form of the client's page, as drawn at this revision.
async fn save(admin: &Client, revision: &str, right: &str) -> u16 {
    let form = [
        ("basis[tenant]", "default"),
        ("basis[revision]", revision),
        ("id", "shop"),
        ("addresses", BACK),
        ("right", right),
    ];
    admin.form("/api/set_sign_in", &form).await.status().as_u16()
}

#[tokio::test]
async fn a_return_address_is_exact_and_https_or_loopback() {
    let db = Database::new().await;
    db.import(TABLE).await;
    let good = [
        "http://localhost:1/a",
        "http://shop.localhost/",
        "http://127.0.0.1:8080",
        "http://[::1]/?a=b",
        BACK,
    ];
    assert!(db.ok(&[&["redirect", "shop", BACK], &good[..]].concat()).await.contains("shop: 5."));
    let bad = [
        "http://shop.example/",
        "http://localhost.example/",
        "http://localhost@shop.example/",
        "http://localhost\\.shop.example/",
        "https://*.example/",
        "https://shop.example/#a",
        "https://shop.example/a b",
        "https://shop.example/店",
        "https:shop.example",
        "javascript:alert(1)",
        "/back",
    ];
    let output = db.run(&[&["redirect", "shop", BACK], &bad[..]].concat()).await;
    assert_eq!(output.code, 2);
    assert!(bad.iter().all(|address| output.stderr.contains(&format!("{address:?}"))), "{output:?}");
    for arguments in [
        &["redirect", "maya", BACK][..],
        &["redirect", "shop", BACK, "--right", "none"],
        &["redirect", "shop"],
    ] {
        assert_eq!(db.run(arguments).await.code, 2, "{arguments:?}");
    }
    assert_eq!(db.column("SELECT addresses FROM openid_client").await[0].lines().count(), 5);
    assert!(db.ok(&["redirect", "shop", "--clear"]).await.contains("Nobody gets in"));
}

#[tokio::test]
async fn a_change_takes_escalate_is_audited_and_overwrites_nothing_unseen() {
    let site = Site::start().await;
    site.db.import("id,grants\nmaya,\"console:read,console:clients\"\n").await;
    let (admin, maya) = (site.server.sign_in("admin").await, site.server.sign_in("maya").await);
    let drawn = revision(&site).await;
    assert_eq!(save(&maya, &drawn, "").await, 403);
    assert!(!maya.text("/admin/client?id=shop").await.contains("/api/set_sign_in"));
    assert_eq!(save(&admin, &drawn, "no:such").await, 400);
    assert_eq!(save(&admin, &drawn, "shop:enter").await, 200);
    assert_eq!(save(&admin, &drawn, "").await, 409);
    assert_eq!(answer(&admin, &request("")).await["error"], "access_denied");
    let trail = site.robot.text("/v1/audit").await;
    assert!(trail.contains(&format!("[{BACK}], with right shop:enter needed")), "{trail}");

    // The command leaves the right alone.
    site.db.ok(&["redirect", "shop", BACK]).await;
    assert_eq!(answer(&admin, &request("")).await["error"], "access_denied");
    site.db.ok(&["redirect", "shop", BACK, "--no-right"]).await;
    code(&admin, "").await;
}

#[tokio::test]
async fn a_right_or_a_client_that_is_created_again_inherits_nothing() {
    let site = Site::start().await;
    let (admin, maya) = (site.server.sign_in("admin").await, site.server.sign_in("maya").await);
    assert_eq!(save(&admin, &revision(&site).await, "shop:enter").await, 200);
    code(&maya, "").await;

    let drawn = revision(&site).await;
    site.change("delete", "right", "shop:enter").await;
    assert_eq!(answer(&maya, &request("")).await["error"], "access_denied");
    site.db.import("id,grants\nmaya,shop:enter\n").await;
    assert_eq!(answer(&maya, &request("")).await["error"], "access_denied");
    assert!(admin.text("/admin/client?id=shop").await.contains("so nobody gets in"));
    assert_eq!(save(&admin, &drawn, "shop:enter").await, 409);
    assert_eq!(save(&admin, &revision(&site).await, "shop:enter").await, 200);
    let holder = site.holder_of(&site.tokens(&maya, "").await);

    let drawn = revision(&site).await;
    site.change("disable", "client", "shop").await;
    assert_eq!(maya.status(&request("")).await, 400);
    site.change("delete", "client", "shop").await;
    site.change("create", "client", "shop").await;
    assert_eq!(maya.status(&request("")).await, 400);
    assert_eq!(holder.status("/oauth/userinfo").await, 401);
    assert_eq!(save(&admin, &drawn, "").await, 409);
    assert!(site.db.ok(&["redirect", "shop", BACK]).await.contains("Every user"));
}
