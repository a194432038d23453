//! The tokens with which other app clients call this application.

use std::collections::HashMap;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use grantline::{Account, AnyIdentity, AppClient, ProviderError, TokenVerifier, async_trait};
use grantline_engine::snapshot::Snapshot;
use grantline_model::Timestamp;
use serde::Deserialize;
use sha2::{Digest, Sha256};
use tokio::sync::Semaphore;
use tokio::time::timeout;

use crate::connection::{Connection, json};
use crate::{Client, Error};

const MOST_REMEMBERED: usize = 10_000;
const LONGEST_TOKEN: usize = 1024;
/// Every revocation changes the copy, which voids what is remembered. These limits are a second line.
const REMEMBER_ACTIVE: Duration = Duration::from_secs(60);
const REMEMBER_INACTIVE: Duration = Duration::from_secs(1);
/// Anyone can send made-up tokens, and must not flood the server through this application.
const QUESTIONS_AT_ONCE: usize = 8;
const ANSWER_WAIT: Duration = Duration::from_secs(10);

type Hash = [u8; 32];

pub(crate) struct Tokens {
    known: Mutex<HashMap<Hash, Known>>,
    questions: Semaphore,
}

struct Known {
    holder: Option<AnyIdentity>,
    /// Of the copy, when the server was asked.
    generation: u64,
    until: Instant,
}

#[derive(Deserialize)]
struct Introspection {
    active: bool,
    client_id: Option<String>,
    name: Option<String>,
    exp: Option<i64>,
    grantline_stamp: Option<String>,
}

impl Known {
    fn holds(&self, generation: u64) -> bool {
        self.generation == generation && Instant::now() < self.until
    }
}

impl Tokens {
    pub fn new() -> Self {
        Self { known: Mutex::default(), questions: Semaphore::new(QUESTIONS_AT_ONCE) }
    }

    fn lock(&self) -> MutexGuard<'_, HashMap<Hash, Known>> {
        self.known.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn recall(&self, hash: &Hash, generation: u64) -> Option<Option<AnyIdentity>> {
        self.lock().get(hash).filter(|known| known.holds(generation)).map(|known| known.holder.clone())
    }

    fn remember(&self, hash: Hash, new: Known) {
        let mut known = self.lock();
        if known.len() >= MOST_REMEMBERED {
            // Made-up tokens go first. Half is freed at least, so that this pass is rare.
            known.retain(|_, known| known.holder.is_some() && known.holds(new.generation));
            if known.len() > MOST_REMEMBERED / 2 {
                known.clear();
            }
        }
        known.insert(hash, new);
    }
}

impl Client {
    async fn holder_of(&self, token: &str) -> Result<Option<AnyIdentity>, Error> {
        let (hash, tokens): (Hash, &Tokens) = (Sha256::digest(token).into(), &self.0.tokens);
        let generation: u64 = self.0.replica.read(|state| state.generation)?;
        if let Some(holder) = tokens.recall(&hash, generation) {
            return Ok(holder);
        }
        let asking = async {
            let _turn = tokens.questions.acquire().await;
            if let Some(holder) = tokens.recall(&hash, generation) {
                return Ok(holder);
            }
            let (holder, lasts) = introspect(&self.0.connection, token).await?;
            tokens
                .remember(hash, Known { holder: holder.clone(), generation, until: Instant::now() + lasts });
            Ok::<_, Error>(holder)
        };
        let late = |_| Error::Unavailable("a token could not be checked in time".to_owned());
        timeout(ANSWER_WAIT, asking).await.map_err(late)?
    }
}

/// Whose token it is, and for how long that answer may be kept.
async fn introspect(connection: &Connection, token: &str) -> Result<(Option<AnyIdentity>, Duration), Error> {
    let form: [(&str, &str); 1] = [("token", token)];
    let response =
        connection.call(|http| http.post(connection.server.introspect.clone()).form(&form)).await?;
    let answer: Introspection = json(response).await?;
    if !answer.active {
        return Ok((None, REMEMBER_INACTIVE));
    }
    let stamp: Option<u64> = answer.grantline_stamp.and_then(|stamp| stamp.parse().ok());
    let (Some(id), Some(end), Some(stamp)) = (answer.client_id, answer.exp, stamp) else {
        return Err(Error::NotUnderstood("an active token with no client, end or stamp".to_owned()));
    };
    let name: String = answer.name.filter(|name| !name.is_empty()).unwrap_or_else(|| id.clone());
    let holder = AppClient::new(id).with_tenant(&connection.server.tenant).with_name(name).with_stamp(stamp);
    // The clock is rounded down to a second.
    let left: u64 = end.saturating_sub(Timestamp::now().0 + 1).try_into().unwrap_or(0);
    Ok((Some(holder.into()), REMEMBER_ACTIVE.min(Duration::from_secs(left))))
}

/// Whether the copy has the account as it was when the server vouched for it.
pub(crate) fn knows(snapshot: &Snapshot, who: &AnyIdentity) -> bool {
    snapshot.account(who) == Account::Active { stamp: who.stamp() }
}

#[async_trait]
impl TokenVerifier for Client {
    async fn verify(&self, token: &str) -> Result<Option<AnyIdentity>, ProviderError> {
        if token.len() > LONGEST_TOKEN {
            return Ok(None);
        }
        let Some(who) = self.holder_of(token).await.map_err(Error::outage)? else { return Ok(None) };
        let is_known = |snapshot: &Snapshot| knows(snapshot, &who);
        if is_known(&self.0.replica.last_known().snapshot) {
            return Ok(Some(who));
        }
        // The token is newer than the copy, or the account has changed this moment.
        self.0.catch_up(|_| true).await;
        let Some(who) = self.holder_of(token).await.map_err(Error::outage)? else { return Ok(None) };
        let is_known = |snapshot: &Snapshot| knows(snapshot, &who);
        if is_known(&self.0.replica.last_known().snapshot) || self.0.catch_up(is_known).await {
            return Ok(Some(who));
        }
        Err(Error::Unavailable("the copy of the tenant is behind a token".to_owned()).outage())
    }
}
