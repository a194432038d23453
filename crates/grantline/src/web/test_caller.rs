//! Calls guarded code as a given identity, for an application's tests.

use std::convert::Infallible;
use std::sync::Arc;

use axum::body::Body;
use axum::extract::Request;
use axum::handler::Handler;
use axum::response::Response;
use tower::{Layer, Service, ServiceExt};

use super::AuthLayer;
use super::context::{CONTEXT, Context};
use crate::{AnyIdentity, Provider};

/// Takes the place of a request's cookie or token. Only a [`TestCaller`] can make one.
#[derive(Clone, Debug)]
pub(super) struct StandIn(pub(super) Option<AnyIdentity>);

/// Calls handlers and server functions in a test, as someone who is signed in, with no session or token.
///
/// Rules are decided as they are for a real request, and the provider still checks the account.
///
/// ```
/// # #[tokio::main(flavor = "current_thread")] async fn main() {
/// use grantline::{MemoryProvider, TestCaller, User, WebUser, authorize};
///
/// #[authorize(rights = "orders:read")]
/// async fn orders() {}
///
/// let people = MemoryProvider::new().user(User::new("maya").grant("orders:read"));
/// let maya = TestCaller::new(WebUser::new("maya")).provider(people);
///
/// assert_eq!(maya.call(orders).await.status(), 200);
/// assert_eq!(TestCaller::anonymous().call(orders).await.status(), 401);
/// assert!(maya.run(grantline::check_rights("orders:delete")).await.is_err());
/// # }
/// ```
#[derive(Clone, Debug)]
pub struct TestCaller {
    stand_in: StandIn,
    layer: AuthLayer,
}

impl TestCaller {
    /// A caller with this identity. For a kind of your own, pass [`AnyIdentity::new`] of it.
    ///
    /// # Panics
    /// Where [`AuthLayer::new`] does.
    pub fn new(identity: impl Into<AnyIdentity>) -> Self {
        Self { stand_in: StandIn(Some(identity.into())), layer: AuthLayer::new() }
    }

    /// A caller who is not signed in.
    ///
    /// # Panics
    /// Where [`AuthLayer::new`] does.
    pub fn anonymous() -> Self {
        Self { stand_in: StandIn(None), layer: AuthLayer::new() }
    }

    /// Sets where accounts, roles and rights come from.
    #[must_use]
    pub fn provider(self, provider: impl Provider) -> Self {
        Self { layer: self.layer.provider(provider), ..self }
    }

    /// Sends `GET /` to a handler. For one that needs a path, a body or state, use [`send`](Self::send).
    pub async fn call<T: 'static>(&self, handler: impl Handler<T, ()>) -> Response {
        self.send(handler.with_state(()), Request::new(Body::empty())).await
    }

    /// Sends a request to a router. If the router has an `AuthLayer` with a provider, that one decides.
    pub async fn send<S>(&self, router: S, mut request: Request) -> Response
    where
        S: Service<Request, Response = Response, Error = Infallible>,
        S::Future: Send + 'static,
    {
        request.extensions_mut().insert(self.stand_in.clone());
        let Ok(response) = self.layer.layer(router).oneshot(request).await;
        response
    }

    /// Awaits the call of a server function, or any code that checks rights, as part of a `GET /`.
    pub async fn run<F: Future>(&self, call: F) -> F::Output {
        let (mut request, ()) = http::Request::new(()).into_parts();
        request.extensions.insert(self.stand_in.clone());
        let context: Arc<Context> =
            Arc::new(Context::new(Arc::clone(&self.layer.0), &request.headers, &request.extensions));
        #[cfg(feature = "leptos")]
        let call = {
            request.extensions.insert(Arc::clone(&context));
            super::rendering::for_request(request, call)
        };
        CONTEXT.scope(context, call).await
    }
}
