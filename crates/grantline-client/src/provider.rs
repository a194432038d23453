//! The client as the library's provider.

use grantline::wording::Phrase;
use grantline::{Account, AnyIdentity, Index, Provider, ProviderError, Role, User, async_trait};
use grantline_engine::snapshot::Snapshot;
use grantline_engine::snapshot::identities::carries;
use grantline_engine::snapshot::key::with_key;
use grantline_model::Timestamp;

use crate::replica::State;
use crate::{Client, Error};

impl Client {
    /// `None` for another tenant.
    #[inline]
    fn ask<T>(&self, tenant: &str, read: impl FnOnce(&Snapshot) -> T) -> Result<Option<T>, ProviderError> {
        let if_own = |State { snapshot, .. }: &State| {
            with_key(tenant, |key| key == snapshot.tenant.key.as_bytes()).then(|| read(snapshot))
        };
        self.0.replica.read(if_own).map_err(Error::outage)
    }
}

#[async_trait]
impl Provider for Client {
    async fn find_user(&self, tenant: &str, kind: &str, id: &str) -> Result<Option<User>, ProviderError> {
        self.ask(tenant, |snapshot| snapshot.user(kind, id)).map(Option::flatten)
    }

    async fn find_role(&self, tenant: &str, id: &str) -> Result<Option<Role>, ProviderError> {
        self.ask(tenant, |snapshot| snapshot.role(id)).map(Option::flatten)
    }

    fn index(&self) -> Option<&dyn Index> {
        Some(self)
    }
}

impl Index for Client {
    fn account(&self, who: &AnyIdentity) -> Result<Account, ProviderError> {
        Ok(self.ask(who.tenant(), |snapshot| snapshot.account(who))?.unwrap_or(Account::Unknown))
    }

    fn has_role(&self, who: &AnyIdentity, role: &str) -> Result<bool, ProviderError> {
        let held: Option<bool> = self.ask(who.tenant(), |snapshot| snapshot.has_role(who, role))?;
        Ok(held.unwrap_or_else(|| carries(who, role)))
    }

    fn has_right(&self, who: &AnyIdentity, right: &str, owner: Option<&str>) -> Result<bool, ProviderError> {
        Ok(self.ask(who.tenant(), |snapshot| snapshot.has_right(who, right, owner))? == Some(true))
    }

    fn why(&self, who: &AnyIdentity, right: &str, owner: Option<&str>) -> Result<String, ProviderError> {
        self.why_phrase(who, right, owner).map(|phrase| phrase.to_string())
    }

    fn why_phrase(
        &self,
        who: &AnyIdentity,
        right: &str,
        owner: Option<&str>,
    ) -> Result<Phrase, ProviderError> {
        let explain =
            |snapshot: &Snapshot| snapshot.phrase(&snapshot.why(who, right, owner, Timestamp::now()));
        let unknown = || Phrase::plain(format!("Denied: unknown tenant {:?}.", who.tenant()));
        Ok(self.ask(who.tenant(), explain)?.unwrap_or_else(unknown))
    }
}
