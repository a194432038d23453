//! The tower-sessions store.

mod cache;
mod renewal;
mod tokens;

use std::sync::Arc;
use std::time::Instant;

use grantline::{AnyIdentity, async_trait};
use grantline_engine::snapshot::Snapshot;
use grantline_engine::snapshot::Tenant;
use grantline_engine::snapshot::identities::entry_kind;
use grantline_model::{Error, SessionOrigin, Timestamp};
use sea_orm::{
    ActiveModelTrait, ActiveValue::NotSet, ColumnTrait, DatabaseTransaction, EntityTrait, IntoActiveModel,
    QueryFilter,
};
use time::OffsetDateTime;
use tower_sessions::session::{Id, Record};
use tower_sessions::session_store;

use self::cache::Cached;
pub(crate) use self::cache::{SessionCache, raise_epoch};
pub(crate) use self::renewal::Renewals;
pub(crate) use self::tokens::TOKEN_SECONDS;
pub use self::tokens::Token;
use crate::Store;
use crate::auth::secret::{Hash, hash, spelt};
use crate::entities::{session, tenant};
use crate::fault::{Fault, StoreResult, unreachable};
use crate::write::audit::storable;

const ORIGIN_CHARS: usize = 256;

/// Keeps sessions in the database, under a hash of their id. Get it from [`Store::sessions`].
///
/// Reads come from memory. Saving only updates, so a request in flight cannot bring back a session
/// that was signed out, and an ended session is gone from every process within a second.
/// A save that only renews a sign-in is written in the background, so it neither waits nor fails.
#[derive(Clone, Debug)]
pub struct SessionStore(Store);

fn hash_of(id: &Id) -> Hash {
    hash(&id.0.to_le_bytes())
}

fn record_of(id: Id, row: &session::Model) -> StoreResult<Record> {
    let expiry_date: OffsetDateTime = OffsetDateTime::from_unix_timestamp(row.expires)
        .map_err(|_| Fault::Corrupt("a session's end".to_owned()))?;
    Ok(Record { id, data: serde_json::from_str(&row.data)?, expiry_date })
}

fn failure(error: Error) -> session_store::Error {
    session_store::Error::Backend(error.to_string())
}

impl Store {
    /// A row that has not expired, and its tenant. Another process may just have made both, so the
    /// tenant is brought up to date: the session's stamp must not be ahead of the snapshot.
    async fn live_session(
        &self,
        hash: &Hash,
        is_token: bool,
    ) -> StoreResult<Option<(session::Model, Option<Arc<Snapshot>>)>> {
        let db = &self.pools().read;
        let found =
            session::Entity::find_by_id(spelt(hash)).filter(session::Column::Expires.gt(Timestamp::now().0));
        let Some(row) = found.one(db).await?.filter(|row| row.secret.is_some() == is_token) else {
            return Ok(None);
        };
        let asked = Instant::now();
        let Some(tenant) =
            tenant::Entity::find_by_id(row.tenant_id.unwrap_or(0)).one(db).await?.map(Tenant::from)
        else {
            return Ok(Some((row, None)));
        };
        self.catch_up(db, &tenant, asked).await?;
        Ok(Some((row, Some(self.snapshot(&tenant.key)?))))
    }
}

impl SessionStore {
    pub(crate) fn new(store: Store) -> Self {
        Self(store)
    }

    /// The name under which a session is listed.
    #[doc(hidden)]
    pub fn handle(id: &Id) -> String {
        spelt(&hash_of(id))
    }

    fn row(&self, record: &Record) -> StoreResult<session::Model> {
        let who: Option<AnyIdentity> = grantline::session_identity(&record.data);
        let tenant: Option<Arc<Snapshot>> = who.as_ref().and_then(|who| self.0.last_known(who.tenant()));
        let holder =
            tenant.as_ref().zip(who).and_then(|(tenant, who)| tenant.find(entry_kind(who.kind())?, who.id()));
        let origin =
            record.data.get(SessionOrigin::KEY).and_then(|value| serde_json::from_value(value.clone()).ok());
        let origin: SessionOrigin = origin.unwrap_or_default();
        Ok(session::Model {
            hash: Self::handle(&record.id),
            tenant_id: tenant.map(|tenant| tenant.tenant.id),
            holder: holder.map(u32::cast_signed),
            secret: None,
            data: serde_json::to_string(&record.data)?,
            address: storable(&origin.address, ORIGIN_CHARS),
            agent: storable(&origin.agent, ORIGIN_CHARS),
            created: Timestamp::now().0,
            expires: record.expiry_date.unix_timestamp(),
        })
    }

    /// Commits a change to a row, and has every process drop its cache if there was such a row.
    async fn announce(&self, txn: DatabaseTransaction, rows: u64) -> StoreResult<()> {
        if rows == 0 {
            return Ok(txn.rollback().await?);
        }
        let epoch: i64 = raise_epoch(&txn).await?;
        txn.commit().await?;
        self.0.0.sessions.advance(epoch);
        Ok(())
    }

    async fn fetch(&self, id: Id, hash: Hash) -> StoreResult<Option<Record>> {
        let generation: u64 = self.0.0.sessions.generation();
        let Some((row, _)) = self.0.live_session(&hash, false).await? else { return Ok(None) };
        let record: Record = record_of(id, &row)?;
        self.0.0.sessions.put(generation, hash, row.created, Cached::Session(record.clone()));
        Ok(Some(record))
    }
}

#[async_trait]
impl tower_sessions::SessionStore for SessionStore {
    async fn create(&self, record: &mut Record) -> session_store::Result<()> {
        let creating = async {
            let row: session::ActiveModel = self.row(record)?.into_active_model();
            Ok(session::Entity::insert(row).exec_without_returning(&self.0.pools().write).await?)
        };
        self.0.attempt(creating).await.map(drop).map_err(failure)
    }

    async fn save(&self, record: &Record) -> session_store::Result<()> {
        if self.is_renewal(record).await.map_err(failure)? {
            self.renew_later(record.clone());
            return Ok(());
        }
        let saving = async {
            let values = session::ActiveModel {
                hash: NotSet,
                created: NotSet,
                ..self.row(record)?.into_active_model().reset_all()
            };
            let update = session::Entity::update_many()
                .set(values)
                .filter(session::Column::Hash.eq(Self::handle(&record.id)));
            let txn: DatabaseTransaction = self.0.pools().begin().await?;
            let rows: u64 = update.exec(&txn).await?.rows_affected;
            self.announce(txn, rows).await
        };
        self.0.attempt(saving).await.map_err(failure)
    }

    async fn load(&self, id: &Id) -> session_store::Result<Option<Record>> {
        if !self.0.is_ready() {
            return Err(failure(unreachable()));
        }
        let hash: Hash = hash_of(id);
        let cached: Option<Record> = self.0.0.sessions.get(&hash, |cached| match cached {
            Cached::Session(record) if record.expiry_date.unix_timestamp() > Timestamp::now().0 => {
                Some(record.clone())
            }
            _ => None,
        });
        match cached {
            Some(record) => Ok(Some(record)),
            None => self.0.attempt(self.fetch(*id, hash)).await.map_err(failure),
        }
    }

    async fn delete(&self, id: &Id) -> session_store::Result<()> {
        let deleting = async {
            let txn: DatabaseTransaction = self.0.pools().begin().await?;
            let rows: u64 = session::Entity::delete_by_id(Self::handle(id)).exec(&txn).await?.rows_affected;
            self.announce(txn, rows).await
        };
        self.0.attempt(deleting).await.map_err(failure)
    }
}
