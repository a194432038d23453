//! Runs server functions, and gives their failures the right status.

use axum::body::{Body, Bytes, to_bytes};
use axum::extract::Request;
use axum::http::request::Parts;
use axum::http::{HeaderValue, Method, StatusCode, Uri, header};
use axum::response::{IntoResponse, Response};
use grantline::{AnyIdentity, Authorizer};
use grantline_model::limits::BODY_BYTES;
use grantline_store::Store;
use leptos::server_fn::axum::server_fn_paths;

use super::Services;
use crate::prelude::*;

/// Answers a request under `/api`, always in JSON.
pub async fn serve(request: Request) -> Result<Response, Failure> {
    let (parts, body) = request.into_parts();
    let body: Bytes = read(body).await?;
    let mut response: Response = run(parts, body).await?;
    response.headers_mut().insert(header::CACHE_CONTROL, HeaderValue::from_static("no-store"));
    Ok(response)
}

/// Runs the server function that a plain form names, as part of the request that sent the form.
pub async fn run_form(mut parts: Parts, action: &str, body: Bytes) -> Result<Outcome, Failure> {
    parts.uri = action.parse::<Uri>().map_err(|_| unknown())?;
    let answer: Bytes = whole(run(parts, body).await?).await?;
    serde_json::from_slice(&answer).map_err(|_| unknown())
}

pub async fn read(body: Body) -> Result<Bytes, Failure> {
    let refusal = |_| Failure::new(413, "The form was cut short, or is past the limit of 1 MiB.");
    to_bytes(body, BODY_BYTES).await.map_err(refusal)
}

async fn run(mut parts: Parts, body: Bytes) -> Result<Response, Failure> {
    let services: Services = parts.extensions.get().cloned().ok_or_else(unknown)?;
    let (path, method): (&str, Method) = server_fn_paths()
        .find(|(path, _)| *path == parts.uri.path() && (services.demo || !path.starts_with("/api/demo/")))
        .ok_or_else(unknown)?;
    let store: Store = services.store.clone();
    if method != parts.method {
        return Err(Failure::new(405, format!("This function takes {method}.")));
    }
    // To a caller that accepts HTML, Leptos answers with a redirect that has the error in its URL.
    parts.headers.insert(header::ACCEPT, HeaderValue::from_static("application/json"));
    let context = move || provide_context(services.clone());
    let request: Request = Request::from_parts(parts, Body::from(body));
    let response: Response =
        leptos_axum::handle_server_fns_with_context(context, request).await.into_response();
    let status: StatusCode = response.status();
    if status.is_success() {
        return Ok(response);
    }
    let failure: Failure =
        Failure::from_response(status.as_u16(), &String::from_utf8_lossy(&whole(response).await?));
    if failure.status == 400 {
        admit(path, store).await?;
    }
    Err(failure)
}

/// Leptos reads the arguments before a function's rule runs. Someone whom the rule refuses is told
/// so, not what is wrong with their arguments.
async fn admit(path: &str, store: Store) -> Result<(), grantline::Error> {
    let endpoint = grantline::endpoints().into_iter().find(|endpoint| endpoint.path == Some(path));
    let Some(rule) = endpoint.and_then(|it| it.rule).filter(|rule| rule.check().is_none()) else {
        return Ok(());
    };
    let who: AnyIdentity = grantline::current().await?;
    Authorizer::new().provider(store).decide(&rule, Some(&who)).await?.into_result()
}

async fn whole(response: Response) -> Result<Bytes, Failure> {
    to_bytes(response.into_body(), usize::MAX).await.map_err(|error| Failure::broken(500, &error))
}

fn unknown() -> Failure {
    Failure::new(404, "There is no such function.")
}
