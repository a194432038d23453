//! The step between proposing a change that reaches other people and making it.

mod edits;
#[cfg(feature = "ssr")]
mod jobs;
mod view;

#[cfg(feature = "ssr")]
pub use edits::EDITS;
pub use edits::{EditRow, edits_card};
use grantline_model::{Effect, Summary};
#[cfg(feature = "ssr")]
pub use jobs::Jobs;
pub use view::{applied_view, progress_view, view};
#[cfg(feature = "ssr")]
use {
    crate::outcome::Destination,
    grantline_model::{ChangeSet, Paging, Preview},
    grantline_store::admin::Desk,
    grantline_transfer::Pending,
    jobs::{Job, State},
    std::time::Duration,
};

use crate::prelude::*;

const EFFECTS: Pager = Pager::new("effects", 25, "effects");

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Data {
    summary: Summary,
    gainers: usize,
    losers: usize,
    effects: Page<Effect>,
    edits: Page<EditRow>,
}

/// How far the applying of a long change has come.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Progress {
    Checking(usize, usize),
    Writing(usize, usize),
}

/// Checks a change, keeps it as a draft and leads to its preview. From there, cancelling leads
/// `back` and applying to `next`.
#[cfg(feature = "ssr")]
pub async fn propose(desk: &Desk, changes: ChangeSet, back: &str, next: &str) -> Result<Outcome, Failure> {
    Ok(lead_to(desk.propose(changes).await?, back, next))
}

/// Leads to the preview of a draft, if the change needs one.
#[cfg(feature = "ssr")]
pub fn lead_to((summary, draft): (Summary, Option<String>), back: &str, next: &str) -> Outcome {
    let mut outcome: Outcome = match draft {
        None => Outcome::notice("Nothing needs changing."),
        Some(draft) => {
            let page =
                Address::parse("/admin/preview").with("draft", &draft).with("back", back).with("next", next);
            Outcome::default().then(Destination::Page(page.to_string()))
        }
    };
    outcome.message.notes = summary.notes.iter().map(|note| server::sentence(note)).collect();
    outcome
}

#[server(endpoint = "page/preview")]
#[authorize(rights = "console:users,console:clients,console:roles")]
pub async fn preview_page(address: String) -> Result<Screen, Failure> {
    let work: Work = Work::open(&address).await?;
    let draft: &str = work.address.get("draft");
    if let Some(job) = server::extension::<Jobs>()?.find(&work.who, work.desk.tenant(), draft) {
        return work.show(match job.state() {
            State::Running(progress) => Content::Applying(progress),
            State::Done(result) => Content::Applied(result?.summary.to_string()),
        });
    }
    let (edits, effects): (Paging, Paging) = (EDITS.window(&work.address), EFFECTS.window(&work.address));
    let Preview { summary, edits, gainers, losers, effects, .. } =
        Pending::of_draft(&work.desk, work.desk.draft(draft).await?).await?.preview(edits, effects).await?;
    work.show(Content::Preview(Data { summary, gainers, losers, effects, edits: edits.map(EditRow::from) }))
}

/// A change that takes long goes on after the answer, which then leads to its progress.
#[server(endpoint = "apply_draft")]
#[authorize(rights = "console:users,console:clients,console:roles")]
pub async fn apply_draft(basis: Basis, draft: String) -> Result<Outcome, Failure> {
    let (who, desk) = (grantline::current().await?, basis.desk().await?);
    let changes = Pending::of_draft(&desk, desk.draft(&draft).await?).await?;
    let is_import: bool = changes.is_import();
    let jobs: Jobs = server::extension()?;
    let job: Job = jobs.start(&who, &desk, &draft, changes);
    let Some(result) = job.wait(Duration::from_secs(if is_import { 1 } else { 10 })).await else {
        return Ok(Outcome::default());
    };
    jobs.forget(&who, desk.tenant(), &draft);
    let applied = result?;
    Ok(Outcome::applied(&applied, format!("Applied: {}.", applied.summary)).then(Destination::Onward))
}

#[server(endpoint = "discard_draft")]
#[authorize(rights = "console:users,console:clients,console:roles")]
pub async fn discard_draft(basis: Basis, draft: String, back: String) -> Result<Outcome, Failure> {
    basis.desk().await?.discard_draft(&draft).await?;
    Ok(Outcome::notice("Nothing was changed.").then(Destination::Page(back)))
}
