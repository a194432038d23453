//! Keeps database text out of what callers see.

use grantline_model::Error;
use grantline_text::{Message, msg};
use sea_orm::{DbErr, RuntimeErr, sqlx};

/// What goes wrong inside the store. It becomes an [`Error`] at the store's edge.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Fault {
    #[error(transparent)]
    Refused(#[from] Error),
    #[error(transparent)]
    Database(#[from] DbErr),
    #[error("stored data cannot be read: {0}")]
    Corrupt(String),
    #[error("{0}")]
    Internal(String),
}

pub(crate) type StoreResult<T> = Result<T, Fault>;

impl From<serde_json::Error> for Fault {
    fn from(error: serde_json::Error) -> Self {
        Self::Corrupt(format!("bad JSON at column {}", error.column()))
    }
}

impl From<tokio::task::JoinError> for Fault {
    fn from(error: tokio::task::JoinError) -> Self {
        Self::Internal(error.to_string())
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        let cause: Message = match &fault {
            Fault::Refused(error) => return error.clone(),
            Fault::Database(error) => cause(error),
            Fault::Corrupt(_) => msg!("store-unreadable"),
            Fault::Internal(_) => msg!("store-internal"),
        };
        tracing::error!(error = ?fault.to_string(), "{cause}");
        Self::Unavailable(cause)
    }
}

pub(crate) fn unreachable() -> Error {
    Error::Unavailable(msg!("store-unreachable"))
}

pub(crate) fn connection_error(error: sqlx::Error) -> DbErr {
    DbErr::Conn(RuntimeErr::SqlxError(error.into()))
}

/// The driver's error, if that is what failed.
pub(crate) fn driver_error(error: &DbErr) -> Option<&sqlx::Error> {
    match error {
        DbErr::Conn(RuntimeErr::SqlxError(error))
        | DbErr::Exec(RuntimeErr::SqlxError(error))
        | DbErr::Query(RuntimeErr::SqlxError(error)) => Some(error),
        _ => None,
    }
}

/// SQLite's primary result code.
pub(crate) fn sqlite_code(error: &DbErr) -> Option<u32> {
    let error = driver_error(error)?.as_database_error()?;
    error.try_downcast_ref::<sqlx::sqlite::SqliteError>()?;
    error.code()?.parse::<u32>().ok().map(|extended| extended & 0xff)
}

pub(crate) const SQLITE_BUSY: u32 = 5;

fn cause(error: &DbErr) -> Message {
    let state = driver_error(error).and_then(sqlx::Error::as_database_error).and_then(|error| error.code());
    match (sqlite_code(error), state.as_deref()) {
        (Some(13), _) | (None, Some("53100")) => msg!("store-disk-full"),
        (Some(10), _) | (None, Some("58030")) => {
            msg!("store-disk-failing")
        }
        (Some(8), _) | (None, Some("25006")) => msg!("store-read-only"),
        (Some(SQLITE_BUSY), _) | (None, Some("55P03")) => {
            msg!("store-database-busy")
        }
        (_, Some(_)) => msg!("store-database-error"),
        (_, None) => msg!("store-unreachable"),
    }
}
