//! What the forms of the overview do.

use grantline_macros::authorize;
use leptos::prelude::*;
#[cfg(feature = "ssr")]
use {crate::routes, grantline_text::msg};

use crate::framework::{Failure, Reply, TenantRevision};

#[server(endpoint = "require_second_factor")]
#[authorize(rights = "console:escalate")]
pub async fn require_second_factor(basis: TenantRevision, required: bool) -> Result<Reply, Failure> {
    basis.admin_handle().await?.require_second_factor(required).await?;
    Ok(Reply::notice(if required { msg!("overview-now-required") } else { msg!("overview-now-optional") }))
}

#[server(endpoint = "end_all_sessions")]
#[authorize(rights = "console:escalate")]
pub async fn end_all_sessions(basis: TenantRevision) -> Result<Reply, Failure> {
    let (who, admin_handle) = (grantline::current().await?, basis.admin_handle().await?);
    admin_handle.end_all_sessions().await?;
    let reply = Reply::notice(msg!("overview-sessions-ended"));
    if grantline::fold(who.tenant()) != grantline::fold(admin_handle.tenant()) {
        return Ok(reply);
    }
    grantline::logout().await?;
    Ok(reply.then_open(routes::SignIn::default()))
}
