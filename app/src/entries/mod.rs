//! The lists of users, clients, roles and rights, and what is done from them.

mod bulk;
mod create;
mod view;

pub use create::{CreatePage, view as create_view};
use grantline_model::EntryRow;
pub use view::view;

use crate::prelude::*;

const ROWS: Pager = Pager::new("page", 50, "");

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Data {
    kind: Kind,
    rows: Page<EntryRow>,
}

#[server(endpoint = "page/list")]
#[authorize(rights = "console:read")]
pub async fn list_page(address: String) -> Result<Screen, Failure> {
    use grantline_model::{ListQuery, Sort};

    let work: Work = Work::open(&address).await?;
    let kind: Kind = work.kind()?;
    let query: ListQuery = ListQuery {
        kind,
        search: work.address.get("q").trim().to_owned(),
        sort: match work.address.get("sort") {
            "name" => Sort::Name,
            "email" => Sort::Email,
            _ => Sort::Id,
        },
        descending: work.address.get("order") == "desc",
        paging: ROWS.window(&work.address),
    };
    work.show(Content::List(Data { kind, rows: work.snapshot.list(&query) }))
}
