//! What a list of entries shows, and who may open the form for a new one.

use grantline_macros::authorize;
use grantline_model::{EntryRow, Kind, Page};
use leptos::prelude::*;
#[cfg(feature = "ssr")]
use {crate::framework::right_to_change, crate::framework::server::PageContext, grantline_model::ListQuery};

use crate::framework::{Failure, Loaded};
use crate::routes;
use crate::ui::Pager;

pub const ROWS: Pager = Pager::new(routes::EntryList::page, 50, "");

#[server(endpoint = "page/list")]
#[authorize(rights = "console:read")]
pub async fn list_page(address: routes::EntryList) -> Result<Loaded<Page<EntryRow>>, Failure> {
    let context = PageContext::open().await?;
    let query = ListQuery {
        kind: address.kind,
        search: address.q.trim().to_owned(),
        sort: address.sort,
        descending: address.order == routes::Order::Descending,
        paging: ROWS.window(&address),
    };
    let rows: Page<EntryRow> = context.compute(move |snapshot| snapshot.list(&query)).await?;
    context.show(rows)
}

#[server(endpoint = "page/create")]
#[authorize(rights = "console:users,console:clients,console:roles")]
pub async fn create_page(address: routes::NewEntry) -> Result<Loaded<Kind>, Failure> {
    let context = PageContext::open().await?;
    grantline::check_rights(right_to_change(address.kind)).await?;
    context.show(address.kind)
}
