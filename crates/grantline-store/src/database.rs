//! Opening SQLite or PostgreSQL, and migrating it.

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use grantline_migration::Migrator;
use sea_orm::sqlx::sqlite::{SqliteConnectOptions, SqliteJournalMode, SqliteSynchronous};
use sea_orm::sqlx::{self, Connection};
use sea_orm::{
    ConnectOptions, ConnectionTrait, DatabaseConnection, DatabaseTransaction, DbBackend, DbErr, EntityTrait,
    SqliteTransactionMode, TransactionOptions, TransactionTrait,
};
use sea_orm_migration::{MigratorTrait, seaql_migrations};

use crate::fault::{Attempt, Fault, SQLITE_BUSY, driver_error, sqlite_code};

/// How long a write waits for the one before it, which may be a large import.
const LOCK_WAIT: Duration = Duration::from_secs(60);
const CONNECT_WAIT: Duration = Duration::from_secs(10);
/// The PostgreSQL advisory lock under which instances migrate one after the other.
const MIGRATION_LOCK: i64 = 0x6772_616e_746c_696e;

/// Why a database could not be opened. The message never holds its password.
#[derive(Debug, thiserror::Error)]
#[error("cannot open the database {place}: {cause}")]
pub struct OpenError {
    place: String,
    cause: String,
}

/// Where the database is.
#[derive(Clone)]
pub(crate) enum Location {
    Sqlite(Box<SqliteConnectOptions>),
    Postgres { url: String, shown: String },
}

impl Location {
    pub fn parse(url: &str) -> Result<Self, OpenError> {
        let refuse =
            |place: &str, cause: &str| OpenError { place: place.to_owned(), cause: cause.to_owned() };
        match url.split_once(':') {
            Some(("postgres" | "postgresql", _)) => {
                let options: sqlx::postgres::PgConnectOptions =
                    url.parse().map_err(|_| refuse("postgres:...", "the URL is malformed"))?;
                let name: &str = options.get_database().unwrap_or_default();
                let shown: String =
                    format!("postgres://{}:{}/{name}", options.get_host(), options.get_port());
                Ok(Self::Postgres { url: url.to_owned(), shown })
            }
            _ if url.contains(":memory:")
                || url.contains("mode=memory")
                || matches!(url, "" | "sqlite:" | "sqlite://") =>
            {
                Err(refuse(&format!("{url:?}"), "it would not be stored anywhere: name a file"))
            }
            Some(("sqlite", _)) => match url.parse::<SqliteConnectOptions>() {
                Ok(options) => Ok(Self::Sqlite(options.into())),
                Err(error) => Err(refuse(url, &error.to_string())),
            },
            Some((scheme, rest)) if rest.starts_with("//") => {
                Err(refuse(&format!("{scheme}://..."), "the URL must start with sqlite: or postgres:"))
            }
            // A connection string of another form must not become the name of a file.
            _ if url.contains('=') => {
                Err(refuse("that was named", "the URL must start with sqlite: or postgres:"))
            }
            _ => Ok(Self::Sqlite(SqliteConnectOptions::new().filename(url).into())),
        }
    }

    pub fn failure(&self, fault: &Fault) -> OpenError {
        let place: String = match self {
            Self::Sqlite(options) => options.get_filename().display().to_string(),
            Self::Postgres { shown, .. } => shown.clone(),
        };
        let driver: Option<&sqlx::Error> =
            if let Fault::Database(error) = fault { driver_error(error) } else { None };
        let cause: String = match driver {
            Some(sqlx::Error::Database(error)) => error.message().to_owned(),
            Some(error) => error.to_string(),
            None => fault.to_string(),
        };
        OpenError { place, cause }
    }

    /// Connects once, so that a failure names its cause and is not a pool's time-out.
    pub async fn prepare(&self) -> Attempt<()> {
        let failed = |error: sqlx::Error| DbErr::Conn(sea_orm::RuntimeErr::SqlxError(error.into()));
        match self {
            Self::Postgres { url, .. } => {
                let connecting = tokio::time::timeout(CONNECT_WAIT, sqlx::PgConnection::connect(url));
                let connected =
                    connecting.await.map_err(|_| Fault::Internal("it does not answer".to_owned()))?;
                Ok(connected.map_err(failed)?.close().await.map_err(failed)?)
            }
            Self::Sqlite(options) => {
                match create_private(options.get_filename()) {
                    Err(error) if error.kind() != std::io::ErrorKind::AlreadyExists => {
                        return Err(Fault::Internal(error.to_string()));
                    }
                    _ => {}
                }
                // Switching to WAL does not wait for another process that is doing the same.
                let options: SqliteConnectOptions = tuned(options).journal_mode(SqliteJournalMode::Wal);
                let mut tries: u32 = 0;
                loop {
                    match sqlx::SqliteConnection::connect_with(&options).await.map_err(failed) {
                        Ok(connection) => return Ok(connection.close().await.map_err(failed)?),
                        Err(error) if sqlite_code(&error) == Some(SQLITE_BUSY) && tries < 100 => tries += 1,
                        Err(error) => return Err(error.into()),
                    }
                    tokio::time::sleep(Duration::from_millis(50)).await;
                }
            }
        }
    }

    async fn pool(&self, size: u32, wait: Duration) -> Result<DatabaseConnection, DbErr> {
        let mut options: ConnectOptions = match self {
            Self::Postgres { url, .. } => ConnectOptions::new(url),
            Self::Sqlite(file) => {
                let file: SqliteConnectOptions = tuned(file);
                let mut options: ConnectOptions = ConnectOptions::new("sqlite:unused");
                options.map_sqlx_sqlite_opts(move |_| file.clone()).test_before_acquire(false);
                options
            }
        };
        options.max_connections(size).acquire_timeout(wait).sqlx_logging(false).connect_lazy(true);
        sea_orm::Database::connect(options).await
    }
}

/// A commit reaches the disk before it is acknowledged.
fn tuned(options: &SqliteConnectOptions) -> SqliteConnectOptions {
    let options: SqliteConnectOptions = sqlx::ConnectOptions::disable_statement_logging(options.clone());
    options
        .synchronous(SqliteSynchronous::Full)
        .busy_timeout(LOCK_WAIT)
        .foreign_keys(true)
        // With the default of 50, loading a tenant is mostly two threads waking each other.
        .row_buffer_size(1024)
        .pragma("journal_size_limit", "16777216")
}

/// Creates an empty file that only its owner can read: a database holds password hashes.
pub(crate) fn create_private(path: &Path) -> std::io::Result<()> {
    let mut options: std::fs::OpenOptions = std::fs::OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    options.write(true).create_new(true).open(path).map(drop)
}

/// Three pools, so that waiting writes hold up neither reads nor the poll that keeps us ready.
pub(crate) struct Pools {
    pub read: DatabaseConnection,
    pub write: DatabaseConnection,
    pub poll: DatabaseConnection,
}

impl Pools {
    /// `queries` counts every statement but the poll's.
    pub async fn new(location: &Location, queries: &Arc<AtomicU64>) -> Result<Self, DbErr> {
        let (readers, writers): (u32, u32) =
            if matches!(location, Location::Sqlite(_)) { (4, 1) } else { (8, 4) };
        let mut pools: Self = Self {
            read: location.pool(readers, CONNECT_WAIT).await?,
            write: location.pool(writers, LOCK_WAIT).await?,
            poll: location.pool(1, CONNECT_WAIT).await?,
        };
        for pool in [&mut pools.read, &mut pools.write] {
            let queries: Arc<AtomicU64> = queries.clone();
            pool.set_metric_callback(move |_| {
                queries.fetch_add(1, Ordering::Relaxed);
            });
        }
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
            let limits: String = format!(
                "SET TRANSACTION ISOLATION LEVEL READ COMMITTED; SET LOCAL lock_timeout = '{wait}s'; \
                 SET LOCAL idle_in_transaction_session_timeout = '{wait}s'"
            );
            txn.execute_unprepared(&limits).await?;
        }
        Ok(txn)
    }

    /// Brings the schema up to date, in one transaction and one process at a time.
    pub async fn migrate(&self) -> Attempt<()> {
        // Reading fails if the table is not there yet. Any other failure recurs below.
        if let Ok(applied) = seaql_migrations::Entity::find().all(&self.read).await
            && is_current(&applied)?
        {
            return Ok(());
        }
        let txn: DatabaseTransaction = self.begin().await?;
        if txn.get_database_backend() == DbBackend::Postgres {
            txn.execute_unprepared(&format!("SELECT pg_advisory_xact_lock({MIGRATION_LOCK})")).await?;
        }
        if !is_current(&Migrator::get_migration_models(&txn).await?)? {
            Migrator::up(&txn, None).await?;
        }
        Ok(txn.commit().await?)
    }

    pub async fn close(&self) {
        for pool in [&self.poll, &self.read, &self.write] {
            // A connection that hangs must not keep the process from ending.
            let _ = tokio::time::timeout(Duration::from_secs(2), pool.close_by_ref()).await;
        }
    }
}

fn is_current(applied: &[seaql_migrations::Model]) -> Attempt<bool> {
    let known = Migrator::migrations();
    match applied.iter().find(|row| known.iter().all(|migration| migration.name() != row.version)) {
        Some(row) => Err(Fault::Internal(format!(
            "it was written by a newer version of Grantline (it has migration {:?}): upgrade this one",
            row.version
        ))),
        None => Ok(applied.len() == known.len()),
    }
}
