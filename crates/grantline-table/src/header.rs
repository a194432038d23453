//! Finds the header row, and tells it from titles and data.

use grantline_model::Field;

use crate::columns::{Column, FIELDS, may_bear_on_access};
use crate::report::{Report, quoted};
use crate::row::{Row, letters};
use crate::words;

/// How many rows, empty ones aside, are searched for the header.
pub const SEARCHED_ROWS: usize = 30;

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
        let mut header: Self = Self {
            number: row.number,
            slots: vec![Slot::Unnamed; width],
            names: Vec::new(),
            known: Vec::new(),
        };
        if let Some(fault) = row.fault {
            report.problem(Some(row.number), None, fault);
        }
        for (at, cell) in &row.cells {
            header.slots[*at] = header.slot(row, *at, cell.text(), report);
            header.names.push((*at, words::key(cell.text())));
        }
        header
    }

    fn slot(&mut self, row: &Row<'_>, at: usize, name: &str, report: &mut Report) -> Slot {
        let Some(column) = Column::named(name) else {
            let unknown: String = format!("unknown column {} ({})", quoted(name), letters(at));
            if may_bear_on_access(name) {
                let names: String = FIELDS.map(Field::as_str).join(", ");
                let message: String =
                    format!("{unknown} may bear on access: remove it, or rename it to one of {names}");
                report.problem(Some(row.number), None, message);
            } else {
                report.note(format!("row {}: {unknown} is ignored", row.number));
            }
            return Slot::Ignored;
        };
        if let Some(first) = self.position(column.field()) {
            let message: String = format!(
                "{} ({}) and {} ({}) are the same column: keep one",
                quoted(row.text(first)),
                letters(first),
                quoted(name),
                letters(at)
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
        let is_full: bool = row.cells.len() >= 3
            && row.cells.len() * 2 > self.names.len()
            && row.line.is_none_or(|line| line.width == self.slots.len());
        !self.text(row, Field::Id).is_empty()
            && if self.position(Field::Type).is_some() { self.has_type(row) } else { is_full }
    }

    /// Whether a row below the header is a header too, and if so whether it is surely the same one.
    pub fn recurs_in(&self, row: &Row<'_>) -> Option<bool> {
        Column::named(row.cells.first()?.1.text())?;
        if self.has_type(row) {
            return None;
        }
        let same: bool = row.cells.len() == self.names.len()
            && row
                .cells
                .iter()
                .zip(&self.names)
                .all(|((at, cell), name)| (*at, words::key(cell.text())) == *name);
        if same { Some(self.names.len() > 1) } else { (score(row) > 1).then_some(false) }
    }
}
