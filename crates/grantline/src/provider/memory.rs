//! A provider whose data is written in code.

use std::collections::HashMap;

use async_trait::async_trait;

use crate::{AppClient, DEFAULT_TENANT, Identity, Provider, ProviderError, Role, User, WebUser, fold};

/// A fixed set of users and roles, for small applications and tests.
///
/// An entry replaces an earlier one with the same tenant, kind and id.
///
/// ```
/// use grantline::{MemoryProvider, Role, User};
///
/// let provider = MemoryProvider::new()
///     .role(Role::new("Editor").grant("A002"))
///     .user(User::new("maya").role("Editor"))
///     .client(User::new("app-reports").grant("A002"))
///     .tenant("acme")
///     .user(User::new("maya"));
/// ```
#[derive(Clone, Debug)]
pub struct MemoryProvider {
    /// The tenant that the builder's methods add to.
    tenant: String,
    /// By tenant, kind and folded id.
    users: HashMap<(String, String, String), User>,
    /// By tenant and folded id.
    roles: HashMap<(String, String), Role>,
}

impl Default for MemoryProvider {
    fn default() -> Self {
        Self::new()
    }
}

impl MemoryProvider {
    /// An empty provider that adds to the default tenant.
    pub fn new() -> Self {
        Self { tenant: DEFAULT_TENANT.to_owned(), users: HashMap::new(), roles: HashMap::new() }
    }

    /// Puts the entries that follow in this tenant.
    #[must_use]
    pub fn tenant(self, tenant: impl Into<String>) -> Self {
        Self { tenant: tenant.into(), ..self }
    }

    /// Adds the account of a [`WebUser`].
    #[must_use]
    pub fn user(self, user: User) -> Self {
        self.account::<WebUser>(user)
    }

    /// Adds the account of an [`AppClient`].
    #[must_use]
    pub fn client(self, client: User) -> Self {
        self.account::<AppClient>(client)
    }

    /// Adds the account of an identity of any kind.
    #[must_use]
    pub fn account<I: Identity>(mut self, user: User) -> Self {
        self.users.insert((self.tenant.clone(), I::KIND.to_owned(), fold(&user.id).into_owned()), user);
        self
    }

    /// Adds a role.
    #[must_use]
    pub fn role(mut self, role: Role) -> Self {
        self.roles.insert((self.tenant.clone(), fold(&role.id).into_owned()), role);
        self
    }
}

#[async_trait]
impl Provider for MemoryProvider {
    async fn find_user(&self, tenant: &str, kind: &str, id: &str) -> Result<Option<User>, ProviderError> {
        Ok(self.users.get(&(tenant.to_owned(), kind.to_owned(), fold(id).into_owned())).cloned())
    }

    async fn find_role(&self, tenant: &str, id: &str) -> Result<Option<Role>, ProviderError> {
        Ok(self.roles.get(&(tenant.to_owned(), fold(id).into_owned())).cloned())
    }
}
