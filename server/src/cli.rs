//! The command line.

use std::path::PathBuf;

use clap::{Parser, Subcommand};
use clap_complete::Shell;

use crate::{commands, serve};

/// Users, roles and rights: an admin console, a decision API, and commands on their database.
#[derive(Parser)]
#[command(name = "grantline", bin_name = "grantline", version)]
pub struct Cli {
    /// A sqlite: or postgres: URL, or the path of a SQLite file, which is created if need be
    #[arg(long, global = true, value_name = "URL", default_value = "grantline.db")]
    // The URL may hold a password, which --help must not show.
    #[arg(env = "GRANTLINE_DATABASE", hide_env_values = true)]
    pub database: String,

    /// The tenant that a command works on
    #[arg(long, global = true, value_name = "NAME", default_value = "default")]
    pub tenant: String,

    /// A file of at least 32 random bytes, with which stored keys are encrypted
    #[arg(long, global = true, value_name = "FILE", env = "GRANTLINE_SECRET_KEY_FILE")]
    pub secret_key_file: Option<PathBuf>,

    #[command(subcommand)]
    pub action: Action,
}

#[derive(Subcommand)]
pub enum Action {
    /// Serve the console and the HTTP API, for every tenant
    Serve(serve::Options),

    #[command(flatten)]
    Database(commands::Command),

    /// Print a completion script for a shell
    Completions { shell: Shell },
}
