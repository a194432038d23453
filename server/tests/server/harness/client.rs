//! One caller: a cookie jar, perhaps a bearer token, and the server it talks to.

use std::sync::Arc;

use reqwest::cookie::{CookieStore, Jar};
use reqwest::redirect::Policy;
use reqwest::{Method, RequestBuilder, Response, StatusCode};
use serde_json::{Value, json};

use super::{PATIENCE, Server};

/// Clones share their cookies.
#[derive(Clone)]
pub struct Client {
    http: reqwest::Client,
    jar: Arc<Jar>,
    url: String,
    token: Option<String>,
}

impl Client {
    pub(super) fn new(url: &str) -> Self {
        let jar = Arc::new(Jar::default());
        let builder = reqwest::Client::builder().no_proxy().redirect(Policy::none()).timeout(PATIENCE);
        Self {
            http: builder.cookie_provider(jar.clone()).build().unwrap(),
            jar,
            url: url.to_owned(),
            token: None,
        }
    }

    pub fn with_token(&self, token: &str) -> Self {
        Self { token: Some(token.to_owned()), ..self.clone() }
    }

    /// The same caller, with the same cookies and token, at another server.
    pub fn at(&self, server: &Server) -> Self {
        Self { url: server.url.clone(), ..self.clone() }
    }

    /// The `Cookie` header that it would send.
    pub fn cookie(&self) -> Option<String> {
        self.jar.cookies(&self.url.parse().unwrap()).map(|value| value.to_str().unwrap().to_owned())
    }

    pub fn request(&self, method: Method, path: &str) -> RequestBuilder {
        let request = self.http.request(method, format!("{}{path}", self.url));
        match &self.token {
            Some(token) => request.bearer_auth(token),
            None => request,
        }
    }

    pub fn get(&self, path: &str) -> RequestBuilder {
        self.request(Method::GET, path)
    }

    pub fn post(&self, path: &str) -> RequestBuilder {
        self.request(Method::POST, path)
    }

    /// The status of a GET.
    pub async fn status(&self, path: &str) -> StatusCode {
        self.get(path).send().await.unwrap().status()
    }

    /// The body of a GET that must succeed.
    pub async fn text(&self, path: &str) -> String {
        let response = self.get(path).send().await.unwrap();
        let (status, text) = (response.status(), response.text().await.unwrap());
        assert_eq!(status, 200, "GET {path}: {text}");
        text
    }

    /// Posts a form, as a server function takes it.
    pub async fn form(&self, path: &str, fields: &[(&str, &str)]) -> Response {
        self.post(path).form(fields).send().await.unwrap()
    }

    /// A request to import a table, yet to be sent.
    pub fn import(&self, table: impl Into<reqwest::Body>) -> RequestBuilder {
        self.post("/v1/import").header("content-type", "text/csv").body(table)
    }

    /// A request for one decision, yet to be sent.
    pub fn evaluation(&self, id: &str, right: &str) -> RequestBuilder {
        self.post("/access/v1/evaluation").json(&json!({
            "subject": { "type": "identity", "id": id },
            "action": { "name": "use" },
            "resource": { "type": "right", "id": right },
        }))
    }

    /// The decision, or the status that came in its place.
    pub async fn decide(&self, id: &str, right: &str) -> Result<bool, u16> {
        let response = self.evaluation(id, right).send().await.unwrap();
        match response.status().as_u16() {
            200 => Ok(response.json::<Value>().await.unwrap()["decision"].as_bool().unwrap()),
            status => Err(status),
        }
    }
}
