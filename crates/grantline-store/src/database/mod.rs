//! Opening SQLite or PostgreSQL, and migrating it.

mod location;
mod pools;
mod postgres;
mod postgres_settings;
mod postgres_tls;
mod schema;
mod sqlite;

pub(crate) use self::location::Location;
pub(crate) use self::pools::Pools;
pub(crate) use self::sqlite::create_private;

use std::time::Duration;

/// How long a write waits for the one before it, which may be a large import.
const LOCK_WAIT: Duration = Duration::from_secs(60);
/// How long a connection may take, unless `connect_timeout` says otherwise.
const CONNECT_WAIT: Duration = Duration::from_secs(10);

/// Why a database could not be opened. The message never holds its password.
#[derive(Debug, thiserror::Error)]
#[error("cannot open the database {place}: {cause}")]
pub struct OpenError {
    place: String,
    cause: String,
}

/// What to do if there is no Grantline database at a location.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum IfMissing {
    Create,
    Refuse,
}
