//! Turns one row into a patch.

use std::borrow::Cow;

use grantline_model::{Field, Kind, Link, List, Patch, Scope, Timestamp};
use grantline_text::{Message, msg};

use crate::columns::Column;
use crate::escape::{is_lost_value, unescape};
use crate::header::{Header, Slot};
use crate::report::{Report, quoted};
use crate::row::{Cell, Row};
use crate::{date, list, words};

/// What the cells read so far have said.
struct PartialPatch {
    patch: Patch,
    scope: Scope,
    until: Option<Timestamp>,
}

/// Reports every bad cell. The patch holds the good ones, and is `None` without a type and an id.
pub fn read(header: &Header, row: &Row<'_>, report: &mut Report) -> Option<Patch> {
    let patch = Patch {
        row: row.number,
        kind: Kind::User,
        id: String::new(),
        name: None,
        email: None,
        disabled: None,
        links: Vec::new(),
    };
    let mut draft = PartialPatch { patch, scope: Scope::Any, until: None };
    let mut usable: bool = true;
    for (at, cell) in &row.cells {
        if let Some(Slot::Known(column)) = header.slots.get(*at)
            && let Err(message) = value(*column, cell).and_then(|text| draft.set(*column, text, report))
        {
            usable &= !matches!(column.field(), Field::Type | Field::Id);
            report.problem(Some(row.number), Some(column.field()), message);
        }
    }
    if header.position(Field::Id).and_then(|at| row.cell(at)).is_none() {
        report.problem(Some(row.number), Some(Field::Id), msg!("table-id-missing"));
        return None;
    }
    if row.hidden {
        report.note_row(row.number, msg!("table-row-hidden"));
    }
    usable.then(|| draft.finish(report))
}

fn value<'c>(column: Column, cell: &'c Cell<'_>) -> Result<Cow<'c, str>, Message> {
    match cell {
        Cell::Text(_) if is_lost_value(cell.text()) => {
            Err(msg!("table-lost-value", text = quoted(cell.text())))
        }
        Cell::Text(_) => Ok(unescape(cell.text())),
        Cell::Date(date) if column.field() == Field::Until => Ok(Cow::Borrowed(date)),
        Cell::Date(date) => Err(msg!("table-unwanted-date", date)),
        Cell::Unreadable(cause) => Err(cause.clone()),
    }
}

impl PartialPatch {
    fn set(&mut self, column: Column, text: Cow<'_, str>, report: &mut Report) -> Result<(), Message> {
        let patch: &mut Patch = &mut self.patch;
        let mut add = |list: List| list::split(&text, |item| patch.links.push(Link::new(list, item)));
        match column {
            Column::Plain(Field::Roles) => add(List::Roles)?,
            Column::Plain(Field::Grants) => add(List::Grants)?,
            Column::Plain(Field::Denials) => add(List::Denials)?,
            Column::Plain(Field::Id) => patch.id = text.into_owned(),
            // Empty cells never get here, except one that is written as ="".
            _ if text.is_empty() => {}
            Column::Plain(Field::Type) => patch.kind = words::kind(&text)?,
            Column::Plain(Field::Name) => patch.name = Some(text.into_owned()),
            Column::Plain(Field::Email) => patch.email = Some(text.into_owned()),
            Column::Plain(Field::Scope) => self.scope = words::scope(&text)?,
            Column::Plain(Field::Until) if text.eq_ignore_ascii_case("never") => {}
            Column::Plain(Field::Until) => {
                let end: date::End = date::parse(&text)?;
                if end.lacks_zone {
                    report.note_row(patch.row, msg!("table-time-without-zone"));
                }
                self.until = Some(end.at);
            }
            Column::Plain(_) => patch.disabled = Some(words::disabled(&text, true)?),
            Column::Enabled => patch.disabled = Some(words::disabled(&text, false)?),
            Column::Status => patch.disabled = Some(words::status(&text)?),
        }
        Ok(())
    }

    fn finish(self, report: &mut Report) -> Patch {
        let Self { mut patch, scope, until } = self;
        for link in &mut patch.links {
            link.until = until;
            if link.list == List::Grants {
                link.scope = scope;
            }
        }
        patch.links.shrink_to_fit();
        if until.is_some() && patch.links.is_empty() {
            report.note_row(patch.row, msg!("table-until-unused"));
        }
        if scope == Scope::Own && patch.links.iter().all(|link| link.list != List::Grants) {
            report.note_row(patch.row, msg!("table-scope-unused"));
        }
        // Only users and clients can be disabled. A `no` on a role's row is ignored, so that the
        // whole column may be filled.
        if !patch.kind.is_identity() && patch.disabled == Some(false) {
            patch.disabled = None;
        }
        patch
    }
}
