//! Serves pages and takes plain forms. A page's loader, and so its rule, runs before anything is drawn.

use axum::Json;
use axum::body::Bytes;
use axum::extract::Request;
use axum::http::request::Parts;
use axum::http::{Method, StatusCode, Uri, header};
use axum::response::{IntoResponse, Redirect, Response};

use super::{Assets, Services, document, functions, session, work};
use crate::outcome::{ACTION_FIELD, Feedback, Rejection};
use crate::prelude::*;
use crate::routes::Route;
use crate::screen::{Frame, Visit};

pub async fn show(parts: Parts) -> Response {
    present(parts, None, Feedback::default()).await
}

pub async fn not_found(parts: Parts) -> Response {
    refuse(parts, no_page()).await
}

/// Shows a failure as a page to a browser, and as JSON to any other caller.
pub async fn refuse(parts: Parts, failure: Failure) -> Response {
    if wants_html(&parts) {
        present(parts, Some(failure), Feedback::default()).await
    } else {
        failure.into_response()
    }
}

/// The page for a request that never reached the console, as when the database is away. It uses
/// neither the store nor the session.
pub async fn refusal_page(assets: Assets, uri: &Uri, status: StatusCode, cause: &str) -> Response {
    let (parts, ()) = Request::new(()).into_parts();
    let content: Content = Content::Failure(Failure::new(status.as_u16(), super::sentence(cause)));
    let address: Address = Address::of_page(&uri.to_string()).unwrap_or_else(|| Address::parse("/"));
    let screen: Screen = Screen { frame: Frame::default(), content };
    let visit: Visit = Visit { address, screen, feedback: Feedback::default() };
    (status, document::render(parts, assets, visit).await).into_response()
}

/// Takes a form that was sent to its own page, without the bundle.
pub async fn submit(request: Request) -> Response {
    let (parts, body) = request.into_parts();
    let body: Bytes = match functions::read(body).await {
        Ok(body) => body,
        Err(failure) => return answer_form(parts, Vec::new(), Err(failure)).await,
    };
    let fields: Vec<(String, String)> = form_urlencoded::parse(&body).into_owned().collect();
    let action: &str = fields.iter().find(|(name, _)| name == ACTION_FIELD).map_or("", |(_, value)| value);
    let answer: Result<Outcome, Failure> = functions::run_form(parts.clone(), action, body).await;
    answer_form(parts, fields, answer).await
}

/// A refused form is drawn again in the answer, and so is a secret: neither is stored or put in a
/// URL. Anything else leads to a redirect, so that reloading does not send the form twice.
pub async fn answer_form(
    parts: Parts,
    fields: Vec<(String, String)>,
    answer: Result<Outcome, Failure>,
) -> Response {
    match answer {
        answer if !wants_html(&parts) => answer.map(Json).into_response(),
        Err(failure) => present(parts, None, Rejection::new(failure, fields).into()).await,
        Ok(outcome) if outcome.message.reveal.is_some() => present(parts, None, outcome.message.into()).await,
        Ok(outcome) => {
            session::leave_message(&parts, outcome.message).await;
            Redirect::to(&outcome.destination.resolve(&address_of(&parts)).to_string()).into_response()
        }
    }
}

async fn present(parts: Parts, failure: Option<Failure>, mut feedback: Feedback) -> Response {
    let Some(services) = parts.extensions.get::<Services>().cloned() else {
        return Failure::broken(500, &"the console's services are missing").into_response();
    };
    let address: Address = address_of(&parts);
    let screen: Screen = work::within(&parts, load(&address, failure)).await;
    let failure: Option<Failure> = match &screen.content {
        Content::Redirect(next) => return Redirect::to(next).into_response(),
        Content::Failure(failure) => Some(failure.clone()),
        _ => feedback.rejection.as_ref().map(|rejection| rejection.failure.clone()),
    };
    if parts.method == Method::GET && failure.is_none() {
        feedback.message = session::take_message(&parts).await;
    }
    let mut response: Response =
        document::render(parts, services.assets, Visit { address, screen, feedback }).await;
    if let Some(failure) = failure {
        failure.stamp(&mut response);
    }
    response
}

async fn load(address: &Address, failure: Option<Failure>) -> Screen {
    let loaded: Result<Screen, Failure> = match (failure, Route::find(&address.path)) {
        (None, Some(route)) => (route.load)(address.to_string()).await,
        (failure, _) => Err(failure.unwrap_or_else(no_page)),
    };
    let failure: Failure = match loaded {
        Ok(screen) => return screen,
        Err(failure) => failure,
    };
    // When the store is down, the error page does without its side bar.
    let frame: Frame = work::frame().await.unwrap_or_default();
    let has_duty: bool = frame.viewer.as_ref().is_some_and(|viewer| viewer.duty.is_some());
    let content: Content = match failure.status {
        401 => Content::Redirect(Address::parse("/sign-in").with("next", &address.to_string()).to_string()),
        403 if has_duty && address.path != "/account" => Content::Redirect("/account".to_owned()),
        _ => Content::Failure(failure),
    };
    Screen { frame, content }
}

fn address_of(parts: &Parts) -> Address {
    Address::parse(parts.uri.path_and_query().map_or("/", |address| address.as_str()))
}

fn wants_html(parts: &Parts) -> bool {
    let accepted: Option<&str> = parts.headers.get(header::ACCEPT).and_then(|value| value.to_str().ok());
    !accepted.is_some_and(|types| types.starts_with("application/json"))
}

fn no_page() -> Failure {
    Failure::new(404, "There is no page at this address.")
}
