//! The list of cases, and their routes. Rules come from the library's registry, sources from the file.

use std::sync::LazyLock;

use axum::body::{Body, Bytes, to_bytes};
use axum::extract::{Request, State};
use axum::handler::Handler;
use axum::http::HeaderValue;
use axum::http::header::CONTENT_LENGTH;
use axum::http::request::Parts;
use axum::middleware::{Next, from_fn_with_state};
use axum::response::Response;
use axum::routing::{MethodRouter, get};
use axum::{Extension, Router};
use grantline::{AnyIdentity, Endpoint, Rule};

use super::{Shown, TICKET, handlers};
use crate::demo::{cast, source};
use crate::prelude::*;
use crate::server::Services;

const HANDLERS: &str = include_str!("handlers.rs");

pub struct Case {
    pub name: &'static str,
    about: &'static str,
    /// The handler with its module path.
    function: &'static str,
    route: MethodRouter,
}

fn case<H: Handler<T, ()>, T: 'static>(name: &'static str, handler: H, about: &'static str) -> Case {
    Case { name, about, function: std::any::type_name::<H>(), route: get(handler) }
}

pub static CASES: LazyLock<[Case; 15]> = LazyLock::new(|| {
    use handlers::{articles, help};
    [
        case("public", handlers::public, "Open to everyone, and on purpose."),
        case("signed-in", handlers::signed_in, "With no keys, anyone who is signed in passes."),
        case("roles", handlers::roles, "Any one role will do. Editor counts, as it includes Viewer."),
        case("users", handlers::users, "Sign-in ids, split on a comma or a semicolon."),
        case("rights", handlers::rights, "A denial beats a grant, and Admin is no superuser."),
        case("any-of", handlers::any_of, "A match in any one of the lists admits."),
        case("role-or-right", handlers::role_or_right, "A denial removes a right. It does not undo a role."),
        case("client", handlers::client, "The kind of identity must match."),
        case("one-client", handlers::one_client, "First the kind must match, and then a list."),
        case("partner", handlers::partner, "A kind that the application defines, with fields of its own."),
        case("controller-inherits", articles::publish, "A module's rule covers the functions in it."),
        case("controller-open", articles::read, "The nearest attribute wins, and can open a function."),
        case("controller-override", articles::proofread, "The nearest rule replaces the module's."),
        case("open-controller-closed", help::ask_support, "A rule holds inside an open module."),
        case("custom", handlers::custom, "A custom check sees the request, and may defer to the rule."),
    ]
});

impl Case {
    /// `None` is `allow_anonymous`.
    pub fn rule(&self, registry: &[Endpoint]) -> Result<Option<Rule>, Failure> {
        let found: Option<&Endpoint> = registry.iter().find(|endpoint| endpoint.function == self.function);
        found.map(|endpoint| endpoint.rule.clone()).ok_or_else(|| self.lacks("rule"))
    }

    pub fn shown(&self, registry: &[Endpoint]) -> Result<Shown, Failure> {
        let rule: Option<Rule> = self.rule(registry)?;
        let check: Option<&str> = rule.as_ref().and_then(Rule::check);
        let function: &str = self.function.rsplit("::").next().unwrap_or_default();
        let openings =
            [Some(format!("fn {function}(")), check.map(|check| format!("impl Check for {check} "))];
        let items: Option<Vec<String>> =
            openings.iter().flatten().map(|opening| source::item(HANDLERS, opening)).collect();
        Ok(Shown {
            name: self.name.to_owned(),
            about: self.about.to_owned(),
            source: items.ok_or_else(|| self.lacks("source"))?.join("\n\n"),
            takes_ticket: check.is_some(),
        })
    }

    fn lacks(&self, what: &str) -> Failure {
        Failure::broken(500, &format_args!("the demo's case {} has no {what}", self.name))
    }
}

pub fn router() -> Router {
    CASES.iter().fold(Router::new(), |router, case| {
        router.route(
            &format!("/demo/api/{}", case.name),
            case.route.clone().route_layer(from_fn_with_state(case, add_reason)),
        )
    })
}

/// A request for deciding a rule in thought, with or without a change ticket.
pub fn sample_request(with_ticket: bool) -> Parts {
    let (mut request, ()) = Request::new(()).into_parts();
    if with_ticket {
        request.headers.insert(TICKET.0, HeaderValue::from_static(TICKET.1));
    }
    request
}

/// Puts the decision's reason on a line after the handler's own answer, whose status stands. A real
/// application would keep it for its log.
async fn add_reason(
    State(case): State<&'static Case>,
    Extension(services): Extension<Services>,
    who: Option<AnyIdentity>,
    asked: Parts,
    request: Request,
    next: Next,
) -> Result<Response, Failure> {
    let (mut response, body) = next.run(request).await.into_parts();
    let answer: Bytes = to_bytes(body, usize::MAX).await.map_err(|error| Failure::broken(500, &error))?;
    let reason: String = match case.rule(&grantline::endpoints())? {
        Some(rule) => {
            cast::authorizer(&services.store)
                .decide_request(&rule, who.as_ref(), &asked)
                .await?
                .reason()
                .await?
        }
        None => "It is open to everyone, so nobody is checked.".to_owned(),
    };
    response.headers.remove(CONTENT_LENGTH);
    Ok(Response::from_parts(
        response,
        Body::from(format!("{}\n{reason}\n", String::from_utf8_lossy(&answer))),
    ))
}
