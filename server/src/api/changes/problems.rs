//! Points each problem at its change, in the shape that an import's problems have.

use grantline_model::{Error, Field};

use crate::api::refusal::{Problem, Refusal};

/// The number of the change at this index, counted from 1.
pub fn number(index: usize) -> Option<u32> {
    u32::try_from(index + 1).ok()
}

pub fn refusal(mut problems: Vec<Problem>) -> Refusal {
    problems.sort_by_key(|problem| problem.row);
    let lines = problems.iter().map(|Problem { row, message, .. }| match row {
        Some(number) => format!("change {number}: {message}"),
        None => message.clone(),
    });
    Refusal::invalid(lines.collect::<Vec<String>>().join("\n")).listing(problems)
}

pub fn of_store(error: Error) -> Refusal {
    let Error::Invalid(found) = error else { return error.into() };
    let mut problems: Vec<Problem> = Vec::new();
    for problem in found {
        let (column, message) = (problem.field.map(name_in_a_change), problem.message.to_string());
        let numbers = problem.changes.iter().copied().map(number);
        let rows = numbers.chain(problem.changes.is_empty().then_some(None));
        problems.extend(rows.map(|row| Problem { row, column, message: message.clone() }));
    }
    refusal(problems)
}

fn name_in_a_change(field: Field) -> &'static str {
    match field {
        Field::Roles => "role",
        Field::Grants => "grant",
        Field::Denials => "denial",
        Field::Disabled => "op",
        other => other.as_str(),
    }
}
