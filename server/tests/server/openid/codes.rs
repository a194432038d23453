//! Codes, and the tokens that they are traded for.

use super::*;

#[tokio::test]
async fn a_code_works_once_for_a_minute_for_its_client_address_and_verifier() {
    let site = Site::start().await;
    let maya = site.server.sign_in("maya").await;

    let wrong_verifier = VERIFIER.replace('d', "e");
    for (asked, sent) in [
        ("", ("redirect_uri", "https://shop.example/?from=a%20b")),
        ("", ("code_verifier", VERIFIER)),
        (PKCE, ("code_verifier", "")),
        (PKCE, ("code_verifier", &wrong_verifier)),
    ] {
        let code = code(&maya, asked).await;
        assert_error(site.redeem(&code, &[sent]).await, 400, "invalid_grant");
        let right = ("code_verifier", if asked.is_empty() { "" } else { VERIFIER });
        assert_error(site.redeem(&code, &[right]).await, 400, "invalid_grant");
    }
    let old = code(&maya, "").await;
    site.db.execute("UPDATE openid_grant SET expires = expires - 60").await;
    assert_error(site.redeem(&old, &[]).await, 400, "invalid_grant");

    let (good, robot_secret) = (code(&maya, PKCE).await, site.db.secret("robot").await);
    let proof = ("code_verifier", VERIFIER);
    assert_error(site.redeem("", &[proof]).await, 400, "invalid_request");
    assert_error(site.redeem(&good, &[proof, ("audience", "robot")]).await, 400, "invalid_target");
    assert_error(site.redeem(&good, &[proof, ("client_secret", "")]).await, 401, "invalid_client");
    assert_error(site.redeem(&good, &[proof, ("client_secret", "wrong")]).await, 401, "invalid_client");
    let as_robot = [proof, ("client_id", "robot"), ("client_secret", &robot_secret)];
    assert_error(site.redeem(&good, &as_robot).await, 400, "invalid_grant");
    let (_, tokens) = site.redeem(&good, &[proof]).await;
    assert_error(site.redeem(&good, &as_robot).await, 400, "invalid_grant");
    assert_eq!(site.holder_of(&tokens).status("/oauth/userinfo").await, 200);
    assert_error(site.redeem(&good, &[proof]).await, 400, "invalid_grant");
    assert_eq!(site.holder_of(&tokens).status("/oauth/userinfo").await, 401);

    let raced = code(&maya, "").await;
    let answers = futures::future::join_all((0..4).map(|_| site.redeem(&raced, &[]))).await;
    let won: Vec<_> = answers.iter().filter(|(status, _)| *status == 200).collect();
    assert_eq!(won.len(), 1, "{answers:?}");
    assert_eq!(site.holder_of(&won[0].1).status("/oauth/userinfo").await, 401);
    assert!(!site.server.log().contains(&good) && !site.robot.text("/v1/audit").await.contains(&good));
}

#[tokio::test]
async fn the_account_and_its_right_are_checked_again_for_a_code_and_for_user_info() {
    let site = Site::start().await;
    site.db.ok(&["redirect", "shop", BACK, "--right", "shop:enter"]).await;
    assert_eq!(answer(&site.server.sign_in("admin").await, &request("")).await["error"], "access_denied");

    let denial = |op: &str| json!({ "op": op, "type": "user", "id": "maya", "denial": "shop:enter" });
    let maya = |op: &str| json!({ "op": op, "type": "user", "id": "maya" });
    for (harm, cure) in [(denial("add"), denial("remove")), (maya("disable"), maya("enable"))] {
        let maya = site.server.sign_in("maya").await;
        let (holder, code) = (site.holder_of(&site.tokens(&maya, "").await), code(&maya, "").await);
        site.apply(harm).await;
        assert_error(site.redeem(&code, &[]).await, 400, "invalid_grant");
        let refused = holder.get("/oauth/userinfo").send().await.unwrap();
        assert_eq!(header(&refused, "www-authenticate"), r#"Bearer error="invalid_token""#);
        site.apply(cure).await;
    }
    let code = code(&site.server.sign_in("maya").await, "").await;
    site.db.set_password("maya").await;
    assert_error(site.redeem(&code, &[]).await, 400, "invalid_grant");

    let trail = site.robot.text("/v1/audit").await;
    assert!(
        trail.contains("maya signed in to application shop")
            && trail.contains("admin tried to sign in to application")
    );
}

#[tokio::test]
async fn the_scopes_choose_the_claims_and_no_subject_is_reused() {
    let site = Site::start().await;
    let maya = site.server.sign_in("maya").await;
    let bare = site.tokens(&maya, "scope=openid+phone&client_id=SHOP").await;
    let sub = part(&bare, 1)["sub"].clone();
    assert_eq!([&bare["scope"], &part(&bare, 1)["aud"]], ["openid", "SHOP"]);
    assert_eq!(get(&site.holder_of(&bare), "/oauth/userinfo").await, json!({ "sub": sub }));

    let full = site.tokens(&maya, "scope=roles+email+profile+openid&nonce=n%00").await;
    let expected = json!({
        "sub": sub, "preferred_username": "maya", "name": "Maya", "email": "maya@example.com",
        "email_verified": false, "roles": ["Clerk", "Viewer"], "rights": ["orders:read", "shop:enter"],
    });
    let in_form = [("access_token", full["access_token"].as_str().unwrap())];
    assert_eq!(read(site.server.anonymous().form("/oauth/userinfo", &in_form).await).await.1, expected);
    let claims = part(&full, 1);
    assert!(expected.as_object().unwrap().iter().all(|(name, value)| claims[name] == *value), "{claims}");
    let stamp = site.db.column("SELECT CAST(stamp AS TEXT) FROM entry WHERE id = 'maya'").await.remove(0);
    assert_eq!([&claims["nonce"], &claims["grantline_stamp"]], ["n\0", &stamp]);

    site.change("delete", "user", "maya").await;
    site.change("create", "user", "maya").await;
    site.db.set_password("maya").await;
    assert_eq!(site.holder_of(&full).status("/oauth/userinfo").await, 401);
    assert_ne!(part(&site.tokens(&site.server.sign_in("maya").await, "").await, 1)["sub"], sub);
}

#[tokio::test]
async fn the_tokens_of_an_admin_open_user_info_and_nothing_else() {
    let site = Site::start().await;
    let tokens = site.tokens(&site.server.sign_in("admin").await, "").await;
    assert_eq!(site.holder_of(&tokens).status("/oauth/userinfo").await, 200);
    assert_eq!(site.robot.status("/oauth/userinfo").await, 401);
    for name in ["access_token", "id_token"] {
        assert_opens_nothing(&site, tokens[name].as_str().unwrap()).await;
    }
}
