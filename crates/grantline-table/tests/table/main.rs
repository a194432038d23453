//! The table's reader and writer, through their public functions.
#![allow(clippy::unwrap_used, clippy::panic, reason = "helpers of tests")]

mod casbin_policy;
mod cells;
mod encodings;
mod languages;
mod layout;
mod limits;
mod round_trip;
mod workbooks;

use std::io::Cursor;

use grantline_table::{ReadOptions, Table};

fn read_with(file: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Table, String> {
    grantline_table::read(Cursor::new(file.as_ref()), options)
        .map_err(|problems| grantline_model::Error::Invalid(problems).to_string())
}

fn read(file: impl AsRef<[u8]>) -> Table {
    read_with(file, &ReadOptions::default()).unwrap()
}

fn refusal(file: impl AsRef<[u8]>) -> String {
    read_with(file, &ReadOptions::default()).unwrap_err()
}

/// One line for each patch, without its row number.
fn lines(table: &Table) -> Vec<String> {
    let line = |patch: &grantline_model::Patch| {
        let mut parts = vec![format!("{} {}", patch.kind, patch.id)];
        parts.extend(patch.name.clone());
        parts.extend(patch.email.clone());
        parts.extend(patch.disabled.map(|disabled| format!("disabled={disabled}")));
        parts.extend(patch.links.iter().map(ToString::to_string));
        parts.join(" | ")
    };
    table.patches.iter().map(line).collect()
}

#[track_caller]
fn assert_says(text: &str, expected: &str) {
    assert!(text.contains(expected), "{text:?} lacks {expected:?}");
}

fn notes(table: &Table) -> Vec<String> {
    table.notes.iter().map(ToString::to_string).collect()
}
