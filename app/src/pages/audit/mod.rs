//! The audit trail, and undoing what is in it.

mod actions;
mod load;
mod record;
mod trail;

use grantline_model::{AuditRecord, Page, builtin};
use grantline_text::{Message, msg};
use leptos::prelude::*;
pub use load::{AuditPage, RecordPage};
use record::Record;
use trail::Trail;

use crate::framework::{Address, Audience, ConsolePage, MenuGroup, MenuItem};
use crate::routes;
use crate::ui::Icon;

impl ConsolePage for AuditPage {
    type Route = routes::Audit;
    type Data = Page<AuditRecord>;

    fn title(_: &Self::Route) -> Message {
        msg!("audit-title")
    }

    fn view(_: Self::Route, records: Self::Data) -> AnyView {
        view! { <Trail records /> }.into_any()
    }

    fn menu() -> Vec<MenuItem> {
        vec![MenuItem {
            group: MenuGroup::Tools,
            label: msg!("audit-title"),
            address: routes::Audit::default().into(),
            icon: Icon::AUDIT.outline(),
            audience: Audience::HoldersOf(builtin::AUDIT),
        }]
    }
}

impl ConsolePage for RecordPage {
    type Route = routes::AuditRecord;
    type Data = load::RecordData;

    fn title(_: &Self::Route) -> Message {
        msg!("audit-record-title")
    }

    fn view(_: Self::Route, data: Self::Data) -> AnyView {
        view! { <Record data /> }.into_any()
    }

    fn subject(route: &Self::Route) -> Option<String> {
        route.id.map(|id| id.to_string())
    }

    fn section(_: &Self::Route) -> Option<Address> {
        Some(routes::Audit::default().into())
    }
}
