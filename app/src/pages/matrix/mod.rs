//! Roles by rights: a window on both, whose cells can be edited.

mod actions;
mod cell;
mod load;
mod view;

use grantline_model::builtin;
use grantline_text::{Message, msg};
use leptos::prelude::*;
pub use load::MatrixPage;
use view::RolesByRights;

use crate::framework::{Audience, ConsolePage, MenuGroup, MenuItem};
use crate::routes;
use crate::ui::Icon;

impl ConsolePage for MatrixPage {
    type Route = routes::Matrix;
    type Data = load::MatrixData;

    fn title(_: &Self::Route) -> Message {
        msg!("matrix-title")
    }

    fn view(_: Self::Route, data: Self::Data) -> AnyView {
        view! { <RolesByRights data /> }.into_any()
    }

    fn menu() -> Vec<MenuItem> {
        vec![MenuItem {
            group: MenuGroup::Entries,
            label: msg!("matrix-title"),
            address: routes::Matrix::default().into(),
            icon: Icon::MATRIX.outline(),
            audience: Audience::HoldersOf(builtin::READ),
        }]
    }
}
