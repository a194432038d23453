//! Signing in: throttle, check, audit.

use std::net::IpAddr;
use std::sync::Arc;

use grantline::{AnyIdentity, AppClient, WebUser};
use grantline_model::{AuditAction, Error, Kind, Timestamp, builtin};
use sea_orm::{ColumnTrait, DatabaseTransaction, EntityTrait, QueryFilter};
use secrecy::{ExposeSecret, SecretString};
use serde::{Deserialize, Serialize};

use super::password::Turn;
use super::second_factor;
use super::secret::digest;
use super::throttle::Counters;
use crate::Store;
use crate::database::Pools;
use crate::desk::Actor;
use crate::entities::{Held, client_secret, password};
use crate::fault::Attempt;
use crate::plan::request::Intent;
use crate::snapshot::Snapshot;
use crate::snapshot::node::{Node, Number};
use crate::sync::history::revision_of;
use crate::write::audit::Record;

/// How long the second factor may follow the password.
const CODE_SECONDS: i64 = 5 * 60;

/// Who someone says they are. An empty tenant is the default one.
#[derive(Clone, Debug)]
pub struct SignIn {
    pub tenant: String,
    pub id: String,
    pub address: IpAddr,
}

#[derive(Debug)]
pub enum SignInStep {
    Done(WebUser),
    NeedsCode(PendingSignIn),
}

/// Says that a password was right. It must stay on the server, in the session.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct PendingSignIn {
    tenant: String,
    id: String,
    stamp: u64,
    expires: Timestamp,
}

#[derive(Clone)]
pub(crate) struct Claim {
    kind: Kind,
    tenant: String,
    id: String,
    address: IpAddr,
    counters: Counters,
}

impl Claim {
    pub fn new(kind: Kind, tenant: &str, id: &str, address: IpAddr) -> Self {
        let tenant: &str =
            Some(tenant.trim()).filter(|name| !name.is_empty()).unwrap_or(builtin::DEFAULT_TENANT);
        let counters: Counters = Counters::new(tenant, id.trim(), address);
        Self { kind, tenant: tenant.to_owned(), id: id.trim().to_owned(), address, counters }
    }
}

pub(crate) enum Proof {
    Password(SecretString),
    Code(SecretString),
    ClientSecret(SecretString),
}

/// An enabled account whose proof was right, as it was before the proof was read. If its
/// credentials have changed since, the stamp is stale and so is any session made from it.
pub(crate) struct Verified {
    pub snapshot: Arc<Snapshot>,
    pub number: Number,
    /// The handle of the client's secret.
    pub secret: Option<String>,
}

impl Verified {
    fn node(&self) -> &Node {
        self.snapshot.node(self.number)
    }
}

#[doc(hidden)]
impl Store {
    pub async fn sign_in_user(&self, who: SignIn, password: SecretString) -> Result<SignInStep, Error> {
        let claim: Claim = Claim::new(Kind::User, &who.tenant, &who.id, who.address);
        let verified: Verified = self.attempt(self.verify(&claim, Proof::Password(password))).await?;
        if !verified.node().profile.has_second_factor {
            return self.admit_user(&claim, &verified).await.map(SignInStep::Done);
        }
        Ok(SignInStep::NeedsCode(PendingSignIn {
            tenant: claim.tenant,
            id: claim.id,
            stamp: verified.node().stamp,
            expires: Timestamp::now().plus(CODE_SECONDS),
        }))
    }

    /// Takes a TOTP code or a recovery code.
    pub async fn finish_sign_in(
        &self,
        pending: &PendingSignIn,
        code: &str,
        address: IpAddr,
    ) -> Result<WebUser, Error> {
        let expired =
            || Error::Forbidden("this sign-in has expired: start again with your password".to_owned());
        if pending.expires <= Timestamp::now() {
            return Err(expired());
        }
        let claim: Claim = Claim::new(Kind::User, &pending.tenant, &pending.id, address);
        let verified: Verified = self.attempt(self.verify(&claim, Proof::Code(code.into()))).await?;
        if verified.node().stamp != pending.stamp {
            return Err(expired());
        }
        self.admit_user(&claim, &verified).await
    }

    pub async fn sign_in_client(&self, who: SignIn, secret: SecretString) -> Result<AppClient, Error> {
        let claim: Claim = Claim::new(Kind::Client, &who.tenant, &who.id, who.address);
        let signing_in = async {
            let verified: Verified = self.verify(&claim, Proof::ClientSecret(secret)).await?;
            self.admit(&claim, &verified, "signed in").await?.commit().await?;
            Ok(verified.snapshot.app_client(&claim.id).ok_or(Error::BadCredentials)?)
        };
        self.attempt(signing_in).await
    }

    async fn admit_user(&self, claim: &Claim, verified: &Verified) -> Result<WebUser, Error> {
        self.attempt(async { Ok(self.admit(claim, verified, "signed in").await?.commit().await?) }).await?;
        verified.snapshot.web_user(&claim.id).ok_or(Error::BadCredentials)
    }

    /// The user, unless their sessions have been ended again since this revision.
    pub(crate) fn user_as_of(&self, tenant: &str, id: &str, revision: u64) -> Result<WebUser, Error> {
        let snapshot: Arc<Snapshot> = self.snapshot(tenant)?;
        let is_current: bool = snapshot
            .find(Kind::User, id)
            .is_some_and(|user| revision_of(snapshot.node(user).stamp) <= revision);
        snapshot.web_user(id).filter(|_| is_current).ok_or(Error::BadCredentials)
    }

    /// Checks a proof. A failure is counted and audited, whatever was wrong.
    pub(crate) async fn verify(&self, claim: &Claim, proof: Proof) -> Attempt<Verified> {
        let (store, mut claim): (Self, Claim) = (self.clone(), claim.clone());
        if let Proof::Code(_) = proof {
            claim.counters = claim.counters.for_code();
        }
        // In a task of its own, so that hanging up does not keep a failure from being counted.
        Ok(tokio::spawn(async move { store.attempt(store.examine(&claim, proof)).await }).await??)
    }

    async fn examine(&self, claim: &Claim, proof: Proof) -> Attempt<Verified> {
        let pools: Arc<Pools> = self.pools();
        claim.counters.check(&pools.read, Timestamp::now()).await?;
        // What can be guessed waits its turn, and is checked again in it: otherwise guesses sent
        // together would all pass before the first is counted.
        let mut turn: Option<Turn> = None;
        if claim.kind == Kind::User {
            turn = Some(self.0.hasher.turn().await?);
            claim.counters.check(&pools.read, Timestamp::now()).await?;
        }
        self.refresh(&claim.tenant).await?;
        let snapshot: Option<Arc<Snapshot>> =
            self.with_tenant(&claim.tenant, |snapshot| snapshot.cloned())?;
        let found: Option<(&Arc<Snapshot>, Number)> =
            snapshot.as_ref().and_then(|all| Some((all, all.find(claim.kind, &claim.id)?)));
        // An unknown id takes the same queries, for a row that cannot exist.
        let (tenant_id, number): (i64, Number) =
            found.map_or((0, Number::MAX), |(all, number)| (all.tenant.id, number));

        let mut secret: Option<String> = None;
        let (is_right, wrong): (bool, &str) = match (proof, &turn) {
            (Proof::Password(given), Some(turn)) => {
                let stored =
                    password::Entity::find_by_id((tenant_id, number.cast_signed())).one(&pools.read).await?;
                (turn.verify(given, stored.map(|row| row.hash)).await?, "wrong password")
            }
            (Proof::Code(code), Some(_)) => (
                second_factor::use_up(&pools.write, tenant_id, number, code.expose_secret()).await?,
                "wrong or used code",
            ),
            (Proof::ClientSecret(given), _) => {
                let rows = client_secret::Entity::find()
                    .filter(client_secret::Entity::held_by(tenant_id, &[number]));
                let matching =
                    rows.filter(client_secret::Column::Hash.eq(digest(given.expose_secret().trim())));
                secret = matching.one(&pools.read).await?.map(|row| row.handle);
                (secret.is_some(), "wrong secret")
            }
            (_, None) => (false, "a client has no password"),
        };
        let reason: &str = match found {
            None => "unknown id",
            Some(_) if !is_right => wrong,
            Some((all, number)) if all.is_disabled(all.node(number)) => {
                "the account or its tenant is disabled"
            }
            Some((all, number)) => return Ok(Verified { snapshot: all.clone(), number, secret }),
        };

        let txn: DatabaseTransaction = pools.begin().await?;
        claim.counters.failed(&txn, Timestamp::now()).await?;
        if let Some(snapshot) = &snapshot {
            let node: Option<&Node> = found.map(|(all, number)| all.node(number));
            record(claim, snapshot, node, "tried to sign in", Some(reason)).insert(&txn).await?;
        }
        txn.commit().await?;
        Err(Error::BadCredentials.into())
    }

    /// Records a finished sign-in, in a transaction for the caller to commit.
    pub(crate) async fn admit(
        &self,
        claim: &Claim,
        verified: &Verified,
        what: &str,
    ) -> Attempt<DatabaseTransaction> {
        let now: Timestamp = Timestamp::now();
        let txn: DatabaseTransaction = self.pools().begin().await?;
        if let Some(handle) = &verified.secret {
            let update =
                client_secret::Entity::update_many().col_expr(client_secret::Column::LastUsed, now.0.into());
            if update.filter(client_secret::Column::Handle.eq(handle)).exec(&txn).await?.rows_affected == 0 {
                return Err(Error::BadCredentials.into());
            }
        }
        claim.counters.succeeded(&txn, now).await?;
        if claim.kind == Kind::User {
            claim.counters.trim_known(&txn).await?;
        }
        record(claim, &verified.snapshot, Some(verified.node()), what, None).insert(&txn).await?;
        Ok(txn)
    }
}

/// An unknown id is left out: it may be a password that was typed in the wrong field.
fn record(
    claim: &Claim,
    tenant: &Snapshot,
    account: Option<&Node>,
    what: &str,
    refusal: Option<&str>,
) -> Record {
    let (actor, who): (Actor, String) = match account {
        Some(node) => {
            let name: &str = &tenant.tenant.name;
            let identity: AnyIdentity = match node.kind {
                Kind::Client => AppClient::new(node.id()).with_tenant(name).into(),
                _ => WebUser::new(node.id()).with_tenant(name).into(),
            };
            (Actor::signed_in(&identity, claim.address), node.reference().to_string())
        }
        None => (Actor::unnamed(claim.address), format!("an unknown {}", claim.kind)),
    };
    let targets = account.map(Node::reference).into_iter().collect();
    let intent: Intent = Intent { action: AuditAction::SignIn, summary: format!("{who} {what}"), targets };
    Record::new(&actor, tenant, intent, refusal.map(str::to_owned))
}
