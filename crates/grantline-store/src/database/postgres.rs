//! Connecting to PostgreSQL, and refusing a server that Grantline cannot work with.

use std::net::IpAddr;
use std::time::Duration;

use sea_orm::DatabaseConnection;
use sea_orm::sqlx::postgres::{PgConnectOptions, PgPoolOptions};
use sea_orm::sqlx::{self, ConnectOptions, Connection, Executor, PgConnection, Row};

use super::postgres_settings::Settings;
use super::{CONNECT_WAIT, postgres_tls};
use crate::fault::{Fault, StoreResult, connection_error};

const MOST_CONNECT_SECONDS: u64 = 120;

#[derive(Clone)]
pub(crate) struct Postgres {
    options: PgConnectOptions,
    target: Target,
    pub(super) connect_wait: Duration,
}

/// `target_session_attrs`.
#[derive(Clone, Copy)]
enum Target {
    Any,
    ReadWrite,
    Primary,
}

impl Postgres {
    pub(super) fn parse(url: &str) -> Result<Self, String> {
        let settings = Settings::read(url)?;
        let options = PgConnectOptions::from_url(&settings.for_driver).map_err(|_| "the URL is malformed")?;
        if options.get_host().contains(',') {
            return Err("several hosts are not supported: name one that leads to the primary".to_owned());
        }
        // The driver passes over a variable that it cannot parse.
        if settings.get("port").is_some_and(|port| port.parse::<u16>().is_err())
            || settings.get("hostaddr").is_some_and(|address| address.parse::<IpAddr>().is_err())
        {
            return Err("PGPORT or PGHOSTADDR is malformed".to_owned());
        }
        let target: Target = match settings.get("target_session_attrs") {
            None | Some("any") => Target::Any,
            Some("read-write") => Target::ReadWrite,
            Some("primary") => Target::Primary,
            Some(_) => return Err("target_session_attrs must be any, read-write or primary".to_owned()),
        };
        let connect_wait: Duration = match settings.get("connect_timeout").map(str::parse) {
            None => CONNECT_WAIT,
            Some(Ok(seconds @ 1..=MOST_CONNECT_SECONDS)) => Duration::from_secs(seconds),
            Some(_) => {
                return Err(format!("connect_timeout must be from 1 to {MOST_CONNECT_SECONDS} seconds"));
            }
        };
        // PgBouncer refuses `extra_float_digits`, and no column holds a float.
        let options: PgConnectOptions =
            postgres_tls::apply(options, &settings)?.extra_float_digits(None).disable_statement_logging();
        Ok(Self { options, target, connect_wait })
    }

    /// The place, without the password.
    pub(super) fn shown(&self) -> String {
        let name: &str = self.options.get_database().unwrap_or_default();
        format!("postgres://{}:{}/{name}", self.options.get_host(), self.options.get_port())
    }

    pub(super) async fn prepare(&self) -> StoreResult<()> {
        let examining = async {
            let (mut first, mut second): (PgConnection, PgConnection) =
                tokio::try_join!(self.options.connect(), self.options.connect())?;
            check_encoding(&mut first).await?;
            self.target.check(&mut first).await?;
            check_own_sessions(&mut first, &mut second).await?;
            tokio::try_join!(first.close(), second.close()).map(drop)
        };
        match tokio::time::timeout(self.connect_wait, examining).await {
            Ok(outcome) => Ok(outcome.map_err(connection_error)?),
            Err(_) => Err(Fault::Internal(format!(
                "it does not answer within {} s (connect_timeout)",
                self.connect_wait.as_secs()
            ))),
        }
    }

    pub(super) fn pool(&self, options: PgPoolOptions) -> DatabaseConnection {
        let target: Target = self.target;
        let options: PgPoolOptions =
            options.after_connect(move |connection, _| Box::pin(target.check(connection)));
        options.connect_lazy_with(self.options.clone()).into()
    }
}

impl Target {
    async fn check(self, connection: &mut PgConnection) -> sqlx::Result<()> {
        let (query, cause): (&'static str, &str) = match self {
            Self::Any => return Ok(()),
            Self::ReadWrite => ("SELECT current_setting('transaction_read_only')::bool::text", "read-only"),
            Self::Primary => ("SELECT pg_is_in_recovery()::text", "a standby"),
        };
        match ask(connection, query).await?.as_str() {
            "false" => Ok(()),
            _ => Err(unfit(format!("it is {cause}, which target_session_attrs rules out"))),
        }
    }
}

/// SQL_ASCII keeps whatever bytes it is given, so it loses no text either.
async fn check_encoding(connection: &mut PgConnection) -> sqlx::Result<()> {
    match ask(connection, "SHOW server_encoding").await?.as_str() {
        "UTF8" | "SQL_ASCII" => Ok(()),
        other => Err(unfit(format!(
            "its encoding is {other}, which cannot hold every name: use a database with ENCODING 'UTF8'"
        ))),
    }
}

/// Behind a pooler in transaction mode, one connection could run a statement that another prepared.
/// There two connections share a server process, or one moves between processes.
async fn check_own_sessions(first: &mut PgConnection, second: &mut PgConnection) -> sqlx::Result<()> {
    const PROCESS: &str = "SELECT pg_backend_pid()::text";
    let before: (String, String) = (ask(first, PROCESS).await?, ask(second, PROCESS).await?);
    let (second, first): (String, String) = (ask(second, PROCESS).await?, ask(first, PROCESS).await?);
    if first != second && before == (first, second) {
        return Ok(());
    }
    Err(unfit("it is behind a pooler in transaction mode: set pool_mode = session".to_owned()))
}

/// Runs a query for one text, without preparing it.
async fn ask(connection: &mut PgConnection, query: &'static str) -> sqlx::Result<String> {
    let rows = connection.fetch_all(query).await?;
    rows.first().ok_or(sqlx::Error::RowNotFound)?.try_get(0)
}

fn unfit(cause: String) -> sqlx::Error {
    sqlx::Error::Configuration(cause.into())
}
