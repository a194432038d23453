//! Refuses writes that a browser sends on another site's behalf.

use axum::extract::Request;
use axum::http::header::{HOST, ORIGIN};
use axum::http::{HeaderMap, HeaderName, Method};

use super::interception::Interception;
use super::public_url::PublicUrl;

const FETCH_SITE: HeaderName = HeaderName::from_static("sec-fetch-site");

/// Browsers put one of the two headers on every write, and a page cannot forge or remove either.
/// A request with neither comes from a program, which has nobody else's cookies to misuse.
pub fn check(request: &Request, public_url: Option<&PublicUrl>) -> Result<(), Interception> {
    if request.method().is_safe() {
        return Ok(());
    }
    let headers: &HeaderMap = request.headers();
    let fetched_here: Option<bool> =
        headers.get(FETCH_SITE).map(|site| site == "same-origin" || site == "none");
    let own: bool = fetched_here.unwrap_or_else(|| match (headers.get(ORIGIN), public_url) {
        (None, _) => true,
        (Some(origin), Some(public_url)) => origin == &public_url.origin,
        (Some(origin), None) => headers
            .get(HOST)
            .is_some_and(|host| origin.as_bytes().strip_prefix(b"http://") == Some(host.as_bytes())),
    });
    if own { Ok(()) } else { Err(wrong_address(headers, public_url).unwrap_or(Interception::CrossSite)) }
}

/// Whether it is a form that applications may post from their own sites. It is answered without its cookies.
pub fn is_invited(request: &Request) -> bool {
    request.method() == Method::POST && grantline_app::takes_posts_from_other_sites(request.uri().path())
}

/// The cause, if the page is this server's own but was opened at another address than it expects.
fn wrong_address(headers: &HeaderMap, public_url: Option<&PublicUrl>) -> Option<Interception> {
    let (scheme, host): (&str, &str) = headers.get(ORIGIN)?.to_str().ok()?.split_once("://")?;
    let is_this_host: bool = headers.get(HOST).is_some_and(|asked| asked == host);
    let Some(public_url) = public_url else {
        return (is_this_host && scheme == "https").then_some(Interception::NoPublicUrl);
    };
    let (public_scheme, public_host): (&str, &str) = public_url.origin.split_once("://")?;
    let public_url: String = public_url.to_string();
    match (scheme, public_scheme) {
        _ if !is_this_host && host != public_host => None,
        ("http", "https") => Some(Interception::PlainHttp { public_url }),
        _ => (scheme != public_scheme || host != public_host)
            .then_some(Interception::OtherAddress { public_url }),
    }
}
