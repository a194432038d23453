//! Walks a table from its title to its last row, whatever file it came from.

use grantline_model::Patch;

use crate::header::{self, Header};
use crate::patch;
use crate::report::{Refusal, Report, quoted};
use crate::row::{Row, RowSource};
use crate::shape::Shape;
use crate::size::{MOST_ROWS, too_many_rows};

pub struct Body {
    pub header: Header,
    pub patches: Vec<Patch>,
}

/// The first rows, and which of them is the header.
pub fn top<'a>(rows: RowSource<'_, 'a>) -> Result<(Vec<Row<'a>>, Option<usize>), Refusal> {
    let top: Vec<Row<'a>> = rows.take(header::SEARCHED_ROWS).collect::<Result<_, _>>()?;
    let scores: Vec<usize> = top.iter().map(header::score).collect();
    // A single known name may be a title or a label, so it counts only when no row has more.
    let found: Option<usize> =
        scores.iter().position(|score| *score > 1).or_else(|| scores.iter().position(|score| *score == 1));
    Ok((top, found))
}

pub fn read(rows: RowSource<'_, '_>, report: &mut Report) -> Result<Body, Refusal> {
    let (top, found) = top(rows)?;
    let found: usize = found.ok_or_else(|| no_header(top.first()))?;
    let header: Header = Header::new(&top[found], report);
    for row in &top[..found] {
        if header.fits(row) {
            let message: String = format!(
                "this looks like data, but the header is row {}: move it below, or if it is a title, delete it",
                header.number
            );
            report.problem(Some(row.number), None, message);
        } else {
            report.note_row(row.number, "text above the header is ignored");
        }
    }
    let mut shape: Shape = Shape::default();
    let mut patches: Vec<Patch> = Vec::new();
    for (index, row) in top.into_iter().map(Ok).chain(rows).enumerate().skip(found + 1) {
        if index >= MOST_ROWS {
            return Err(too_many_rows());
        }
        let row: Row<'_> = row?;
        match header.recurs_in(&row) {
            Some(true) => report.note_row(row.number, "the header is repeated, and is ignored here"),
            Some(false) => {
                report.problem(
                    Some(row.number),
                    None,
                    "this looks like a second header: import one table at a time, or if it is data, give it a type",
                );
            }
            None => match shape.check(&header, &row, report) {
                Ok(()) => patches.extend(patch::read(&header, &row, report)),
                Err(message) => report.problem(Some(row.number), None, message),
            },
        }
    }
    if patches.is_empty() {
        report.note("no rows were read below the header".to_owned());
    }
    Ok(Body { header, patches })
}

fn no_header(first: Option<&Row<'_>>) -> Refusal {
    let Some(row) = first else {
        return Refusal::new("the file is empty");
    };
    let start: &str = row.cells.first().map_or("", |(_, cell)| cell.text());
    let cause: String = match (row.fault, start) {
        (Some(fault), _) => fault.to_owned(),
        (None, "p" | "g") => {
            "if this is a Casbin policy, choose the format casbin (--format casbin)".to_owned()
        }
        (None, _) => format!("the file starts with {}", quoted(start)),
    };
    Refusal::at(row.number, format!("no header with an id column was found: {cause}"))
}
