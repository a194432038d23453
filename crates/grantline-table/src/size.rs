//! The import limits, checked before a file is held in memory.

use std::io::{BufRead, BufReader, SeekFrom};

use grantline_model::limits::{IMPORT_BYTES, IMPORT_ROWS};
use grantline_text::msg;

use crate::Source;
use crate::report::FatalProblem;

/// Rows with anything in them: the limit, and one for the header.
pub const MOST_ROWS: usize = IMPORT_ROWS + 1;
pub const MOST_MIB: usize = IMPORT_BYTES >> 20;

pub fn too_many_rows() -> FatalProblem {
    FatalProblem::new(msg!("table-too-many-rows", limit = IMPORT_ROWS))
}

/// The file's length, if it is within the limit.
pub fn bytes(input: &mut dyn Source) -> Result<usize, FatalProblem> {
    let length: u64 = input.seek(SeekFrom::End(0))?;
    input.rewind()?;
    usize::try_from(length)
        .ok()
        .filter(|length| *length <= IMPORT_BYTES)
        .ok_or_else(|| FatalProblem::new(msg!("table-file-too-large", limit = MOST_MIB)))
}

/// Counts a text file's rows as it streams by. Stray quotes can hide rows from this count, so the
/// readers count again.
pub fn check_lines(input: &mut dyn Source, length: usize, start: &[u8]) -> Result<(), FatalProblem> {
    if length <= 2 * MOST_ROWS {
        return Ok(());
    }
    let mut counter = Counter::default();
    let mut reader = BufReader::with_capacity(1 << 16, &mut *input);
    let mut pending: Option<u8> = None;
    let wide: Option<fn([u8; 2]) -> u16> = match start {
        [0xFF, 0xFE, ..] | [_, 0, ..] => Some(u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, ..] => Some(u16::from_be_bytes),
        _ => None,
    };
    loop {
        let chunk: &[u8] = reader.fill_buf()?;
        if chunk.is_empty() {
            break;
        }
        for &byte in chunk {
            match (wide, pending.take()) {
                (None, _) => counter.feed(byte.into()),
                (Some(unit), Some(first)) => counter.feed(unit([first, byte])),
                (Some(_), None) => pending = Some(byte),
            }
        }
        if counter.rows > MOST_ROWS {
            return Err(too_many_rows());
        }
        let used: usize = chunk.len();
        reader.consume(used);
    }
    Ok(input.rewind()?)
}

#[derive(Default)]
struct Counter {
    rows: usize,
    in_quotes: bool,
    in_row: bool,
}

impl Counter {
    fn feed(&mut self, unit: u16) {
        match u8::try_from(unit) {
            Ok(b'"') => self.in_quotes = !self.in_quotes,
            Ok(b'\n' | b'\r') => self.in_row &= self.in_quotes,
            Ok(b',' | b';' | b'\t' | b' ') => {}
            _ => {
                self.rows += usize::from(!self.in_row);
                self.in_row = true;
            }
        }
    }
}
