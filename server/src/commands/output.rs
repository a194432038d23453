//! Writes to standard output and standard error without letting users' text drive the terminal.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, Write};

use super::CommandError;

/// Spells out control characters, and the marks that reorder text or break a line.
pub fn printable(text: &str) -> Cow<'_, str> {
    let steers = |letter: char| {
        letter.is_control() || matches!(letter, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
    };
    if !text.contains(steers) {
        return Cow::Borrowed(text);
    }
    let mut shown = String::with_capacity(text.len() + 8);
    for letter in text.chars() {
        if steers(letter) {
            shown.extend(letter.escape_default());
        } else {
            shown.push(letter);
        }
    }
    Cow::Owned(shown)
}

/// Prints results, one a line.
pub fn print(lines: impl IntoIterator<Item = impl Display>) -> Result<(), CommandError> {
    let mut out = BufWriter::new(io::stdout().lock());
    let written: io::Result<()> =
        lines.into_iter().try_for_each(|line| writeln!(out, "{}", printable(&line.to_string())));
    finish(written.and_then(|()| out.flush()))
}

/// A reader that has seen enough, such as `head`, is no failure.
pub fn finish(written: io::Result<()>) -> Result<(), CommandError> {
    match written {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(CommandError::new(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Prints a remark that is not part of the result.
pub fn note(message: &str) {
    // With standard error closed there is nowhere left to complain.
    let _ = writeln!(io::stderr(), "note: {}", printable(message));
}
