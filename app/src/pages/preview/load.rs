//! What the preview of a draft shows, before, while and after it is applied.

use grantline_macros::authorize;
use grantline_model::{Effect, Page, Summary};
use grantline_text::Message;
use leptos::prelude::*;
use serde::{Deserialize, Serialize};

use super::functions::{FunctionShift, StillNamed};
use super::progress::Progress;
use crate::framework::{Failure, Loaded};
use crate::routes;
use crate::ui::{EditRow, Pager};

pub const EFFECTS: Pager = Pager::new(routes::Preview::effects, 25, "effects");
pub const FUNCTIONS: Pager = Pager::new(routes::Preview::functions, 10, "functions");
pub const EDITS: Pager = Pager::new(routes::Preview::edits, 25, "edits");

#[derive(Serialize, Deserialize)]
pub enum PreviewData {
    Proposed(Box<Proposed>),
    Applying(Progress),
    /// A long change is done, with this summary.
    Applied(Message),
}

/// What a draft would do.
#[derive(Serialize, Deserialize)]
pub struct Proposed {
    pub summary: Summary,
    pub gainers: usize,
    pub losers: usize,
    pub effects: Page<Effect>,
    pub functions: Page<FunctionShift>,
    pub still_named: Page<StillNamed>,
    pub edits: Page<EditRow>,
}

#[server(endpoint = "page/preview")]
#[authorize(rights = "console:users,console:clients,console:roles")]
pub async fn preview_page(address: routes::Preview) -> Result<Loaded<PreviewData>, Failure> {
    use grantline_model::Preview;
    use grantline_transfer::Pending;

    use super::functions::weigh;
    use super::jobs::{Jobs, State};
    use crate::framework::server::{PageContext, extension};
    use crate::pages::applications::Catalogue;

    let context = PageContext::open().await?;
    if let Some(job) = extension::<Jobs>()?.find(&context.who, context.admin_handle.tenant(), &address.draft)
    {
        let progress: Progress = match job.state() {
            State::Queued => Progress::Checking(0, 0),
            State::Running { progress, .. } => progress,
            State::Done(result) => return context.show(PreviewData::Applied(result?.summary.message())),
        };
        return Ok(context.show(PreviewData::Applying(progress))?.live());
    }
    let (catalogue, now) = (Catalogue::load(&context).await?, context.now);
    let changes =
        Pending::of_draft(&context.admin_handle, context.admin_handle.draft(&address.draft).await?).await?;
    let proposed = changes.preview_with(move |plan| {
        let (functions, still_named) = weigh(&plan, &catalogue, FUNCTIONS.window(&address), now);
        let Preview { summary, edits, gainers, losers, effects, .. } =
            plan.preview(EDITS.window(&address), EFFECTS.window(&address));
        Proposed {
            summary,
            gainers,
            losers,
            effects,
            functions,
            still_named,
            edits: edits.map(EditRow::from),
        }
    });
    let proposed: Proposed = proposed.await?;
    context.show(PreviewData::Proposed(Box::new(proposed)))
}
