//! Signing out at an application's request.

use super::*;

#[tokio::test]
async fn only_an_id_token_of_this_sign_in_signs_out_without_asking() {
    let site = Site::start().await;
    let (maya, admin) = (site.server.sign_in("maya").await, site.server.sign_in("admin").await);
    let hint = async |user: &Client| site.tokens(user, "").await["id_token"].as_str().unwrap().to_owned();
    let (own, foreign) = (hint(&maya).await, hint(&admin).await);
    let forged = format!("{}.{}", own.rsplit_once('.').unwrap().0, foreign.rsplit_once('.').unwrap().1);
    let link = |query: &str| {
        format!("/sign-out?{}", encode(fields(&format!("post_logout_redirect_uri={BACK}&state=s&{query}"))))
    };

    for query in [
        "client_id=shop",
        &format!("id_token_hint={foreign}"),
        &format!("id_token_hint={forged}"),
        "post_logout_redirect_uri=",
    ] {
        let page = location(&maya, &link(query)).await;
        assert!(maya.text(&page).await.contains("Sign out of Grantline?"), "{query}");
    }
    for query in [
        "",
        "client_id=robot",
        &format!("id_token_hint={own}&client_id=robot"),
        &format!("id_token_hint={own}&post_logout_redirect_uri=https://other.example/"),
    ] {
        assert_eq!(
            [maya.status(&link(query)).await, site.server.anonymous().status(&link(query)).await],
            [400; 2],
            "{query}"
        );
    }
    assert_eq!(
        site.server.anonymous().status("/sign-out/confirm?client=shop&to=https://other.example/").await,
        400
    );
    assert_eq!(maya.status("/account").await, 200);

    for _ in 0..2 {
        assert_eq!(location(&maya, &link(&format!("id_token_hint={own}"))).await, format!("{BACK}?state=s"));
        assert_eq!(maya.status("/account").await, 303);
    }

    // `auth_time` counts whole seconds.
    tokio::time::sleep(std::time::Duration::from_secs(1)).await;
    let later = site.server.sign_in("maya").await;
    assert!(location(&later, &link(&format!("id_token_hint={own}"))).await.starts_with("/sign-out/confirm"));
}
