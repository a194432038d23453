//! Works out what whole entries looked like at a record. The trail stores only the links that a change
//! added or removed, so the others come from the present, by taking back every later change.

use std::collections::BTreeSet;
use std::sync::Arc;

use grantline_engine::snapshot::Snapshot;
use grantline_model::{AuditRecord, Edit, EntryRef, Error, Kind, Link, Page, Paging, builtin};
use sea_orm::{ColumnTrait, ConnectionTrait, QueryFilter, QuerySelect};

use super::AdminHandle;
use super::trail::edit;
use super::trail_queries::{edits_of, of_tenant};
use crate::entities::{audit, audit_item};
use crate::fault::StoreResult;

const EDITS_AT_ONCE: usize = 256;

impl AdminHandle {
    /// Like [`Self::audit_record`], with all the links of each entry.
    pub async fn whole_audit_record(
        &self,
        id: i64,
        paging: Paging,
    ) -> Result<(AuditRecord, Page<Edit>), Error> {
        let (record, mut edits): (AuditRecord, Page<Edit>) = self.audit_record(id, paging).await?;
        self.store
            .attempt(async {
                self.store.refresh(&self.tenant).await?;
                let present: Arc<Snapshot> = self.requiring(builtin::AUDIT)?;
                for edit in edits.items.iter_mut().filter(|edit| edit.entry.kind != Kind::Right) {
                    if let Edit { entry, before: Some(before), after: Some(after) } = edit {
                        let mut links: BTreeSet<Link> =
                            links_after(&self.store.pools().read, &present, entry, id).await?;
                        let added: Vec<Link> =
                            std::mem::replace(&mut after.links, links.iter().cloned().collect());
                        take_back(&mut links, std::mem::take(&mut before.links), &added);
                        before.links = links.into_iter().collect();
                    }
                }
                Ok((record, edits))
            })
            .await
    }
}

/// The links that an entry had once the change with this audit id was made.
async fn links_after(
    db: &impl ConnectionTrait,
    present: &Snapshot,
    entry: &EntryRef,
    id: i64,
) -> StoreResult<BTreeSet<Link>> {
    let mut links: BTreeSet<Link> =
        present.detail(entry).into_iter().flat_map(|detail| detail.entry.links).collect();
    let mut reached: i64 = i64::MAX;
    loop {
        let known = of_tenant(present.tenant.id).filter(audit::Column::Revision.lte(present.tenant.revision));
        let later: Vec<audit_item::Model> = edits_of(entry, known)
            .filter(audit_item::Column::AuditId.gt(id))
            .filter(audit_item::Column::AuditId.lt(reached))
            .limit(EDITS_AT_ONCE as u64)
            .all(db)
            .await?;
        let is_last: bool = later.len() < EDITS_AT_ONCE;
        for item in later {
            reached = item.audit_id;
            let Edit { before, after, .. } = edit(item)?;
            let [before, after] =
                [before, after].map(|entry| entry.map(|entry| entry.links).unwrap_or_default());
            take_back(&mut links, before, &after);
        }
        if is_last {
            return Ok(links);
        }
    }
}

fn take_back(links: &mut BTreeSet<Link>, before: Vec<Link>, after: &[Link]) {
    for link in after {
        links.remove(link);
    }
    links.extend(before);
}
