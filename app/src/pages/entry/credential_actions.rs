//! What an admin does to someone's password, second factor, secrets and sessions.

use grantline_macros::authorize;
use leptos::prelude::*;
#[cfg(feature = "ssr")]
use {grantline_text::msg, secrecy::ExposeSecret};

use crate::framework::{Failure, Reply, Secret, TenantRevision};

#[server(endpoint = "reset_password")]
#[authorize(rights = "console:users")]
pub async fn reset_password(basis: TenantRevision, id: String, password: Secret) -> Result<Reply, Failure> {
    basis.admin_handle().await?.as_of(basis.revision).set_password(&id, password.into()).await?;
    Ok(Reply::notice(msg!("entry-password-was-reset")))
}

#[server(endpoint = "clear_second_factor")]
#[authorize(rights = "console:users")]
pub async fn clear_second_factor(basis: TenantRevision, id: String) -> Result<Reply, Failure> {
    basis.admin_handle().await?.as_of(basis.revision).clear_second_factor(&id).await?;
    Ok(Reply::notice(msg!("entry-second-factor-cleared")))
}

#[server(endpoint = "issue_secret")]
#[authorize(rights = "console:clients")]
pub async fn issue_secret(basis: TenantRevision, id: String) -> Result<Reply, Failure> {
    let secret = basis.admin_handle().await?.as_of(basis.revision).issue_secret(&id).await?;
    let secret: String = secret.expose_secret().to_owned();
    Ok(Reply::reveal(msg!("entry-secret-new"), msg!("entry-secret-advice"), vec![secret]))
}

#[server(endpoint = "revoke_secret")]
#[authorize(rights = "console:clients")]
pub async fn revoke_secret(basis: TenantRevision, id: String, handle: String) -> Result<Reply, Failure> {
    basis.admin_handle().await?.as_of(basis.revision).revoke_secret(&id, &handle).await?;
    Ok(Reply::notice(msg!("entry-secret-revoked")))
}

/// Without a handle, it ends them all.
#[server(endpoint = "end_sessions")]
#[authorize(rights = "console:users,console:clients")]
pub async fn end_sessions(
    basis: TenantRevision,
    id: String,
    handle: Option<String>,
) -> Result<Reply, Failure> {
    basis.admin_handle().await?.as_of(basis.revision).end_sessions(&id, handle.as_deref()).await?;
    Ok(Reply::notice(if handle.is_some() {
        msg!("sessions-ended")
    } else {
        msg!("entry-all-sessions-ended")
    }))
}
