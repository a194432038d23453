//! Grantline's database migrations, the same for SQLite and PostgreSQL.
//!
//! A released migration is never edited: a change to the schema is a new module, listed last.

mod m0001_initial;

use sea_orm_migration::{MigrationTrait, MigratorTrait};

pub struct Migrator;

impl MigratorTrait for Migrator {
    fn migrations() -> Vec<Box<dyn MigrationTrait>> {
        vec![Box::new(m0001_initial::Migration)]
    }
}
