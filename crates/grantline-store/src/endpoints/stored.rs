//! Writes and reads the published lists. Each process parses a list once.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use grantline_engine::snapshot::Snapshot;
use grantline_engine::snapshot::node::{Node, Number};
use grantline_model::{Kind, Timestamp};
use sea_orm::sea_query::OnConflict;
use sea_orm::{ColumnTrait, EntityTrait, IntoActiveModel, QueryFilter, QuerySelect};

use super::list::EndpointList;
use crate::Store;
use crate::auth::secret::digest;
use crate::entities::endpoint_list::{Column, Entity, Model};
use crate::fault::StoreResult;
use crate::work::{self, Caller};

/// An app client and the endpoints that it has published.
pub struct Published {
    pub client: String,
    pub name: String,
    pub disabled: bool,
    /// When the list last changed.
    pub at: Timestamp,
    pub list: Arc<EndpointList>,
}

/// By their digest.
type Lists = HashMap<String, Arc<EndpointList>>;

/// By tenant, the lists that were in use when it was last read.
#[derive(Default)]
pub(crate) struct ListCache(Mutex<HashMap<i64, Arc<Lists>>>);

impl ListCache {
    fn lock(&self) -> MutexGuard<'_, HashMap<i64, Arc<Lists>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Store {
    /// Replaces a client's list, and tells whether that changed anything. If not, nothing is written.
    pub(crate) async fn write_endpoints(
        &self,
        caller: Caller,
        snapshot: &Snapshot,
        client: Number,
        list: EndpointList,
    ) -> StoreResult<bool> {
        let (pools, is_empty) = (self.pools(), list.groups.is_empty());
        let (tenant_id, holder): (i64, i32) = (snapshot.tenant.id, client.cast_signed());
        let created: i64 = snapshot.node(client).profile.created.cast_signed();
        let packing = work::compute(caller, move || list.to_json().map(|json| (digest(&json), json)));
        let (digest, endpoints): (String, String) = packing.await??;

        let own = Entity::find_by_id((tenant_id, holder)).filter(Column::Created.eq(created));
        let stored: Option<String> =
            own.select_only().column(Column::Digest).into_tuple().one(&pools.read).await?;
        if stored.map_or(is_empty, |stored| stored == digest) {
            return Ok(false);
        }
        // An instance that has yet to learn of a deletion must not touch the list of a later client.
        let is_not_later = Column::Created.lte(created);
        if is_empty {
            let row = Entity::delete_many()
                .filter(Column::TenantId.eq(tenant_id))
                .filter(Column::Holder.eq(holder));
            row.filter(is_not_later).exec(&pools.write).await?;
            return Ok(true);
        }
        let mut replace = OnConflict::columns([Column::TenantId, Column::Holder]);
        replace.update_columns([Column::Created, Column::Published, Column::Digest, Column::Endpoints]);
        replace.action_and_where(is_not_later);
        let row = Model { tenant_id, holder, created, published: Timestamp::now().0, digest, endpoints };
        Entity::insert(row.into_active_model())
            .on_conflict(replace)
            .exec_without_returning(&pools.write)
            .await?;
        Ok(true)
    }

    /// The lists of the snapshot's clients, by id. If none has changed, this is one small query.
    pub(crate) async fn read_endpoints(
        &self,
        caller: Caller,
        snapshot: &Snapshot,
    ) -> StoreResult<Vec<Published>> {
        let (pools, tenant_id) = (self.pools(), snapshot.tenant.id);
        let all = Entity::find().filter(Column::TenantId.eq(tenant_id)).select_only();
        let heads = all.columns([Column::Holder, Column::Created, Column::Published, Column::Digest]);
        let heads: Vec<(i32, i64, i64, String)> = heads.into_tuple().all(&pools.read).await?;
        let known: Arc<Lists> = self.0.endpoint_lists.lock().get(&tenant_id).cloned().unwrap_or_default();
        let (mut in_use, mut published): (Lists, Vec<Published>) = Default::default();
        for (holder, created, at, digest) in heads {
            let is_author =
                |node: &&Node| node.is(Kind::Client) && node.profile.created.cast_signed() == created;
            let Some(client) = snapshot.live(holder.cast_unsigned()).filter(is_author) else { continue };
            let (digest, list): (String, Arc<EndpointList>) = match known.get(&digest) {
                Some(list) => (digest, list.clone()),
                None => {
                    let own = Entity::find_by_id((tenant_id, holder)).filter(Column::Created.eq(created));
                    let Some(row) = own.one(&pools.read).await? else { continue };
                    work::compute(caller.clone(), move || (row.digest.clone(), Arc::new(parse(&row)))).await?
                }
            };
            in_use.insert(digest, list.clone());
            published.push(Published {
                client: client.id().to_owned(),
                name: client.profile.name.shown.to_string(),
                disabled: client.disabled,
                at: Timestamp(at),
                list,
            });
        }
        self.0.endpoint_lists.lock().insert(tenant_id, in_use.into());
        published.sort_by_cached_key(|published| grantline::fold(&published.client).into_owned());
        Ok(published)
    }
}

/// A list that cannot be read counts as empty: it must not keep an admin from previewing a change.
fn parse(row: &Model) -> EndpointList {
    let list =
        serde_json::from_str(&row.endpoints).ok().and_then(|endpoints| EndpointList::new(endpoints).ok());
    list.unwrap_or_else(|| {
        tracing::error!(row.tenant_id, row.holder, "a client's published endpoints cannot be read");
        EndpointList::default()
    })
}
