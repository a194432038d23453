//! Finds the header row, and tells it from titles and data.

use grantline_model::Field;
use grantline_text::msg;

use crate::columns::{Column, FIELDS, may_bear_on_access};
use crate::report::{Report, at_row, quoted};
use crate::row::{Cell, Row, letters};
use crate::words;

/// How many rows, empty ones aside, are searched for the header.
pub const SEARCHED_ROWS: usize = 30;

const LISTS: [Field; 3] = [Field::Roles, Field::Grants, Field::Denials];
/// The columns that take access away. If ana's `until` were skipped, she would keep her roles for ever.
const LIMITS: [Field; 3] = [Field::Denials, Field::Until, Field::Disabled];

/// How many of the table's columns the row names, or 0 if it cannot be the header.
pub fn score(row: &Row<'_>) -> usize {
    let named: Vec<Field> =
        row.cells.iter().filter_map(|(_, cell)| Column::named(cell.text())).map(Column::field).collect();
    let distinct: usize = FIELDS.iter().filter(|field| named.contains(field)).count();
    // `user,noah,Noah` is a row of data in a file that lacks its header.
    let is_data: bool = distinct == 1
        && row.cells.len() > 1
        && row.cells.iter().any(|(_, cell)| words::kind(cell.text()).is_ok());
    if named.contains(&Field::Id) && !is_data { distinct } else { 0 }
}

/// What the header makes of one position in a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    Known(Column),
    Ignored,
    Unnamed,
}

pub struct Header {
    pub number: u32,
    /// As many as the header row has cells.
    pub slots: Vec<Slot>,
    names: Vec<(usize, String)>,
    known: Vec<(Field, usize)>,
}

impl Header {
    pub fn new(row: &Row<'_>, report: &mut Report) -> Self {
        let last: usize = row.cells.last().map_or(0, |(at, _)| at + 1);
        let width: usize = row.line.map_or(last, |line| line.width.min(crate::row::MOST_COLUMNS));
        let mut header = Self {
            number: row.number,
            slots: vec![Slot::Unnamed; width],
            names: Vec::new(),
            known: Vec::new(),
        };
        if let Some(fault) = &row.fault {
            report.problem(Some(row.number), None, fault.clone());
        }
        for (at, cell) in &row.cells {
            header.slots[*at] = if let Cell::Unreadable(cause) = cell {
                let message = msg!("table-column-unreadable", column = letters(*at), cause = cause.clone());
                report.problem(Some(row.number), None, message);
                Slot::Ignored
            } else {
                header.slot(row, *at, cell.text(), report)
            };
            header.names.push((*at, words::key(cell.text())));
        }
        header
    }

    fn slot(&mut self, row: &Row<'_>, at: usize, name: &str, report: &mut Report) -> Slot {
        let Some(column) = Column::named(name) else {
            let (text, column) = (quoted(name), letters(at));
            if may_bear_on_access(name) {
                let names = FIELDS.map(Field::as_str).to_vec();
                let message = msg!("table-column-bears-on-access", text, column, names);
                report.problem(Some(row.number), None, message);
            } else {
                report.note(at_row(row.number, msg!("table-column-ignored", text, column)));
            }
            return Slot::Ignored;
        };
        if let Some(first) = self.position(column.field()) {
            let message = msg!(
                "table-column-twice",
                first = quoted(row.text(first)),
                first_column = letters(first),
                second = quoted(name),
                second_column = letters(at)
            );
            report.problem(Some(row.number), Some(column.field()), message);
            return Slot::Ignored;
        }
        self.known.push((column.field(), at));
        Slot::Known(column)
    }

    pub fn position(&self, field: Field) -> Option<usize> {
        self.known.iter().find(|(known, _)| *known == field).map(|(_, at)| *at)
    }

    /// Whether this position is left of the table, where row numbers and remarks stand.
    pub fn is_margin(&self, at: usize) -> bool {
        self.names.first().is_some_and(|(first, _)| at < *first)
    }

    fn text<'r>(&self, row: &'r Row<'_>, field: Field) -> &'r str {
        self.position(field).map_or("", |at| row.text(at))
    }

    fn has_type(&self, row: &Row<'_>) -> bool {
        words::kind(self.text(row, Field::Type)).is_ok()
    }

    /// Whether a row above the header is data, as after sorting a sheet with its header.
    pub fn fits(&self, row: &Row<'_>) -> bool {
        let id: &str = self.text(row, Field::Id);
        let is_as_wide: bool = row.line.is_none_or(|line| line.width == self.slots.len());
        let is_full: bool = row.cells.len() >= 3 && row.cells.len() * 2 > self.names.len();
        let has_a_limit: bool = !id.contains([' ', ':'])
            && LIMITS.iter().filter_map(|field| self.position(*field)).any(|at| row.cell(at).is_some());
        let needs_no_type: bool = self.position(Field::Type).is_none();
        !id.is_empty() && (self.has_type(row) || is_as_wide && (has_a_limit || is_full && needs_no_type))
    }

    /// `None` for a row of data, `Some(true)` for an exact copy of the header, and `Some(false)` for a row
    /// that looks like another header, such as `id,denials` below `id,roles`.
    pub fn recurs_in(&self, row: &Row<'_>) -> Option<bool> {
        if self.has_type(row) {
            return None;
        }
        let repeats = |(at, name): &(usize, String)| words::key(row.text(*at)) == *name;
        let is_same: bool = row.cells.iter().map(|(at, _)| at).eq(self.names.iter().map(|(at, _)| at))
            && self.names.iter().all(repeats);
        if is_same {
            return Some(self.names.len() > 1);
        }
        let named = |field: Field| Column::named(self.text(row, field)).map(Column::field);
        let id_is_a_name: bool = named(Field::Id).is_some();
        let id_at: Option<usize> = self.position(Field::Id);
        let repeats_id: bool =
            id_is_a_name && self.names.iter().any(|name| Some(name.0) == id_at && repeats(name));
        let heads_a_list: bool = LISTS.into_iter().filter_map(named).any(|field| LISTS.contains(&field));
        let (first_at, first): &(usize, Cell<'_>) = row.cells.first()?;
        let may_name_more: bool =
            id_is_a_name || Some(*first_at) != id_at && Column::named(first.text()).is_some();
        (repeats_id || heads_a_list || may_name_more && score(row) > 1).then_some(false)
    }
}
