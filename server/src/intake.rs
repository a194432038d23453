//! Turns a file into a change set, for the `import` command and for `/v1/import`.

use std::fs::File;
use std::io::BufReader;

use grantline_model::{Change, ChangeSet, Direction, Effect, Error, Paging, Scope};
use grantline_store::admin::Desk;
use grantline_table::ReadOptions;

/// The change set and the reader's notes, or everything that is wrong with the file.
pub async fn read(
    desk: &Desk,
    file: File,
    options: ReadOptions,
    replace: bool,
) -> Result<(ChangeSet, Vec<String>), Error> {
    let (table, mut problems) =
        tokio::task::spawn_blocking(move || grantline_table::read_partly(BufReader::new(file), &options))
            .await
            .map_err(|_| Error::Unavailable("reading the file was interrupted".to_owned()))?;
    let has_rows: bool = !table.patches.is_empty();
    let changes: ChangeSet = Change::Import { patches: table.patches, replace }.into();
    if problems.is_empty() {
        return Ok((changes, table.notes));
    }
    // The store has its own objections to the readable rows, and one round of mending should do.
    if has_rows
        && let Err(Error::Invalid(more)) = desk.preview(changes, Paging::first(0), Paging::first(0)).await
    {
        problems.extend(more);
        problems.sort_by_key(|problem| (problem.row.is_none(), problem.row, problem.field));
    }
    Err(Error::Invalid(problems))
}

/// An effect in words, such as `user ana gains orders:read (own) until 2031-01-31T17:00:00Z`.
pub fn describe(effect: &Effect) -> String {
    let verb: &str = if effect.direction == Direction::Gains { "gains" } else { "loses" };
    let scope: &str = if effect.scope == Scope::Own { " (own)" } else { "" };
    let from: String = effect.from.map(|at| format!(" from {at}")).unwrap_or_default();
    let until: String = effect.until.map(|at| format!(" until {at}")).unwrap_or_default();
    format!("{} {verb} {}{scope}{from}{until}", effect.who, effect.right)
}
