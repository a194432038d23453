//! A reverse proxy between the client and the server, which records answers and can alter them.

use std::sync::{Arc, Mutex, MutexGuard};

use axum::extract::{Request, State};
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use serde_json::Value;
use tokio::net::TcpListener;

use crate::harness::{Database, Server};

type Edit = Box<dyn Fn(String) -> String + Send>;

#[derive(Default)]
struct Shared {
    upstream: String,
    edit: Option<(&'static str, Edit)>,
    /// The path and the body of each answer, as the server gave it.
    answers: Vec<(String, String)>,
}

#[derive(Clone)]
pub struct Relay {
    pub url: String,
    shared: Arc<Mutex<Shared>>,
    http: reqwest::Client,
}

impl Relay {
    pub async fn start() -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        let http = reqwest::Client::builder().no_proxy().redirect(reqwest::redirect::Policy::none());
        let relay = Self { url, shared: Arc::default(), http: http.build().unwrap() };
        let router = axum::Router::new().fallback(forward).with_state(relay.clone());
        tokio::spawn(async move { axum::serve(listener, router).await.unwrap() });
        relay
    }

    fn lock(&self) -> MutexGuard<'_, Shared> {
        self.shared.lock().unwrap()
    }

    /// Starts an instance, to which all requests go from now on.
    pub async fn serve(&self, database: &Database) -> Server {
        let server = Server::start_with(database, &["--public-url", &self.url]).await;
        self.lead_to(&server);
        server
    }

    pub fn lead_to(&self, server: &Server) {
        self.lock().upstream.clone_from(&server.url);
    }

    /// Alters the answers of the paths that end like this.
    pub fn edit(&self, path: &'static str, edit: impl Fn(String) -> String + Send + 'static) {
        self.lock().edit = Some((path, Box::new(edit)));
    }

    pub fn stop_editing(&self) {
        self.lock().edit = None;
    }

    pub fn answers(&self, path: &str) -> Vec<String> {
        self.lock().answers.iter().filter(|(asked, _)| asked == path).map(|(_, body)| body.clone()).collect()
    }

    /// The lines of each answer of the feed that had entries in it.
    pub fn deliveries(&self) -> Vec<Vec<Value>> {
        let lines = |body: String| body.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
        self.answers("/v1/feed").into_iter().filter(|body| body.lines().count() > 1).map(lines).collect()
    }

    pub fn whole_copies(&self) -> usize {
        self.deliveries().iter().filter(|lines| lines[0]["whole"] == true).count()
    }
}

async fn forward(State(relay): State<Relay>, request: Request) -> Response {
    let (parts, body) = request.into_parts();
    let url = format!("{}{}", relay.lock().upstream, parts.uri);
    let exchange = async {
        let body = axum::body::to_bytes(body, usize::MAX).await.ok()?;
        let answer =
            relay.http.request(parts.method, url).headers(parts.headers).body(body).send().await.ok()?;
        Some((answer.status(), answer.headers().clone(), answer.text().await.ok()?))
    };
    let Some((status, mut headers, mut text)) = exchange.await else {
        return StatusCode::BAD_GATEWAY.into_response();
    };
    let mut shared = relay.lock();
    shared.answers.push((parts.uri.path().to_owned(), text.clone()));
    if let Some((_, edit)) = shared.edit.as_ref().filter(|(path, _)| parts.uri.path().ends_with(path)) {
        text = edit(text);
    }
    headers.remove("content-length");
    headers.remove("transfer-encoding");
    (status, headers, text).into_response()
}
