//! Sessions and tokens that were read since the last one ended anywhere.

use std::sync::{PoisonError, RwLock, RwLockReadGuard, RwLockWriteGuard};

use foldhash::HashMap;
use sea_orm::{ColumnTrait, ConnectionTrait, DatabaseTransaction, EntityTrait, PaginatorTrait, QueryFilter};
use tower_sessions::session::Record;

use crate::auth::secret::{Hash, spelt};
use crate::entities::{session, session_epoch};
use crate::fault::{Fault, StoreResult};
use crate::sync::history::new_mark;

/// When the cache is full it starts again.
const MOST_CACHED: usize = 50_000;
/// More than one, because creation times are whole seconds from several clocks.
const YOUNGEST_WATCHED: usize = 16;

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
    /// The database's epoch when the cache was last emptied.
    epoch: i64,
    /// How often it has been emptied.
    generation: u64,
    entries: HashMap<Hash, Cached>,
    /// The creation times and hashes of the youngest rows that were cached, the oldest first.
    youngest: Vec<(i64, Hash)>,
}

impl State {
    fn start_again(&mut self, epoch: i64) {
        *self = Self { epoch, generation: self.generation + 1, ..Self::default() };
    }
}

impl SessionCache {
    fn read(&self) -> RwLockReadGuard<'_, State> {
        self.0.read().unwrap_or_else(PoisonError::into_inner)
    }

    fn write(&self) -> RwLockWriteGuard<'_, State> {
        self.0.write().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn generation(&self) -> u64 {
        self.read().generation
    }

    pub fn get<T>(&self, hash: &Hash, read: impl FnOnce(&Cached) -> Option<T>) -> Option<T> {
        self.read().entries.get(hash).and_then(read)
    }

    /// `generation` is from before the row was read. If it has moved on, the row may be gone already.
    pub fn put(&self, generation: u64, hash: Hash, created: i64, value: Cached) {
        let mut state: RwLockWriteGuard<State> = self.write();
        if state.generation != generation {
            return;
        }
        if state.entries.len() >= MOST_CACHED {
            state.entries.clear();
        }
        state.entries.insert(hash, value);
        if !state.youngest.contains(&(created, hash)) {
            let place: usize = state.youngest.partition_point(|(other, _)| *other <= created);
            state.youngest.insert(place, (created, hash));
            if state.youngest.len() > YOUNGEST_WATCHED {
                state.youngest.remove(0);
            }
        }
    }

    pub fn remove(&self, hash: &Hash) {
        self.write().entries.remove(hash);
    }

    /// This process has committed a new epoch.
    pub fn advance(&self, epoch: i64) {
        self.write().start_again(epoch);
    }

    /// Empties the cache if a session has ended or changed anywhere, or was lost in a restore.
    ///
    /// The epoch does not show a lost session, as creating one does not change it. Example: ana signs in,
    /// and last night's backup is restored. A restore loses the youngest rows, so those are looked up again.
    pub async fn follow(&self, db: &impl ConnectionTrait) -> StoreResult<()> {
        let (generation, youngest): (u64, Vec<String>) = {
            let state: RwLockReadGuard<State> = self.read();
            (state.generation, state.youngest.iter().map(|(_, hash)| spelt(hash)).collect())
        };
        let row: Option<session_epoch::Model> = session_epoch::Entity::find().one(db).await?;
        let epoch: i64 = row.ok_or_else(no_epoch)?.epoch;
        let expected: u64 = youngest.len() as u64;
        let are_there: bool = youngest.is_empty()
            || session::Entity::find().filter(session::Column::Hash.is_in(youngest)).count(db).await?
                == expected;
        let mut state: RwLockWriteGuard<State> = self.write();
        // If it was emptied meanwhile, it holds nothing from before this question.
        if state.generation == generation && (state.epoch != epoch || !are_there) {
            state.start_again(epoch);
        }
        Ok(())
    }
}

/// Sets a new epoch. It is random, because a counter would repeat itself after a restore.
///
/// This takes a lock that all tenants share, so it is the last statement of its transaction.
pub(crate) async fn raise_epoch(txn: &DatabaseTransaction) -> StoreResult<i64> {
    let epoch: i64 = new_mark();
    let update = session_epoch::Entity::update_many().col_expr(session_epoch::Column::Epoch, epoch.into());
    if update.exec(txn).await?.rows_affected == 0 { Err(no_epoch()) } else { Ok(epoch) }
}

fn no_epoch() -> Fault {
    Fault::Corrupt("the session epoch is missing".to_owned())
}
