//! The page that everyone has: their own identity, rights, password and sessions.

mod actions;
mod load;
mod qr_code;
mod second_factor;
mod view;

use grantline_text::{Message, msg};
use leptos::prelude::*;
pub use load::AccountPage;
pub use qr_code::QrCode;
pub use second_factor::{Offer, SecondFactorPage};
use view::Account;
pub use view::PasswordCard;

use crate::framework::{Audience, ConsolePage, MenuGroup, MenuItem};
use crate::routes;
use crate::ui::Icon;

impl ConsolePage for AccountPage {
    type Route = routes::Account;
    type Data = load::AccountData;

    fn title(_: &Self::Route) -> Message {
        msg!("account-title")
    }

    fn view(_: Self::Route, data: Self::Data) -> AnyView {
        view! { <Account data /> }.into_any()
    }

    fn menu() -> Vec<MenuItem> {
        vec![MenuItem {
            group: MenuGroup::Personal,
            label: msg!("account-title"),
            address: routes::Account::default().into(),
            icon: Icon::LOCK.outline(),
            audience: Audience::SignedIn,
        }]
    }
}
