//! Tells whether a snapshot is part of the database's history.
//!
//! A restore or a failover can lose revisions, whose numbers are then given again. So each revision
//! also has a random mark, and the database remembers the marks of the latest ones.

use grantline_engine::snapshot::Tenant;
use sea_orm::sea_query::{ExprTrait, OnConflict};
use sea_orm::{ColumnTrait, DatabaseTransaction, DbErr, EntityTrait, IntoActiveModel, QueryFilter};

use crate::auth::secret::random;
use crate::entities::past_revision;

/// A process that is further behind than this loads the tenant whole.
const REVISIONS_KEPT: i64 = 256;
const PRUNE_EVERY: i64 = 32;
/// How many bits of a stamp come from the mark. Those above them are the revision.
const STAMP_MARK_BITS: u32 = 24;

pub(crate) fn new_mark() -> i64 {
    i64::from_le_bytes(random())
}

/// Records the revision that a write is replacing.
pub(crate) async fn remember(txn: &DatabaseTransaction, parent: &Tenant) -> Result<(), DbErr> {
    use past_revision::Column::{Mark, Revision, TenantId};
    if parent.revision % PRUNE_EVERY == 0 {
        let old = TenantId.eq(parent.id).and(Revision.lt(parent.revision - REVISIONS_KEPT));
        past_revision::Entity::delete_many().filter(old).exec(txn).await?;
    }
    // The number is there already if only some of the tables were put back.
    let replace: OnConflict = OnConflict::columns([TenantId, Revision]).update_column(Mark).to_owned();
    let row = past_revision::Model { tenant_id: parent.id, revision: parent.revision, mark: parent.mark };
    past_revision::Entity::insert(row.into_active_model())
        .on_conflict(replace)
        .exec_without_returning(txn)
        .await
        .map(drop)
}

/// Whether `stored` came from `known` by writes alone.
pub(super) async fn descends(
    txn: &DatabaseTransaction,
    stored: &Tenant,
    known: &Tenant,
) -> Result<bool, DbErr> {
    if known.id != stored.id || known.revision >= stored.revision {
        return Ok(false);
    }
    let past = past_revision::Entity::find_by_id((known.id, known.revision)).one(txn).await?;
    Ok(past.is_some_and(|past| past.mark == known.mark))
}

/// The stamp for accounts whose sessions this revision ends. An application may keep its sessions
/// outside the database, so a stamp that a restore lost must not be given again.
pub(crate) fn stamp_of(revision: &Tenant) -> u64 {
    let mark: u64 = revision.mark.cast_unsigned() >> (u64::BITS - STAMP_MARK_BITS);
    (revision.revision.cast_unsigned() << STAMP_MARK_BITS) | mark
}

/// The revision that gave a stamp. For a stamp from version 0.1.0 it is an earlier one.
pub(crate) fn revision_of(stamp: u64) -> u64 {
    stamp >> STAMP_MARK_BITS
}
