//! What the forms of the page of tenants do.

use grantline_macros::authorize;
use leptos::prelude::*;
#[cfg(feature = "ssr")]
use {
    crate::framework::server::{desk_for, home_desk, session},
    crate::routes,
    grantline_text::msg,
};

use crate::framework::{Failure, Reply};

#[server(endpoint = "add_tenant")]
#[authorize(tenant = "default", rights = "console:tenants")]
pub async fn add_tenant(name: String) -> Result<Reply, Failure> {
    let (_, desk) = home_desk().await?;
    desk.add_tenant(name.trim()).await.map_err(|error| Failure::from(error).beside("name"))?;
    Ok(Reply::notice(msg!("tenants-created", name = name.trim())))
}

#[server(endpoint = "set_tenant_disabled")]
#[authorize(tenant = "default", rights = "console:tenants")]
pub async fn set_tenant_disabled(name: String, disabled: bool) -> Result<Reply, Failure> {
    let (_, desk) = home_desk().await?;
    desk.set_tenant_disabled(&name, disabled).await?;
    Ok(Reply::notice(if disabled { msg!("tenants-disabled", name) } else { msg!("tenants-enabled", name) }))
}

#[server(endpoint = "switch_tenant")]
#[authorize(tenant = "default", rights = "console:tenants")]
pub async fn switch_tenant(name: String) -> Result<Reply, Failure> {
    let desk = desk_for(&name).await?;
    session::choose_tenant(desk.tenant()).await?;
    Ok(Reply::notice(msg!("tenants-switched", name = desk.tenant())).then_open(routes::Overview::default()))
}
