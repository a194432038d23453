//! Keeps the snapshots in step with the database, which is all that instances share.

mod catch_up;
mod feed;
mod health;
pub(crate) mod history;
pub(crate) mod load;
mod poll;
mod publish;
mod row_codec;
mod sweep;

use std::sync::{Arc, Weak};
use std::time::Duration;

use grantline_model::Timestamp;
use sea_orm::DbErr;
use tokio::time::{sleep, timeout};

pub(crate) use self::health::Health;
pub(crate) use self::publish::Freshness;
use crate::Store;
use crate::fault::{Fault, StoreResult};
use crate::store::Shared;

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
async fn step<T>(work: impl Future<Output = Result<T, DbErr>>) -> StoreResult<T> {
    Ok(timeout(STEP_WAIT, work).await.map_err(|_| silent())??)
}

impl Store {
    /// Polls and sweeps until the store is closed or dropped.
    pub(crate) fn keep_in_step(&self) {
        tokio::spawn(poll::keep_polling(Arc::downgrade(&self.0)));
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
}
