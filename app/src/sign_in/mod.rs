//! The ways in and out: signing in, the second factor, and setting up the first admin.

mod view;

pub use view::{code_view, setup_view, view};
#[cfg(feature = "ssr")]
use {
    crate::outcome::Destination,
    crate::server::{ClientAddress, session},
    grantline_store::admin::{SignIn as Attempt, SignInStep},
};

use crate::prelude::*;

#[server(endpoint = "page/home")]
#[authorize]
pub async fn home_page(address: String) -> Result<Screen, Failure> {
    _ = address;
    let (_, desk) = server::home_desk().await?;
    let home: &str = if desk.holds(builtin::READ) && desk.duty().is_none() { "/admin" } else { "/account" };
    Screen::of(Content::Redirect(home.to_owned())).await
}

#[server(endpoint = "page/sign_in")]
#[allow_anonymous]
pub async fn sign_in_page(address: String) -> Result<Screen, Failure> {
    _ = address;
    Screen::of(Content::SignIn).await
}

#[server(endpoint = "page/sign_in_code")]
#[allow_anonymous]
pub async fn code_page(address: String) -> Result<Screen, Failure> {
    let start: Address = Address { path: "/sign-in".to_owned(), ..Address::parse(&address) };
    let is_pending: bool = session::pending().await?.is_some();
    Screen::of(if is_pending { Content::Code } else { Content::Redirect(start.to_string()) }).await
}

#[server(endpoint = "page/setup")]
#[allow_anonymous]
pub async fn setup_page(address: String) -> Result<Screen, Failure> {
    if server::services()?.store.setup_is_open(Address::parse(&address).get("token")).await? {
        return Screen::of(Content::Setup).await;
    }
    let advice: &str = "This set-up link is wrong or has been used. \
        For as long as there is no admin, the server prints a link when it starts.";
    Err(Failure::new(404, advice))
}

#[cfg(feature = "ssr")]
fn attempt(tenant: Option<String>, id: String) -> Result<Attempt, Failure> {
    let address: std::net::IpAddr = server::extension::<ClientAddress>()?.0;
    Ok(Attempt { tenant: tenant.unwrap_or_default().trim().to_owned(), id, address })
}

/// Answers 202 when the password was right and `sign_in_code` has to follow.
#[server(endpoint = "sign_in")]
#[allow_anonymous]
pub async fn sign_in(tenant: Option<String>, id: String, password: String) -> Result<Outcome, Failure> {
    match server::services()?.store.sign_in_user(attempt(tenant, id)?, password.into()).await? {
        SignInStep::Done(user) => {
            session::open(user).await?;
            Ok(Outcome::default().then(Destination::Onward))
        }
        SignInStep::NeedsCode(pending) => {
            session::await_code(pending).await?;
            with_context(|response: &leptos_axum::ResponseOptions| {
                response.set_status(axum::http::StatusCode::ACCEPTED);
            });
            Ok(Outcome::default().then(Destination::Step("/sign-in/code".to_owned())))
        }
    }
}

#[server(endpoint = "sign_in_code")]
#[allow_anonymous]
pub async fn sign_in_code(code: String) -> Result<Outcome, Failure> {
    let pending = session::pending().await?.ok_or_else(|| Failure::new(401, "Give your password first."))?;
    let address: std::net::IpAddr = server::extension::<ClientAddress>()?.0;
    let user = match server::services()?.store.finish_sign_in(&pending, code.trim(), address).await {
        Err(grantline_model::Error::BadCredentials) => {
            let message: &str = "This code is wrong or has been used. If it keeps failing, start again.";
            return Err(Failure { status: 401, ..Failure::field("code", message) });
        }
        finished => finished?,
    };
    session::open(user).await?;
    Ok(Outcome::default().then(Destination::Onward))
}

#[server(endpoint = "sign_in_client")]
#[allow_anonymous]
pub async fn sign_in_client(tenant: Option<String>, id: String, secret: String) -> Result<Outcome, Failure> {
    let client = server::services()?.store.sign_in_client(attempt(tenant, id)?, secret.into()).await?;
    session::open(client).await?;
    Ok(Outcome::default().then(Destination::Onward))
}

/// Open to all, so that signing out of a session that has already ended is no error.
#[server(endpoint = "sign_out")]
#[allow_anonymous]
pub async fn sign_out() -> Result<Outcome, Failure> {
    grantline::logout().await?;
    Ok(Outcome::notice("You are signed out.").then(Destination::Page("/sign-in".to_owned())))
}

#[server(endpoint = "set_up")]
#[allow_anonymous]
pub async fn set_up(token: String, id: String, name: String, password: String) -> Result<Outcome, Failure> {
    let address: std::net::IpAddr = server::extension::<ClientAddress>()?.0;
    let admin = server::services()?.store.set_up(&token, &id, &name, password.into(), address).await?;
    session::open(admin).await?;
    Ok(Outcome::notice("You are the first admin.").then(Destination::Onward))
}
