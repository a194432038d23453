//! Reads a client's form, with its id and secret (RFC 6749, section 2.3.1).

use axum::body::Body;
use axum::http::header::AUTHORIZATION;
use axum::http::{HeaderMap, StatusCode};
use grantline_store::Store;
use grantline_store::admin::SignIn;
use secrecy::SecretString;
use serde::de::DeserializeOwned;

use crate::api::basic::Basic;
use crate::api::has_type;
use crate::api::refusal::{Refusal, small_body};

pub const FORM: &str = "application/x-www-form-urlencoded";
const CHALLENGE: &str = r#"Basic realm="Grantline""#;

pub async fn read_form<T: DeserializeOwned>(headers: &HeaderMap, body: Body) -> Result<T, Refusal> {
    if !has_type(headers, FORM) {
        return Err(Refusal::invalid(format!("the content type must be {FORM}")));
    }
    read_fields(&small_body(body).await?)
}

/// Every field of `T` is text with a default, so only a repeated one can fail.
pub fn read_fields<T: DeserializeOwned>(text: &[u8]) -> Result<T, Refusal> {
    serde_urlencoded::from_bytes(text).map_err(|_| Refusal::invalid("a parameter is given twice"))
}

/// What to do to a refusal of the client. One that chose the form would take a challenge for another
/// kind of error (section 5.2).
pub fn challenger(headers: &HeaderMap, id_in_form: &str) -> fn(Refusal) -> Refusal {
    if headers.contains_key(AUTHORIZATION) || id_in_form.is_empty() {
        |refusal| refusal.challenging(CHALLENGE)
    } else {
        |refusal| refusal
    }
}

/// Who the client says it is, and its secret. `who` and `secret_in_form` are what the form holds.
pub async fn of_client(
    store: &Store,
    headers: &HeaderMap,
    mut who: SignIn,
    secret_in_form: String,
) -> Result<(SignIn, SecretString), Refusal> {
    let unidentified = |cause: &str| Refusal::new(StatusCode::UNAUTHORIZED, "invalid_client", cause);
    let Some(header) = headers.get(AUTHORIZATION) else {
        if who.id.is_empty() || secret_in_form.is_empty() {
            let cause: &str = "give the client's id and secret, with Basic authentication or in the form";
            return Err(unidentified(cause));
        }
        return Ok((who, secret_in_form.into()));
    };
    let Basic { decoded_id, literal_id, secret } =
        Basic::parse(header).ok_or_else(|| unidentified("the Authorization header is not valid Basic"))?;
    if !secret_in_form.is_empty() || !["", &decoded_id, &literal_id].contains(&who.id.as_str()) {
        return Err(Refusal::invalid("credentials are given both in the header and in the form"));
    }
    if who.id.is_empty() {
        who.id = decoded_id;
        if who.id != literal_id && store.means_other_client(&who, &literal_id, &secret).await? {
            who.id = literal_id;
        }
    }
    Ok((who, secret))
}

/// The token in an `Authorization: Bearer` header.
pub fn bearer_token(headers: &HeaderMap) -> Option<&str> {
    let (scheme, token) = headers.get(AUTHORIZATION)?.to_str().ok()?.split_once(' ')?;
    scheme.eq_ignore_ascii_case("bearer").then(|| token.trim())
}
