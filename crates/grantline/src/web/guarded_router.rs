//! A router in which a forgotten attribute does not leave a handler open.

use std::any::type_name;

use axum::Router;
use axum::handler::Handler;
use axum::routing::{MethodFilter, MethodRouter, on};

use super::{Guard, RuleLayer};
use crate::{Rule, registry};

/// Builds a router with a fallback rule, which guards each handler that has no attribute, before it or
/// any of its extractors runs. A handler with `#[authorize]` or `#[allow_anonymous]` keeps its own rule.
///
/// It takes the handlers themselves, because a layer cannot tell which handler is behind it. Routes that
/// are added after [`into_router`](Self::into_router) have no fallback rule.
///
/// ```
/// use grantline::{GuardedRouter, allow_anonymous, authorize, rule};
///
/// #[allow_anonymous]
/// async fn prices() {}
///
/// #[authorize(rights = "orders:read")]
/// async fn orders() {}
///
/// async fn forgotten() {}
///
/// let routes: axum::Router = GuardedRouter::new(rule!(roles = "Admin"))
///     .get("/prices", prices) // everyone
///     .get("/orders", orders) // orders:read
///     .post("/orders", forgotten) // Admin
///     .into_router();
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct GuardedRouter<S = ()> {
    router: Router<S>,
    fallback: RuleLayer,
}

macro_rules! methods {
    ($($name:ident $method:ident),*) => {$(
        #[doc = concat!("Routes `", stringify!($method), "` requests, as [`on`](Self::on) does.")]
        #[track_caller]
        pub fn $name<H: Handler<T, S>, T: 'static>(self, path: &str, handler: H) -> Self {
            self.on(MethodFilter::$method, path, handler)
        }
    )*};
}

impl<S: Clone + Send + Sync + 'static> GuardedRouter<S> {
    /// A router with no routes. The rule is listed by [`endpoints`](crate::endpoints) from now on.
    #[track_caller]
    pub fn new(fallback: Rule) -> Self {
        Self { router: Router::new(), fallback: RuleLayer::new(fallback) }
    }

    /// Routes requests with these methods to a handler.
    ///
    /// # Panics
    /// Where [`Router::route`] does: if the path is not valid, or has a handler for one of the methods.
    #[track_caller]
    pub fn on<H: Handler<T, S>, T: 'static>(self, methods: MethodFilter, path: &str, handler: H) -> Self {
        let mut route: MethodRouter<S> = on(methods, handler);
        if !has_guard(type_name::<T>()) && !is_open(type_name::<H>()) {
            route = route.route_layer(self.fallback.clone());
        }
        Self { router: self.router.route(path, route), fallback: self.fallback }
    }

    methods!(get GET, post POST, put PUT, patch PATCH, delete DELETE);

    /// The axum router, to merge, nest or serve inside an [`AuthLayer`](crate::AuthLayer).
    pub fn into_router(self) -> Router<S> {
        self.router
    }
}

// Both tests read names that the compiler gives. If it ever spells them otherwise, neither matches, and
// the fallback rule applies.

/// axum describes a handler's arguments as the tuple `(Marker, First, ...)`.
fn has_guard(arguments: &str) -> bool {
    let guard: Option<&str> = type_name::<Guard<()>>().strip_suffix("()>");
    arguments.split_once(", ").zip(guard).is_some_and(|((_, first), guard)| first.starts_with(guard))
}

fn is_open(handler: &str) -> bool {
    let function: &str = match handler.split_once('<') {
        Some((generic, _)) if handler.ends_with('>') => generic,
        _ => handler,
    };
    registry::sites().any(|site| site.open_handler() == Some(function))
}
