//! The id that ties a response to its lines in the log.

use std::hash::{BuildHasher, RandomState};
use std::sync::atomic::{AtomicU64, Ordering};

use axum::http::{HeaderMap, HeaderName, HeaderValue};

pub const HEADER: HeaderName = HeaderName::from_static("x-request-id");
const MAX_BYTES: usize = 256;

#[derive(Default)]
pub struct RequestIds {
    /// Hashing the count under a random key keeps instances apart and the traffic's volume private.
    key: RandomState,
    count: AtomicU64,
}

impl RequestIds {
    /// The caller's own id if it sent a usable one, or else a new one.
    pub fn of(&self, headers: &HeaderMap) -> HeaderValue {
        match headers.get(HEADER) {
            Some(id) if (1..=MAX_BYTES).contains(&id.len()) => id.clone(),
            _ => HeaderValue::from(self.key.hash_one(self.count.fetch_add(1, Ordering::Relaxed))),
        }
    }
}
