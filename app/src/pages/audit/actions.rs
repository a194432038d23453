//! Undoing what a record tells of.

use grantline_macros::authorize;
use leptos::prelude::*;

use crate::framework::{Failure, Reply, TenantRevision};

#[server(endpoint = "undo")]
#[authorize(rights = "console:audit")]
pub async fn undo(basis: TenantRevision, audit: i64) -> Result<Reply, Failure> {
    use crate::pages::preview::propose;
    use crate::routes;

    let changes = basis.changes(vec![grantline_model::Change::Undo { audit }]);
    let (back, next) = (routes::AuditRecord::of(audit), routes::Audit::default());
    propose(&basis.admin_handle().await?, changes, back.into(), next.into()).await
}
