//! The middleware that every guard relies on.

use std::fmt;
use std::sync::Arc;
use std::task::{self, Poll};
use std::time::Duration;

use axum::extract::Request;
use axum::response::Response;
use http::Uri;
use tower::{Layer, Service};

use super::context::{CONTEXT, Context};
use super::{BoxFuture, response};
use crate::{Authorizer, Provider, TokenVerifier};

const DEFAULT_MAX_LIFETIME: Duration = Duration::from_secs(30 * 24 * 60 * 60);

#[derive(Clone)]
pub(super) struct Settings {
    pub(super) authorizer: Authorizer,
    pub(super) tokens: Option<Arc<dyn TokenVerifier>>,
    pub(super) sessions: bool,
    pub(super) max_lifetime: Duration,
    pub(super) sign_in_page: Option<String>,
}

impl Settings {
    /// A layer inside another must not lose the outer one's check of accounts, nor lengthen sessions.
    fn within(&self, outer: &Self) -> Self {
        Self {
            authorizer: self.authorizer.or(&outer.authorizer),
            max_lifetime: self.max_lifetime.min(outer.max_lifetime),
            ..self.clone()
        }
    }
}

/// Lets the guards inside it find out who is calling. It refuses nobody itself, and looks nothing up
/// until a guard asks.
///
/// Put it inside tower-sessions' `SessionManagerLayer`. A guard outside it answers 500. Inside another
/// `AuthLayer`, it keeps that one's provider unless it has its own, and the shorter `max_lifetime`.
///
/// ```
/// use std::time::Duration;
/// use grantline::{AuthLayer, MemoryProvider};
/// use tower_sessions::{MemoryStore, SessionManagerLayer};
///
/// let auth = AuthLayer::new()
///     .provider(MemoryProvider::new())
///     .max_lifetime(Duration::from_secs(12 * 3600))
///     .sign_in_page("/sign-in");
/// let app: axum::Router = axum::Router::new()
///     .layer(auth)
///     .layer(SessionManagerLayer::new(MemoryStore::default()));
/// ```
#[derive(Clone)]
pub struct AuthLayer(pub(super) Arc<Settings>);

impl Default for AuthLayer {
    fn default() -> Self {
        Self::new()
    }
}

impl AuthLayer {
    /// A layer with no provider and no token verifier.
    ///
    /// # Panics
    /// With the `leptos` feature, if a server function has no rule, so that such a server never starts.
    /// Call `verify_server_functions` first to get that as an error.
    pub fn new() -> Self {
        #[cfg(feature = "leptos")]
        #[expect(clippy::panic, reason = "serving would expose the unguarded function")]
        if let Err(error) = super::verify_server_functions() {
            panic!("{error}");
        }
        Self(Arc::new(Settings {
            authorizer: Authorizer::new(),
            tokens: None,
            sessions: true,
            max_lifetime: DEFAULT_MAX_LIFETIME,
            sign_in_page: None,
        }))
    }

    /// Sets where accounts, roles and rights come from.
    #[must_use]
    pub fn provider(self, provider: impl Provider) -> Self {
        self.with(|settings| settings.authorizer = Authorizer::new().provider(provider))
    }

    /// Accepts bearer tokens. A request that has one is decided on it alone, never on its cookie.
    /// A bad token gets a 401 with the challenge `Bearer error="invalid_token"`.
    #[must_use]
    pub fn tokens(self, verifier: impl TokenVerifier) -> Self {
        self.with(|settings| settings.tokens = Some(Arc::new(verifier)))
    }

    /// Ignores sessions, for an API that takes only tokens and has no `SessionManagerLayer`.
    #[must_use]
    pub fn without_sessions(self) -> Self {
        self.with(|settings| settings.sessions = false)
    }

    /// Sets how long after sign-in a session ends, however often it is renewed. By default, 30 days.
    #[must_use]
    pub fn max_lifetime(self, cap: Duration) -> Self {
        self.with(|settings| settings.max_lifetime = cap)
    }

    /// Sends an anonymous `GET` for HTML to this page instead of answering 401. The query parameter
    /// `next` holds the local path that was asked for; check it again before redirecting to it.
    #[must_use]
    pub fn sign_in_page(self, path: impl Into<String>) -> Self {
        self.with(|settings| settings.sign_in_page = Some(path.into()))
    }

    fn with(mut self, change: impl FnOnce(&mut Settings)) -> Self {
        change(Arc::make_mut(&mut self.0));
        self
    }
}

impl fmt::Debug for AuthLayer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("AuthLayer").field("max_lifetime", &self.0.max_lifetime).finish_non_exhaustive()
    }
}

impl<S> Layer<S> for AuthLayer {
    type Service = AuthService<S>;

    fn layer(&self, inner: S) -> AuthService<S> {
        AuthService { inner, layer: self.clone() }
    }
}

/// The service that [`AuthLayer`] makes.
///
/// ```
/// use grantline::{AuthLayer, AuthService};
///
/// let service: AuthService<axum::Router> = tower::Layer::layer(&AuthLayer::new(), axum::Router::new());
/// ```
#[derive(Clone, Debug)]
pub struct AuthService<S> {
    inner: S,
    layer: AuthLayer,
}

impl<S, B> Service<Request<B>> for AuthService<S>
where
    S: Service<Request<B>, Response = Response>,
    S::Future: Send + 'static,
    S::Error: 'static,
{
    type Response = Response;
    type Error = S::Error;
    type Future = BoxFuture<Result<Response, S::Error>>;

    fn poll_ready(&mut self, waker: &mut task::Context<'_>) -> Poll<Result<(), S::Error>> {
        self.inner.poll_ready(waker)
    }

    fn call(&mut self, mut request: Request<B>) -> Self::Future {
        let settings: Arc<Settings> = match request.extensions().get::<Arc<Context>>() {
            Some(outer) => Arc::new(self.layer.0.within(&outer.settings)),
            None => Arc::clone(&self.layer.0),
        };
        let page: Option<Uri> =
            settings.sign_in_page.as_ref().and_then(|_| response::page_asked_for(&request));
        let context: Arc<Context> = Arc::new(Context::new(settings, request.headers(), request.extensions()));
        request.extensions_mut().insert(Arc::clone(&context));
        let inner: S::Future = self.inner.call(request);
        Box::pin(CONTEXT.scope(Arc::clone(&context), async move {
            #[cfg(feature = "leptos")]
            let mut response: Response = super::rendering::contained(inner).await?;
            #[cfg(not(feature = "leptos"))]
            let mut response: Response = inner.await?;
            #[cfg(feature = "leptos")]
            super::server_fn::correct_status(&context, &mut response).await;
            context.keep_expiry().await;
            response::invite(&context, page.as_ref(), &mut response);
            Ok(response)
        }))
    }
}
