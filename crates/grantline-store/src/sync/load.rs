//! Reads what changed in a tenant since a snapshot was made.

use futures::TryStreamExt;
use grantline_model::{Kind, List, Scope};
use sea_orm::sea_query::{Expr, ExprTrait};
use sea_orm::{
    ColumnTrait, DatabaseTransaction, EntityTrait, QueryFilter, QueryOrder, QuerySelect, QueryTrait, Select,
};

use super::step;
use crate::entities::{entry, link, tenant};
use crate::fault::{Attempt, Fault};
use crate::snapshot::Snapshot;
use crate::snapshot::node::{Edge, FOREVER, Node, Number, Profile, Text, normalize};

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
    let mut rows = step(entries.stream(txn)).await?;
    while let Some(row) = step(rows.try_next()).await? {
        let number: Number = row.number.cast_unsigned();
        if number > snapshot.len() {
            return Err(Fault::Corrupt(format!("entry {} is missing", snapshot.len())));
        }
        snapshot.put(number, node(&row)?);
        changed.push(number);
    }
    drop(rows);

    let mut rows = step(links.stream(txn)).await?;
    while let Some(row) = step(rows.try_next()).await? {
        let (holder, edge): (Number, Edge) = (row.holder.cast_unsigned(), edge(&row)?);
        if Ord::max(holder, edge.target) >= snapshot.len() {
            return Err(Fault::Corrupt(format!("a link of entry {holder} leads nowhere")));
        }
        snapshot.node_mut(holder).edges.push(edge);
    }
    for number in changed {
        normalize(&mut snapshot.node_mut(number).edges);
    }
    Ok(snapshot)
}

pub(crate) fn kind(stored: &str) -> Attempt<Kind> {
    let known: Option<Kind> = Kind::ALL.into_iter().find(|kind| kind.as_str() == stored);
    known.ok_or_else(|| Fault::Corrupt(format!("unknown kind {stored:?}")))
}

fn node(row: &entry::Model) -> Attempt<Node> {
    let profile: Profile = Profile {
        id: row.id.as_str().into(),
        name: Text::new(&row.name),
        email: Text::new(row.email.as_deref().unwrap_or_default()),
        has_password: row.has_password,
        must_change_password: row.must_change_password,
        has_second_factor: row.has_second_factor,
        created: row.created.cast_unsigned(),
        edited: row.edited.cast_unsigned(),
    };
    let node: Node = Node::new(kind(&row.kind)?, profile);
    Ok(Node { disabled: row.disabled, deleted: row.deleted, stamp: row.stamp.cast_unsigned(), ..node })
}

fn edge(row: &link::Model) -> Attempt<Edge> {
    let list: Option<List> =
        [List::Roles, List::Grants, List::Denials].into_iter().find(|list| list.item() == row.list);
    Ok(Edge {
        list: list.ok_or_else(|| Fault::Corrupt(format!("unknown list {:?}", row.list)))?,
        target: row.target.cast_unsigned(),
        scope: if row.own { Scope::Own } else { Scope::Any },
        until: row.until.unwrap_or(FOREVER),
    })
}
