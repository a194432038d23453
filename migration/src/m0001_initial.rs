//! The first schema. Times are seconds since 1970, and the entities of `grantline-store` say what
//! each column means.

use sea_orm_migration::prelude::*;
use sea_orm_migration::schema::{
    big_integer, big_integer_null, big_pk_auto, boolean, integer, integer_null, text, text_null,
};

#[derive(DeriveMigrationName)]
pub struct Migration;

#[async_trait::async_trait]
impl MigrationTrait for Migration {
    async fn up(&self, manager: &SchemaManager) -> Result<(), DbErr> {
        for table in [directory(), credentials(), sessions(), trail()].into_iter().flatten() {
            manager.create_table(table).await?;
        }
        let indexes: [(&str, &str, &[&str]); 9] = [
            ("entry_by_revision", "entry", &["tenant_id", "revision"]),
            ("client_secret_by_holder", "client_secret", &["tenant_id", "holder"]),
            ("session_by_holder", "session", &["tenant_id", "holder"]),
            ("session_by_secret", "session", &["secret"]),
            ("session_by_expiry", "session", &["expires"]),
            ("known_address_by_account", "known_address", &["account"]),
            ("audit_by_tenant", "audit", &["tenant_id", "id"]),
            ("audit_by_actor", "audit", &["tenant_id", "actor_key"]),
            ("audit_item_by_key", "audit_item", &["key"]),
        ];
        for (name, table, columns) in indexes {
            manager.create_index(key(columns).name(name).table(table).take()).await?;
        }
        let mut epoch: InsertStatement = Query::insert();
        epoch.into_table("session_epoch").columns(["id", "epoch"]).values_panic([1.into(), 0.into()]);
        manager.execute(epoch).await
    }
}

fn key(columns: &[&'static str]) -> IndexCreateStatement {
    let mut index: IndexCreateStatement = Index::create();
    for column in columns {
        index.col(*column);
    }
    index
}

fn table(name: &'static str, columns: impl IntoIterator<Item = ColumnDef>) -> TableCreateStatement {
    let mut table: TableCreateStatement = Table::create();
    table.table(name);
    for column in columns {
        table.col(column);
    }
    table
}

fn to_tenant() -> ForeignKeyCreateStatement {
    ForeignKey::create().from_col("tenant_id").to("tenant", "id").take()
}

/// The tenant is part of the key, so no row can name an entry of another tenant.
fn to_entry(column: &'static str) -> ForeignKeyCreateStatement {
    ForeignKey::create().from_col("tenant_id").from_col(column).to("entry", ("tenant_id", "number")).take()
}

/// A table whose rows belong to an entry.
fn held(name: &'static str, columns: impl IntoIterator<Item = ColumnDef>) -> TableCreateStatement {
    let holder: [ColumnDef; 2] = [big_integer("tenant_id"), integer("holder")];
    table(name, holder.into_iter().chain(columns)).foreign_key(&mut to_entry("holder")).take()
}

fn directory() -> Vec<TableCreateStatement> {
    let tenant = [
        big_pk_auto("id"),
        text("key").unique_key().take(),
        text("name"),
        big_integer("revision"),
        boolean("disabled"),
        boolean("requires_second_factor"),
    ];
    let entry = [
        big_integer("tenant_id"),
        integer("number"),
        text("space"),
        text("key"),
        text("kind"),
        text("id"),
        text("name"),
        text_null("email"),
        boolean("disabled"),
        boolean("deleted"),
        big_integer("stamp"),
        boolean("has_password"),
        boolean("must_change_password"),
        boolean("has_second_factor"),
        big_integer("created"),
        big_integer("edited"),
        big_integer("revision"),
    ];
    vec![
        table("tenant", tenant),
        table("entry", entry)
            .primary_key(&mut key(&["tenant_id", "number"]))
            .index(key(&["tenant_id", "space", "key"]).name("entry_by_key").unique())
            .foreign_key(&mut to_tenant())
            .take(),
        held("link", [text("list"), integer("target"), boolean("own"), big_integer_null("until")])
            .primary_key(&mut key(&["tenant_id", "holder", "list", "target", "own"]))
            .foreign_key(&mut to_entry("target"))
            .take(),
    ]
}

fn credentials() -> Vec<TableCreateStatement> {
    vec![
        held("password", [text("hash")]).primary_key(&mut key(&["tenant_id", "holder"])).take(),
        held("second_factor", [text("secret"), boolean("confirmed"), big_integer("last_step")])
            .primary_key(&mut key(&["tenant_id", "holder"]))
            .take(),
        held("recovery_code", [text("hash")]).primary_key(&mut key(&["tenant_id", "holder", "hash"])).take(),
        held(
            "client_secret",
            [
                text("handle").primary_key().take(),
                text("hash"),
                big_integer("created"),
                big_integer_null("last_used"),
            ],
        ),
        table("setup_link", [text("hash").primary_key().take(), big_integer("expires")]),
        table(
            "throttle",
            [text("key").primary_key().take(), text("account"), integer("failures"), big_integer("expires")],
        ),
        table("known_address", [text("key").primary_key().take(), text("account"), big_integer("expires")]),
    ]
}

fn sessions() -> Vec<TableCreateStatement> {
    let session = [
        text("hash").primary_key().take(),
        big_integer_null("tenant_id"),
        integer_null("holder"),
        text_null("secret"),
        text("data"),
        text("address"),
        text("agent"),
        big_integer("created"),
        big_integer("expires"),
    ];
    let mut to_secret: ForeignKeyCreateStatement = ForeignKey::create();
    to_secret.from_col("secret").to("client_secret", "handle").on_delete(ForeignKeyAction::Cascade);
    vec![
        table("session", session).foreign_key(&mut to_secret).take(),
        table("session_epoch", [integer("id").primary_key().take(), big_integer("epoch")]),
    ]
}

fn trail() -> Vec<TableCreateStatement> {
    let audit = [
        big_pk_auto("id"),
        big_integer("tenant_id"),
        big_integer("at"),
        text_null("actor"),
        text_null("actor_key"),
        text_null("actor_tenant"),
        text("origin"),
        text("action"),
        text_null("refusal"),
        text("summary"),
        integer("edits"),
        big_integer("revision"),
    ];
    let item = [
        big_integer("audit_id"),
        integer("position"),
        text("kind"),
        text("key"),
        text("id"),
        text_null("before"),
        text_null("after"),
    ];
    let draft = [
        text("id").primary_key().take(),
        big_integer("tenant_id"),
        text("author"),
        text("changes"),
        big_integer("expires"),
    ];
    vec![
        table("audit", audit).foreign_key(&mut to_tenant()).take(),
        table("audit_item", item)
            .primary_key(&mut key(&["audit_id", "position"]))
            .foreign_key(ForeignKey::create().from_col("audit_id").to("audit", "id"))
            .take(),
        table("draft", draft).foreign_key(&mut to_tenant()).take(),
    ]
}
