//! Every identity against every case, decided afresh on each visit.

mod load;
mod view;

use grantline_text::{Message, msg};
use leptos::prelude::*;
use load::CaseRow;
pub use load::DemoMatrixPage;
use view::CaseMatrix;

use super::frame::DemoFrame;
use super::load::DemoData;
use crate::framework::{Address, Chrome, ConsolePage};
use crate::routes;

impl ConsolePage for DemoMatrixPage {
    type Route = routes::DemoMatrix;
    type Data = DemoData<Vec<CaseRow>>;

    const CHROME: Chrome = Chrome::PublicSideBar;
    const DEMO_ONLY: bool = true;

    fn title(_: &Self::Route) -> Message {
        msg!("demo-matrix-title")
    }

    fn view(_: Self::Route, DemoData { members, tab }: Self::Data) -> AnyView {
        let everyone = members.clone();
        view! { <DemoFrame members><CaseMatrix members=everyone rows=tab /></DemoFrame> }.into_any()
    }

    fn section(_: &Self::Route) -> Option<Address> {
        Some(routes::DemoCases {}.into())
    }
}
