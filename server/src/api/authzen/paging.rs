//! Pages of search results.
//!
//! A token holds the last result given, not a count, so a change between two pages neither repeats
//! nor skips anyone else. It gives no access, and so needs no signature.

use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use utoipa::ToSchema;

use crate::api::refusal::Refusal;

const MOST_RESULTS: usize = 1_000;

#[derive(Deserialize, ToSchema)]
pub struct PageRequest {
    /// At most 1,000, which is also what 0 or no limit means.
    limit: Option<u64>,
    /// The last answer's `next_token`. It remembers its limit.
    token: Option<String>,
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
    limit: usize,
    after: Option<String>,
}

impl Cursor {
    pub fn new(page: Option<&PageRequest>, search: &[&str]) -> Result<Self, Refusal> {
        let mut digest: Sha256 = Sha256::new();
        for part in search {
            digest.update((part.len() as u64).to_be_bytes());
            digest.update(part);
        }
        let search: String = BASE64_URL_SAFE_NO_PAD.encode(&digest.finalize()[..9]);
        let mut cursor: Self = match page.and_then(|page| page.token.as_deref()) {
            None | Some("") => Self { search, limit: MOST_RESULTS, after: None },
            Some(token) => (BASE64_URL_SAFE_NO_PAD.decode(token).ok())
                .and_then(|json| serde_json::from_slice::<Self>(&json).ok())
                .filter(|cursor| cursor.search == search)
                .ok_or_else(|| Refusal::invalid("page.token does not come from this search"))?,
        };
        if let Some(limit @ 1..) = page.and_then(|page| page.limit) {
            cursor.limit = usize::try_from(limit).unwrap_or(MOST_RESULTS);
        }
        cursor.limit = cursor.limit.clamp(1, MOST_RESULTS);
        Ok(cursor)
    }

    pub fn after(&self) -> Option<&str> {
        self.after.as_deref()
    }

    /// One more than a page, which tells whether another follows.
    pub fn wanted(&self) -> usize {
        self.limit + 1
    }

    /// Cuts the results down to a page.
    pub fn cut(mut self, found: &mut Vec<String>) -> PageResponse {
        let mut next_token: String = String::new();
        if found.len() > self.limit {
            found.truncate(self.limit);
            self.after = found.last().cloned();
            next_token = BASE64_URL_SAFE_NO_PAD.encode(serde_json::json!(self).to_string());
        }
        PageResponse { next_token, count: found.len() }
    }
}
