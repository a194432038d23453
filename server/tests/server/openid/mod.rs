//! Sign in with Grantline: the errors and the rules. The browser tests have a real OpenID client.

mod audience;
mod authorize;
mod codes;
mod keys;
mod settings;
mod sign_out;

use std::collections::HashMap;

use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use reqwest::Response;
use serde_json::{Value, json};
use url::form_urlencoded;

use crate::harness::*;

const BACK: &str = "https://shop.example/back";
/// From RFC 7636, appendix B.
const VERIFIER: &str = "dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk";
const PKCE: &str = "code_challenge=E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM&code_challenge_method=S256";
const TABLE: &str = "type,id,name,email,roles,grants,denials,scope
client,shop,The Shop,,,,,
client,robot,Robot,,Admin,,,
role,Viewer,,,,\"orders:read,orders:void\",,
role,Clerk,,,Viewer,shop:enter,,
user,maya,Maya,maya@example.com,Clerk,,orders:void,
user,maya,,,,orders:edit,,own
";

/// A server whose client `shop` returns to `BACK`. `maya` and `admin` have passwords.
struct Site {
    db: Database,
    server: Server,
    secret: String,
    robot: Client,
}

impl Site {
    async fn start() -> Self {
        let db = Database::with_admin(TABLE).await;
        db.set_password("maya").await;
        db.ok(&["redirect", "shop", BACK, "https://shop.example/?from=a%20b"]).await;
        let (secret, server) = (db.secret("shop").await, Server::start(&db).await);
        let robot = server.bearer(&db, "robot").await;
        Self { db, server, secret, robot }
    }

    async fn change(&self, op: &str, kind: &str, id: &str) {
        self.apply(json!({ "op": op, "type": kind, "id": id })).await;
    }

    async fn apply(&self, change: Value) {
        let response =
            self.robot.post("/v1/changes").json(&json!({ "changes": [change] })).send().await.unwrap();
        assert_eq!(response.status(), 200, "{:?}", response.text().await);
    }

    async fn redeem(&self, code: &str, changed: &[(&str, &str)]) -> (u16, Value) {
        let mut form = HashMap::from([
            ("grant_type", "authorization_code"),
            ("client_id", "shop"),
            ("client_secret", &self.secret),
            ("redirect_uri", BACK),
            ("code", code),
        ]);
        form.extend(changed.iter().copied());
        read(self.server.anonymous().form("/oauth/token", &Vec::from_iter(form)).await).await
    }

    /// The token response for someone who is signed in.
    async fn tokens(&self, user: &Client, changed: &str) -> Value {
        let (status, tokens) = self.redeem(&code(user, changed).await, &[]).await;
        assert_eq!(status, 200, "{tokens}");
        tokens
    }

    fn holder_of(&self, tokens: &Value) -> Client {
        self.server.anonymous().with_token(tokens["access_token"].as_str().unwrap())
    }
}

fn fields(query: &str) -> HashMap<String, String> {
    form_urlencoded::parse(query.as_bytes()).into_owned().collect()
}

fn encode(fields: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>) -> String {
    let mut query = form_urlencoded::Serializer::new(String::new());
    for (name, value) in fields {
        query.append_pair(name.as_ref(), value.as_ref());
    }
    query.finish()
}

/// A good authorization request, with the parameters in `changed` in place of its own.
fn request(changed: &str) -> String {
    let good = format!("client_id=shop&redirect_uri={BACK}&response_type=code&scope=openid&state=a%26b+c");
    format!("/authorize?{}", encode(fields(&format!("{good}&{changed}"))))
}

async fn location(user: &Client, path: &str) -> String {
    let response = user.get(path).send().await.unwrap();
    assert_eq!(response.status(), 303, "{path}");
    header(&response, "location").to_owned()
}

/// What the application is sent.
async fn answer(user: &Client, path: &str) -> HashMap<String, String> {
    let url = location(user, path).await;
    fields(url.strip_prefix(&format!("{BACK}?")).unwrap_or_else(|| panic!("{path} leads to {url}")))
}

async fn code(user: &Client, changed: &str) -> String {
    let mut answer = answer(user, &request(changed)).await;
    answer.remove("code").unwrap_or_else(|| panic!("no code in {answer:?}"))
}

async fn read(response: Response) -> (u16, Value) {
    (response.status().as_u16(), response.json().await.unwrap())
}

async fn get(caller: &Client, path: &str) -> Value {
    serde_json::from_str(&caller.text(path).await).unwrap()
}

/// The header (0) or the claims (1) of the ID token in a token response.
fn part(tokens: &Value, index: usize) -> Value {
    let encoded = tokens["id_token"].as_str().unwrap().split('.').nth(index).unwrap();
    serde_json::from_slice(&BASE64_URL_SAFE_NO_PAD.decode(encoded).unwrap()).unwrap()
}

#[track_caller]
fn assert_error((status, body): (u16, Value), expected: u16, error: &str) {
    assert_eq!((status, body["error"].as_str()), (expected, Some(error)), "{body}");
}

/// The token is refused by the API, by the console, and by an application that shares the database.
async fn assert_opens_nothing(site: &Site, token: &str) {
    use grantline::TokenVerifier;

    let holder = site.server.anonymous().with_token(token);
    assert_eq!(holder.status("/v1/export").await, 401);
    assert_eq!(holder.decide("maya", "orders:read").await, Err(401));
    assert_eq!(holder.form("/api/page/account", &[("address", "/account")]).await.status(), 401);
    assert_eq!(holder.form("/oauth/introspect", &[("token", token)]).await.status(), 401);
    assert!(location(&holder, &request("")).await.starts_with("/sign-in?"));

    let ordinary = site.server.token("shop", &site.secret).await;
    let store = grantline_store::Store::open(&site.db.url).await.unwrap();
    assert!(TokenVerifier::verify(&store, &ordinary).await.unwrap().is_some());
    assert!(TokenVerifier::verify(&store, token).await.unwrap().is_none());
    store.close().await;
}
