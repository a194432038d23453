//! The keys that sign ID tokens: made when first needed, sealed, and rotated with an overlap.

use std::sync::Arc;
use std::time::Duration;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use grantline_engine::plan::request::Intent;
use grantline_engine::snapshot::Snapshot;
use grantline_model::{AuditAction, Error, Timestamp, builtin};
use grantline_text::{Message, msg};
use jsonwebtoken::EncodingKey;
use sea_orm::{
    ColumnTrait, Condition, ConnectionTrait, DatabaseTransaction, EntityTrait, IntoActiveModel, QueryFilter,
    QueryOrder, QuerySelect,
};
use secrecy::zeroize::Zeroizing;
use secrecy::{ExposeSecret, SecretString};

use super::new_key::NewKey;
use crate::Store;
use crate::admin_handle::Actor;
use crate::auth::sealing::{PREFIX, Sealer};
use crate::entities::secret_key;
use crate::entities::signing_key::{Column, Entity, Model};
use crate::fault::{Fault, StoreResult};
use crate::write::audit::Record;

/// How long a key stays published after its successor has begun to sign.
const OVERLAP_SECONDS: i64 = 7 * 24 * 60 * 60;

/// Held while the first key is made, so that many callers cause one search for primes.
static FIRST_KEY: tokio::sync::Mutex<()> = tokio::sync::Mutex::const_new(());

/// The numbers are in base64, as a JSON Web Key has them.
pub struct PublicKey {
    pub id: String,
    pub modulus: String,
    pub exponent: String,
}

#[derive(Clone, Copy)]
pub enum Rotation {
    /// The new key is published now, and signs after this time.
    After(Duration),
    /// The new key signs at once, and all others are withdrawn.
    Revoking,
}

#[doc(hidden)]
impl Store {
    /// The keys that verify ID tokens. There is at least one.
    pub async fn public_keys(&self) -> Result<Vec<PublicKey>, Error> {
        Ok(self.attempt(self.keys_or_first()).await?.into_iter().map(public).collect())
    }

    /// Adds a key for all tenants. Returns its id, and when it begins to sign.
    pub async fn rotate_signing_key(&self, rotation: Rotation) -> Result<(String, Timestamp), Error> {
        let home: Arc<Snapshot> = self.snapshot(builtin::DEFAULT_TENANT)?;
        self.attempt(async {
            self.sealer().await?;
            let key = NewKey::generate().await?;
            let (txn, old): (DatabaseTransaction, Vec<Model>) = self.lock_keys().await?;
            let mut signs_from = Timestamp::now();
            let summary: Message = match rotation {
                Rotation::After(wait) => {
                    if !old.is_empty() {
                        signs_from = signs_from.plus(i64::try_from(wait.as_secs()).unwrap_or(i64::MAX));
                    }
                    let retire = Entity::update_many().filter(Column::Expires.is_null());
                    retire
                        .col_expr(Column::Expires, signs_from.plus(OVERLAP_SECONDS).0.into())
                        .exec(&txn)
                        .await?;
                    msg!("trail-rotate-signing-key", key = &key.id)
                }
                Rotation::Revoking => {
                    Entity::delete_many().exec(&txn).await?;
                    msg!("trail-revoke-signing-keys", key = &key.id)
                }
            };
            self.insert_key(&txn, &key, old.first().map_or(0, |newest| newest.position + 1), signs_from)
                .await?;
            let intent = Intent { action: AuditAction::Credential, summary, targets: Vec::new() };
            Record::new(&Actor::command_line(), &home, intent, None).insert(&txn).await?;
            txn.commit().await?;
            Ok((key.id, signs_from))
        })
        .await
    }
}

impl Store {
    pub(super) async fn published_keys(&self) -> StoreResult<Vec<PublicKey>> {
        Ok(live(&self.pools().read).await?.into_iter().map(public).collect())
    }

    /// The newest key whose time has come, and its id.
    pub(super) async fn signing_key(&self) -> StoreResult<(String, EncodingKey)> {
        let (keys, now): (Vec<Model>, Timestamp) = (self.keys_or_first().await?, Timestamp::now());
        let unreadable = || Fault::Corrupt("a signing key".to_owned());
        // The clock of the instance that made the first key may be ahead of this one.
        let row: &Model =
            keys.iter().find(|key| key.signs_from <= now.0).or(keys.last()).ok_or_else(unreadable)?;
        let secret: SecretString = self.sealer().await?.open(&place(&row.id), &row.secret)?;
        let der: Zeroizing<Vec<u8>> =
            URL_SAFE_NO_PAD.decode(secret.expose_secret()).map_err(|_| unreadable())?.into();
        Ok((row.id.clone(), EncodingKey::from_rsa_der(&der)))
    }

    async fn keys_or_first(&self) -> StoreResult<Vec<Model>> {
        let keys: Vec<Model> = live(&self.pools().read).await?;
        if !keys.is_empty() {
            return Ok(keys);
        }
        let store: Self = self.clone();
        // In a task of its own, so that callers who hang up cannot have the work done again and again.
        tokio::spawn(async move { store.attempt(store.make_first_key()).await }).await??;
        live(&self.pools().read).await
    }

    async fn make_first_key(&self) -> StoreResult<()> {
        let _alone = FIRST_KEY.lock().await;
        if !live(&self.pools().read).await?.is_empty() {
            return Ok(());
        }
        self.sealer().await?;
        let key = NewKey::generate().await?;
        let (txn, others): (DatabaseTransaction, Vec<Model>) = self.lock_keys().await?;
        // Another instance may have been quicker.
        if others.is_empty() {
            self.insert_key(&txn, &key, 0, Timestamp::now()).await?;
        }
        Ok(txn.commit().await?)
    }

    /// Whoever adds or seals keys holds the secret key's row.
    async fn lock_keys(&self) -> StoreResult<(DatabaseTransaction, Vec<Model>)> {
        let txn: DatabaseTransaction = self.pools().begin().await?;
        secret_key::Entity::find().lock_exclusive().one(&txn).await?;
        let keys: Vec<Model> = live(&txn).await?;
        Ok((txn, keys))
    }

    async fn insert_key(
        &self,
        txn: &DatabaseTransaction,
        key: &NewKey,
        position: i64,
        signs_from: Timestamp,
    ) -> StoreResult<()> {
        let row = Model {
            id: key.id.clone(),
            position,
            secret: self.sealer_within(txn).await?.seal(&place(&key.id), key.secret.expose_secret())?,
            modulus: key.modulus.clone(),
            exponent: key.exponent.clone(),
            signs_from: signs_from.0,
            expires: None,
        };
        Entity::insert(row.into_active_model()).exec_without_returning(txn).await?;
        Ok(())
    }
}

/// The newest first.
async fn live(db: &impl ConnectionTrait) -> StoreResult<Vec<Model>> {
    let is_live = Condition::any().add(Column::Expires.is_null()).add(Column::Expires.gt(Timestamp::now().0));
    Ok(Entity::find().filter(is_live).order_by_desc(Column::Position).all(db).await?)
}

fn public(row: Model) -> PublicKey {
    PublicKey { id: row.id, modulus: row.modulus, exponent: row.exponent }
}

fn place(id: &str) -> String {
    format!("signing_key.secret {id}")
}

/// Seals the keys that are still plain, and counts them.
pub(crate) async fn seal_plain(txn: &DatabaseTransaction, sealer: Sealer<'_>) -> StoreResult<usize> {
    let rows: Vec<Model> =
        Entity::find().filter(Column::Secret.not_like(format!("{PREFIX}%"))).all(txn).await?;
    for row in &rows {
        let sealed: String = sealer.seal(&place(&row.id), &row.secret)?;
        Entity::update_many()
            .col_expr(Column::Secret, sealed.into())
            .filter(Column::Id.eq(&row.id))
            .exec(txn)
            .await?;
    }
    Ok(rows.len())
}
