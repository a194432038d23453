//! Renews sessions in the background.
//!
//! tower-sessions saves a renewed session before it sends the page, and sends a blank 500 if that fails.
//! A renewal can wait: if it is lost, the session keeps its earlier end and the next request tries again.
//! Other processes need not hear of it, since they read a session anew when its cached end has passed.

use std::collections::{HashMap, HashSet};
use std::sync::{Mutex, MutexGuard, PoisonError};

use grantline::{AnyIdentity, session_identity};
use grantline_model::Error;
use sea_orm::{ColumnTrait, EntityTrait, QueryFilter};
use tower_sessions::session::{Id, Record};

use super::cache::Cached;
use super::{SessionStore, hash_of, record_of};
use crate::auth::secret::Hash;
use crate::entities::session;
use crate::fault::StoreResult;

/// The sessions whose renewal is waiting to be written.
#[derive(Default)]
pub(crate) struct Renewals(Mutex<HashSet<Hash>>);

impl Renewals {
    fn lock(&self) -> MutexGuard<'_, HashSet<Hash>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl SessionStore {
    /// Whether saving this record would change nothing but how long its sign-in lasts.
    pub(super) async fn is_renewal(&self, record: &Record) -> Result<bool, Error> {
        if session_identity(&record.data).is_none() {
            return Ok(false);
        }
        let cached: Option<bool> = self.0.0.sessions.get(&hash_of(&record.id), |cached| match cached {
            Cached::Session(known) => Some(renews(known, record)),
            Cached::Token { .. } => None,
        });
        if let Some(is_renewal) = cached {
            return Ok(is_renewal);
        }
        let reading = async {
            let Some(row) = self.stored(&record.id).await? else { return Ok(true) };
            Ok(renews(&record_of(record.id, &row)?, record))
        };
        self.0.attempt(reading).await
    }

    pub(super) fn renew_later(&self, record: Record) {
        let hash: Hash = hash_of(&record.id);
        if !self.0.0.renewals.lock().insert(hash) {
            return;
        }
        let sessions: Self = self.clone();
        tokio::spawn(async move {
            // A failure is logged.
            if sessions.0.attempt(sessions.renew(&record)).await.is_ok() {
                sessions.0.0.sessions.remove(&hash);
            }
            sessions.0.0.renewals.lock().remove(&hash);
        });
    }

    /// It may come late, so it leaves a session alone that has since ended, changed or been renewed further.
    async fn renew(&self, record: &Record) -> StoreResult<()> {
        let expires: i64 = record.expiry_date.unix_timestamp();
        if let Some(row) = self.stored(&record.id).await?
            && row.expires <= expires
            && renews(&record_of(record.id, &row)?, record)
        {
            session::Entity::update_many()
                .col_expr(session::Column::Data, serde_json::to_string(&record.data)?.into())
                .col_expr(session::Column::Expires, expires.into())
                .filter(session::Column::Hash.eq(row.hash))
                .filter(session::Column::Data.eq(row.data))
                .exec(&self.0.pools().write)
                .await?;
        }
        Ok(())
    }

    async fn stored(&self, id: &Id) -> StoreResult<Option<session::Model>> {
        Ok(session::Entity::find_by_id(Self::handle(id)).one(&self.0.pools().read).await?)
    }
}

/// Whether the records have the same identity, and differ at most in the times of its sign-in.
fn renews(old: &Record, new: &Record) -> bool {
    let (Some(was), Some(is)) = (session_identity(&old.data), session_identity(&new.data)) else {
        return false;
    };
    if old.data.len() != new.data.len() || account(&was) != account(&is) {
        return false;
    }
    let mut changed = new.data.iter().filter(|(key, value)| old.data.get(*key) != Some(value));
    match (changed.next(), changed.next()) {
        (None, _) => old.expiry_date.unix_timestamp() <= new.expiry_date.unix_timestamp(),
        // The one value that differs must be the one that holds the identity.
        (Some((key, value)), None) => {
            session_identity(&HashMap::from([(key.clone(), value.clone())])).is_some()
        }
        _ => false,
    }
}

fn account(who: &AnyIdentity) -> (&str, &str, &str, Option<u64>) {
    (who.kind(), who.tenant(), who.id(), who.stamp())
}
