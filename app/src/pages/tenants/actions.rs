//! What the forms of the page of tenants do.

use grantline_macros::authorize;
use leptos::prelude::*;
#[cfg(feature = "ssr")]
use {
    crate::framework::server::{handle_for, home_handle, session},
    crate::routes,
    grantline_text::msg,
};

use crate::framework::{Failure, Reply};

#[server(endpoint = "add_tenant")]
#[authorize(tenant = "default", rights = "console:tenants")]
pub async fn add_tenant(name: String) -> Result<Reply, Failure> {
    let (_, admin_handle) = home_handle().await?;
    admin_handle.add_tenant(name.trim()).await.map_err(|error| Failure::from(error).beside("name"))?;
    Ok(Reply::notice(msg!("tenants-created", name = name.trim())))
}

#[server(endpoint = "set_tenant_disabled")]
#[authorize(tenant = "default", rights = "console:tenants")]
pub async fn set_tenant_disabled(name: String, disabled: bool) -> Result<Reply, Failure> {
    let (_, admin_handle) = home_handle().await?;
    admin_handle.set_tenant_disabled(&name, disabled).await?;
    Ok(Reply::notice(if disabled { msg!("tenants-disabled", name) } else { msg!("tenants-enabled", name) }))
}

#[server(endpoint = "switch_tenant")]
#[authorize(tenant = "default", rights = "console:tenants")]
pub async fn switch_tenant(name: String) -> Result<Reply, Failure> {
    let admin_handle = handle_for(&name).await?;
    session::choose_tenant(admin_handle.tenant()).await?;
    Ok(Reply::notice(msg!("tenants-switched", name = admin_handle.tenant()))
        .then_open(routes::Overview::default()))
}
