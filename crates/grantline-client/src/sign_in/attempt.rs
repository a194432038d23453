//! A sign-in that has begun. It is kept in a cookie of its own, so that anonymous visitors take no
//! room in the session store, and two tabs do not disturb each other.

use axum::http::HeaderMap;
use axum::http::header::COOKIE;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64;
use sha2::{Digest, Sha256};
use tower_sessions::cookie::time::Duration;
use tower_sessions::cookie::{Cookie, SameSite};

use super::SignIn;
use crate::Error;

/// Long enough to change a password and to set up a second factor on the way.
const LASTS: Duration = Duration::minutes(30);
/// With more of them, a browser's requests could grow past what a proxy takes.
const MOST_OPEN: usize = 4;
const LONGEST_NEXT: usize = 800;

pub(super) struct Attempt {
    pub state: String,
    pub nonce: String,
    pub verifier: String,
    next: String,
}

impl Attempt {
    pub fn new(next: Option<String>) -> Result<Self, Error> {
        let next: String = next.filter(|next| next.len() <= LONGEST_NEXT).unwrap_or_default();
        Ok(Self { state: random()?, nonce: random()?, verifier: random()?, next })
    }

    /// The one that this browser began with this state.
    pub fn find(site: &SignIn, headers: &HeaderMap, state: &str) -> Option<Self> {
        let (state, value): (String, String) = open(site, headers).find(|(begun, _)| begun == state)?;
        let [nonce, verifier, next]: [&str; 3] = value.split('.').collect::<Vec<&str>>().try_into().ok()?;
        let next: String = String::from_utf8(BASE64.decode(next).ok()?).ok()?;
        Some(Self { state, nonce: nonce.to_owned(), verifier: verifier.to_owned(), next })
    }

    pub fn challenge(&self) -> String {
        BASE64.encode(Sha256::digest(&self.verifier))
    }

    /// Where to go once signed in: never to another site.
    pub fn destination(&self, site: &SignIn) -> String {
        let is_path: bool = self.next.starts_with('/') && !self.next[1..].starts_with(['/', '\\']);
        let url = site.app.join(&self.next).ok().filter(|url| is_path && url.origin() == site.app.origin());
        url.map_or_else(|| site.url("/"), String::from)
    }

    /// The `Set-Cookie` values that keep this attempt, and drop the oldest of too many.
    pub fn cookies(&self, site: &SignIn, headers: &HeaderMap) -> Vec<String> {
        let value = format!("{}.{}.{}", self.nonce, self.verifier, BASE64.encode(&self.next));
        let earlier: Vec<(String, String)> = open(site, headers).collect();
        let ended = earlier.iter().rev().skip(MOST_OPEN - 1).map(|(state, _)| removal(site, state));
        ended.chain([cookie(site, &self.state, value, LASTS)]).collect()
    }
}

/// The `Set-Cookie` value that ends an attempt.
pub(super) fn removal(site: &SignIn, state: &str) -> String {
    cookie(site, state, String::new(), Duration::ZERO)
}

fn cookie(site: &SignIn, state: &str, value: String, lasts: Duration) -> String {
    let cookie = Cookie::build((format!("{}-{state}", site.cookie), value)).path("/").max_age(lasts);
    cookie.http_only(true).secure(site.is_https()).same_site(SameSite::Lax).build().to_string()
}

/// The state and the cookie's value of each attempt of this browser, which sends the oldest first.
fn open(site: &SignIn, headers: &HeaderMap) -> impl Iterator<Item = (String, String)> {
    // Another application's cookie on this host need not be ASCII.
    let pairs = headers.get_all(COOKIE).iter().flat_map(|line| line.as_bytes().split(|byte| *byte == b';'));
    pairs.filter_map(move |pair| {
        let (name, value): (&str, &str) = str::from_utf8(pair).ok()?.trim().split_once('=')?;
        Some((name.strip_prefix(&site.cookie)?.strip_prefix('-')?.to_owned(), value.to_owned()))
    })
}

fn random() -> Result<String, Error> {
    let mut bytes: [u8; 32] = [0; 32];
    getrandom::fill(&mut bytes).map_err(|error| Error::Unavailable(format!("no random numbers: {error}")))?;
    Ok(BASE64.encode(bytes))
}
