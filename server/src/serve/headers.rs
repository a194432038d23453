//! The security headers of every response.

use axum::http::header::{self, Entry};
use axum::http::{HeaderMap, HeaderName, HeaderValue};

use super::area::Area;

type Header = (HeaderName, HeaderValue);

const fn fixed(name: HeaderName, value: &'static str) -> Header {
    (name, HeaderValue::from_static(value))
}

static ALWAYS: [Header; 2] =
    [fixed(header::CACHE_CONTROL, "no-store"), fixed(header::X_CONTENT_TYPE_OPTIONS, "nosniff")];

static FOR_BROWSERS: [Header; 5] = [
    // A page brings its own policy, with its nonce. This one covers everything that is not a page.
    fixed(header::CONTENT_SECURITY_POLICY, "default-src 'none'; frame-ancestors 'none'"),
    fixed(header::X_FRAME_OPTIONS, "DENY"),
    // `no-referrer` would make browsers send `Origin: null` with the console's own forms.
    fixed(header::REFERRER_POLICY, "same-origin"),
    fixed(HeaderName::from_static("cross-origin-opener-policy"), "same-origin"),
    fixed(HeaderName::from_static("cross-origin-resource-policy"), "same-origin"),
];

static FOR_HTTPS: [Header; 1] = [fixed(header::STRICT_TRANSPORT_SECURITY, "max-age=31536000")];

/// Adds each header that the handler did not set itself.
pub fn protect(headers: &mut HeaderMap, area: Area, https: bool) {
    add(headers, &ALWAYS);
    // No browser navigates to a decision, and at their rate each byte counts.
    if area != Area::Decision {
        add(headers, &FOR_BROWSERS);
        if https {
            add(headers, &FOR_HTTPS);
        }
    }
    if https {
        secure_cookies(headers);
    }
}

fn add(headers: &mut HeaderMap, defaults: &[Header]) {
    for (name, value) in defaults {
        headers.entry(name).or_insert_with(|| value.clone());
    }
}

/// The session layer leaves `Secure` off the cookie that signs out, and browsers then ignore it.
fn secure_cookies(headers: &mut HeaderMap) {
    if !headers.contains_key(header::SET_COOKIE) {
        return;
    }
    let Entry::Occupied(mut cookies) = headers.entry(header::SET_COOKIE) else { return };
    for cookie in cookies.iter_mut() {
        let secure: bool =
            cookie.as_bytes().split(|byte| *byte == b';').any(|part| part.trim_ascii() == b"Secure");
        if !secure && let Ok(mended) = HeaderValue::from_bytes(&[cookie.as_bytes(), b"; Secure"].concat()) {
            *cookie = mended;
        }
    }
}
