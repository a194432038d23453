//! Sessions and tokens that were read since the last one ended anywhere.

use std::sync::{PoisonError, RwLock, RwLockReadGuard, RwLockWriteGuard};

use foldhash::HashMap;
use sea_orm::sea_query::{Expr, ExprTrait};
use sea_orm::{ConnectionTrait, DatabaseTransaction, EntityTrait};
use tower_sessions::session::Record;

use crate::auth::secret::Hash;
use crate::entities::session_epoch;
use crate::fault::{Attempt, Fault};

/// When the cache is full it starts again.
const MOST_CACHED: usize = 50_000;

pub(crate) enum Cached {
    Session(Record),
    /// The identity has the stamp of its time, so it is looked up again once that is stale.
    Token {
        identity: grantline::AnyIdentity,
        expires: i64,
    },
}

#[derive(Default)]
pub(crate) struct SessionCache(RwLock<State>);

#[derive(Default)]
struct State {
    epoch: i64,
    entries: HashMap<Hash, Cached>,
}

impl SessionCache {
    fn read(&self) -> RwLockReadGuard<'_, State> {
        self.0.read().unwrap_or_else(PoisonError::into_inner)
    }

    fn write(&self) -> RwLockWriteGuard<'_, State> {
        self.0.write().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn epoch(&self) -> i64 {
        self.read().epoch
    }

    pub fn get<T>(&self, hash: &Hash, read: impl FnOnce(&Cached) -> Option<T>) -> Option<T> {
        self.read().entries.get(hash).and_then(read)
    }

    /// `epoch` is from before the row was read. If it has moved on, the row may be gone already.
    pub fn put(&self, epoch: i64, hash: Hash, value: Cached) {
        let mut state: RwLockWriteGuard<State> = self.write();
        if state.epoch == epoch {
            if state.entries.len() >= MOST_CACHED {
                state.entries.clear();
            }
            state.entries.insert(hash, value);
        }
    }

    /// This process has raised the epoch.
    pub fn advance(&self, epoch: i64) {
        let mut state: RwLockWriteGuard<State> = self.write();
        *state = State { epoch: Ord::max(state.epoch, epoch), entries: HashMap::default() };
    }

    /// The database says `stored`, where `known` was ours before it was asked.
    pub fn follow(&self, known: i64, stored: i64) {
        if stored < known {
            // The database was put back to an older state.
            *self.write() = State { epoch: stored, entries: HashMap::default() };
        } else if stored > self.epoch() {
            self.advance(stored);
        }
    }
}

pub(crate) async fn read_epoch(db: &impl ConnectionTrait) -> Attempt<i64> {
    let row: Option<session_epoch::Model> = session_epoch::Entity::find().one(db).await?;
    row.map(|row| row.epoch).ok_or_else(|| Fault::Corrupt("the session epoch is missing".to_owned()))
}

/// This takes a lock that all tenants share, so it is the last statement of its transaction.
pub(crate) async fn raise_epoch(txn: &DatabaseTransaction) -> Attempt<i64> {
    let raised = Expr::col(session_epoch::Column::Epoch).add(1);
    session_epoch::Entity::update_many().col_expr(session_epoch::Column::Epoch, raised).exec(txn).await?;
    read_epoch(txn).await
}
