//! Walks a table from its title to its last row, whatever file it came from.

use grantline_model::Patch;
use grantline_text::msg;

use crate::header::{self, Header};
use crate::patch;
use crate::report::{FatalProblem, Report, quoted};
use crate::row::{Row, RowSource};
use crate::shape::Shape;
use crate::size::{MOST_ROWS, too_many_rows};

pub struct Body {
    pub header: Header,
    pub patches: Vec<Patch>,
}

/// The first rows, and which of them is the header.
pub fn top<'a>(rows: RowSource<'_, 'a>) -> Result<(Vec<Row<'a>>, Option<usize>), FatalProblem> {
    let top: Vec<Row<'a>> = rows.take(header::SEARCHED_ROWS).collect::<Result<_, _>>()?;
    let scores: Vec<usize> = top.iter().map(header::score).collect();
    // A single known name may be a title or a label, so it counts only when no row has more.
    let found: Option<usize> =
        scores.iter().position(|score| *score > 1).or_else(|| scores.iter().position(|score| *score == 1));
    Ok((top, found))
}

pub fn read(rows: RowSource<'_, '_>, report: &mut Report) -> Result<Body, FatalProblem> {
    let (top, found) = top(rows)?;
    let found: usize = found.ok_or_else(|| no_header(top.first()))?;
    let header = Header::new(&top[found], report);
    for row in &top[..found] {
        if header.fits(row) {
            let message = msg!("table-data-above-header", row = header.number);
            report.problem(Some(row.number), None, message);
        } else {
            report.note_row(row.number, msg!("table-title-ignored"));
        }
    }
    let mut shape = Shape::default();
    let mut patches: Vec<Patch> = Vec::new();
    for (index, row) in top.into_iter().map(Ok).chain(rows).enumerate().skip(found + 1) {
        if index >= MOST_ROWS {
            return Err(too_many_rows());
        }
        let row: Row<'_> = row?;
        match header.recurs_in(&row) {
            Some(true) => report.note_row(row.number, msg!("table-header-repeated")),
            Some(false) => {
                report.problem(Some(row.number), None, msg!("table-second-header"));
            }
            None => match shape.check(&header, &row, report) {
                Ok(()) => patches.extend(patch::read(&header, &row, report)),
                Err(message) => report.problem(Some(row.number), None, message),
            },
        }
    }
    if patches.is_empty() {
        report.note(msg!("table-no-rows"));
    }
    Ok(Body { header, patches })
}

fn no_header(first: Option<&Row<'_>>) -> FatalProblem {
    let Some(row) = first else {
        return FatalProblem::new(msg!("table-file-empty"));
    };
    let start: &str = row.cells.first().map_or("", |(_, cell)| cell.text());
    let cause = match (&row.fault, start) {
        (Some(fault), _) => fault.clone(),
        (None, "p" | "g") => {
            msg!("table-maybe-casbin")
        }
        (None, _) => msg!("table-file-start", text = quoted(start)),
    };
    FatalProblem::at(row.number, msg!("table-no-header", cause))
}
