//! Finds what an application's copy of a tenant lacks.
//!
//! The database says which entries were written since a revision, and whether that revision is part of
//! its history. So no instance remembers anything of its clients, and any of them can answer.

use std::sync::Arc;

use grantline_engine::snapshot::feed::Writer;
use grantline_engine::snapshot::node::Number;
use grantline_engine::snapshot::{Snapshot, Tenant};
use grantline_model::Error;
use sea_orm::{ColumnTrait, DatabaseTransaction, EntityTrait, QueryFilter, QuerySelect};

use super::catch_up::{begin_reading, tenant_row};
use super::history::descends;
use crate::Store;
use crate::admin_handle::AdminHandle;
use crate::entities::entry;
use crate::fault::StoreResult;

/// When more entries than this have changed, the whole tenant is sent.
const MOST_CHANGED: usize = 10_000;

impl Store {
    /// What brings the copy at the cursor `since` up to date. For a current one this touches only memory.
    #[doc(hidden)]
    pub async fn feed(&self, reader: &AdminHandle, since: Option<&str>) -> Result<Writer, Error> {
        // Read before the snapshot, which is then at least as new as the confirmation.
        let valid_for_ms: u64 = self.0.health.millis_left();
        let snapshot: Arc<Snapshot> = reader.snapshot()?;
        let Some(known) = since.and_then(|cursor| snapshot.tenant.at_cursor(cursor)) else {
            return Ok(Writer::new(snapshot, None, valid_for_ms));
        };
        if known.revision >= snapshot.tenant.revision && known != snapshot.tenant {
            // The copy may come from an instance that is ahead of this one, and must not be taken back.
            self.attempt(self.refresh(reader.tenant())).await?;
        }
        let snapshot: Arc<Snapshot> = reader.snapshot()?;
        let changed: Option<Vec<Number>> = if is_same(&known, &snapshot.tenant) {
            Some(Vec::new())
        } else {
            self.attempt(self.changed_since(&known, &snapshot)).await?
        };
        Ok(Writer::new(snapshot, changed, valid_for_ms))
    }

    /// `None` unless few writes, and nothing else, have led from `known` to the snapshot.
    async fn changed_since(&self, known: &Tenant, snapshot: &Snapshot) -> StoreResult<Option<Vec<Number>>> {
        let latest: &Tenant = &snapshot.tenant;
        let txn: DatabaseTransaction = begin_reading(&self.pools().read).await?;
        let Some(stored) = tenant_row(&txn, &latest.key).await? else { return Ok(None) };
        let is_one_history: bool = known.revision < latest.revision
            && descends(&txn, &stored, known).await?
            && (is_same(&stored, latest) || descends(&txn, &stored, latest).await?);
        if !is_one_history {
            return Ok(None);
        }
        let written: Vec<i32> = entry::Entity::find()
            .filter(entry::Column::TenantId.eq(latest.id))
            .filter(entry::Column::Revision.gt(known.revision))
            .select_only()
            .column(entry::Column::Number)
            .limit(MOST_CHANGED as u64 + 1)
            .into_tuple()
            .all(&txn)
            .await?;
        txn.commit().await?;
        if written.len() > MOST_CHANGED {
            return Ok(None);
        }
        // The database may be ahead of the snapshot, and have entries that it lacks.
        let mut numbers: Vec<Number> =
            written.into_iter().map(i32::cast_unsigned).filter(|number| *number < snapshot.len()).collect();
        numbers.sort_unstable();
        Ok(Some(numbers))
    }
}

fn is_same(one: &Tenant, other: &Tenant) -> bool {
    (one.id, one.revision, one.mark) == (other.id, other.revision, other.mark)
}
