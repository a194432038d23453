//! Asks the database for changes, and connects anew when it does not answer.

use std::sync::{Arc, Weak};
use std::time::{Duration, Instant};

use futures::StreamExt;
use futures::stream::FuturesUnordered;
use grantline_engine::snapshot::Tenant;
use sea_orm::{DatabaseConnection, EntityTrait};
use tokio::time::{sleep, timeout};

use super::{running, silent};
use crate::Store;
use crate::database::{Location, Pools};
use crate::entities::tenant;
use crate::fault::StoreResult;
use crate::store::{Shared, Tenants};

const POLL_EVERY: Duration = Duration::from_millis(200);
const POLL_WAIT: Duration = Duration::from_secs(2);

pub(super) async fn keep_polling(shared: Weak<Shared>) {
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
                if matches!(store.0.location, Location::Postgres(_)) {
                    drop(store);
                    reconnect(&shared).await;
                }
            }
        }
    }
}

/// Connections that went silent would stay in their pools, so the pools are replaced.
///
/// A try that takes long may be slow or may be lost. So it goes on while the next one starts, and
/// the first to connect wins.
async fn reconnect(shared: &Weak<Shared>) {
    let mut tries = FuturesUnordered::new();
    while let Some(store) = running(shared) {
        let (location, queries) = (store.0.location.clone(), store.0.queries.clone());
        tries.push(async move { Pools::connected(&location, &queries).await });
        let connecting = async {
            while let Some(outcome) = tries.next().await {
                if let Ok(pools) = outcome {
                    return Some(pools);
                }
            }
            None
        };
        match timeout(POLL_WAIT, connecting).await {
            Ok(Some(_)) if store.0.health.is_closed() => return,
            Ok(Some(pools)) => return store.0.pools.store(Arc::new(pools)),
            Ok(None) => sleep(POLL_EVERY).await,
            Err(_) => {}
        }
        store.0.health.poll_failed();
    }
}

impl Store {
    pub(crate) async fn poll(&self) -> StoreResult<()> {
        let (asked, coarsely): (Instant, coarsetime::Instant) = (Instant::now(), coarsetime::Instant::now());
        let known: Arc<Tenants> = self.0.tenants.load_full();
        let db: &DatabaseConnection = &self.pools().poll;
        let ask = async {
            self.0.sessions.follow(db).await?;
            StoreResult::Ok(tenant::Entity::find().all(db).await?.into_iter().map(Tenant::from).collect())
        };
        let rows: Vec<Tenant> = timeout(POLL_WAIT, ask).await.map_err(|_| silent())??;
        for row in &rows {
            self.catch_up(db, row, asked).await?;
        }
        // A restore can take a whole tenant away.
        if self.0.tenants.load().len() > rows.len() {
            let gone = known.values().filter(|known| rows.iter().all(|row| row.key != known.tenant.key));
            gone.for_each(|known| self.withdraw(known));
        }
        self.0.health.confirm(coarsely);
        Ok(())
    }
}
