//! The applications of a tenant, the console among them: their functions, rules and who passes.

#[cfg(feature = "ssr")]
mod catalogue;
mod data;
mod function;
mod load;
mod missing;
mod rules;
mod view;

#[cfg(feature = "ssr")]
pub use catalogue::{Catalogue, Guarded};
use data::ApplicationsData;
pub use function::{ApplicationLink, FunctionRow, function_columns};
use grantline_model::builtin;
use grantline_text::{Message, msg};
use leptos::prelude::*;
pub use load::{ApplicationsPage, EndpointsPage};
pub use missing::MissingCard;
use view::Applications;

use crate::framework::{Address, Audience, ConsolePage, MenuGroup, MenuItem};
use crate::routes;
use crate::ui::Icon;

impl ConsolePage for ApplicationsPage {
    type Route = routes::Applications;
    type Data = ApplicationsData;

    fn title(_: &Self::Route) -> Message {
        msg!("applications-title")
    }

    fn view(route: Self::Route, data: Self::Data) -> AnyView {
        view! { <Applications route data /> }.into_any()
    }

    fn menu() -> Vec<MenuItem> {
        vec![MenuItem {
            group: MenuGroup::Tools,
            label: msg!("applications-title"),
            address: routes::Applications::default().into(),
            icon: Icon::ENDPOINT.outline(),
            audience: Audience::HoldersOf(builtin::READ),
        }]
    }
}

impl ConsolePage for EndpointsPage {
    type Route = routes::Endpoints;
    type Data = ApplicationsData;

    fn title(_: &Self::Route) -> Message {
        msg!("applications-title")
    }

    fn view(route: Self::Route, data: Self::Data) -> AnyView {
        ApplicationsPage::view(route.into(), data)
    }

    fn section(_: &Self::Route) -> Option<Address> {
        Some(routes::Applications::default().into())
    }
}
