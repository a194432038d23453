//! The page of one user, client, role or right.

mod actions;
mod credential_actions;
mod credentials;
mod data;
mod details;
mod functions;
mod graph;
mod holders;
mod lists;
mod load;
mod openid;
mod view;
mod why;

use data::EntryData;
use grantline_text::Message;
use leptos::prelude::*;
pub use load::EntryPage;
use view::EntryView;

use crate::framework::{Address, ConsolePage};
use crate::routes;
use crate::ui::words;

impl ConsolePage for EntryPage {
    type Route = routes::Entry;
    type Data = EntryData;

    fn title(route: &Self::Route) -> Message {
        words::kind_label(route.kind)
    }

    fn view(route: Self::Route, data: Self::Data) -> AnyView {
        view! { <EntryView route data /> }.into_any()
    }

    fn subject(route: &Self::Route) -> Option<String> {
        Some(route.id.trim()).filter(|id| !id.is_empty()).map(str::to_owned)
    }

    fn section(route: &Self::Route) -> Option<Address> {
        Some(routes::EntryList::new(route.kind).into())
    }
}
