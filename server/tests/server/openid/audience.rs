//! Tokens for another application, and introspection.

use super::*;

#[tokio::test]
async fn a_token_with_an_audience_is_active_for_that_application_alone() {
    let site = Site::start().await;
    site.change("create", "client", "caller").await;
    site.apply(json!({ "op": "add", "type": "client", "id": "caller", "role": "Admin" })).await;
    let secret = site.db.secret("caller").await;
    let ask = async |audience: &str, secret: &str| {
        let form = [
            ("grant_type", "client_credentials"),
            ("client_id", "caller"),
            ("client_secret", secret),
            ("audience", audience),
        ];
        read(site.server.anonymous().form("/oauth/token", &form).await).await
    };
    let issue = async || ask("shop", &secret).await.1["access_token"].as_str().unwrap().to_owned();
    let introspect = async |caller: &Client, token: &str| {
        read(caller.form("/oauth/introspect", &[("token", token)]).await).await.1
    };
    let inactive = json!({ "active": false });

    assert_error(ask("nobody", &secret).await, 400, "invalid_target");
    assert_error(ask("", &secret).await, 400, "invalid_target");
    assert_error(ask("maya", &secret).await, 400, "invalid_target");
    assert_error(ask("nobody", "wrong").await, 401, "invalid_client");

    let (token, shop) = (issue().await, site.server.bearer(&site.db, "shop").await);
    let found = introspect(&shop, &token).await;
    assert!(
        found["active"] == true && found["client_id"] == "caller" && found["grantline_stamp"].is_string(),
        "{found}"
    );
    let with_secret = [("token", token.as_str()), ("client_id", "shop"), ("client_secret", &site.secret)];
    assert_eq!(read(site.server.anonymous().form("/oauth/introspect", &with_secret).await).await.1, found);
    assert_eq!(site.server.anonymous().form("/oauth/introspect", &with_secret[..2]).await.status(), 401);
    assert_eq!(introspect(&site.robot, &token).await, inactive);
    assert_eq!(introspect(&shop, &site.server.token("caller", &secret).await).await, inactive);
    assert_opens_nothing(&site, &token).await;
    assert_eq!(site.server.anonymous().with_token(&token).status("/oauth/userinfo").await, 401);

    site.db.execute("UPDATE session SET expires = 1 WHERE hash LIKE 'audience:%'").await;
    assert_eq!(introspect(&shop, &token).await, inactive);

    let token = issue().await;
    site.change("disable", "client", "caller").await;
    site.change("enable", "client", "caller").await;
    assert_eq!(introspect(&shop, &token).await, inactive);

    let token = issue().await;
    site.change("delete", "client", "shop").await;
    site.change("create", "client", "shop").await;
    assert_eq!(introspect(&site.server.bearer(&site.db, "shop").await, &token).await, inactive);
}
