//! The `grantline` binary: the server and the commands that work on its database.

#![recursion_limit = "512"]

mod api;
mod cli;
mod commands;
mod logging;
mod serve;

use std::error::Error;
use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use cli::{Action, Cli};

#[tokio::main]
async fn main() -> ExitCode {
    run(Cli::parse()).await.unwrap_or_else(|error| {
        // With standard error closed there is nobody left to tell.
        let _ = writeln!(io::stderr(), "error: {error}");
        ExitCode::from(2)
    })
}

async fn run(cli: Cli) -> Result<ExitCode, Box<dyn Error>> {
    match cli.action {
        Action::Serve(options) => {
            logging::start(options.log_format, options.log_level);
            serve::run(options, &cli.database, cli.secret_key_file.as_deref()).await?;
            Ok(ExitCode::SUCCESS)
        }
        Action::Database(command) => {
            logging::start(logging::Format::Text, logging::Level::Warn);
            Ok(commands::run(command, &cli.database, &cli.tenant, cli.secret_key_file.as_deref()).await?)
        }
        Action::Completions { shell } => {
            // The generator panics if its writer fails, as a closed pipe does.
            let mut script: Vec<u8> = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "grantline", &mut script);
            io::stdout().write_all(&script)?;
            Ok(ExitCode::SUCCESS)
        }
    }
}
