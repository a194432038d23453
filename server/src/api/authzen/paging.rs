//! Pages of search results.
//!
//! A token holds the last result given, not a count, so a change between two pages neither repeats
//! nor skips anyone else. It gives no access, and so needs no signature.

use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use sha2::{Digest, Sha256};
use utoipa::ToSchema;

use super::json;
use crate::api::refusal::Refusal;

const MOST_RESULTS: usize = 1_000;

/// What must not change between pages, apart from the limit.
const FIXED_PARTS: [&str; 5] = ["/subject", "/action", "/resource", "/context", "/page/properties"];

#[derive(Deserialize)]
pub struct PageRequest {
    limit: Option<Limit>,
    token: Option<String>,
}

/// JSON has one kind of number, so `2.0` and `1e30` are whole numbers too.
#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "f64")]
struct Limit(usize);

impl TryFrom<f64> for Limit {
    type Error = String;

    fn try_from(number: f64) -> Result<Self, String> {
        if number < 0.0 || number.fract() != 0.0 {
            return Err(format!("page.limit is {number}, and must be a whole number from 0 up"));
        }
        Ok(Self(number as usize))
    }
}

#[derive(Serialize, ToSchema)]
pub struct PageResponse {
    /// Empty on the last page.
    next_token: String,
    count: usize,
}

#[derive(Deserialize, Serialize)]
pub struct Cursor {
    /// A digest of the search, so that a token is not used with another.
    search: String,
    /// As it was asked for, which may be more than a page holds.
    limit: usize,
    after: Option<String>,
}

impl Cursor {
    pub fn new(page: Option<&PageRequest>, route: &str, tenant: &str, body: &[u8]) -> Result<Self, Refusal> {
        let search: String = digest(route, tenant, body)?;
        let limit: Option<usize> = page.and_then(|page| page.limit).map(|Limit(limit)| limit);
        let Some(token) = page.and_then(|page| page.token.as_deref()).filter(|token| !token.is_empty())
        else {
            return Ok(Self { search, limit: limit.unwrap_or(MOST_RESULTS), after: None });
        };
        let cursor: Self = (BASE64_URL_SAFE_NO_PAD.decode(token).ok())
            .and_then(|json| serde_json::from_slice::<Self>(&json).ok())
            .filter(|cursor| cursor.search == search)
            .ok_or_else(|| {
                Refusal::invalid("page.token does not come from this search: only the token may change")
            })?;
        match (cursor.limit, limit) {
            // A caller that follows tokens to the end would never get there.
            (0, _) => Err(Refusal::invalid(
                "page.token comes from a search with limit 0: search again with a higher limit",
            )),
            (first, Some(now)) if now != first => {
                Err(Refusal::invalid(format!("page.token comes from a search with limit {first}, not {now}")))
            }
            _ => Ok(cursor),
        }
    }

    fn size(&self) -> usize {
        self.limit.min(MOST_RESULTS)
    }

    pub fn after(&self) -> Option<&str> {
        self.after.as_deref()
    }

    /// One more than a page, which tells whether another follows.
    pub fn wanted(&self) -> usize {
        self.size() + 1
    }

    /// Cuts the results down to a page.
    pub fn cut(mut self, found: &mut Vec<String>) -> PageResponse {
        let mut next_token = String::new();
        if found.len() > self.size() {
            found.truncate(self.size());
            self.after = found.last().cloned();
            next_token = BASE64_URL_SAFE_NO_PAD.encode(serde_json::json!(self).to_string());
        }
        PageResponse { next_token, count: found.len() }
    }
}

/// The order of an object's members and the spacing do not count.
fn digest(route: &str, tenant: &str, body: &[u8]) -> Result<String, Refusal> {
    let mut request: Value = json::parse(body)?;
    request.sort_all_objects();
    let parts: [Option<&Value>; 5] = FIXED_PARTS.map(|part| request.pointer(part));
    let text: String = serde_json::json!([route, tenant, parts]).to_string();
    Ok(BASE64_URL_SAFE_NO_PAD.encode(&Sha256::digest(text)[..9]))
}
