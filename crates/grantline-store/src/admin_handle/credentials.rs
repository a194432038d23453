//! An admin's work on the passwords, secrets and sessions of others.

use std::sync::Arc;

use grantline_engine::plan::authority::Authority;
use grantline_engine::plan::carry_out::missing;
use grantline_engine::plan::validate::quoted;
use grantline_engine::plan::{Credential, Request};
use grantline_engine::snapshot::Snapshot;
use grantline_engine::snapshot::node::Number;
use grantline_model::{
    Applied, Entry, EntryRef, Error, Field, Kind, SecretInfo, SessionInfo, SessionOrigin, Timestamp, builtin,
};
use grantline_text::msg;
use sea_orm::{ColumnTrait, EntityTrait, QueryFilter, QueryOrder, QuerySelect};
use secrecy::{ExposeSecret, SecretString};

use super::AdminHandle;
use crate::auth::secret::{client_secret, digest, random_handle};
use crate::entities::{self, Held, session};
use crate::write::audit::storable;

/// The newest sessions of one account that are listed.
const SESSIONS_LISTED: u64 = 200;
const HANDLE_CHARS: usize = 64;

impl AdminHandle {
    /// For a form that was drawn at this revision: work on the credentials or sessions of an id that has
    /// been created again since is refused as stale.
    #[must_use]
    pub fn as_of(mut self, revision: u64) -> Self {
        self.actor.seen = Some(revision);
        self
    }

    /// Creates a user and sets their first password, in one transaction.
    pub async fn create_user(&self, entry: Entry, password: Option<SecretString>) -> Result<Applied, Error> {
        if entry.kind != Kind::User {
            return Err(Error::invalid(Field::Type, msg!("store-no-password", kind = entry.kind)));
        }
        let mut hash: Option<String> = None;
        if let Some(password) = password {
            hash = Some(self.store.0.hasher.hash_new(&entry.id, password).await?);
        }
        self.write(Request::CreateUser { entry, hash }).await
    }

    /// Ends the user's sessions. Unless set from the command line, it is temporary: it must be changed at
    /// sign-in, and expires.
    pub async fn set_password(&self, id: &str, password: SecretString) -> Result<(), Error> {
        let holder: EntryRef = self.other_user(id)?;
        let hash: String = self.store.0.hasher.hash_new(&holder.id, password).await?;
        self.change(holder, Credential::SetPassword { hash, must_change: !self.actor.is_command_line() })
            .await
    }

    /// When the user's password stops working, if it is a temporary one.
    pub async fn password_expiry(&self, id: &str) -> Result<Option<Timestamp>, Error> {
        let snapshot: Arc<Snapshot> = self.requiring(builtin::READ)?;
        let user: Option<Number> =
            snapshot.find(Kind::User, id).filter(|user| snapshot.node(*user).profile.must_change_password);
        let Some(user) = user else { return Ok(None) };
        let found = entities::password::Entity::find_by_id((snapshot.tenant.id, user.cast_signed()));
        let row: Option<entities::password::Model> =
            self.store.attempt(async { Ok(found.one(&self.store.pools().read).await?) }).await?;
        Ok(row.and_then(|row| row.expires).map(Timestamp))
    }

    pub async fn clear_second_factor(&self, id: &str) -> Result<(), Error> {
        self.change(self.other_user(id)?, Credential::ClearSecondFactor).await
    }

    /// Makes a user a working admin again, and says whether they have a password that works.
    pub async fn recover_admin(&self, id: &str) -> Result<bool, Error> {
        if !self.actor.is_command_line() {
            return Err(Error::Forbidden(msg!("store-recover-command-line")));
        }
        let user: EntryRef = self.account(Kind::User, id)?;
        self.write(Request::RecoverAdmin { id: user.id.clone() }).await?;
        let has_expired: bool =
            self.password_expiry(&user.id).await?.is_some_and(|end| end <= Timestamp::now());
        Ok(!has_expired && self.snapshot()?.detail(&user).is_some_and(|detail| detail.has_password))
    }

    /// The secret is stored hashed, so this is the only time that it is seen.
    pub async fn issue_secret(&self, id: &str) -> Result<SecretString, Error> {
        let secret: SecretString = client_secret();
        let change: Credential =
            Credential::AddSecret { handle: random_handle(), hash: digest(secret.expose_secret()) };
        self.change(self.account(Kind::Client, id)?, change).await.map(|()| secret)
    }

    pub async fn revoke_secret(&self, id: &str, handle: &str) -> Result<(), Error> {
        self.change(
            self.account(Kind::Client, id)?,
            Credential::RevokeSecret { handle: storable(handle, HANDLE_CHARS) },
        )
        .await
    }

    /// The oldest first.
    pub async fn secrets(&self, id: &str) -> Result<Vec<SecretInfo>, Error> {
        use entities::client_secret::{Column, Entity, Model};
        let snapshot: Arc<Snapshot> = self.requiring(builtin::READ)?;
        let client: Number =
            snapshot.find(Kind::Client, id).ok_or_else(|| missing(&EntryRef::new(Kind::Client, id)))?;
        let found = Entity::find()
            .filter(Entity::held_by(snapshot.tenant.id, &[client]))
            .order_by_asc(Column::Created);
        let rows: Vec<Model> =
            self.store.attempt(async { Ok(found.all(&self.store.pools().read).await?) }).await?;
        let info = |row: Model| SecretInfo {
            handle: row.handle,
            created: Timestamp(row.created),
            last_used: row.last_used.map(Timestamp),
        };
        Ok(rows.into_iter().map(info).collect())
    }

    /// The newest first.
    pub async fn sessions(&self, id: &str) -> Result<Vec<SessionInfo>, Error> {
        let (snapshot, number, _): (Arc<Snapshot>, Number, bool) = self.session_holder(id)?;
        let found = session::Entity::find()
            .filter(session::Entity::held_by(snapshot.tenant.id, &[number]))
            .filter(session::Column::Expires.gt(Timestamp::now().0))
            .order_by_desc(session::Column::Created)
            .limit(SESSIONS_LISTED);
        let rows: Vec<session::Model> =
            self.store.attempt(async { Ok(found.all(&self.store.pools().read).await?) }).await?;
        let info = |row: session::Model| SessionInfo {
            handle: row.hash,
            is_token: row.secret.is_some(),
            created: Timestamp(row.created),
            expires: Timestamp(row.expires),
            origin: SessionOrigin { address: row.address, agent: row.agent },
        };
        Ok(rows.into_iter().map(info).collect())
    }

    /// Ends one session or token of a user or client, or all of them.
    pub async fn end_sessions(&self, id: &str, handle: Option<&str>) -> Result<(), Error> {
        let (snapshot, number, own): (Arc<Snapshot>, Number, bool) = self.session_holder(id)?;
        let change: Credential =
            Credential::EndSessions { handle: handle.map(|handle| storable(handle, HANDLE_CHARS)) };
        let holder: EntryRef = snapshot.node(number).reference();
        self.write(Request::Credential { holder, change, own, seen: self.actor.seen }).await.map(drop)
    }

    /// Ends every session and token of this tenant, the actor's too if it is their own.
    pub async fn end_all_sessions(&self) -> Result<(), Error> {
        self.write(Request::EndAllSessions).await.map(drop)
    }

    /// The account, and whether it is the actor's own. Another's takes `console:read`.
    fn session_holder(&self, id: &str) -> Result<(Arc<Snapshot>, Number, bool), Error> {
        let (snapshot, authority): (Arc<Snapshot>, Authority) = self.standing()?;
        let number: Option<Number> = snapshot.subject(None, id);
        let own: bool = number.is_some() && number == authority.account_in(&snapshot);
        if !own {
            authority.require(builtin::READ)?;
        }
        let number: Number =
            number.ok_or_else(|| Error::NotFound(msg!("store-no-account", id = quoted(id))))?;
        Ok((snapshot, number, own))
    }

    pub(crate) fn seen(&self) -> Option<u64> {
        self.actor.seen
    }

    pub(crate) async fn change(&self, holder: EntryRef, change: Credential) -> Result<(), Error> {
        self.write(Request::Credential { holder, change, own: false, seen: self.actor.seen }).await.map(drop)
    }

    /// The id as it is spelt. If there is no such account, the write path says so, or refuses.
    pub(crate) fn account(&self, kind: Kind, id: &str) -> Result<EntryRef, Error> {
        let found: Option<EntryRef> = self.store.snapshot(&self.tenant)?.identity(id.trim());
        Ok(found.filter(|found| found.kind == kind).unwrap_or_else(|| EntryRef::new(kind, id)))
    }

    /// One's own credentials change only against proof, so that a stolen session cannot take them.
    fn other_user(&self, id: &str) -> Result<EntryRef, Error> {
        let (snapshot, authority): (Arc<Snapshot>, Authority) = self.standing()?;
        if authority
            .account_in(&snapshot)
            .is_some_and(|own| snapshot.find(Kind::User, id.trim()) == Some(own))
        {
            return Err(Error::Forbidden(msg!("store-use-account-page")));
        }
        self.account(Kind::User, id)
    }
}
