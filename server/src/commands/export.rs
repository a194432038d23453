//! `export`.

use std::io::{self, IsTerminal, Write};

use grantline_model::Timestamp;
use grantline_store::admin::{Desk, Snapshot};

use super::Failure;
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

pub fn run(desk: &Desk, arguments: &Arguments) -> Result<(), Failure> {
    let snapshot = desk.snapshot()?;
    if !io::stdout().is_terminal() {
        return finish(write(&snapshot, arguments, io::stdout().lock()));
    }
    // A file must hold names exactly, but a terminal must not obey them.
    let mut table: Vec<u8> = Vec::new();
    finish(write(&snapshot, arguments, &mut table))?;
    print(String::from_utf8_lossy(&table).lines())
}

fn write(snapshot: &Snapshot, arguments: &Arguments, mut out: impl Write) -> io::Result<()> {
    if arguments.bom {
        out.write_all("\u{FEFF}".as_bytes())?;
    }
    if arguments.access {
        grantline_table::write_access(snapshot.access(Timestamp::now()), out)
    } else {
        grantline_table::write(snapshot.export(), out)
    }
}
