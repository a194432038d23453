//! `export`.

use std::io::{self, IsTerminal};

use grantline_store::admin::AdminHandle;
use grantline_transfer::{Export, Listing};

use super::CommandError;
use super::output::{finish, print};

#[derive(Debug, clap::Args)]
pub struct Arguments {
    /// Print who holds which right now, and through what, for an access review
    #[arg(long)]
    access: bool,
    /// Begin with a byte-order mark, which Excel needs to read UTF-8
    #[arg(long)]
    bom: bool,
}

pub fn run(admin_handle: &AdminHandle, arguments: &Arguments) -> Result<(), CommandError> {
    let snapshot = admin_handle.snapshot()?;
    let listing: Listing = if arguments.access { Listing::Access } else { Listing::Table };
    let export = Export { listing, byte_order_mark: arguments.bom };
    if !io::stdout().is_terminal() {
        return finish(export.write(&snapshot, io::stdout().lock()));
    }
    // A file must hold names exactly, but a terminal must not obey them.
    let mut table: Vec<u8> = Vec::new();
    finish(export.write(&snapshot, &mut table))?;
    print(String::from_utf8_lossy(&table).lines())
}
