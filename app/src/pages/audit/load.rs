//! What the audit trail and one of its records show.

use grantline_macros::authorize;
use grantline_model::{AuditRecord, Page};
use leptos::prelude::*;
use serde::{Deserialize, Serialize};

#[cfg(feature = "ssr")]
use crate::framework::server::{PageContext, input};
use crate::framework::{Failure, Loaded};
use crate::routes;
use crate::ui::{EditRow, Pager};

pub const RECORDS: Pager = Pager::new(routes::Audit::page, 50, "");
pub const EDITS: Pager = Pager::new(routes::AuditRecord::edits, 25, "edits");

#[derive(Serialize, Deserialize)]
pub struct RecordData {
    pub record: AuditRecord,
    pub edits: Page<EditRow>,
}

#[server(endpoint = "page/audit")]
#[authorize(rights = "console:audit")]
pub async fn audit_page(address: routes::Audit) -> Result<Loaded<Page<AuditRecord>>, Failure> {
    use grantline_model::AuditFilter;

    let context = PageContext::open().await?;
    let filter = AuditFilter {
        actor: input::optional(&address.actor),
        target: input::optional(&address.target),
        action: address.action,
        from: input::time("from", &address.from)?,
        to: input::time("to", &address.to)?,
        ..AuditFilter::all(RECORDS.window(&address))
    };
    context.show(context.admin_handle.audit(filter).await?)
}

#[server(endpoint = "page/audit_record")]
#[authorize(rights = "console:audit")]
pub async fn record_page(address: routes::AuditRecord) -> Result<Loaded<RecordData>, Failure> {
    use grantline_text::msg;

    let context = PageContext::open().await?;
    let id: i64 = address.id.ok_or_else(|| Failure::new(404, msg!("audit-no-such-record")))?;
    let (record, edits) = context.admin_handle.audit_record(id, EDITS.window(&address)).await?;
    context.show(RecordData { record, edits: edits.map(EditRow::from) })
}
