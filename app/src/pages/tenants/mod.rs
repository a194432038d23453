//! Creating, disabling and switching into tenants.

mod actions;
mod load;
mod view;

pub use actions::SwitchTenant;
use grantline_model::{Page, TenantInfo, builtin};
use grantline_text::{Message, msg};
use leptos::prelude::*;
pub use load::TenantsPage;
use view::Tenants;

use crate::framework::{Audience, ConsolePage, MenuGroup, MenuItem};
use crate::routes;
use crate::ui::Icon;

impl ConsolePage for TenantsPage {
    type Route = routes::Tenants;
    type Data = Page<TenantInfo>;

    fn title(_: &Self::Route) -> Message {
        msg!("tenants-title")
    }

    fn view(_: Self::Route, tenants: Self::Data) -> AnyView {
        view! { <Tenants tenants /> }.into_any()
    }

    fn menu() -> Vec<MenuItem> {
        vec![MenuItem {
            group: MenuGroup::Tools,
            label: msg!("tenants-title"),
            address: routes::Tenants::default().into(),
            icon: Icon::TENANT.outline(),
            audience: Audience::HoldersOf(builtin::TENANTS),
        }]
    }
}
