//! Finds audit records. Each query is shaped so that the database walks one index from its newest end,
//! and stops once the page is full.

use grantline_model::{AuditFilter, EntryRef};
use sea_orm::sea_query::{Asterisk, Expr, ExprTrait, Func, Order, Query, SelectStatement};
use sea_orm::{
    ColumnTrait, Condition, ConnectionTrait, EntityTrait, QueryFilter, QueryOrder, QuerySelect, QueryTrait,
    Select,
};

use crate::entities::{audit, audit_item};
use crate::fault::StoreResult;
use crate::write::audit::key_of;

type Records = Select<audit::Entity>;
type Items = Select<audit_item::Entity>;

/// With this many rows, a target or a period is taken to be less selective than an actor or an action.
const MANY_ROWS: usize = 1_000;

/// A page of the records that match, the newest first, and their total.
pub(super) async fn search(
    db: &impl ConnectionTrait,
    tenant_id: i64,
    filter: &AuditFilter,
) -> StoreResult<(Vec<audit::Model>, usize)> {
    let is_narrowed: bool = filter.actor.is_some() || filter.action.is_some();
    let has_period: bool = filter.from.or(filter.to).is_some();
    let in_period = |at: &Expr| {
        of_tenant(tenant_id)
            .apply_if(filter.from, |all, from| all.filter(at.clone().gte(from.0)))
            .apply_if(filter.to, |all, to| all.filter(at.clone().lt(to.0)))
    };
    let mut at = Expr::col((audit::Entity, audit::Column::At));
    if is_narrowed && has_period && count(db, ids(in_period(&at)), Some(MANY_ROWS)).await? == MANY_ROWS {
        // The sum keeps the planner from sorting the whole period.
        at = at.add(0);
    }
    let mut records: Records = in_period(&at)
        .apply_if(filter.actor.as_deref(), |all, id| all.filter(audit::Column::ActorKey.eq(key_of(id))))
        .apply_if(filter.action, |all, action| all.filter(audit::Column::Action.eq(action.as_str())));
    let mut walked: Option<Items> = None;
    for items in filter
        .entry
        .iter()
        .map(items_of)
        .chain(filter.target.iter().map(|id| items_with(id)))
        .collect::<Vec<Items>>()
    {
        if walked.is_some()
            || (is_narrowed && count(db, audit_ids(items.clone()), Some(MANY_ROWS)).await? == MANY_ROWS)
        {
            records = records.filter(Expr::exists(audit_ids(items.filter(belong_together()))));
        } else {
            walked = Some(items);
        }
    }

    let is_by_time: bool = walked.is_none() && !is_narrowed && has_period;
    let in_order = |records: Records| {
        let time: Option<audit::Column> = is_by_time.then_some(audit::Column::At);
        records.apply_if(time, Records::order_by_desc).order_by_desc(audit::Column::Id)
    };
    let mut window: SelectStatement = match walked {
        Some(items) => audit_ids(within(items, records).distinct()),
        None => ids(in_order(records)),
    };
    let most: Option<usize> =
        (!filter.exact_total).then(|| AuditFilter::most_counted(filter.paging).saturating_add(1));
    let total: usize = count(db, window.clone(), most).await?;
    window.offset(bounded(filter.paging.offset)).limit(bounded(filter.paging.limit));
    let page: Records = audit::Entity::find().filter(audit::Column::Id.in_subquery(window));
    Ok((in_order(page).all(db).await?, total))
}

/// The edits of one entry that are among `records`, the newest first.
pub(super) fn edits_of(entry: &EntryRef, records: Records) -> Items {
    let is_edit = Condition::any()
        .add(audit_item::Column::Before.is_not_null())
        .add(audit_item::Column::After.is_not_null());
    within(items_of(entry).filter(is_edit), records)
}

pub(super) fn of_tenant(tenant_id: i64) -> Records {
    audit::Entity::find().filter(audit::Column::TenantId.eq(tenant_id))
}

/// A count as every database takes it.
pub(super) fn bounded(count: usize) -> u64 {
    Ord::min(count, i32::MAX as usize) as u64
}

fn items_with(id: &str) -> Items {
    audit_item::Entity::find().filter(audit_item::Column::Key.eq(key_of(id)))
}

fn items_of(entry: &EntryRef) -> Items {
    items_with(&entry.id).filter(audit_item::Column::Kind.eq(entry.kind.as_str()))
}

/// The items that belong to one of `records`, the newest first.
fn within(items: Items, records: Records) -> Items {
    items
        .filter(Expr::exists(ids(records.filter(belong_together()))))
        .order_by(audit_item::Column::AuditId, Order::Desc)
}

fn belong_together() -> Expr {
    Expr::col((audit::Entity, audit::Column::Id)).equals((audit_item::Entity, audit_item::Column::AuditId))
}

fn ids(records: Records) -> SelectStatement {
    records.select_only().column(audit::Column::Id).into_query()
}

fn audit_ids(items: Items) -> SelectStatement {
    items.select_only().column(audit_item::Column::AuditId).into_query()
}

async fn count(
    db: &impl ConnectionTrait,
    mut rows: SelectStatement,
    most: Option<usize>,
) -> StoreResult<usize> {
    match most {
        Some(most) => rows.limit(bounded(most)),
        None => rows.clear_order_by(),
    };
    let mut query: SelectStatement = Query::select();
    query.expr(Func::count(Expr::col(Asterisk))).from_subquery(rows, "counted");
    let count: Option<i64> = db.query_one(&query).await?.map(|row| row.try_get_by_index(0)).transpose()?;
    Ok(count.unwrap_or(0).cast_unsigned() as usize)
}
