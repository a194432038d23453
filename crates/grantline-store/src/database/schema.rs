//! Brings the schema up to date, in a database that another SeaORM program may share.
//!
//! Version 0.1.0 listed its migration in `seaql_migrations`. It refuses a database that has any
//! other row there, and so does every SeaORM program. Later versions keep a table of their own.

use grantline_migration::{MIGRATIONS_TABLE, Migrator};
use sea_orm::sea_query::{InsertStatement, Query, SelectStatement};
use sea_orm::{
    ConnectionTrait, DatabaseTransaction, DbBackend, DbErr, EntityTrait, IntoActiveModel, QueryResult,
    Schema, Statement,
};
use sea_orm_migration::{MigratorTrait, seaql_migrations};

use super::{IfMissing, Pools};
use crate::fault::{Fault, StoreResult};

/// The PostgreSQL advisory lock under which instances migrate one after the other.
const MIGRATION_LOCK: i64 = 0x6772_616e_746c_696e;
const FIRST_MIGRATION: &str = "m0001_initial";
/// The row of `seaql_migrations` by which version 0.1.0 knows that the schema is newer.
const NEWER_SCHEMA: &str = "see_grantline_migrations";

impl Pools {
    /// Migrates in one transaction, and one process at a time.
    pub async fn migrate(&self, if_missing: IfMissing) -> StoreResult<()> {
        // Reading fails if the table is not there yet. Any other failure recurs below.
        if let Ok(applied) = applied(&self.read).await
            && is_current(&applied)?
        {
            return Ok(());
        }
        let txn: DatabaseTransaction = self.begin().await?;
        if txn.get_database_backend() == DbBackend::Postgres {
            txn.execute_unprepared(&format!("SELECT pg_advisory_xact_lock({MIGRATION_LOCK})")).await?;
        }
        if !has_table(&txn, MIGRATIONS_TABLE).await? {
            let first: Option<seaql_migrations::Model> = first_release(&txn).await?;
            if first.is_none() && if_missing == IfMissing::Refuse {
                txn.rollback().await?;
                return Err(Fault::Internal("it holds no Grantline tables".to_owned()));
            }
            start_own_list(&txn, first).await?;
        }
        if !is_current(&applied(&txn).await?)? {
            Migrator::up(&txn, None).await?;
        }
        Ok(txn.commit().await?)
    }
}

async fn applied(db: &impl ConnectionTrait) -> Result<Vec<String>, DbErr> {
    let query: SelectStatement = Query::select().column("version").from(MIGRATIONS_TABLE).take();
    let rows: Vec<QueryResult> = db.query_all(&query).await?;
    rows.iter().map(|row| row.try_get_by_index(0)).collect()
}

fn is_current(applied: &[String]) -> StoreResult<bool> {
    let known = Migrator::migrations();
    match applied.iter().find(|name| known.iter().all(|migration| migration.name() != *name)) {
        Some(name) => Err(Fault::Internal(format!(
            "it was written by a newer version of Grantline (it has migration {name:?}): upgrade this one"
        ))),
        None => Ok(applied.len() == known.len()),
    }
}

/// SeaORM's own `has_table` would make the migrations depend on both drivers.
async fn has_table(txn: &DatabaseTransaction, name: &str) -> Result<bool, DbErr> {
    let backend: DbBackend = txn.get_database_backend();
    let query: &str = match backend {
        DbBackend::Postgres => {
            "SELECT 1 FROM pg_tables WHERE schemaname = current_schema() AND tablename::text = $1"
        }
        _ => "SELECT 1 FROM sqlite_master WHERE type = 'table' AND name = ?",
    };
    Ok(txn.query_one_raw(Statement::from_sql_and_values(backend, query, [name.into()])).await?.is_some())
}

/// The row that version 0.1.0 left, if it made this database. Another program may use the same name.
async fn first_release(txn: &DatabaseTransaction) -> Result<Option<seaql_migrations::Model>, DbErr> {
    if has_table(txn, "seaql_migrations").await? && has_table(txn, "session_epoch").await? {
        seaql_migrations::Entity::find_by_id(FIRST_MIGRATION).one(txn).await
    } else {
        Ok(None)
    }
}

/// Creates Grantline's own list, and moves the row of version 0.1.0 into it.
async fn start_own_list(
    txn: &DatabaseTransaction,
    first: Option<seaql_migrations::Model>,
) -> StoreResult<()> {
    Migrator::install(txn).await?;
    if let Some(first) = first {
        let moved: InsertStatement = Query::insert()
            .into_table(MIGRATIONS_TABLE)
            .columns(["version", "applied_at"])
            .values_panic([first.version.into(), first.applied_at.into()])
            .to_owned();
        txn.execute(&moved).await?;
        seaql_migrations::Entity::delete_by_id(FIRST_MIGRATION).exec(txn).await?;
    }
    let mut shared =
        Schema::new(txn.get_database_backend()).create_table_from_entity(seaql_migrations::Entity);
    txn.execute(&*shared.if_not_exists()).await?;
    // Another program's row keeps version 0.1.0 out just as well, and ours would stop that program.
    if seaql_migrations::Entity::find().one(txn).await?.is_none() {
        let applied_at: i64 = grantline_model::Timestamp::now().0;
        let row = seaql_migrations::Model { version: NEWER_SCHEMA.to_owned(), applied_at };
        seaql_migrations::Entity::insert(row.into_active_model()).exec_without_returning(txn).await?;
    }
    Ok(())
}
