//! The store as the library's provider.

use std::sync::Arc;

use grantline::wording::Phrase;
use grantline::{Account, AnyIdentity, Index, Provider, ProviderError, Role, User, async_trait};
use grantline_engine::snapshot::Snapshot;
use grantline_engine::snapshot::identities::carries;
use grantline_model::Timestamp;

use crate::Store;

impl Store {
    /// `None` for an unknown tenant.
    fn ask<T>(&self, tenant: &str, read: impl FnOnce(&Snapshot) -> T) -> Result<Option<T>, ProviderError> {
        self.with_tenant(tenant, |snapshot: Option<&Arc<Snapshot>>| snapshot.map(|snapshot| read(snapshot)))
            .map_err(|error| ProviderError::unavailable(error.to_string()))
    }
}

#[async_trait]
impl Provider for Store {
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

impl Index for Store {
    fn account(&self, who: &AnyIdentity) -> Result<Account, ProviderError> {
        Ok(self.ask(who.tenant(), |snapshot| snapshot.account(who))?.unwrap_or(Account::Unknown))
    }

    fn has_role(&self, who: &AnyIdentity, role: &str) -> Result<bool, ProviderError> {
        Ok(self
            .ask(who.tenant(), |snapshot| snapshot.has_role(who, role))?
            .unwrap_or_else(|| carries(who, role)))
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
