//! Signing in to applications: their settings, their codes and tokens, the signing keys, and what
//! makes a user's `sub` their own.

use sea_orm_migration::prelude::*;
use sea_orm_migration::schema::{big_integer, big_integer_null, integer, integer_null, text, text_null};

#[derive(DeriveMigrationName)]
pub struct Migration;

#[async_trait::async_trait]
impl MigrationTrait for Migration {
    async fn up(&self, manager: &SchemaManager) -> Result<(), DbErr> {
        let created_mark: ColumnDef = big_integer("created_mark").default(0).take();
        manager.alter_table(Table::alter().table("entry").add_column(created_mark).take()).await?;
        for table in [clients(), grants(), keys()] {
            manager.create_table(table).await?;
        }
        for (name, column) in [("openid_grant_by_token", "token"), ("openid_grant_by_expiry", "expires")] {
            manager.create_index(Index::create().name(name).table("openid_grant").col(column).take()).await?;
        }
        Ok(())
    }
}

fn table(name: &'static str, columns: impl IntoIterator<Item = ColumnDef>) -> TableCreateStatement {
    let mut table: TableCreateStatement = Table::create();
    table.table(name);
    for column in columns {
        table.col(column);
    }
    table
}

fn clients() -> TableCreateStatement {
    let columns = [
        big_integer("tenant_id"),
        integer("holder"),
        big_integer("holder_created"),
        text("addresses"),
        integer_null("right_number"),
        big_integer_null("right_created"),
        big_integer("revision"),
    ];
    table("openid_client", columns)
        .primary_key(Index::create().col("tenant_id").col("holder"))
        .foreign_key(
            ForeignKey::create()
                .from_col("tenant_id")
                .from_col("holder")
                .to("entry", ("tenant_id", "number")),
        )
        .take()
}

fn grants() -> TableCreateStatement {
    let columns = [
        text("code").primary_key().take(),
        text_null("token"),
        big_integer("tenant_id"),
        integer("client"),
        big_integer("client_stamp"),
        integer("holder"),
        big_integer("holder_stamp"),
        text("request"),
        big_integer("expires"),
    ];
    table("openid_grant", columns)
}

fn keys() -> TableCreateStatement {
    let columns = [
        text("id").primary_key().take(),
        big_integer("position"),
        text("secret"),
        text("modulus"),
        text("exponent"),
        big_integer("signs_from"),
        big_integer_null("expires"),
    ];
    table("signing_key", columns)
}
