//! Gives a guard's refusal the JSON body of the API's other errors.
//!
//! It wraps the handler. A layer would box the future of every decision once more.

use axum::extract::Request;
use axum::handler::Handler;
use axum::http::StatusCode;
use axum::http::header::AUTHORIZATION;
use axum::response::{IntoResponse, Response};
use futures::FutureExt;
use futures::future::Map;

use super::refusal::Refusal;

#[derive(Clone)]
pub struct JsonRefusals<H>(pub H);

type Rewrite = fn(Response) -> Response;

impl<H: Handler<T, S>, T, S> Handler<T, S> for JsonRefusals<H> {
    type Future = Map<H::Future, Rewrite>;

    fn call(self, request: Request, state: S) -> Self::Future {
        let rewrite: Rewrite = if request.headers().contains_key(AUTHORIZATION) {
            |response| in_json(response, "invalid_token", "the bearer token is wrong, expired or revoked")
        } else {
            |response| in_json(response, "unauthorized", "send a bearer token: /oauth/token issues one")
        };
        self.0.call(request, state).map(rewrite)
    }
}

/// `code` and `cause` are for a caller who is not known.
fn in_json(mut response: Response, code: &'static str, cause: &str) -> Response {
    let status: StatusCode = response.status();
    let Some(error) = response.extensions().get::<grantline::Error>() else { return response };
    let refusal: Refusal = match status {
        StatusCode::UNAUTHORIZED => Refusal::new(status, code, cause),
        StatusCode::FORBIDDEN => Refusal::new(status, "forbidden", error.to_string()),
        StatusCode::SERVICE_UNAVAILABLE => Refusal::new(status, "temporarily_unavailable", error.to_string()),
        _ => Refusal::new(status, "server_error", error.to_string()),
    };
    // The layers outside know the library's refusals by their extensions.
    (std::mem::take(response.extensions_mut()), refusal).into_response()
}
