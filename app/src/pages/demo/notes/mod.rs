//! A small notes app, which shows a check made in code.

mod actions;
mod load;
#[cfg(feature = "ssr")]
mod notebook;
mod view;

use grantline_text::{Message, msg};
use leptos::prelude::*;
use load::NotesData;
pub use load::NotesPage;
use view::Notes;

use super::frame::DemoFrame;
use super::load::DemoData;
use crate::framework::{Address, Chrome, ConsolePage};
use crate::routes;

impl ConsolePage for NotesPage {
    type Route = routes::DemoNotes;
    type Data = DemoData<NotesData>;

    const CHROME: Chrome = Chrome::PublicSideBar;
    const DEMO_ONLY: bool = true;

    fn title(_: &Self::Route) -> Message {
        msg!("demo-notes-title")
    }

    fn view(route: Self::Route, DemoData { members, tab }: Self::Data) -> AnyView {
        let edited: Option<i64> = route.edit;
        view! { <DemoFrame members><Notes data=tab edited /></DemoFrame> }.into_any()
    }

    fn section(_: &Self::Route) -> Option<Address> {
        Some(routes::DemoCases {}.into())
    }

    #[cfg(feature = "ssr")]
    fn mount(router: axum::Router) -> axum::Router {
        router.layer(axum::Extension(notebook::Notebook::sample()))
    }
}
