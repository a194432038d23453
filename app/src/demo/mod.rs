//! The demo site, served only with `--demo`: the library's attributes at work on sample data.

pub(crate) mod cases;
#[cfg(feature = "ssr")]
mod cast;
mod frame;
pub(crate) mod matrix;
pub(crate) mod notes;
pub(crate) mod playground;
#[cfg(feature = "ssr")]
mod source;

#[cfg(feature = "ssr")]
pub use cast::seed;

use crate::prelude::*;

/// What one of the demo's loaders found.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Data {
    members: Vec<frame::Member>,
    tab: Tab,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
enum Tab {
    Cases(Vec<cases::Shown>),
    Matrix(Vec<matrix::Row>),
    Notes(notes::Data),
    Playground(Result<playground::Trace, playground::Mistake>),
}

pub(crate) fn view(data: &Data) -> AnyView {
    let content: AnyView = match &data.tab {
        Tab::Cases(cases) => cases::view(cases),
        Tab::Matrix(rows) => matrix::view(&data.members, rows),
        Tab::Notes(notes) => notes::view(notes),
        Tab::Playground(result) => playground::view(&data.members, result),
    };
    frame::view(&data.members, content)
}

#[cfg(feature = "ssr")]
impl Tab {
    async fn show(self) -> Result<Screen, Failure> {
        let members: Vec<frame::Member> =
            cast::members(&server::services()?.store, cast::caller().await?.as_ref())?;
        Screen::of(Content::Demo(Box::new(Data { members, tab: self }))).await
    }
}

/// Adds the demo's handlers to the console's routes, and a notebook for its server functions.
#[cfg(feature = "ssr")]
pub(crate) fn mount(console: axum::Router) -> axum::Router {
    console
        .merge(cases::router())
        .route("/demo/as/{id}", axum::routing::post(cast::switch))
        .layer(axum::Extension(notes::Notebook::sample()))
}
