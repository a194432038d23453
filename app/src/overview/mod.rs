//! A tenant's size, what needs attention, and its sign-in policy.

mod sessions;
mod view;

use grantline_model::Overview;
pub use view::view;

use crate::prelude::*;

const ENDING: Pager = Pager::new("ending", 8, "ending");
const IDLE: Pager = Pager::new("idle", 8, "idle");
const UNHELD_ROLES: Pager = Pager::new("roles", 24, "unheld-roles");
const UNHELD_RIGHTS: Pager = Pager::new("rights", 24, "unheld-rights");

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Data {
    overview: Overview,
    /// Rights that a rule in the code names, and that the tenant lacks.
    missing_rights: Vec<String>,
    requires_second_factor: bool,
}

#[server(endpoint = "page/overview")]
#[authorize(rights = "console:read")]
pub async fn overview_page(address: String) -> Result<Screen, Failure> {
    fn trim<T>(page: &mut Page<T>, pager: Pager, address: &Address) {
        page.items = pager.cut(address, std::mem::take(&mut page.items)).items;
    }

    let work: Work = Work::open(&address).await?;
    let ends = [ENDING, IDLE, UNHELD_ROLES, UNHELD_RIGHTS].map(|pager| pager.window(&work.address).end());
    let mut overview: Overview = work.snapshot.overview(ends.into_iter().max().unwrap_or_default(), work.now);
    trim(&mut overview.ending, ENDING, &work.address);
    trim(&mut overview.idle_denials, IDLE, &work.address);
    trim(&mut overview.unheld_roles, UNHELD_ROLES, &work.address);
    trim(&mut overview.unheld_rights, UNHELD_RIGHTS, &work.address);
    let data: Data = Data {
        overview,
        missing_rights: crate::endpoints::missing_rights(&work)?,
        requires_second_factor: work.snapshot.info().requires_second_factor,
    };
    work.show(Content::Overview(Box::new(data)))
}

#[server(endpoint = "require_second_factor")]
#[authorize(rights = "console:escalate")]
pub async fn require_second_factor(basis: Basis, required: bool) -> Result<Outcome, Failure> {
    basis.desk().await?.require_second_factor(required).await?;
    Ok(Outcome::notice(if required {
        "A second factor is now required."
    } else {
        "A second factor is now optional."
    }))
}
