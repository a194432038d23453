//! The audit trail, and undoing what is in it.

mod view;

use grantline_model::AuditRecord;
pub use view::{is_capped, record_view, records_table, view};

use crate::prelude::*;
use crate::preview::EditRow;

const RECORDS: Pager = Pager::new("page", 50, "");

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Record {
    record: AuditRecord,
    edits: Page<EditRow>,
}

pub fn record_href(id: i64) -> String {
    format!("/admin/audit/record?id={id}")
}

#[server(endpoint = "page/audit")]
#[authorize(rights = "console:audit")]
pub async fn audit_page(address: String) -> Result<Screen, Failure> {
    use grantline_model::{AuditAction, AuditFilter};
    use server::input::{optional, time};

    let work: Work = Work::open(&address).await?;
    let address: &Address = &work.address;
    let filter: AuditFilter = AuditFilter {
        actor: optional(address.get("actor")),
        target: optional(address.get("target")),
        action: AuditAction::ALL.into_iter().find(|action| action.as_str() == address.get("action")),
        from: time("from", address.get("from"))?,
        to: time("to", address.get("to"))?,
        ..AuditFilter::all(RECORDS.window(address))
    };
    work.show(Content::Audit(work.desk.audit(filter).await?))
}

#[server(endpoint = "page/audit_record")]
#[authorize(rights = "console:audit")]
pub async fn record_page(address: String) -> Result<Screen, Failure> {
    let work: Work = Work::open(&address).await?;
    let id: i64 =
        work.address.get("id").parse().map_err(|_| Failure::new(404, "There is no such audit record."))?;
    let (record, edits) = work.desk.audit_record(id, crate::preview::EDITS.window(&work.address)).await?;
    work.show(Content::Record(Record { record, edits: edits.map(EditRow::from) }))
}

#[server(endpoint = "undo")]
#[authorize(rights = "console:audit")]
pub async fn undo(basis: Basis, audit: i64) -> Result<Outcome, Failure> {
    let changes = basis.changes(vec![grantline_model::Change::Undo { audit }]);
    crate::preview::propose(&basis.desk().await?, changes, &record_href(audit), "/admin/audit").await
}
