//! Tokens with which one client calls another.
//!
//! Such a token is a row among the client's sessions, so it is listed and ends as they do. Its key has a
//! prefix that no hash has. So no `TokenVerifier` finds it, not even that of an earlier version.

use std::sync::Arc;

use grantline::{AnyIdentity, AppClient, Identity};
use grantline_engine::plan::carry_out::missing;
use grantline_engine::snapshot::Snapshot;
use grantline_engine::snapshot::node::Number;
use grantline_model::{EntryRef, Error, Kind, Timestamp};
use sea_orm::{ColumnTrait, EntityTrait, QueryFilter};
use secrecy::SecretString;
use serde_json::json;

use crate::Store;
use crate::auth::secret::digest;
use crate::auth::sign_in::{Claim, Proof, SignIn, Verified};
use crate::entities::session;
use crate::sessions::Token;

/// Whose token it is.
pub struct Introspection {
    pub client: AnyIdentity,
    pub expires: Timestamp,
}

fn key_of(token: &str) -> String {
    format!("audience:{}", digest(token))
}

/// The `data` of the tokens for an enabled client. A later client of the same id has another.
fn data_for(tenant: &Snapshot, audience: &str) -> Option<String> {
    let number: Number =
        tenant.find(Kind::Client, audience).filter(|it| !tenant.is_disabled(tenant.node(*it)))?;
    Some(json!({ "audience": [u64::from(number), tenant.node(number).profile.created] }).to_string())
}

#[doc(hidden)]
impl Store {
    /// Trades a client's secret for a token that only `audience` can use. `NotFound` is about the audience.
    pub async fn issue_token_for(
        &self,
        who: SignIn,
        secret: SecretString,
        audience: &str,
    ) -> Result<Token, Error> {
        let claim = Claim::new(Kind::Client, &who.tenant, &who.id, who.address);
        self.attempt(async {
            let verified: Verified = self.verify(&claim, Proof::ClientSecret(secret)).await?;
            let data: String = data_for(&verified.snapshot, audience)
                .ok_or_else(|| missing(&EntryRef::new(Kind::Client, audience)))?;
            self.store_token(&claim, &verified, who.address, "gla", key_of, data).await
        })
        .await
    }

    /// Checks a client's secret, and opens no session. Only a failure is audited.
    pub async fn identify_client(&self, who: SignIn, secret: SecretString) -> Result<AppClient, Error> {
        let claim = Claim::new(Kind::Client, &who.tenant, &who.id, who.address);
        let verified: Verified = self.attempt(self.verify(&claim, Proof::ClientSecret(secret))).await?;
        verified.snapshot.app_client(who.id.trim()).ok_or(Error::BadCredentials)
    }

    /// `None` unless the token is live and was issued for the caller.
    pub async fn introspect(
        &self,
        caller: &AnyIdentity,
        token: &str,
    ) -> Result<Option<Introspection>, Error> {
        if caller.kind() != AppClient::KIND {
            return Ok(None);
        }
        self.attempt(async {
            let live = session::Entity::find_by_id(key_of(token))
                .filter(session::Column::Expires.gt(Timestamp::now().0));
            let Some(row) = live.one(&self.pools().read).await? else { return Ok(None) };
            self.refresh(caller.tenant()).await?;
            let tenant: Arc<Snapshot> = self.snapshot(caller.tenant())?;
            if row.tenant_id != Some(tenant.tenant.id)
                || data_for(&tenant, caller.id()).as_ref() != Some(&row.data)
            {
                return Ok(None);
            }
            let holder = row.holder.and_then(|holder| tenant.live(holder.cast_unsigned()));
            let client: Option<AppClient> = holder.and_then(|node| tenant.app_client(node.id()));
            Ok(client.map(|client| Introspection { client: client.into(), expires: Timestamp(row.expires) }))
        })
        .await
    }
}
