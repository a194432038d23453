//! Signing people in with Grantline: the code flow of OpenID Connect, with PKCE.

mod attempt;
mod id_token;
mod routes;

use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use axum::routing::{get, post};
use grantline::AuthLayer;
use sha2::{Digest, Sha256};
use tower_sessions::cookie::SameSite;
use tower_sessions::{MemoryStore, SessionManagerLayer, SessionStore};
use url::Url;

use crate::{Client, Error, address};

const START: &str = "/auth/sign-in";
const CALLBACK: &str = "/auth/callback";
const SIGN_OUT: &str = "/auth/sign-out";
const DEFAULT_LIFETIME: Duration = Duration::from_secs(8 * 60 * 60);

/// The routes and layers with which people sign in to an application. [`Client::sign_in`] makes it.
///
/// [`protect`](Self::protect) puts them together. For sessions that outlast a restart, or that several
/// instances share, do that yourself with another store:
///
/// ```no_run
/// # async fn app(client: grantline_client::Client, routes: axum::Router) -> Result<axum::Router, grantline_client::Error> {
/// # let store = tower_sessions::MemoryStore::default();
/// let sign_in = client.sign_in("https://shop.example.com")?;
/// let app = routes.merge(sign_in.routes()).layer(sign_in.auth_layer()).layer(sign_in.session_layer(store));
/// client.publish_endpoints().await?;
/// # Ok(app)
/// # }
/// ```
#[derive(Clone, Debug)]
pub struct SignIn {
    client: Client,
    app: Url,
    cookie: String,
    lifetime: Duration,
}

impl Client {
    /// Prepares signing in, for the application that browsers reach at `app_url`.
    ///
    /// Register `APP_URL/auth/callback` and `APP_URL/` as the client's return addresses. If the URL has a
    /// path, nest the application's router under it.
    ///
    /// # Errors
    /// If the URL is not https, or http on loopback.
    pub fn sign_in(&self, app_url: &str) -> Result<SignIn, Error> {
        let app: Url = address::base(app_url, "the application")?;
        // Cookies ignore ports, so the name tells this application from the console and from others.
        let hash = Sha256::digest(format!("{} {}", address::trimmed(&app), self.0.connection.id));
        let own: String = hash.iter().take(6).map(|byte| format!("{byte:02x}")).collect();
        let prefix: &str = if app.scheme() == "https" { "__Host-" } else { "" };
        Ok(SignIn {
            client: self.clone(),
            app,
            cookie: format!("{prefix}app-{own}"),
            lifetime: DEFAULT_LIFETIME,
        })
    }
}

impl SignIn {
    /// Sets how long a session lasts without a request. By default, eight hours.
    #[must_use]
    pub fn lifetime(self, lifetime: Duration) -> Self {
        Self { lifetime, ..self }
    }

    /// Adds the [`routes`](Self::routes), the [`auth_layer`](Self::auth_layer) and sessions in memory to
    /// a finished router, and publishes the application's endpoints.
    ///
    /// # Errors
    /// As [`Client::publish_endpoints`].
    pub async fn protect<S: Clone + Send + Sync + 'static>(
        self,
        router: Router<S>,
    ) -> Result<Router<S>, Error> {
        self.client.publish_endpoints().await?;
        let sessions: SessionManagerLayer<MemoryStore> = self.session_layer(MemoryStore::default());
        Ok(router.merge(self.routes()).layer(self.auth_layer()).layer(sessions))
    }

    /// `GET /auth/sign-in?next=/path`, `GET /auth/callback` and `POST /auth/sign-out`. They belong inside
    /// both layers.
    pub fn routes<S: Clone + Send + Sync + 'static>(&self) -> Router<S> {
        Router::new()
            .route(START, get(routes::sign_in))
            .route(CALLBACK, get(routes::callback))
            .route(SIGN_OUT, post(routes::sign_out))
            .with_state(Arc::new(self.clone()))
    }

    /// A guard that decides from the client's copy, takes other clients' tokens for this application,
    /// and sends an anonymous browser to sign in.
    pub fn auth_layer(&self) -> AuthLayer {
        let page = format!("{}{START}", self.app.path().trim_end_matches('/'));
        AuthLayer::new().provider(self.client.clone()).tokens(self.client.clone()).sign_in_page(page)
    }

    /// Sessions in `store`, under a cookie name that neither the console nor another application has.
    pub fn session_layer<Store: SessionStore>(&self, store: Store) -> SessionManagerLayer<Store> {
        SessionManagerLayer::new(store)
            .with_name(self.cookie.clone())
            .with_secure(self.is_https())
            // The way back from Grantline, like any link from elsewhere, must arrive signed in.
            .with_same_site(SameSite::Lax)
    }

    fn is_https(&self) -> bool {
        self.app.scheme() == "https"
    }

    fn url(&self, path: &str) -> String {
        format!("{}{path}", address::trimmed(&self.app))
    }
}
