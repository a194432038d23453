//! The page of imports and exports has no data of its own.

use grantline_macros::authorize;
use leptos::prelude::*;

use crate::framework::{Failure, Loaded};
use crate::routes;

#[server(endpoint = "page/transfer")]
#[authorize(rights = "console:read")]
pub async fn transfer_page(address: routes::Transfer) -> Result<Loaded<()>, Failure> {
    _ = address;
    crate::framework::server::PageContext::open().await?.show(())
}
