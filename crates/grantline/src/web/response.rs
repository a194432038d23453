//! Refusals as HTTP responses.

use std::fmt::Write;

use axum::extract::{OriginalUri, Request};
use axum::response::{IntoResponse, Response};
use http::header::{ACCEPT, LOCATION, WWW_AUTHENTICATE};
use http::{HeaderValue, Method, StatusCode, Uri};

use super::context::{Context, Credential};
use super::layer::Settings;
use crate::{Error, Forbidden};

/// Marks a 401 as this library's own.
#[derive(Clone, Copy)]
pub(super) struct NeedsSignIn;

/// Plain text. The error itself is in the extensions, for middleware that gives it another form.
impl IntoResponse for Error {
    fn into_response(self) -> Response {
        let mut response: Response = (self.status(), self.to_string()).into_response();
        if matches!(self, Self::Unauthenticated) {
            response.extensions_mut().insert(NeedsSignIn);
        }
        response.extensions_mut().insert(self);
        response
    }
}

impl IntoResponse for Forbidden {
    fn into_response(self) -> Response {
        Error::from(self).into_response()
    }
}

/// The address of a request that a browser makes to show a page.
pub(super) fn page_asked_for<B>(request: &Request<B>) -> Option<Uri> {
    let accept: &str = request.headers().get(ACCEPT)?.to_str().ok()?;
    let original: Option<&Uri> = request.extensions().get::<OriginalUri>().map(|original| &original.0);
    (request.method() == Method::GET && accept.contains("text/html"))
        .then(|| original.unwrap_or(request.uri()).clone())
}

/// Tells someone who was refused as anonymous how to sign in.
pub(super) fn invite(context: &Context, page: Option<&Uri>, response: &mut Response) {
    if response.status() != StatusCode::UNAUTHORIZED || response.extensions().get::<NeedsSignIn>().is_none() {
        return;
    }
    let settings: &Settings = &context.settings;
    // RFC 6750, section 3.1: only a caller who sent a token is told of an error.
    let challenge: Option<&'static str> = settings.tokens.as_ref().map(|_| match context.credential {
        Credential::Cookie => "Bearer",
        Credential::Bearer(_) => r#"Bearer error="invalid_token""#,
        Credential::Ambiguous => r#"Bearer error="invalid_request""#,
    });
    // The token alone decides, so signing in would not help its sender.
    let page: Option<&Uri> =
        page.filter(|_| challenge.is_none() || matches!(context.credential, Credential::Cookie));
    if let Some(location) =
        settings.sign_in_page.as_deref().zip(page).and_then(|(sign_in, page)| location(sign_in, page))
    {
        *response.status_mut() = StatusCode::SEE_OTHER;
        response.headers_mut().insert(LOCATION, location);
    } else if let Some(challenge) = challenge {
        response.headers_mut().entry(WWW_AUTHENTICATE).or_insert(HeaderValue::from_static(challenge));
    }
}

fn location(sign_in: &str, page: &Uri) -> Option<HeaderValue> {
    let asked: &str = page.path_and_query()?.as_str();
    // A browser reads `//host` and `/\host` as another site.
    let local: &str = asked.trim_start_matches(['/', '\\']);
    let mut location = format!("{sign_in}{}next=/", if sign_in.contains('?') { '&' } else { '?' });
    for byte in local.bytes() {
        if byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) {
            location.push(char::from(byte));
        } else {
            write!(location, "%{byte:02X}").ok()?;
        }
    }
    HeaderValue::try_from(location).ok()
}
