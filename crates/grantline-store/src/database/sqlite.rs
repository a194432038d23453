//! Opening a SQLite file.

use std::io::ErrorKind;
use std::path::Path;
use std::time::Duration;

use sea_orm::sqlx::sqlite::{SqliteConnectOptions, SqliteJournalMode, SqliteSynchronous};
use sea_orm::sqlx::{self, Connection, SqliteConnection};
use sea_orm::{ConnectOptions, DatabaseConnection, DbErr};

use super::{IfMissing, LOCK_WAIT};
use crate::fault::{Fault, SQLITE_BUSY, StoreResult, connection_error, sqlite_code};

pub(super) async fn prepare(file: &SqliteConnectOptions, if_missing: IfMissing) -> StoreResult<()> {
    let path: &Path = file.get_filename();
    let mut options: SqliteConnectOptions = tuned(file);
    match if_missing {
        IfMissing::Refuse if matches!(path.try_exists(), Ok(false)) => {
            return Err(Fault::Internal("there is no database at that path".to_owned()));
        }
        // The file may be another program's, so its journal mode is left alone.
        IfMissing::Refuse => {}
        IfMissing::Create => match create_private(path) {
            Err(error) if error.kind() != ErrorKind::AlreadyExists => {
                return Err(Fault::Internal(error.to_string()));
            }
            _ => options = options.journal_mode(SqliteJournalMode::Wal),
        },
    }
    // Switching to WAL does not wait for another process that is doing the same.
    let mut tries: u32 = 0;
    loop {
        match SqliteConnection::connect_with(&options).await.map_err(connection_error) {
            Ok(connection) => return Ok(connection.close().await.map_err(connection_error)?),
            Err(error) if sqlite_code(&error) == Some(SQLITE_BUSY) && tries < 100 => tries += 1,
            Err(error) => return Err(error.into()),
        }
        tokio::time::sleep(Duration::from_millis(50)).await;
    }
}

pub(super) async fn pool(
    file: &SqliteConnectOptions,
    size: u32,
    wait: Duration,
) -> Result<DatabaseConnection, DbErr> {
    let file: SqliteConnectOptions = tuned(file);
    let mut options = ConnectOptions::new("sqlite:unused");
    options.map_sqlx_sqlite_opts(move |_| file.clone()).test_before_acquire(false);
    options.max_connections(size).acquire_timeout(wait).sqlx_logging(false).connect_lazy(true);
    sea_orm::Database::connect(options).await
}

/// A commit reaches the disk before it is acknowledged.
fn tuned(options: &SqliteConnectOptions) -> SqliteConnectOptions {
    sqlx::ConnectOptions::disable_statement_logging(options.clone())
        .synchronous(SqliteSynchronous::Full)
        .busy_timeout(LOCK_WAIT)
        .foreign_keys(true)
        // With the default of 50, loading a tenant is mostly two threads waking each other.
        .row_buffer_size(1024)
        .pragma("journal_size_limit", "16777216")
}

/// Creates an empty file that only its owner can read: a database holds password hashes.
pub(crate) fn create_private(path: &Path) -> std::io::Result<()> {
    let mut options = std::fs::OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    options.write(true).create_new(true).open(path).map(drop)
}
