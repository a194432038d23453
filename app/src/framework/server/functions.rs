//! Runs server functions, and gives their failures the right status.

use axum::body::{Body, Bytes, to_bytes};
use axum::extract::Request;
use axum::http::request::Parts;
use axum::http::{HeaderValue, Method, StatusCode, Uri, header};
use axum::response::{IntoResponse, Response};
use grantline_model::limits::BODY_BYTES;
use grantline_text::msg;
use leptos::server_fn::axum::server_fn_paths;
use leptos::server_fn::error::SERVER_FN_ERROR_HEADER;

use super::services::Services;
use crate::framework::failure::Failure;
use crate::framework::reply::Reply;

/// Answers a request under `/api`, always in JSON.
pub async fn serve(request: Request) -> Result<Response, Failure> {
    let (parts, body) = request.into_parts();
    let body: Bytes = read(body).await?;
    let path: Option<HeaderValue> = parts.uri.path().parse().ok();
    let mut response: Response = run(parts, body).await.into_response();
    // Leptos reads the arguments before the rule runs. By this header, `AuthLayer` knows which rule
    // to apply, so that someone it refuses is told so, and not what is wrong with their arguments.
    if let Some(path) = path.filter(|_| response.status() == StatusCode::BAD_REQUEST) {
        response.headers_mut().insert(SERVER_FN_ERROR_HEADER, path);
    }
    response.headers_mut().insert(header::CACHE_CONTROL, HeaderValue::from_static("no-store"));
    Ok(response)
}

/// Runs the server function that a plain form names, as part of the request that sent the form.
pub async fn run_form(mut parts: Parts, action: &str, body: Bytes) -> Result<Reply, Failure> {
    parts.uri = action.parse::<Uri>().map_err(|_| unknown())?;
    let answer: Bytes = whole(run(parts, body).await?).await?;
    serde_json::from_slice(&answer).map_err(|_| unknown())
}

pub async fn read(body: Body) -> Result<Bytes, Failure> {
    let refusal = |_| Failure::new(413, msg!("form-too-large"));
    to_bytes(body, BODY_BYTES).await.map_err(refusal)
}

async fn run(mut parts: Parts, body: Bytes) -> Result<Response, Failure> {
    let services: Services = parts.extensions.get().cloned().ok_or_else(unknown)?;
    let (_, method): (&str, Method) = server_fn_paths()
        .find(|(path, _)| *path == parts.uri.path() && (services.demo || !path.starts_with("/api/demo/")))
        .ok_or_else(unknown)?;
    if method != parts.method {
        return Err(Failure::new(405, msg!("function-takes-method", method = method.as_str())));
    }
    // To a caller that accepts HTML, Leptos answers with a redirect that has the error in its URL.
    parts.headers.insert(header::ACCEPT, HeaderValue::from_static("application/json"));
    let request = Request::from_parts(parts, Body::from(body));
    let response: Response = leptos_axum::handle_server_fns(request).await.into_response();
    let status: StatusCode = response.status();
    if status.is_success() {
        return Ok(response);
    }
    Err(Failure::from_response(status.as_u16(), &String::from_utf8_lossy(&whole(response).await?)))
}

async fn whole(response: Response) -> Result<Bytes, Failure> {
    to_bytes(response.into_body(), usize::MAX).await.map_err(|error| Failure::broken(500, &error))
}

fn unknown() -> Failure {
    Failure::new(404, msg!("no-such-function"))
}
