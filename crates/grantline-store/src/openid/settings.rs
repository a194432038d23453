//! Reads and writes a client's return addresses, and the right needed to get in.

use std::sync::Arc;

use grantline_engine::plan::carry_out::missing;
use grantline_engine::plan::request::{RightChange, SignInChange};
use grantline_engine::plan::{Credential, Plan};
use grantline_engine::snapshot::Snapshot;
use grantline_engine::snapshot::node::{Node, Number};
use grantline_model::{EntryRef, Error, Field, Kind};
use grantline_text::msg;
use sea_orm::{ColumnTrait, ConnectionTrait, DatabaseTransaction, EntityTrait, IntoActiveModel, QueryFilter};

use super::address;
use crate::admin_handle::AdminHandle;
use crate::entities::{openid_client, openid_grant};
use crate::fault::StoreResult;

#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub addresses: Vec<String>,
    /// Without one, every user of the tenant gets in.
    pub right: Option<NeededRight>,
}

#[derive(Clone, Debug)]
pub struct NeededRight {
    pub code: String,
    /// Then nobody gets in, even if a right with this code has been created since.
    pub is_deleted: bool,
}

impl AdminHandle {
    pub async fn sign_in_settings(&self, client: &str) -> Result<Settings, Error> {
        let snapshot: Arc<Snapshot> = self.snapshot()?;
        let number: Number = snapshot
            .find(Kind::Client, client)
            .ok_or_else(|| missing(&EntryRef::new(Kind::Client, client)))?;
        self.store.attempt(read(&self.store.pools().read, &snapshot, number)).await
    }

    /// Replaces a client's return addresses. It takes `console:escalate`.
    pub async fn set_sign_in(
        &self,
        client: &str,
        addresses: &[String],
        right: RightChange,
    ) -> Result<(), Error> {
        let change = SignInChange { addresses: address::checked(addresses)?, right, seen: self.seen() };
        self.change(self.account(Kind::Client, client)?, Credential::SetSignIn(change)).await
    }
}

pub(super) async fn read(
    db: &impl ConnectionTrait,
    tenant: &Snapshot,
    client: Number,
) -> StoreResult<Settings> {
    let Some(row) = stored(db, tenant, client).await? else { return Ok(Settings::default()) };
    let right = row.right_number.map(i32::cast_unsigned).map(|number| NeededRight {
        // Another instance may have named a right that this one has yet to hear of.
        code: if number < tenant.len() { tenant.node(number).id().to_owned() } else { String::new() },
        is_deleted: number >= tenant.len() || tenant.live(number).map(created) != row.right_created,
    });
    Ok(Settings { addresses: row.addresses.lines().map(str::to_owned).collect(), right })
}

fn created(node: &Node) -> i64 {
    node.profile.created.cast_signed()
}

async fn stored(
    db: &impl ConnectionTrait,
    tenant: &Snapshot,
    client: Number,
) -> StoreResult<Option<openid_client::Model>> {
    let row = openid_client::Entity::find_by_id((tenant.tenant.id, client.cast_signed())).one(db).await?;
    Ok(row.filter(|row| row.holder_created == created(tenant.node(client))))
}

/// Writes what a plan means for signing in to applications.
pub(crate) async fn write(txn: &DatabaseTransaction, plan: &Plan) -> StoreResult<()> {
    if plan.before.tenant.disabled != plan.after.tenant.disabled {
        let of_tenant = openid_grant::Column::TenantId.eq(plan.after.tenant.id);
        openid_grant::Entity::delete_many().filter(of_tenant).exec(txn).await?;
    }
    match &plan.credentials {
        Some((client, Credential::SetSignIn(change))) => replace(txn, &plan.after, *client, change).await,
        _ => Ok(()),
    }
}

async fn replace(
    txn: &DatabaseTransaction,
    tenant: &Snapshot,
    client: Number,
    change: &SignInChange,
) -> StoreResult<()> {
    let old: Option<openid_client::Model> = stored(txn, tenant, client).await?;
    let is_unseen = |revision: i64| change.seen.is_some_and(|seen| revision.cast_unsigned() > seen);
    let stale = || Error::Stale(msg!("openid-settings-stale", id = tenant.node(client).id()));
    if old.as_ref().is_some_and(|old| is_unseen(old.revision)) {
        return Err(stale().into());
    }
    let old_right: Option<(i32, i64)> = old.and_then(|old| old.right_number.zip(old.right_created));
    let right: Option<(i32, i64)> = match &change.right {
        RightChange::Keep => old_right,
        RightChange::Remove => None,
        RightChange::Set(code) => {
            let unknown = || missing(&EntryRef::new(Kind::Right, code.as_str())).message();
            let number: Number =
                tenant.find(Kind::Right, code).ok_or_else(|| Error::invalid(Field::Grants, unknown()))?;
            let (number, since): (i32, i64) = (number.cast_signed(), created(tenant.node(number)));
            // The form showed a right that has been deleted and created again since.
            if old_right.is_some_and(|(shown, _)| shown == number) && is_unseen(since) {
                return Err(stale().into());
            }
            Some((number, since))
        }
    };
    let row = openid_client::Model {
        tenant_id: tenant.tenant.id,
        holder: client.cast_signed(),
        holder_created: created(tenant.node(client)),
        addresses: change.addresses.join("\n"),
        right_number: right.map(|(number, _)| number),
        right_created: right.map(|(_, since)| since),
        revision: tenant.tenant.revision,
    };
    openid_client::Entity::delete_by_id((row.tenant_id, row.holder)).exec(txn).await?;
    openid_client::Entity::insert(row.into_active_model()).exec_without_returning(txn).await?;
    Ok(())
}
