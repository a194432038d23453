//! Brings one tenant's snapshot up to date.

use std::sync::Arc;
use std::time::{Duration, Instant};

use grantline_engine::snapshot::Snapshot;
use grantline_engine::snapshot::Tenant;
use grantline_engine::snapshot::key::fold_input;
use sea_orm::{
    AccessMode, ColumnTrait, ConnectionTrait, DatabaseConnection, DatabaseTransaction, DbBackend, DbErr,
    EntityTrait, IsolationLevel, QueryFilter, TransactionTrait,
};
use tokio::time::sleep;

use super::load::load;
use super::step;
use crate::Store;
use crate::entities::tenant;
use crate::fault::StoreResult;

impl Store {
    /// Brings one tenant up to date now, for work that must not lag behind another process.
    pub(crate) async fn refresh(&self, tenant: &str) -> StoreResult<()> {
        let key: String = fold_input(tenant).into_owned();
        if key.contains('\0') {
            return Ok(());
        }
        let (db, asked): (&DatabaseConnection, Instant) = (&self.pools().read, Instant::now());
        match tenant_row(db, &key).await? {
            Some(row) => self.catch_up(db, &row, asked).await,
            None => Ok(()),
        }
    }

    /// Returns once the snapshot is that of `row`, which was read after `asked`, or is no older than that.
    pub(crate) async fn catch_up(
        &self,
        db: &DatabaseConnection,
        row: &Tenant,
        asked: Instant,
    ) -> StoreResult<()> {
        let is_there = || {
            self.last_known(&row.key).is_some_and(|known| known.tenant == *row)
                || self.0.freshness.was_current_after(&row.key, asked)
        };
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
            while !is_there() && !self.reload(db, &row.key).await? {}
            Ok(())
        };
        tokio::select! {
            () = arrives => Ok(()),
            outcome = loads => outcome,
        }
    }

    /// Reads the tenant and publishes it. `false` if a write of this process published in between.
    async fn reload(&self, db: &DatabaseConnection, key: &str) -> StoreResult<bool> {
        let (known, asked): (Option<Arc<Snapshot>>, Instant) = (self.last_known(key), Instant::now());
        let txn: DatabaseTransaction = step(begin_reading(db)).await?;
        let is_done: bool = match step(tenant_row(&txn, key)).await? {
            Some(row) => self.publish(load(&txn, row, known.as_ref()).await?, asked, known.as_ref(), None),
            None => {
                known.iter().for_each(|known| self.withdraw(known));
                true
            }
        };
        step(txn.commit()).await?;
        Ok(is_done)
    }
}

pub(super) async fn tenant_row(db: &impl ConnectionTrait, key: &str) -> Result<Option<Tenant>, DbErr> {
    Ok(tenant::Entity::find().filter(tenant::Column::Key.eq(key)).one(db).await?.map(Tenant::from))
}

/// A transaction whose statements all see the same state.
pub(super) async fn begin_reading(db: &DatabaseConnection) -> Result<DatabaseTransaction, DbErr> {
    match db.get_database_backend() {
        DbBackend::Postgres => {
            db.begin_with_config(Some(IsolationLevel::RepeatableRead), Some(AccessMode::ReadOnly)).await
        }
        _ => db.begin().await,
    }
}
