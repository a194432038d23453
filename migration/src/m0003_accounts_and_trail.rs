//! Temporary passwords that expire, the secret key's fingerprint, and counts and indexes for the trail.

use sea_orm_migration::prelude::*;
use sea_orm_migration::schema::{big_integer, big_integer_null, integer, text_null};

/// How long the temporary passwords that exist already have left.
const TEMPORARY_SECONDS: u64 = 7 * 24 * 60 * 60;

#[derive(DeriveMigrationName)]
pub struct Migration;

#[async_trait::async_trait]
impl MigrationTrait for Migration {
    async fn up(&self, manager: &SchemaManager) -> Result<(), DbErr> {
        let columns: [(&str, ColumnDef); 5] = [
            ("password", big_integer_null("expires")),
            ("audit", big_integer("occurrences").default(1).take()),
            ("audit", big_integer_null("last_at")),
            ("audit", text_null("message")),
            ("audit", text_null("refusal_message")),
        ];
        for (table, column) in columns {
            manager.alter_table(Table::alter().table(table).add_column(column).take()).await?;
        }
        expire_temporary_passwords(manager).await?;
        create_secret_key(manager).await?;
        index_trail(manager).await
    }
}

async fn expire_temporary_passwords(manager: &SchemaManager<'_>) -> Result<(), DbErr> {
    let expires: u64 = std::time::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs() + TEMPORARY_SECONDS;
    let update = format!(
        "UPDATE password SET expires = {expires} \
         WHERE (tenant_id, holder) IN (SELECT tenant_id, number FROM entry WHERE must_change_password)"
    );
    manager.get_connection().execute_unprepared(&update).await.map(drop)
}

async fn create_secret_key(manager: &SchemaManager<'_>) -> Result<(), DbErr> {
    let mut table: TableCreateStatement = Table::create();
    table.table("secret_key").col(integer("id").primary_key().take()).col(text_null("fingerprint"));
    manager.create_table(table).await?;
    let mut row: InsertStatement = Query::insert();
    row.into_table("secret_key").columns(["id"]).values_panic([1.into()]);
    manager.execute(row).await
}

/// With the record's id in an index, a page of the newest records needs no sorting.
async fn index_trail(manager: &SchemaManager<'_>) -> Result<(), DbErr> {
    for (name, table) in [("audit_by_actor", "audit"), ("audit_item_by_key", "audit_item")] {
        manager.drop_index(Index::drop().name(name).table(table).to_owned()).await?;
    }
    let indexes: [(&str, &str, &[&str]); 5] = [
        ("audit_by_actor", "audit", &["tenant_id", "actor_key", "id"]),
        ("audit_by_action", "audit", &["tenant_id", "action", "id"]),
        ("audit_by_actor_and_action", "audit", &["tenant_id", "actor_key", "action", "id"]),
        ("audit_by_time", "audit", &["tenant_id", "at", "id"]),
        ("audit_item_by_key", "audit_item", &["key", "audit_id", "kind"]),
    ];
    for (name, table, columns) in indexes {
        let mut index: IndexCreateStatement = Index::create();
        for column in columns {
            index.col(*column);
        }
        manager.create_index(index.name(name).table(table).take()).await?;
    }
    Ok(())
}
