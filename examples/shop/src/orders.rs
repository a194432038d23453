//! The server functions, each with its rule.

use grantline_macros::authorize;
use leptos::prelude::*;
use serde::{Deserialize, Serialize};

#[cfg(feature = "ssr")]
use crate::book;

pub const ITEMS: [&str; 3] = ["Demo kettle", "Demo lamp", "Demo teapot"];

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Order {
    pub number: u64,
    pub item: String,
    pub buyer: String,
    /// Whether the reader may cancel it.
    pub may_cancel: bool,
}

#[server(endpoint = "list_orders")]
#[authorize(rights = "orders:read")]
pub async fn list_orders() -> Result<Vec<Order>, ServerFnError> {
    let mut orders: Vec<Order> = book::all();
    for order in &mut orders {
        order.may_cancel = grantline::has_rights_for("orders:cancel", &order.buyer).await?;
    }
    Ok(orders)
}

#[server(endpoint = "place_order")]
#[authorize(rights = "orders:place")]
pub async fn place_order(item: String) -> Result<(), ServerFnError> {
    if !ITEMS.contains(&item.as_str()) {
        return Err(ServerFnError::new("the shop does not sell that"));
    }
    book::add(&item, grantline::current().await?.id());
    Ok(())
}

/// The rule cannot know whose order it is, so the right is checked in the body.
#[server(endpoint = "cancel_order")]
#[authorize(rights = "orders:read")]
pub async fn cancel_order(number: u64) -> Result<(), ServerFnError> {
    let found: Option<Order> = book::all().into_iter().find(|order| order.number == number);
    let order: Order = found.ok_or_else(|| ServerFnError::new("there is no such order"))?;
    grantline::check_rights_for("orders:cancel", &order.buyer).await?;
    book::remove(number);
    Ok(())
}

#[server(endpoint = "export_orders")]
#[authorize(rights = "orders:export")]
pub async fn export_orders() -> Result<String, ServerFnError> {
    let rows = book::all().into_iter().map(|order| format!("{},{}\n", order.number, order.item));
    Ok(format!("order,item\n{}", rows.collect::<String>()))
}
