//! Creating tenants and changing their settings.

use grantline_engine::plan::Request;
use grantline_model::{Error, TenantInfo, builtin};

use super::AdminHandle;

impl AdminHandle {
    /// Every tenant, by name.
    pub fn tenants(&self) -> Result<Vec<TenantInfo>, Error> {
        self.requiring(builtin::TENANTS)?;
        let mut tenants: Vec<TenantInfo> =
            self.store.0.tenants.load().values().map(|tenant| tenant.info()).collect();
        tenants.sort_by_cached_key(|tenant| grantline::fold(&tenant.name).into_owned());
        Ok(tenants)
    }

    pub async fn add_tenant(&self, name: &str) -> Result<(), Error> {
        self.change_tenant(name, Request::CreateTenant).await
    }

    /// Nobody in a disabled tenant holds a right or can sign in.
    pub async fn set_tenant_disabled(&self, name: &str, disabled: bool) -> Result<(), Error> {
        self.change_tenant(name, Request::SetTenantDisabled(disabled)).await
    }

    /// Whether users with a console right need a second factor in this tenant.
    pub async fn require_second_factor(&self, required: bool) -> Result<(), Error> {
        self.write(Request::RequireSecondFactor(required)).await.map(drop)
    }

    async fn change_tenant(&self, name: &str, request: Request) -> Result<(), Error> {
        // Checked here too, so that an outsider cannot lock that tenant or write to its trail.
        self.requiring(builtin::TENANTS)?;
        self.store.write(&self.actor, name.trim(), request, None).await.map(drop)
    }
}
