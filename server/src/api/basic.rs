//! A client's id and secret in Basic authentication.
//!
//! RFC 6749 (section 2.3.1) has both form-encoded before they are joined. Many clients, such as
//! Authlib and `curl -u`, send them as they are, so `ci+prod` may mean `ci prod` or `ci+prod`.

use axum::http::HeaderValue;
use base64::prelude::{BASE64_STANDARD, Engine};
use percent_encoding::percent_decode_str;
use secrecy::SecretString;

pub struct Basic {
    /// The id as the RFC reads it.
    pub decoded_id: String,
    pub literal_id: String,
    pub secret: SecretString,
}

impl Basic {
    pub fn parse(header: &HeaderValue) -> Option<Self> {
        let (_, encoded) = header
            .to_str()
            .ok()?
            .split_once(' ')
            .filter(|(scheme, _)| scheme.eq_ignore_ascii_case("basic"))?;
        // Python's clients send Latin-1.
        let joined: String = String::from_utf8(BASE64_STANDARD.decode(encoded.trim()).ok()?)
            .unwrap_or_else(|other| other.into_bytes().into_iter().map(char::from).collect());
        // No secret has a colon, and an id that was not encoded may.
        let (id, secret) = joined.rsplit_once(':')?;
        Some(Self { decoded_id: decode(id), literal_id: id.to_owned(), secret: decode(secret).into() })
    }
}

/// What cannot be decoded was not encoded.
fn decode(half: &str) -> String {
    percent_decode_str(&half.replace('+', " ")).decode_utf8().map_or_else(|_| half.to_owned(), String::from)
}
