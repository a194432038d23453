//! Puts refused requests in the audit trail.

use grantline_model::Error;

use super::audit::Record;
use crate::Store;
use crate::desk::Actor;
use crate::plan::request::Intent;

impl Store {
    /// Files a refusal by a safety rule or for want of a right. Bad input is not one.
    pub(super) async fn audit_refusal<T>(
        &self,
        actor: &Actor,
        tenant: &str,
        intent: Intent,
        outcome: Result<T, Error>,
    ) -> Result<T, Error> {
        if let Err(error @ (Error::Forbidden(_) | Error::LockOut(_) | Error::Stale(_))) = &outcome
            && let Some(tenant) =
                self.last_known(tenant).or_else(|| self.last_known(actor.identity()?.tenant()))
        {
            let record: Record = Record::new(actor, &tenant, intent, Some(error.to_string()));
            // If this fails it is logged, and the refusal stands.
            let _ = self.attempt(record.file(self)).await;
        }
        outcome
    }
}
