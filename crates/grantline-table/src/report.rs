//! Collects problems and notes, in bounded memory.

use std::io;

use grantline_model::{Field, Problem};

/// Problems past this many are only counted.
const LISTED_PROBLEMS: usize = 1_000;
const QUOTED_CHARS: usize = 60;

/// Why reading cannot go on at all.
#[derive(Debug)]
pub struct Refusal {
    pub row: Option<u32>,
    pub message: String,
}

impl Refusal {
    pub fn new(message: impl Into<String>) -> Self {
        Self { row: None, message: message.into() }
    }

    pub fn at(row: u32, message: impl Into<String>) -> Self {
        Self { row: Some(row), message: message.into() }
    }
}

impl From<io::Error> for Refusal {
    fn from(error: io::Error) -> Self {
        Self::new(format!("the file cannot be read: {error}"))
    }
}

/// A remark that holds for several rows.
struct RowNote {
    message: &'static str,
    first: u32,
    others: usize,
}

#[derive(Default)]
pub struct Report {
    problems: Vec<Problem>,
    unlisted: usize,
    notes: Vec<String>,
    row_notes: Vec<RowNote>,
}

impl Report {
    pub fn problem(&mut self, row: Option<u32>, field: Option<Field>, message: impl Into<String>) {
        if self.problems.len() < LISTED_PROBLEMS || row.is_none() {
            self.problems.push(Problem::new(row, field, message));
        } else {
            self.unlisted += 1;
        }
    }

    pub fn note(&mut self, message: String) {
        self.notes.push(message);
    }

    /// Rows with the same remark share one note.
    pub fn note_row(&mut self, row: u32, message: &'static str) {
        match self.row_notes.iter_mut().find(|note| note.message == message) {
            Some(note) => note.others += 1,
            None => self.row_notes.push(RowNote { message, first: row, others: 0 }),
        }
    }

    pub fn finish(mut self) -> (Vec<String>, Vec<Problem>) {
        self.notes.extend(self.row_notes.iter().map(|RowNote { message, first, others }| match others {
            0 => format!("row {first}: {message}"),
            _ => format!("row {first} and {others} more: {message}"),
        }));
        self.problems.sort_by_key(|problem| (problem.row, problem.field));
        if self.unlisted > 0 {
            self.problems.push(Problem::new(None, None, format!("and {} more problems", self.unlisted)));
        }
        (self.notes, self.problems)
    }
}

/// Text from the file as a message shows it: short, in quotes, with control characters spelled out.
pub fn quoted(text: &str) -> String {
    grantline_model::quote(text, QUOTED_CHARS)
}
