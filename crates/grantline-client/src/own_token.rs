//! The application's own bearer token.

use std::sync::{Arc, Weak};
use std::time::{Duration, Instant};

use arc_swap::ArcSwapOption;
use secrecy::{ExposeSecret, SecretString};
use serde::Deserialize;
use tokio::sync::Mutex;

use crate::Error;
use crate::client::Shared;
use crate::connection::Connection;

/// A refused secret is tried again after a pause that doubles, since the server counts each failure.
const FIRST_PAUSE: Duration = Duration::from_secs(1);
const LONGEST_PAUSE: Duration = Duration::from_secs(120);
const LOOK_EVERY: Duration = Duration::from_secs(1);

#[derive(Default)]
pub(crate) struct OwnToken {
    held: ArcSwapOption<Token>,
    /// Locked while a token is fetched, so that many callers cause one request.
    refusal: Mutex<Option<Refusal>>,
}

pub(crate) struct Token {
    value: SecretString,
    renew_at: Instant,
}

struct Refusal {
    error: Error,
    at: Instant,
    pause: Duration,
}

#[derive(Deserialize)]
struct Issued {
    access_token: String,
    expires_in: u32,
}

impl Token {
    pub fn value(&self) -> &str {
        self.value.expose_secret()
    }
}

impl Connection {
    /// The token that is held, unless that is the `spent` one.
    pub async fn token(&self, spent: Option<&Arc<Token>>) -> Result<Arc<Token>, Error> {
        let usable = || {
            self.own_token.held.load_full().filter(|held| spent.is_none_or(|spent| !Arc::ptr_eq(spent, held)))
        };
        if let Some(token) = usable() {
            return Ok(token);
        }
        let mut refusal = self.own_token.refusal.lock().await;
        if let Some(token) = usable() {
            return Ok(token);
        }
        let pause: Duration = match &*refusal {
            Some(last) if last.at.elapsed() < last.pause => return Err(last.error.clone()),
            Some(last) => LONGEST_PAUSE.min(last.pause * 2),
            None => FIRST_PAUSE,
        };
        let asked = Instant::now();
        let outcome: Result<Issued, Error> = self.grant(&[("grant_type", "client_credentials")]).await;
        let is_refusal = |error: &&Error| matches!(error, Error::Refused { .. });
        if let Some(error) = outcome.as_ref().err().filter(is_refusal) {
            *refusal = Some(Refusal { error: error.clone(), at: Instant::now(), pause });
        }
        let Issued { access_token, expires_in } = outcome?;
        let renew_at: Instant = asked + Duration::from_secs(expires_in.into()) * 9 / 10;
        let token = Arc::new(Token { value: access_token.into(), renew_at });
        self.own_token.held.store(Some(token.clone()));
        *refusal = None;
        Ok(token)
    }
}

/// Replaces the token before it ends, while requests go on with the old one: the server writes a new
/// token to its database, which may have to wait for a long import.
pub(crate) async fn keep_renewing(client: Weak<Shared>) {
    loop {
        tokio::time::sleep(LOOK_EVERY).await;
        let Some(shared) = client.upgrade() else { return };
        let held: Option<Arc<Token>> = shared.connection.own_token.held.load_full();
        if let Some(due) = held.filter(|token| token.renew_at <= Instant::now()) {
            // If it fails until the old one has ended, following fails too, and says why.
            let _ = shared.connection.token(Some(&due)).await;
        }
    }
}
