//! The store's tests, on SQLite or, if GRANTLINE_TEST_POSTGRES names a server, on PostgreSQL.

#![cfg(test)]

mod against_model;
mod audit;
mod changes;
mod credentials;
mod delegation;
mod example;
mod fixture;
mod generators;
mod import;
mod instances;
mod lock_out;
mod long_work;
mod naive;
mod restores;
mod second_factor;
mod sessions;
mod tangles;
mod tenants;
mod undo;
mod views;
