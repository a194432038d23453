use grantline_macros::allow_anonymous;
use leptos::prelude::*;

use super::shown::ShownCase;
use crate::framework::{Failure, Loaded};
use crate::pages::demo::load::DemoData;
use crate::routes;

#[server(endpoint = "demo/page/cases")]
#[allow_anonymous]
pub async fn cases_page(address: routes::DemoCases) -> Result<Loaded<DemoData<Vec<ShownCase>>>, Failure> {
    use super::catalogue::CASES;
    use crate::pages::demo::load::with_cast;

    _ = address;
    let registry: Vec<grantline::Endpoint> = grantline::endpoints();
    let shown: Vec<ShownCase> = CASES.iter().map(|case| case.shown(&registry)).collect::<Result<_, _>>()?;
    with_cast(shown).await
}
