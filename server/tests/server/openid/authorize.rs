//! The authorization endpoint.

use super::*;

#[tokio::test]
async fn a_bad_request_gets_a_page_or_the_error_that_the_standard_names() {
    let site = Site::start().await;
    let maya = site.server.sign_in("maya").await;

    let mut paths: Vec<String> = [
        "client_id=",
        "client_id=nobody",
        "client_id=maya",
        "client_id=robot",
        "client_id=%00",
        "redirect_uri=",
        "redirect_uri=https://shop.example/back/",
        "redirect_uri=https://shop.example/back%3Fx",
        "redirect_uri=https://SHOP.example/back",
        "redirect_uri=https://other.example/back&response_type=token&prompt=none",
    ]
    .map(request)
    .into();
    paths.extend(["/t/nowhere", "/t/%FF", "/t/%00"].map(|issuer| format!("{issuer}{}", request(""))));
    paths.push(format!("{}&redirect_uri=https://other.example/", request("")));
    for path in paths {
        let response = maya.get(&path).send().await.unwrap();
        assert_eq!((response.status().as_u16(), header(&response, "location")), (400, ""), "{path}");
        assert!(header(&response, "content-type").starts_with("text/html"), "{path}");
    }

    let challenge = PKCE.split('&').next().unwrap();
    for (path, error) in [
        (request("response_type="), "invalid_request"),
        (request("response_type=token"), "unsupported_response_type"),
        (request("response_type=code+id_token"), "unsupported_response_type"),
        (request("response_mode=fragment"), "invalid_request"),
        (request("scope=profile"), "invalid_scope"),
        (request("prompt=none+login"), "invalid_request"),
        (request("prompt=never"), "invalid_request"),
        (request("max_age=-1"), "invalid_request"),
        (request("request=a.b.c"), "request_not_supported"),
        (request("request_uri=urn:x"), "request_uri_not_supported"),
        (request("id_token_hint=a.b.c"), "invalid_request"),
        (request(challenge), "invalid_request"),
        (request(&PKCE.replace("S256", "plain")), "invalid_request"),
        (request("code_challenge=short&code_challenge_method=S256"), "invalid_request"),
        (request(&format!("nonce={}", "n".repeat(4096))), "invalid_request"),
        (request("") + "&scope=openid", "invalid_request"),
    ] {
        let answer = answer(&maya, &path).await;
        assert_eq!(
            [&answer["error"], &answer["state"], &answer["iss"]],
            [error, "a&b c", &site.server.url],
            "{path}"
        );
        assert!(!answer.contains_key("code"), "{path}");
    }

    let with_query =
        location(&maya, &request("redirect_uri=https://shop.example/%3Ffrom%3Da%2520b&unknown=1")).await;
    assert!(with_query.starts_with("https://shop.example/?from=a%20b&code="), "{with_query}");
}

#[tokio::test]
async fn a_post_from_another_site_is_taken_here_and_nowhere_else() {
    let site = Site::start().await;
    let maya = site.server.sign_in("maya").await;
    let form = fields(request("").split_once('?').unwrap().1);
    let post = async |path: &str| {
        let foreign =
            maya.post(path).header("origin", "https://shop.example").header("sec-fetch-site", "cross-site");
        foreign.form(&form).send().await.unwrap()
    };

    let posted = post("/authorize").await;
    assert_eq!((posted.status().as_u16(), header(&posted, "set-cookie")), (303, ""));
    assert!(answer(&maya, header(&posted, "location")).await.contains_key("code"));
    assert!(header(&post("/sign-out").await, "location").starts_with("/sign-out?"));
    for path in
        ["/sign-in", "/sign-in/application", "/sign-out/confirm", "/api/confirm_sign_out", "/t/x/account"]
    {
        assert_eq!(post(path).await.status(), 403, "{path}");
    }
    assert_eq!(maya.status("/account").await, 200);
}

#[tokio::test]
async fn prompt_max_age_and_hints_decide_whether_to_sign_in_again() {
    let site = Site::start().await;
    assert_eq!(answer(&site.server.anonymous(), &request("prompt=none")).await["error"], "login_required");
    let maya = site.server.sign_in("maya").await;
    code(&maya, "prompt=none&max_age=3600").await;
    code(&maya, "prompt=consent").await;
    assert_eq!(answer(&maya, &request("prompt=none&max_age=0")).await["error"], "login_required");

    for wish in ["prompt=login", "prompt=select_account", "max_age=0"] {
        let sign_in = location(&maya, &request(&format!("{wish}&login_hint=%22maya"))).await;
        let page = maya.text(&sign_in).await;
        assert!(page.contains("Sign in to The Shop") && page.contains("value=\"&quot;maya\""), "{page}");
        let next = fields(sign_in.strip_prefix("/sign-in?").unwrap()).remove("next").unwrap();
        let again = format!("/authorize?{}", fields(next.split_once('?').unwrap().1)["request"]);
        // Going past the sign-in page is not signing in.
        assert!(location(&maya, &next).await.starts_with("/sign-in?"), "{wish}");
        assert!(location(&maya, &again).await.starts_with("/sign-in?"), "{wish}");
        maya.form("/api/sign_in", &[("id", "maya"), ("password", PASSWORD)]).await;
        assert!(answer(&maya, &again).await.contains_key("code"), "{wish}");
    }

    let hint =
        format!("prompt=none&id_token_hint={}", site.tokens(&maya, "").await["id_token"].as_str().unwrap());
    code(&maya, &hint).await;
    assert_eq!(answer(&site.server.sign_in("admin").await, &request(&hint)).await["error"], "login_required");
}

#[tokio::test]
async fn nobody_gets_a_code_who_owes_a_step_or_is_not_a_user() {
    let site = Site::start().await;
    let shop = site.server.anonymous();
    shop.form("/api/sign_in_client", &[("id", "shop"), ("secret", &site.secret)])
        .await
        .error_for_status()
        .unwrap();
    assert_eq!(answer(&shop, &request("prompt=none")).await["error"], "login_required");

    let admin = site.server.sign_in("admin").await;
    let revision = site.db.column("SELECT CAST(revision AS TEXT) FROM tenant").await.remove(0);
    let basis = [("basis[tenant]", "default"), ("basis[revision]", &revision)];
    let reset = [&basis[..], &[("id", "maya"), ("password", PASSWORD)]].concat();
    admin.form("/api/reset_password", &reset).await.error_for_status().unwrap();
    let require = [&basis[..], &[("required", "true")]].concat();
    admin.form("/api/require_second_factor", &require).await.error_for_status().unwrap();
    for (user, step) in
        [(site.server.sign_in("maya").await, "temporary one"), (admin, "requires a second factor")]
    {
        assert_eq!(answer(&user, &request("prompt=none")).await["error"], "interaction_required");
        assert!(user.text(&location(&user, &request("")).await).await.contains(step));
    }
}

#[tokio::test]
async fn each_tenant_is_an_issuer_of_its_own_under_the_public_url() {
    let db = Database::with_admin(TABLE).await;
    db.set_password("maya").await;
    db.ok(&["tenant", "add", "北 Co"]).await;
    let run = async |arguments: &[&str], input: &str| {
        let output = db.run_with_input(&[&["--tenant", "北 Co"], arguments].concat(), input).await;
        assert_eq!(output.code, 0, "{output:?}");
        output.stdout.trim().to_owned()
    };
    run(&["import", "-"], TABLE).await;
    run(&["password", "maya"], PASSWORD).await;
    run(&["redirect", "shop", BACK], "").await;
    let (secret, other_secret) = (run(&["secret", "shop"], "").await, db.secret("shop").await);
    let server = Server::start_with(&db, &["--public-url", "http://localhost/access"]).await;
    let (maya, path) = (server.anonymous(), "/access/t/%E5%8C%97%20Co");
    let (issuer, authorize) = (format!("http://localhost{path}"), format!("{path}{}", request("")));

    let found = get(&maya, &format!("{path}/.well-known/openid-configuration")).await;
    assert_eq!([&found["issuer"], &found["grantline_api"]], [&issuer, "http://localhost/access"]);
    assert_eq!(
        [&found["token_endpoint"], &found["grantline_tenant"]],
        [&format!("{issuer}/oauth/token"), "北 Co"]
    );
    assert_eq!(maya.status("/access/t/nowhere/.well-known/openid-configuration").await, 404);

    for (tenant, leads_to) in [("default", "/access/sign-in?"), ("北 Co", BACK)] {
        let form = [("tenant", tenant), ("id", "maya"), ("password", PASSWORD)];
        maya.form("/access/api/sign_in", &form).await.error_for_status().unwrap();
        assert!(location(&maya, &authorize).await.starts_with(leads_to), "{tenant}");
    }
    let answer = answer(&maya, &authorize).await;
    assert_eq!(answer["iss"], issuer);
    let redeem = async |path: &str, secret: &str| {
        let form = [("grant_type", "authorization_code"), ("code", &answer["code"]), ("redirect_uri", BACK)];
        let asking = server.anonymous().post(&format!("{path}/oauth/token")).basic_auth("shop", Some(secret));
        read(asking.form(&form).send().await.unwrap()).await
    };
    assert_error(redeem("/access", &other_secret).await, 400, "invalid_grant");
    assert_error(redeem(path, &other_secret).await, 401, "invalid_client");
    assert_eq!(part(&redeem(path, &secret).await.1, 1)["iss"], issuer);
}
