//! Reads a table from an xlsx workbook, a row at a time.
//!
//! General spreadsheet crates hide what matters here: the number format that shows 7 as 007, and
//! whether a formula was ever calculated. So the few parts needed are read from the XML.

mod archive;
mod number;
mod sheet;
mod workbook;
mod xml;

use grantline_model::Patch;
use grantline_text::msg;

use self::archive::Archive;
use self::sheet::Sheet;
use self::workbook::{Tab, Workbook};
use crate::header::Slot;
use crate::report::{FatalProblem, Report, quoted};
use crate::{Source, table};

pub fn read(
    input: &mut dyn Source,
    wanted: Option<&str>,
    report: &mut Report,
) -> Result<Vec<Patch>, FatalProblem> {
    let mut archive = Archive::open(input)?;
    let book = Workbook::read(&mut archive)?;
    let tab: &Tab = match wanted {
        Some(wanted) => {
            book.tabs.iter().find(|tab| grantline::fold(&tab.name) == grantline::fold(wanted)).ok_or_else(
                || {
                    FatalProblem::new(msg!(
                        "table-no-such-sheet",
                        sheet = quoted(wanted),
                        sheets = names(&book.tabs)
                    ))
                },
            )?
        }
        None => choose(&mut archive, &book, report)?,
    };
    let mut sheet: Sheet<'_, '_> = Sheet::new(archive.part(&tab.path)?, &book);
    let body: table::Body = table::read(&mut sheet, report)?;
    let known: Vec<(usize, grantline_model::Field)> = (0..)
        .zip(&body.header.slots)
        .filter_map(
            |(at, slot)| if let Slot::Known(column) = slot { Some((at, column.field())) } else { None },
        )
        .collect();
    for merge in sheet.merges.iter().filter(|merge| merge.row > body.header.number) {
        if let Some((_, field)) = known.iter().find(|(at, _)| merge.columns.contains(at)) {
            let message = msg!("table-merged-cells", range = &merge.name);
            report.problem(Some(merge.row), Some(*field), message);
        }
    }
    Ok(body.patches)
}

/// The one visible sheet that has a table.
fn choose<'b>(
    archive: &mut Archive<'_>,
    book: &'b Workbook,
    report: &mut Report,
) -> Result<&'b Tab, FatalProblem> {
    if let [only] = &book.tabs[..] {
        return Ok(only);
    }
    let (mut tables, mut others): (Vec<&Tab>, Vec<&Tab>) = (Vec::new(), Vec::new());
    for tab in &book.tabs {
        let (top, header) = table::top(&mut Sheet::new(archive.part(&tab.path)?, book))?;
        if header.is_some() && !tab.hidden {
            tables.push(tab);
        } else if !top.is_empty() {
            others.push(tab);
        }
    }
    match tables[..] {
        [tab] => {
            if !others.is_empty() {
                report.note(msg!("table-other-sheets", sheet = quoted(&tab.name), others = names(others)));
            }
            Ok(tab)
        }
        [] => Err(FatalProblem::new(msg!("table-no-sheet-with-header", sheets = names(&book.tabs)))),
        _ => Err(FatalProblem::new(msg!("table-several-sheets", sheets = names(tables)))),
    }
}

fn names<'b>(tabs: impl IntoIterator<Item = &'b Tab>) -> Vec<String> {
    tabs.into_iter().map(|tab| quoted(&tab.name)).collect()
}

/// `cause` is a technical detail, mostly from the zip or XML reader, and is quoted as it is.
fn damaged(cause: impl std::fmt::Display) -> FatalProblem {
    FatalProblem::new(msg!("table-damaged", cause = quoted(&cause.to_string())))
}
