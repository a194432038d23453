//! Reads the audit trail.

use grantline_model::{
    AuditAction, AuditFilter, AuditRecord, Edit, Entry, EntryRef, Error, Page, Paging, Timestamp, builtin,
};
use sea_orm::sea_query::{Asterisk, Expr, ExprTrait, Func, Order, Query, SelectStatement};
use sea_orm::{
    ColumnTrait, Condition, ConnectionTrait, EntityTrait, QueryFilter, QueryOrder, QuerySelect, QueryTrait,
    Select,
};

use super::Desk;
use crate::entities::{audit, audit_item, kind};
use crate::fault::{Attempt, Fault};
use crate::plan::authority::Authority;
use crate::plan::undo::Done;
use crate::snapshot::Snapshot;
use crate::write::audit::{key_of, storable};

/// How many later edits of one entry a refusal tells.
const LATER_EDITS_TOLD: u64 = 3;
/// One edit can add thousands of links.
const EDIT_CHARS_TOLD: usize = 300;
/// For how long an edit is told to those who may see entries, but not their history.
const RECENT_SECONDS: i64 = 60 * 60;

impl Desk {
    pub async fn audit(&self, filter: AuditFilter) -> Result<Page<AuditRecord>, Error> {
        let tenant_id: i64 = self.requiring(builtin::AUDIT)?.tenant.id;
        self.store.write_repeats_for_reader().await;
        self.store
            .attempt(async {
                let db = &self.store.pools().read;
                let (matching, id): (SelectStatement, Expr) = matching_ids(tenant_id, &filter);
                let mut counted: SelectStatement = matching.clone();
                if !filter.exact_total {
                    counted.limit(bounded(AuditFilter::most_counted(filter.paging)) + 1);
                }
                let mut window: SelectStatement = matching;
                window.order_by_expr(id, Order::Desc);
                window.offset(bounded(filter.paging.offset)).limit(bounded(filter.paging.limit));
                let page = audit::Entity::find().filter(audit::Column::Id.in_subquery(window));
                let rows: Vec<audit::Model> = page.order_by_desc(audit::Column::Id).all(db).await?;
                let total: usize = count(db, counted).await?;
                Ok(Page { items: rows.into_iter().map(record).collect::<Attempt<_>>()?, total })
            })
            .await
    }

    /// One record, with a page of its edits. They may lack the links that stayed as they were.
    pub async fn audit_record(&self, id: i64, paging: Paging) -> Result<(AuditRecord, Page<Edit>), Error> {
        let tenant_id: i64 = self.requiring(builtin::AUDIT)?.tenant.id;
        self.store.write_repeats_for_reader().await;
        self.store
            .attempt(async {
                let db = &self.store.pools().read;
                let record: AuditRecord = record(find(db, tenant_id, id).await?)?;
                let items: Vec<Edit> =
                    edits(db, id, paging.offset, Ord::min(paging.end(), record.edits)).await?;
                let total: usize = record.edits;
                Ok((record, Page { items, total }))
            })
            .await
    }
}

/// The change to undo.
pub(crate) async fn done(db: &impl ConnectionTrait, tenant: &Snapshot, id: i64) -> Attempt<Done> {
    let row: audit::Model = find(db, tenant.tenant.id, id).await?;
    if row.edits == 0 || row.action == AuditAction::Tenant.as_str() {
        return Err(
            Error::NotFound(format!("audit record {id} holds no change of permissions to undo")).into()
        );
    }
    Ok(Done { revision: row.revision.cast_unsigned(), edits: edits(db, id, 0, usize::MAX).await? })
}

/// The time from which a refusal may tell this actor about edits. The actor names the revision, so
/// without a limit a refusal would open the whole trail.
pub(crate) fn visible_from(authority: &Authority) -> Timestamp {
    if authority.holds(builtin::AUDIT) {
        Timestamp(0)
    } else if authority.holds(builtin::READ) {
        Timestamp::now().plus(-RECENT_SECONDS)
    } else {
        Timestamp::MAX
    }
}

/// The refusal for a change based on an old view: it says what has changed, and who changed it.
pub(crate) async fn staleness(
    db: &impl ConnectionTrait,
    tenant_id: i64,
    entries: &[EntryRef],
    since: u64,
    visible_from: Timestamp,
) -> Attempt<Error> {
    let mut told: Vec<String> = Vec::new();
    for entry in entries {
        let visible: Select<audit::Entity> = of_tenant(tenant_id)
            .filter(audit::Column::Revision.gt(since.cast_signed()))
            .filter(audit::Column::At.gte(visible_from.0));
        let later: Vec<audit_item::Model> = edits_of(entry, visible).limit(LATER_EDITS_TOLD).all(db).await?;
        if later.is_empty() {
            told.push(entry.to_string());
        }
        for item in later.into_iter().rev() {
            let row: audit::Model = find(db, tenant_id, item.audit_id).await?;
            let actor: &str = row.actor.as_deref().unwrap_or("the command line");
            told.push(format!("{} (by {actor})", storable(&edit(item)?.to_string(), EDIT_CHARS_TOLD)));
        }
    }
    Ok(Error::Stale(format!(
        "this has changed since you looked at it: {}. Reload, then try again",
        told.join("; ")
    )))
}

/// A count as every database takes it.
fn bounded(count: usize) -> u64 {
    Ord::min(count, i32::MAX as usize) as u64
}

pub(super) fn of_tenant(tenant_id: i64) -> Select<audit::Entity> {
    audit::Entity::find().filter(audit::Column::TenantId.eq(tenant_id))
}

fn items_with(id: &str) -> Select<audit_item::Entity> {
    audit_item::Entity::find().filter(audit_item::Column::Key.eq(key_of(id)))
}

fn items_of(entry: &EntryRef) -> Select<audit_item::Entity> {
    items_with(&entry.id).filter(audit_item::Column::Kind.eq(entry.kind.as_str()))
}

/// Keeps the items that belong to one of `records`. Asked this way round, the database walks the items'
/// index and stops once a page is full.
fn within(items: Select<audit_item::Entity>, records: Select<audit::Entity>) -> Select<audit_item::Entity> {
    let its_own = Expr::col((audit::Entity, audit::Column::Id))
        .equals((audit_item::Entity, audit_item::Column::AuditId));
    items.filter(Expr::exists(records.filter(its_own).select_only().column(audit::Column::Id).into_query()))
}

/// The edits of one entry that are among `records`, the newest first.
pub(super) fn edits_of(entry: &EntryRef, records: Select<audit::Entity>) -> Select<audit_item::Entity> {
    let is_edit = Condition::any()
        .add(audit_item::Column::Before.is_not_null())
        .add(audit_item::Column::After.is_not_null());
    within(items_of(entry).filter(is_edit), records).order_by_desc(audit_item::Column::AuditId)
}

/// A query for the ids of the records that match, and the column that they come from.
fn matching_ids(tenant_id: i64, filter: &AuditFilter) -> (SelectStatement, Expr) {
    let records: Select<audit::Entity> = of_tenant(tenant_id)
        .apply_if(filter.actor.as_deref(), |all, id| all.filter(audit::Column::ActorKey.eq(key_of(id))))
        .apply_if(filter.action, |all, action| all.filter(audit::Column::Action.eq(action.as_str())))
        .apply_if(filter.from, |all, from| all.filter(audit::Column::At.gte(from.0)))
        .apply_if(filter.to, |all, to| all.filter(audit::Column::At.lt(to.0)));
    let items: Select<audit_item::Entity> = match (&filter.entry, filter.target.as_deref()) {
        (Some(entry), None) => items_of(entry),
        (None, Some(id)) => items_with(id),
        (Some(entry), Some(id)) => {
            let with_target = items_with(id).select_only().column(audit_item::Column::AuditId).into_query();
            items_of(entry).filter(audit_item::Column::AuditId.in_subquery(with_target))
        }
        (None, None) => {
            let ids: SelectStatement = records.select_only().column(audit::Column::Id).into_query();
            return (ids, Expr::col((audit::Entity, audit::Column::Id)));
        }
    };
    let ids = within(items, records).select_only().column(audit_item::Column::AuditId).distinct();
    (ids.into_query(), Expr::col((audit_item::Entity, audit_item::Column::AuditId)))
}

async fn count(db: &impl ConnectionTrait, rows: SelectStatement) -> Attempt<usize> {
    let mut query: SelectStatement = Query::select();
    query.expr(Func::count(Expr::col(Asterisk))).from_subquery(rows, "counted");
    let count: Option<i64> = db.query_one(&query).await?.map(|row| row.try_get_by_index(0)).transpose()?;
    Ok(count.unwrap_or(0).cast_unsigned() as usize)
}

async fn find(db: &impl ConnectionTrait, tenant_id: i64, id: i64) -> Attempt<audit::Model> {
    let row: Option<audit::Model> = of_tenant(tenant_id).filter(audit::Column::Id.eq(id)).one(db).await?;
    Ok(row.ok_or_else(|| Error::NotFound(format!("there is no audit record {id}")))?)
}

async fn edits(db: &impl ConnectionTrait, id: i64, from: usize, to: usize) -> Attempt<Vec<Edit>> {
    let items: Select<audit_item::Entity> = audit_item::Entity::find()
        .filter(audit_item::Column::AuditId.eq(id))
        .filter(audit_item::Column::Position.gte(bounded(from).cast_signed()))
        .filter(audit_item::Column::Position.lt(bounded(to).cast_signed()))
        .order_by_asc(audit_item::Column::Position);
    items.all(db).await?.into_iter().map(edit).collect()
}

pub(super) fn edit(item: audit_item::Model) -> Attempt<Edit> {
    let entry = |json: Option<String>| json.map(|json| serde_json::from_str::<Entry>(&json)).transpose();
    Ok(Edit {
        entry: EntryRef::new(kind(&item.kind)?, item.id),
        before: entry(item.before)?,
        after: entry(item.after)?,
    })
}

fn record(row: audit::Model) -> Attempt<AuditRecord> {
    let action: Option<AuditAction> =
        AuditAction::ALL.into_iter().find(|action| action.as_str() == row.action);
    Ok(AuditRecord {
        id: row.id,
        at: Timestamp(row.at),
        actor: row.actor,
        actor_tenant: row.actor_tenant,
        origin: row.origin,
        action: action.ok_or_else(|| Fault::Corrupt(format!("unknown action {:?}", row.action)))?,
        refusal: row.refusal,
        summary: row.summary,
        edits: row.edits.cast_unsigned() as usize,
        count: row.occurrences.cast_unsigned(),
        last_at: row.last_at.map(Timestamp),
    })
}
