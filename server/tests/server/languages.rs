//! The language of pages, and of the answers that scripts read.

use serde_json::Value;

use crate::harness::*;

#[tokio::test]
async fn a_choice_of_language_outranks_the_browsers_and_is_kept() {
    let database = Database::new().await;
    let server = Server::start(&database).await;
    let reader = server.anonymous();
    let page = async || {
        let request = reader.get("/sign-in").header("accept-language", "zh-CN,zh;q=0.9,en;q=0.8");
        request.send().await.unwrap().text().await.unwrap()
    };
    assert!(reader.text("/sign-in").await.contains("<html lang=\"en\""));
    assert!(page().await.contains("<html lang=\"zh-CN\""));
    assert!(page().await.contains("<title>登录 · Grantline</title>"));

    for (back, location) in [("/sign-in?as=client", "/sign-in?as=client"), ("//other.test/", "/")] {
        let switched = reader.form("/language", &[("language", "en"), ("back", back)]).await;
        assert_eq!(header(&switched, "location"), location);
    }
    assert!(page().await.contains("<title>Sign in · Grantline</title>"));
    assert_eq!(reader.form("/language", &[("language", "tlh")]).await.status(), 400);
}

#[tokio::test]
async fn a_script_reads_english_in_the_released_fields() {
    let database = Database::new().await;
    let server = Server::start(&database).await;
    let call = async |path: &str| {
        let request = server.anonymous().post(path).header("accept-language", "zh-CN");
        request.form(&[("code", "123456")]).send().await.unwrap().json::<Value>().await.unwrap()
    };
    let signed_out = call("/api/sign_out").await;
    assert_eq!(signed_out["message"]["notice"], "You are signed out.");
    assert_eq!(signed_out["destination"]["page"], "/sign-in");
    assert_eq!(call("/api/sign_in_code").await["faults"][0]["message"], "Give your password first.");
}

#[tokio::test]
async fn a_refused_form_brings_back_only_what_its_text_fields_show() {
    let database = Database::new().await;
    let server = Server::start(&database).await;
    let form = [
        ("_action", "/api/sign_in"),
        ("_form", "user"),
        ("id", "typed-id"),
        ("password", "never-again-1"),
        ("pin", "never-again-2"),
    ];
    let page = server.anonymous().form("/sign-in", &form).await.text().await.unwrap();
    // Once in the input, and once in the data from which the bundle draws the same input.
    assert_eq!(page.matches("typed-id").count(), 2);
    assert!(!page.contains("never-again"));
}
