//! The answers that the middleware gives in a handler's place.

use std::time::Duration;

use axum::Json;
use axum::http::header::RETRY_AFTER;
use axum::http::{HeaderMap, HeaderValue, StatusCode, Uri};
use axum::response::{IntoResponse, Response};
use serde_json::json;

use super::assets;
use crate::api::is_for_programs;

#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    #[error("the request came from another site, so nothing was changed")]
    CrossSite,
    #[error(
        "this page was opened over http, but the server's --public-url is https, so nothing was changed: \
         open {public_url} instead"
    )]
    PlainHttp { public_url: String },
    #[error(
        "this page was not opened at the server's --public-url, so nothing was changed: open {public_url} instead"
    )]
    OtherAddress { public_url: String },
    #[error("this page was opened over https, but the server has no --public-url, so nothing was changed")]
    NoPublicUrl,
    #[error("the request's body is larger than the limit of {} MiB", .limit >> 20)]
    TooLarge { limit: usize },
    #[error("too many large forms are in progress: try again")]
    Crowded,
    #[error("the database cannot be reached: try again")]
    NotReady,
    #[error(
        "the request took longer than the limit of {}: if it asked for a change, check whether that was made",
        humantime::format_duration(*.limit)
    )]
    TimedOut { limit: Duration },
    #[error("the server failed: its log has the cause under this request's id")]
    Panicked,
}

impl Refusal {
    /// The same answer as a page of the console, for a browser.
    pub async fn page(&self, headers: HeaderMap, uri: &Uri) -> Response {
        let plain: Response = self.answer(uri.path());
        let cause = grantline_text::Message::plain(self.to_string());
        let mut page: Response =
            grantline_app::refusal_page(assets::urls(), "", headers, uri, plain.status(), cause).await;
        page.headers_mut()
            .extend(plain.headers().get(RETRY_AFTER).map(|seconds| (RETRY_AFTER, seconds.clone())));
        page
    }

    /// JSON for programs, and plain text for people.
    pub fn answer(&self, path: &str) -> Response {
        let (status, code): (StatusCode, &str) = match self {
            Self::CrossSite | Self::PlainHttp { .. } | Self::OtherAddress { .. } | Self::NoPublicUrl => {
                (StatusCode::FORBIDDEN, "forbidden")
            }
            Self::TooLarge { .. } => (StatusCode::PAYLOAD_TOO_LARGE, "too_large"),
            Self::Crowded => (StatusCode::TOO_MANY_REQUESTS, "slow_down"),
            Self::NotReady | Self::TimedOut { .. } => {
                (StatusCode::SERVICE_UNAVAILABLE, "temporarily_unavailable")
            }
            Self::Panicked => (StatusCode::INTERNAL_SERVER_ERROR, "server_error"),
        };
        let mut response: Response = if is_for_programs(path) {
            (status, Json(json!({ "error": code, "error_description": self.to_string() }))).into_response()
        } else {
            (status, format!("{self}\n")).into_response()
        };
        if matches!(self, Self::Crowded | Self::NotReady) {
            response.headers_mut().insert(RETRY_AFTER, HeaderValue::from_static("1"));
        }
        response
    }
}
