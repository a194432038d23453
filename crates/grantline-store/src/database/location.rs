//! Where the database is.

use sea_orm::sqlx;
use sea_orm::sqlx::sqlite::SqliteConnectOptions;

use super::postgres::Postgres;
use super::{IfMissing, OpenError, sqlite};
use crate::fault::{Fault, StoreResult, driver_error};

#[derive(Clone)]
pub(crate) enum Location {
    Sqlite(Box<SqliteConnectOptions>),
    Postgres(Box<Postgres>),
}

impl Location {
    pub fn parse(url: &str) -> Result<Self, OpenError> {
        let refuse =
            |place: &str, cause: &str| OpenError { place: place.to_owned(), cause: cause.to_owned() };
        match url.split_once(':') {
            Some(("postgres" | "postgresql", _)) => match Postgres::parse(url) {
                Ok(server) => Ok(Self::Postgres(server.into())),
                Err(cause) => Err(refuse("postgres:...", &cause)),
            },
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
            Self::Postgres(server) => server.shown(),
        };
        let driver: Option<&sqlx::Error> =
            if let Fault::Database(error) = fault { driver_error(error) } else { None };
        let cause: String = match driver {
            Some(sqlx::Error::Database(error)) => error.message().to_owned(),
            Some(sqlx::Error::Configuration(error)) => error.to_string(),
            Some(error) => error.to_string(),
            None => fault.to_string(),
        };
        OpenError { place, cause }
    }

    /// Connects without a pool, so that a failure names its cause and is not a pool's time-out.
    pub async fn prepare(&self, if_missing: IfMissing) -> StoreResult<()> {
        match self {
            Self::Sqlite(options) => sqlite::prepare(options, if_missing).await,
            Self::Postgres(server) => server.prepare().await,
        }
    }
}
