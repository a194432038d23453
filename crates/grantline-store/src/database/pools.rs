//! The connections of one process.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use sea_orm::sqlx::postgres::PgPoolOptions;
use sea_orm::{
    ConnectionTrait, DatabaseConnection, DatabaseTransaction, DbBackend, DbErr, SqliteTransactionMode,
    TransactionOptions, TransactionTrait,
};

use super::{CONNECT_WAIT, LOCK_WAIT, Location, sqlite};

/// Three pools, so that waiting writes hold up neither reads nor the poll that keeps us ready.
pub(crate) struct Pools {
    pub read: DatabaseConnection,
    pub write: DatabaseConnection,
    pub poll: DatabaseConnection,
}

impl Pools {
    /// Each connection is made when it is first needed. `queries` counts every statement but the poll's.
    pub async fn new(location: &Location, queries: &Arc<AtomicU64>) -> Result<Self, DbErr> {
        let mut pools: Self = match location {
            Location::Sqlite(file) => Self {
                read: sqlite::pool(file, 4, CONNECT_WAIT).await?,
                write: sqlite::pool(file, 1, LOCK_WAIT).await?,
                poll: sqlite::pool(file, 1, CONNECT_WAIT).await?,
            },
            Location::Postgres(server) => {
                let sized = |size: u32, wait: Duration| {
                    PgPoolOptions::new().max_connections(size).acquire_timeout(wait.max(server.connect_wait))
                };
                Self {
                    read: server.pool(sized(8, CONNECT_WAIT)),
                    write: server.pool(sized(4, LOCK_WAIT)),
                    // Replacing this connection for its age could take longer than a poll may.
                    poll: server.pool(sized(1, server.connect_wait).max_lifetime(None)),
                }
            }
        };
        for pool in [&mut pools.read, &mut pools.write] {
            let queries: Arc<AtomicU64> = queries.clone();
            pool.set_metric_callback(move |_| {
                queries.fetch_add(1, Ordering::Relaxed);
            });
        }
        Ok(pools)
    }

    /// Like `new`, with the poll's connection made: connecting may take longer than a poll may.
    pub async fn connected(location: &Location, queries: &Arc<AtomicU64>) -> Result<Self, DbErr> {
        let pools = Self::new(location, queries).await?;
        pools.poll.ping().await?;
        Ok(pools)
    }

    /// Begins a transaction that will write.
    pub async fn begin(&self) -> Result<DatabaseTransaction, DbErr> {
        let sqlite_transaction_mode = Some(SqliteTransactionMode::Immediate);
        let options = TransactionOptions { sqlite_transaction_mode, ..TransactionOptions::default() };
        let txn: DatabaseTransaction = self.write.begin_with_options(options).await?;
        if txn.get_database_backend() == DbBackend::Postgres {
            // An instance that is cut off in mid-write must not keep its locks for ever.
            let wait: u64 = LOCK_WAIT.as_secs();
            let limits = format!(
                "SET TRANSACTION ISOLATION LEVEL READ COMMITTED; SET LOCAL lock_timeout = '{wait}s'; \
                 SET LOCAL idle_in_transaction_session_timeout = '{wait}s'"
            );
            txn.execute_unprepared(&limits).await?;
        }
        Ok(txn)
    }

    pub async fn close(&self) {
        for pool in [&self.poll, &self.read, &self.write] {
            // A connection that hangs must not keep the process from ending.
            let _ = tokio::time::timeout(Duration::from_secs(2), pool.close_by_ref()).await;
        }
    }
}
