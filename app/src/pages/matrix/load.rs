//! What the matrix shows.

use grantline_macros::authorize;
use grantline_model::Matrix;
use grantline_text::Message;
use leptos::prelude::*;
use serde::{Deserialize, Serialize};

use crate::framework::{Failure, Loaded};
use crate::routes;
use crate::ui::Pager;

pub const ROLES: Pager = Pager::new(routes::Matrix::roles, 20, "");
pub const RIGHTS: Pager = Pager::new(routes::Matrix::rights, 16, "");

#[derive(Serialize, Deserialize)]
pub struct MatrixData {
    pub matrix: Matrix,
    /// For each row, why the viewer may not change that role.
    pub locked: Vec<Option<Vec<Message>>>,
}

#[server(endpoint = "page/matrix")]
#[authorize(rights = "console:read")]
pub async fn matrix_page(address: routes::Matrix) -> Result<Loaded<MatrixData>, Failure> {
    use grantline_model::{EntryRef, Kind, ListQuery, MatrixRow};

    use crate::framework::server::PageContext;

    let context = PageContext::open().await?;
    let query = |kind: Kind, search: &str, pager: Pager| ListQuery {
        search: search.trim().to_owned(),
        ..ListQuery::new(kind, pager.window(&address))
    };
    let (roles, rights) =
        (query(Kind::Role, &address.role, ROLES), query(Kind::Right, &address.right, RIGHTS));
    let (admin_handle, now) = (context.admin_handle.clone(), context.now);
    let data = context.compute(move |snapshot| {
        let mut matrix: Matrix = snapshot.matrix(&roles, &rights, now);
        built_in_last(&mut matrix);
        let reason = |row: &MatrixRow| {
            let refusal = admin_handle.may_change(&EntryRef::new(Kind::Role, &row.role.id)).err();
            refusal.map(|refusal| Failure::from(refusal).messages())
        };
        let locked: Vec<Option<Vec<Message>>> = matrix.rows.items.iter().map(reason).collect();
        MatrixData { matrix, locked }
    });
    let data: MatrixData = data.await?;
    context.show(data)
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
