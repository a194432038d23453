//! Gives each revision a random mark. After a restore, a revision's number can come again with other content.

use sea_orm_migration::prelude::*;
use sea_orm_migration::schema::big_integer;
use sea_orm_migration::sea_orm::DbBackend;

#[derive(DeriveMigrationName)]
pub struct Migration;

#[async_trait::async_trait]
impl MigrationTrait for Migration {
    async fn up(&self, manager: &SchemaManager) -> Result<(), DbErr> {
        let tenant = || Table::alter().table("tenant").take();
        manager.alter_table(tenant().add_column(big_integer("mark").default(0)).take()).await?;
        // Version 0.1.0 reads this column in each poll and each write. Without it, an instance that is
        // still running fails, where it would otherwise write revisions that have no mark.
        manager
            .alter_table(tenant().rename_column("requires_second_factor", "second_factor_required").take())
            .await?;

        let past: TableCreateStatement = Table::create()
            .table("past_revision")
            .col(big_integer("tenant_id"))
            .col(big_integer("revision"))
            .col(big_integer("mark"))
            .primary_key(Index::create().col("tenant_id").col("revision"))
            .foreign_key(ForeignKey::create().from_col("tenant_id").to("tenant", "id"))
            .take();
        manager.create_table(past).await?;

        // Two backups of the old schema must not get the same marks.
        let random: &'static str = match manager.get_database_backend() {
            DbBackend::Postgres => "CAST(random() * 9e18 AS bigint)",
            _ => "random()",
        };
        for (table, column) in [("tenant", "mark"), ("session_epoch", "epoch")] {
            manager
                .execute(Query::update().table(table).value(column, Expr::cust(random)).to_owned())
                .await?;
        }
        Ok(())
    }
}
