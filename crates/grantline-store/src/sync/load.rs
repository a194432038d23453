//! Reads what changed in a tenant since a snapshot was made.

use futures::StreamExt;
use grantline_model::{Kind, List, Scope};
use sea_orm::sea_query::{Expr, ExprTrait};
use sea_orm::{
    ColumnTrait, ConnectionTrait, DatabaseTransaction, EntityTrait, QueryFilter, QueryOrder, QueryResult,
    QuerySelect, QueryTrait, Select, Statement, StreamTrait,
};

use super::step;
use crate::entities::{entry, link, tenant};
use crate::fault::{Attempt, Fault};
use crate::snapshot::Snapshot;
use crate::snapshot::node::{Edge, FOREVER, Node, Number, Profile, Text, normalize};

const ROWS_AT_ONCE: usize = 256;

/// The snapshot at `tenant`'s revision. `txn` must see the database as of that revision.
pub(crate) async fn load(
    txn: &DatabaseTransaction,
    tenant: tenant::Model,
    known: Option<&Snapshot>,
) -> Attempt<Snapshot> {
    // A snapshot from the future means that the database was put back to an older state.
    let usable: Option<&Snapshot> =
        known.filter(|known| known.tenant.id == tenant.id && known.tenant.revision <= tenant.revision);
    let mut snapshot: Snapshot = usable.map_or_else(|| Snapshot::empty(&tenant), Snapshot::clone);
    let mut entries: Select<entry::Entity> =
        entry::Entity::find().filter(entry::Column::TenantId.eq(tenant.id));
    let mut links: Select<link::Entity> = link::Entity::find().filter(link::Column::TenantId.eq(tenant.id));
    if usable.is_some() {
        entries = entries.filter(entry::Column::Revision.gt(snapshot.tenant.revision));
        let holders = entries.clone().select_only().column(entry::Column::Number).into_query();
        links = links.filter(link::Column::Holder.in_subquery(holders));
        // The sum keeps the planner from scanning the whole tenant in the order of its key.
        entries = entries.order_by_asc(Expr::col(entry::Column::Number).add(0));
    } else {
        entries = entries.order_by_asc(entry::Column::Number);
    }
    snapshot.tenant = tenant;

    let mut changed: Vec<Number> = Vec::new();
    each_row(txn, entries.select_only().columns(ENTRY_COLUMNS), |row| {
        let (number, node): (Number, Node) = node(row)?;
        if number > snapshot.len() {
            return Err(Fault::Corrupt(format!("entry {} is missing", snapshot.len())));
        }
        snapshot.put(number, node);
        changed.push(number);
        Ok(())
    })
    .await?;
    each_row(txn, links.select_only().columns(LINK_COLUMNS), |row| {
        let (holder, edge): (Number, Edge) = edge(row)?;
        if Ord::max(holder, edge.target) >= snapshot.len() {
            return Err(Fault::Corrupt(format!("a link of entry {holder} leads nowhere")));
        }
        snapshot.node_mut(holder).edges.push(edge);
        Ok(())
    })
    .await?;
    for number in changed {
        normalize(&mut snapshot.node_mut(number).edges);
    }
    Ok(snapshot)
}

pub(crate) fn kind(stored: &str) -> Attempt<Kind> {
    let known: Option<Kind> = Kind::ALL.into_iter().find(|kind| kind.as_str() == stored);
    known.ok_or_else(|| Fault::Corrupt(format!("unknown kind {stored:?}")))
}

/// Rows are streamed and read by position: whole models take several times as long.
async fn each_row<E: EntityTrait>(
    txn: &DatabaseTransaction,
    query: Select<E>,
    mut take: impl FnMut(&QueryResult) -> Attempt<()>,
) -> Attempt<()> {
    let statement: Statement = query.build(ConnectionTrait::get_database_backend(txn));
    let mut batches = step(txn.stream_raw(statement)).await?.ready_chunks(ROWS_AT_ONCE);
    while let Some(batch) = step(async { Ok(batches.next().await) }).await? {
        batch.into_iter().try_for_each(|row| take(&row?))?;
    }
    Ok(())
}

const ENTRY_COLUMNS: [entry::Column; 13] = {
    use entry::Column::*;
    [
        Number,
        Kind,
        Id,
        Name,
        Email,
        HasPassword,
        MustChangePassword,
        HasSecondFactor,
        Created,
        Edited,
        Disabled,
        Deleted,
        Stamp,
    ]
};

fn node(row: &QueryResult) -> Attempt<(Number, Node)> {
    let text = |at: usize| row.try_get_by_index::<Option<String>>(at).map(Option::unwrap_or_default);
    let count = |at: usize| row.try_get_by_index::<i64>(at).map(i64::cast_unsigned);
    let profile: Profile = Profile {
        id: text(2)?.as_str().into(),
        name: Text::new(&text(3)?),
        email: Text::new(&text(4)?),
        has_password: row.try_get_by_index(5)?,
        must_change_password: row.try_get_by_index(6)?,
        has_second_factor: row.try_get_by_index(7)?,
        created: count(8)?,
        edited: count(9)?,
    };
    let node: Node = Node {
        disabled: row.try_get_by_index(10)?,
        deleted: row.try_get_by_index(11)?,
        stamp: count(12)?,
        ..Node::new(kind(&text(1)?)?, profile)
    };
    Ok((row.try_get_by_index::<i32>(0)?.cast_unsigned(), node))
}

const LINK_COLUMNS: [link::Column; 5] = {
    use link::Column::*;
    [Holder, List, Target, Own, Until]
};

fn edge(row: &QueryResult) -> Attempt<(Number, Edge)> {
    let (holder, stored, target, own, until): (i32, String, i32, bool, Option<i64>) =
        row.try_get_many_by_index()?;
    let list: Option<List> =
        [List::Roles, List::Grants, List::Denials].into_iter().find(|list| list.item() == stored);
    let edge: Edge = Edge {
        list: list.ok_or_else(|| Fault::Corrupt(format!("unknown list {stored:?}")))?,
        target: target.cast_unsigned(),
        scope: if own { Scope::Own } else { Scope::Any },
        until: until.unwrap_or(FOREVER),
    };
    Ok((holder.cast_unsigned(), edge))
}
