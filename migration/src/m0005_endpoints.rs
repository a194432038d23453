//! The endpoints that each app client has published.

use sea_orm_migration::prelude::*;
use sea_orm_migration::schema::{big_integer, integer, text};

#[derive(DeriveMigrationName)]
pub struct Migration;

#[async_trait::async_trait]
impl MigrationTrait for Migration {
    async fn up(&self, manager: &SchemaManager) -> Result<(), DbErr> {
        let mut to_client: ForeignKeyCreateStatement = ForeignKey::create();
        to_client.from_col("tenant_id").from_col("holder").to("entry", ("tenant_id", "number"));
        let table: TableCreateStatement = Table::create()
            .table("endpoint_list")
            .col(big_integer("tenant_id"))
            .col(integer("holder"))
            .col(big_integer("created"))
            .col(big_integer("published"))
            .col(text("digest"))
            .col(text("endpoints"))
            .primary_key(Index::create().col("tenant_id").col("holder"))
            .foreign_key(&mut to_client)
            .take();
        manager.create_table(table).await
    }
}
