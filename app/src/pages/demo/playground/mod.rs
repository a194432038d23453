//! The playground: any rule, any identity, and the five steps between them.

#[cfg(feature = "ssr")]
mod decide;
mod load;
mod trace;
mod view;

use grantline_text::{Message, msg};
use leptos::prelude::*;
pub use load::PlaygroundPage;
use trace::Trial;
use view::Playground;

use super::frame::DemoFrame;
use super::load::DemoData;
use crate::framework::{Address, Chrome, ConsolePage};
use crate::routes;

impl ConsolePage for PlaygroundPage {
    type Route = routes::DemoPlayground;
    type Data = DemoData<Trial>;

    const CHROME: Chrome = Chrome::PublicSideBar;
    const DEMO_ONLY: bool = true;

    fn title(_: &Self::Route) -> Message {
        msg!("demo-playground-title")
    }

    fn view(route: Self::Route, DemoData { members, tab }: Self::Data) -> AnyView {
        let ids: Vec<String> = members.iter().map(|member| member.id.clone()).collect();
        view! { <DemoFrame members><Playground route ids trial=tab /></DemoFrame> }.into_any()
    }

    fn section(_: &Self::Route) -> Option<Address> {
        Some(routes::DemoCases {}.into())
    }
}
