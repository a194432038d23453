//! Roles by rights: a window on both, whose cells can be edited.

mod view;

use std::collections::BTreeMap;

use grantline_model::Matrix;
pub use view::view;

use crate::prelude::*;

const ROLES: Pager = Pager::new("roles", 20, "");
const RIGHTS: Pager = Pager::new("rights", 16, "");

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Data {
    matrix: Matrix,
    /// For each row, why the viewer may not change that role.
    locked: Vec<Option<String>>,
}

#[server(endpoint = "page/matrix")]
#[authorize(rights = "console:read")]
pub async fn matrix_page(address: String) -> Result<Screen, Failure> {
    use grantline_model::{ListQuery, MatrixRow};

    let work: Work = Work::open(&address).await?;
    let query = |kind: Kind, pager: Pager| ListQuery {
        search: work.address.get(kind.as_str()).trim().to_owned(),
        ..ListQuery::new(kind, pager.window(&work.address))
    };
    let mut matrix: Matrix =
        work.snapshot.matrix(&query(Kind::Role, ROLES), &query(Kind::Right, RIGHTS), work.now);
    built_in_last(&mut matrix);
    let reason = |row: &MatrixRow| {
        let refusal = work.desk.may_change(&EntryRef::new(Kind::Role, &row.role.id)).err();
        refusal.map(|refusal| Failure::from(refusal).to_string())
    };
    let locked: Vec<Option<String>> = matrix.rows.items.iter().map(reason).collect();
    work.show(Content::Matrix(Data { matrix, locked }))
}

/// The console's own rights would fill the screen before most of a small tenant's.
#[cfg(feature = "ssr")]
fn built_in_last(matrix: &mut Matrix) {
    for row in &mut matrix.rows.items {
        let mut cells: Vec<_> = row.cells.drain(..).zip(&matrix.rights.items).collect();
        cells.sort_by_key(|(_, right)| right.builtin);
        row.cells = cells.into_iter().map(|(cell, _)| cell).collect();
    }
    matrix.rights.items.sort_by_key(|right| right.builtin);
}

/// A cell is named `r{row}c{column}`. It is empty if it was left alone, or else says what the role
/// itself is to have for that right: `grant`, `own`, `deny` or `none`.
#[server(endpoint = "edit_matrix")]
#[authorize(rights = "console:roles")]
pub async fn edit_matrix(
    basis: Basis,
    #[server(default)] roles: Vec<String>,
    #[server(default)] rights: Vec<String>,
    #[server(default)] cells: BTreeMap<String, String>,
    back: String,
) -> Result<Outcome, Failure> {
    use grantline_model::{Change, Link, List, Scope};

    const STATES: [(&str, List, Scope); 3] = [
        ("grant", List::Grants, Scope::Any),
        ("own", List::Grants, Scope::Own),
        ("deny", List::Denials, Scope::Any),
    ];
    let locate = |cell: &str, wanted: &str| -> Option<(&String, &String)> {
        let (row, column) = cell.strip_prefix('r')?.split_once('c')?;
        let is_known: bool = wanted == "none" || STATES.iter().any(|(state, ..)| *state == wanted);
        Some((roles.get(row.parse::<usize>().ok()?)?, rights.get(column.parse::<usize>().ok()?)?))
            .filter(|_| is_known)
    };
    let desk = basis.desk().await?;
    let mut changes: Vec<Change> = Vec::new();
    for (cell, wanted) in cells.iter().filter(|(_, wanted)| !wanted.is_empty()) {
        let (role, right) = locate(cell, wanted)
            .ok_or_else(|| Failure::new(400, format!("The cell {cell:?} cannot be read.")))?;
        let (role, right) = (server::input::id("roles", role)?, server::input::id("rights", right)?);
        changes.extend(STATES.map(|(state, list, scope)| {
            let (entry, link) = (EntryRef::new(Kind::Role, role), Link { scope, ..Link::new(list, right) });
            if state == wanted { Change::Link { entry, link } } else { Change::Unlink { entry, link } }
        }));
    }
    if changes.is_empty() {
        return Err(Failure::new(400, "Change at least one cell first."));
    }
    crate::preview::propose(&desk, basis.changes(changes), &back, &back).await
}
