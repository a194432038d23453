//! Decides every view rule of the program for one caller.

use std::sync::LazyLock;

use axum::extract::Request;
use axum::http::Method;
use axum::http::request::Parts;
use axum::middleware::Next;
use axum::response::Response;
use grantline::Rule;
use leptos::prelude::with_context;
use leptos::server_fn::ServerFn;

use crate::ViewRule;
use crate::access::{Answers, GrantlineAccess};

/// The static that `view_rule!` leaves where it is written.
pub struct Known {
    name: ViewRule,
    rule: LazyLock<Rule>,
}

impl Known {
    /// `rule` is called once, on first use.
    pub const fn new(name: ViewRule, rule: fn() -> Rule) -> Self {
        Self { name, rule: LazyLock::new(rule) }
    }
}

/// Gathered by the linker.
#[linkme::distributed_slice]
pub static VIEW_RULES: [&'static Known];

#[derive(Clone)]
struct Decided(Answers);

/// Middleware that decides the program's view rules for each `GET`, so that the page is drawn with the
/// answers at hand. It refuses nobody. Put it around the pages, inside `AuthLayer`.
///
/// ```
/// let pages: axum::Router = axum::Router::new()
///     // .leptos_routes(...)
///     .layer(axum::middleware::from_fn(grantline_leptos::decide_view_rules))
///     .layer(grantline::AuthLayer::new());
/// ```
pub async fn decide_view_rules(request: Request, next: Next) -> Response {
    let (mut parts, body) = request.into_parts();
    if matches!(parts.method, Method::GET | Method::HEAD) && parts.uri.path() != GrantlineAccess::PATH {
        let answers: Answers = decide(&parts).await;
        parts.extensions.insert(Decided(answers));
    }
    next.run(Request::from_parts(parts, body)).await
}

/// A rule that cannot be decided gets no answer. The library has logged why.
pub(crate) async fn decide(request: &Parts) -> Answers {
    let mut answers = Answers::new();
    for known in VIEW_RULES.static_slice() {
        if !answers.contains_key(&known.name.0)
            && let Ok(passes) = grantline::__private::admits(&known.rule, request).await
        {
            answers.insert(known.name.0, passes);
        }
    }
    answers
}

/// What the middleware found for the page that is being drawn.
pub(crate) fn decided() -> Option<Answers> {
    with_context::<Parts, _>(|request| {
        let found: Option<&Decided> = request.extensions.get();
        // To list the routes, Leptos draws the application for an empty request.
        if found.is_none() && !request.extensions.is_empty() {
            tracing::warn!("<Authorized> is empty until hydration: add the middleware decide_view_rules");
        }
        found.map(|decided| decided.0.clone())
    })
    .flatten()
}
