//! Argon2id, off the async threads and a few at a time.

use std::sync::Arc;

use argon2::password_hash::phc::PasswordHash;
use argon2::password_hash::{PasswordHasher, PasswordVerifier};
use argon2::{Algorithm, Argon2, Params, Version};
use grantline_model::Error;
use secrecy::{ExposeSecret, SecretString};
use tokio::sync::{OwnedSemaphorePermit, Semaphore};

use super::password_rules::{check_length, check_strength, normal_form};
use crate::fault::{Fault, StoreResult};

/// More than OWASP's 19 MiB. From 32 MiB on, glibc also gives the memory back after each hash.
const MEMORY_KIB: u32 = 32 * 1024;
const PASSES: u32 = 2;
const MOST_AT_ONCE: usize = 4;
/// Callers beyond this many are turned away at once, which bounds the memory of a flood.
const MOST_WAITING: usize = 64;

pub(crate) struct Hasher {
    working: Arc<Semaphore>,
    waiting: Semaphore,
}

/// The right to hash. The thread holds a share of it, so hanging up does not free it early.
pub(crate) struct HashingTurn(Arc<OwnedSemaphorePermit>);

impl Hasher {
    /// Hashing gets half the cores at most, so that decisions go on.
    pub fn new() -> Self {
        let cores: usize = std::thread::available_parallelism().map_or(1, usize::from);
        Self {
            working: Semaphore::new((cores / 2).clamp(1, MOST_AT_ONCE)).into(),
            waiting: Semaphore::new(MOST_WAITING),
        }
    }

    pub async fn turn(&self) -> Result<HashingTurn, Error> {
        let busy = || Error::Throttled { retry_after: 2 };
        let _place = self.waiting.try_acquire().map_err(|_| busy())?;
        Ok(HashingTurn(self.working.clone().acquire_owned().await.map_err(|_| busy())?.into()))
    }

    /// Hashes a password that the account `id` is to get, unless it breaks a rule.
    pub async fn hash_new(&self, id: &str, password: SecretString) -> Result<String, Error> {
        check_length(&password)?;
        let id: String = id.to_owned();
        let work = move |password: &str| {
            check_strength(&id, password)?;
            hash(password)
        };
        Ok(self.turn().await?.run(password, work).await?)
    }
}

impl HashingTurn {
    /// With nothing stored it does the same work, so that time does not tell which ids exist.
    pub async fn verify(&self, password: SecretString, stored: Option<String>) -> StoreResult<bool> {
        self.run(password, move |password| {
            let Some(stored) = stored else { return hash(password).map(|_| false) };
            let stored: PasswordHash =
                PasswordHash::new(&stored).map_err(|_| Fault::Corrupt("a password hash".to_owned()))?;
            Ok(Argon2::default().verify_password(password.as_bytes(), &stored).is_ok())
        })
        .await
    }

    /// Does `work` on the password's normal form, on a thread that may block.
    async fn run<T: Send + 'static>(
        &self,
        password: SecretString,
        work: impl FnOnce(&str) -> StoreResult<T> + Send + 'static,
    ) -> StoreResult<T> {
        let share: Arc<OwnedSemaphorePermit> = self.0.clone();
        tokio::task::spawn_blocking(move || {
            let _share = share;
            work(normal_form(&password).expose_secret())
        })
        .await?
    }
}

fn hash(password: &str) -> StoreResult<String> {
    let failed = |error: &dyn std::fmt::Display| Fault::Internal(format!("hashing failed: {error}"));
    let params: Params = Params::new(MEMORY_KIB, PASSES, 1, None).map_err(|error| failed(&error))?;
    let hash = Argon2::new(Algorithm::Argon2id, Version::V0x13, params).hash_password(password.as_bytes());
    Ok(hash.map_err(|error| failed(&error))?.to_string())
}
