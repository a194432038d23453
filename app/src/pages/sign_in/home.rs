//! The root address, which only leads on.

use grantline_macros::authorize;
use grantline_text::{Message, msg};
use leptos::prelude::*;

use crate::framework::{ConsolePage, Failure, Loaded};
use crate::routes;

#[server(endpoint = "page/home")]
#[authorize]
pub async fn home_page(address: routes::Home) -> Result<Loaded<()>, Failure> {
    _ = address;
    let (_, admin_handle) = crate::framework::server::home_handle().await?;
    Ok(if admin_handle.holds(grantline_model::builtin::READ) && admin_handle.duty().is_none() {
        Loaded::redirect(routes::Overview::default())
    } else {
        Loaded::redirect(routes::Account::default())
    })
}

impl ConsolePage for HomePage {
    type Route = routes::Home;
    type Data = ();

    fn title(_: &Self::Route) -> Message {
        msg!("home-title")
    }

    fn view(_: Self::Route, (): Self::Data) -> AnyView {
        ().into_any()
    }
}
