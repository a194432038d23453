//! Applying a draft, or dropping it.

use grantline_macros::authorize;
use leptos::prelude::*;
#[cfg(feature = "ssr")]
use {
    super::jobs::{Job, Jobs},
    crate::framework::Destination,
    crate::framework::server::extension,
    grantline_text::msg,
};

use crate::framework::{Address, Failure, Reply, TenantRevision};

/// A change that takes long goes on after the answer, which then leads to its progress.
#[server(endpoint = "apply_draft")]
#[authorize(rights = "console:users,console:clients,console:roles")]
pub async fn apply_draft(basis: TenantRevision, draft: String) -> Result<Reply, Failure> {
    let (who, admin_handle) = (grantline::current().await?, basis.admin_handle().await?);
    let jobs: Jobs = extension()?;
    let job: Job = match jobs.find(&who, admin_handle.tenant(), &draft) {
        Some(begun) => begun,
        None => jobs.start(&who, &admin_handle, &draft, admin_handle.draft(&draft).await?),
    };
    let Some(result) = job.wait().await else {
        return Ok(Reply::default());
    };
    jobs.forget(&who, admin_handle.tenant(), &draft);
    let applied = result?;
    let notice = msg!("preview-applied-summary", summary = applied.summary.message());
    Ok(Reply::applied(&applied, notice).then(Destination::Onward))
}

#[server(endpoint = "discard_draft")]
#[authorize(rights = "console:users,console:clients,console:roles")]
pub async fn discard_draft(basis: TenantRevision, draft: String, back: Address) -> Result<Reply, Failure> {
    basis.admin_handle().await?.discard_draft(&draft).await?;
    Ok(Reply::notice(msg!("nothing-was-changed")).then_open(back))
}
