//! Keeps the snapshots in step with the database, which is all that instances share.

mod health;
pub(crate) mod load;
mod packed;
mod sweep;

use std::sync::{Arc, Weak};
use std::time::Duration;

use coarsetime::Instant;
use grantline_model::Timestamp;
use sea_orm::{
    AccessMode, ColumnTrait, DatabaseConnection, DatabaseTransaction, DbBackend, DbErr, EntityTrait,
    IsolationLevel, QueryFilter, TransactionTrait,
};
use tokio::time::{sleep, timeout};

pub(crate) use self::health::Health;
use crate::Store;
use crate::database::{Location, Pools};
use crate::entities::tenant;
use crate::fault::{Attempt, Fault};
use crate::sessions::read_epoch;
use crate::snapshot::Snapshot;
use crate::snapshot::key::fold_input;
use crate::store::{Shared, Tenants};

const POLL_EVERY: Duration = Duration::from_millis(200);
const POLL_WAIT: Duration = Duration::from_secs(2);
/// A load may take long, but no single step of it.
const STEP_WAIT: Duration = Duration::from_secs(20);
const FIRST_SWEEP_AFTER: Duration = Duration::from_secs(30);
const SWEEP_EVERY: Duration = Duration::from_secs(600);

fn running(shared: &Weak<Shared>) -> Option<Store> {
    shared.upgrade().filter(|shared| !shared.health.is_closed()).map(Store)
}

fn silent() -> Fault {
    Fault::Internal("the database does not answer".to_owned())
}

/// One step of a load. Without a limit, a connection that went silent would hold up the poll.
async fn step<T>(work: impl Future<Output = Result<T, DbErr>>) -> Attempt<T> {
    Ok(timeout(STEP_WAIT, work).await.map_err(|_| silent())??)
}

impl Store {
    /// Polls and sweeps until the store is closed or dropped.
    pub(crate) fn keep_in_step(&self) {
        let shared: Weak<Shared> = Arc::downgrade(&self.0);
        tokio::spawn(async move {
            let mut failing: bool = false;
            loop {
                sleep(POLL_EVERY).await;
                let Some(store) = running(&shared) else { return };
                match store.poll().await {
                    Ok(()) if std::mem::take(&mut failing) => tracing::info!("the database answers again"),
                    Ok(()) => {}
                    Err(_) if store.0.health.is_closed() => return,
                    Err(fault) => {
                        if !std::mem::replace(&mut failing, true) {
                            tracing::error!(error = ?fault.to_string(), "cannot confirm the database's revision");
                        }
                        store.0.health.poll_failed();
                        store.reconnect().await;
                    }
                }
            }
        });
        let shared: Weak<Shared> = Arc::downgrade(&self.0);
        tokio::spawn(async move {
            sleep(FIRST_SWEEP_AFTER).await;
            while let Some(store) = running(&shared) {
                // A failure is logged, and the rows are ignored until the next sweep gets them.
                let _ = store.sweep(Timestamp::now()).await;
                drop(store);
                sleep(SWEEP_EVERY).await;
            }
        });
    }

    /// Connections that went silent would stay in their pools, so the pools are replaced.
    async fn reconnect(&self) {
        if let Location::Postgres { .. } = self.0.location
            && let Ok(pools) = Pools::new(&self.0.location, &self.0.queries).await
        {
            self.0.pools.store(Arc::new(pools));
        }
    }

    pub(crate) async fn poll(&self) -> Attempt<()> {
        let asked: Instant = Instant::now();
        let known: Arc<Tenants> = self.0.tenants.load_full();
        let known_epoch: i64 = self.0.sessions.epoch();
        let db: &DatabaseConnection = &self.pools().poll;
        let ask = async { Attempt::Ok((tenant::Entity::find().all(db).await?, read_epoch(db).await?)) };
        let (tenants, epoch): (Vec<tenant::Model>, i64) =
            timeout(POLL_WAIT, ask).await.map_err(|_| silent())??;
        self.0.sessions.follow(known_epoch, epoch);
        for row in &tenants {
            let known: Option<&Arc<Snapshot>> = known.get(row.key.as_bytes());
            // What was known before the question was asked can only be newer after a restore.
            if known.is_some_and(|known| known.tenant.id != row.id || known.tenant.revision > row.revision) {
                self.forget(&row.key);
            }
            self.catch_up(db, row).await?;
        }
        if self.0.tenants.load().len() > tenants.len() {
            let gone = known.values().filter(|known| tenants.iter().all(|row| row.key != known.tenant.key));
            gone.for_each(|known| self.forget(&known.tenant.key));
        }
        self.0.health.confirm(asked);
        Ok(())
    }

    /// Brings one tenant up to date now, for work that must not lag behind another process.
    pub(crate) async fn refresh(&self, tenant: &str) -> Attempt<()> {
        let key: String = fold_input(tenant).into_owned();
        if key.contains('\0') {
            return Ok(());
        }
        let db: &DatabaseConnection = &self.pools().read;
        match tenant::Entity::find().filter(tenant::Column::Key.eq(key)).one(db).await? {
            Some(row) => self.catch_up(db, &row).await,
            None => Ok(()),
        }
    }

    pub(crate) async fn catch_up(&self, db: &DatabaseConnection, row: &tenant::Model) -> Attempt<()> {
        let is_there =
            || self.last_known(&row.key).is_some_and(|known| known.tenant.revision >= row.revision);
        if is_there() {
            return Ok(());
        }
        // The revision may be this process's own write, which is about to publish its snapshot.
        let arrives = async {
            while !is_there() {
                sleep(Duration::from_millis(20)).await;
            }
        };
        let loads = async {
            let _alone = self.0.loading.lock().await;
            if !is_there() {
                let known: Option<Arc<Snapshot>> = self.last_known(&row.key);
                let txn: DatabaseTransaction = step(begin_reading(db)).await?;
                if let Some(row) = step(tenant::Entity::find_by_id(row.id).one(&txn)).await? {
                    self.publish(load::load(&txn, row, known.as_deref()).await?.into());
                }
                step(txn.commit()).await?;
            }
            Ok(())
        };
        tokio::select! {
            () = arrives => Ok(()),
            outcome = loads => outcome,
        }
    }

    /// Swaps a snapshot in, unless a newer one is there.
    pub(crate) fn publish(&self, snapshot: Arc<Snapshot>) {
        self.0.tenants.rcu(|tenants| {
            let mut tenants: Tenants = Tenants::clone(tenants);
            let slot: &mut Arc<Snapshot> =
                tenants.entry(snapshot.tenant.key.as_bytes().into()).or_insert_with(|| snapshot.clone());
            if slot.revision() < snapshot.revision() {
                *slot = snapshot.clone();
            }
            tenants
        });
    }

    pub(crate) fn forget(&self, key: &str) {
        self.0.tenants.rcu(|tenants| {
            let mut tenants: Tenants = Tenants::clone(tenants);
            tenants.remove(key.as_bytes());
            tenants
        });
    }
}

/// A transaction whose statements all see the same state.
async fn begin_reading(db: &DatabaseConnection) -> Result<DatabaseTransaction, DbErr> {
    match db.get_database_backend() {
        DbBackend::Postgres => {
            db.begin_with_config(Some(IsolationLevel::RepeatableRead), Some(AccessMode::ReadOnly)).await
        }
        _ => db.begin().await,
    }
}
