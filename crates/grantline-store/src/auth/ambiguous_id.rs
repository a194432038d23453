//! Settles which client is meant by an id that can be read in two ways.

use std::sync::Arc;

use grantline_engine::snapshot::Snapshot;
use grantline_model::{Error, Kind, Timestamp, builtin};
use sea_orm::{ColumnTrait, EntityTrait, QueryFilter};
use secrecy::{ExposeSecret, SecretString};

use super::secret::digest;
use super::sign_in::SignIn;
use super::throttle::Counters;
use crate::Store;
use crate::database::Pools;
use crate::entities::{Held, client_secret};

impl Store {
    /// Whether the caller means `other` and not `who.id`: it is the only client of the two, or the secret
    /// is its own. This admits nobody and counts nothing. The one sign-in that follows does both.
    #[doc(hidden)]
    pub async fn means_other_client(
        &self,
        who: &SignIn,
        other: &str,
        secret: &SecretString,
    ) -> Result<bool, Error> {
        let tenant: &str =
            Some(who.tenant.trim()).filter(|name| !name.is_empty()).unwrap_or(builtin::DEFAULT_TENANT);
        self.attempt(async {
            self.refresh(tenant).await?;
            let snapshot: Option<Arc<Snapshot>> = self.with_tenant(tenant, |snapshot| snapshot.cloned())?;
            let Some(snapshot) = snapshot else { return Ok(false) };
            let Some(number) = snapshot.find(Kind::Client, other.trim()) else { return Ok(false) };
            if snapshot.find(Kind::Client, who.id.trim()).is_none() {
                return Ok(true);
            }
            // Wrong secrets count against `who`, so its limit must also stop guesses at the other's secret.
            let pools: Arc<Pools> = self.pools();
            let counters = Counters::new(tenant, who.id.trim(), who.address);
            if counters.check(&pools.read, Timestamp::now()).await.is_err() {
                return Ok(false);
            }
            let matching = client_secret::Entity::find()
                .filter(client_secret::Entity::held_by(snapshot.tenant.id, &[number]))
                .filter(client_secret::Column::Hash.eq(digest(secret.expose_secret().trim())));
            Ok(matching.one(&pools.read).await?.is_some())
        })
        .await
    }
}
