//! The cases: one guarded handler each, with its source and a button that calls it.

#[cfg(feature = "ssr")]
mod catalogue;
#[cfg(feature = "ssr")]
mod handlers;
mod view;

#[cfg(feature = "ssr")]
pub(super) use catalogue::{CASES, router, sample_request};
#[cfg(feature = "ssr")]
pub(super) use handlers::NeedsChangeTicket;
pub(super) use view::view;

use crate::prelude::*;

/// The header that the custom check wants, and a value for it.
const TICKET: (&str, &str) = ("x-change-ticket", "DEMO-1");

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Shown {
    name: String,
    about: String,
    source: String,
    takes_ticket: bool,
}

#[server(endpoint = "demo/page/cases")]
#[allow_anonymous]
pub async fn cases_page(address: String) -> Result<Screen, Failure> {
    let _ = address;
    let registry: Vec<grantline::Endpoint> = grantline::endpoints();
    let shown: Result<Vec<Shown>, Failure> = CASES.iter().map(|case| case.shown(&registry)).collect();
    super::Tab::Cases(shown?).show().await
}
