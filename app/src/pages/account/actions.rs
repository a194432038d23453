//! What people do to their own password, second factor and sessions.

use grantline_macros::authorize;
use leptos::prelude::*;
#[cfg(feature = "ssr")]
use {
    crate::framework::server::{home_handle, own_entry, session},
    crate::routes,
    grantline_text::msg,
    secrecy::ExposeSecret,
};

use crate::framework::{Failure, Reply, Secret};

#[server(endpoint = "change_password")]
#[authorize(identity = grantline::WebUser)]
pub async fn change_password(current_password: Secret, password: Secret) -> Result<Reply, Failure> {
    let (_, admin_handle) = home_handle().await?;
    session::open(admin_handle.change_own_password(current_password.into(), password.into()).await?).await?;
    Ok(Reply::notice(msg!("account-password-changed")))
}

#[server(endpoint = "end_own_session")]
#[authorize]
pub async fn end_own_session(handle: Option<String>) -> Result<Reply, Failure> {
    let (who, admin_handle) = home_handle().await?;
    own_entry(&who).ok_or_else(|| Failure::new(403, msg!("account-no-sessions")))?;
    admin_handle.end_sessions(who.id(), handle.as_deref()).await?;
    Ok(Reply::notice(msg!("sessions-ended")))
}

#[server(endpoint = "add_second_factor")]
#[authorize(identity = grantline::WebUser)]
pub async fn add_second_factor(current_password: Secret, code: Secret) -> Result<Reply, Failure> {
    let (_, admin_handle) = home_handle().await?;
    let (user, recovery) =
        admin_handle.confirm_own_second_factor(current_password.into(), code.expose().trim()).await?;
    session::open(user).await?;
    let codes: Vec<String> = recovery.iter().map(|code| code.expose_secret().to_owned()).collect();
    Ok(Reply::reveal(msg!("second-factor-recovery-codes"), msg!("second-factor-recovery-advice"), codes))
}

#[server(endpoint = "remove_second_factor")]
#[authorize(identity = grantline::WebUser)]
pub async fn remove_second_factor(current_password: Secret, code: Secret) -> Result<Reply, Failure> {
    let (_, admin_handle) = home_handle().await?;
    admin_handle.remove_own_second_factor(current_password.into(), code.expose().trim()).await?;
    Ok(Reply::notice(msg!("second-factor-removed")).then_open(routes::Account::default()))
}
