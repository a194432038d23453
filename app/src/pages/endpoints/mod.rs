//! Every guarded function of the running program, with its rule and who passes it.

mod load;
#[cfg(feature = "ssr")]
mod registry;
mod view;

use grantline_model::builtin;
use grantline_text::{Message, msg};
use leptos::prelude::*;
pub use load::EndpointsPage;
#[cfg(feature = "ssr")]
pub use registry::missing_rights;
use view::Endpoints;

use crate::framework::{Audience, ConsolePage, MenuGroup, MenuItem};
use crate::routes;
use crate::ui::Icon;

impl ConsolePage for EndpointsPage {
    type Route = routes::Endpoints;
    type Data = load::EndpointsData;

    fn title(_: &Self::Route) -> Message {
        msg!("endpoints-title")
    }

    fn view(route: Self::Route, data: Self::Data) -> AnyView {
        view! { <Endpoints route data /> }.into_any()
    }

    fn menu() -> Vec<MenuItem> {
        vec![MenuItem {
            group: MenuGroup::Tools,
            label: msg!("endpoints-title"),
            address: routes::Endpoints::default().into(),
            icon: Icon::ENDPOINT.outline(),
            audience: Audience::HoldersOf(builtin::READ),
        }]
    }
}
