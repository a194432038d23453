//! Signing in and out. Scripts call these too.

use grantline_macros::allow_anonymous;
use leptos::prelude::*;
#[cfg(feature = "ssr")]
use {
    crate::framework::Destination,
    crate::framework::server::{client_address, services, session},
    crate::routes,
    grantline_store::admin::{self, SignInStep},
    grantline_text::msg,
};

use crate::framework::{Failure, Reply, Secret};

#[cfg(feature = "ssr")]
fn who(tenant: Option<String>, id: String) -> Result<admin::SignIn, Failure> {
    Ok(admin::SignIn { tenant: tenant.unwrap_or_default().trim().to_owned(), id, address: client_address()? })
}

/// Answers 202 when the password was right and `sign_in_code` has to follow.
#[server(endpoint = "sign_in")]
#[allow_anonymous]
pub async fn sign_in(tenant: Option<String>, id: String, password: Secret) -> Result<Reply, Failure> {
    match services()?.store.sign_in_user(who(tenant, id)?, password.into()).await? {
        SignInStep::Done(user) => {
            session::open(user).await?;
            Ok(Reply::default().then(Destination::Onward))
        }
        SignInStep::NeedsCode(pending) => {
            session::await_code(pending).await?;
            with_context(|response: &leptos_axum::ResponseOptions| {
                response.set_status(axum::http::StatusCode::ACCEPTED);
            });
            Ok(Reply::default().then(Destination::Step(routes::SignInCode::default().into())))
        }
    }
}

#[server(endpoint = "sign_in_code")]
#[allow_anonymous]
pub async fn sign_in_code(code: Secret) -> Result<Reply, Failure> {
    let pending =
        session::pending().await?.ok_or_else(|| Failure::new(401, msg!("sign-in-password-first")))?;
    let user = match services()?.store.finish_sign_in(&pending, code.expose().trim(), client_address()?).await
    {
        Err(grantline_model::Error::BadCredentials) => {
            return Err(Failure { status: 401, ..Failure::field("code", msg!("sign-in-code-wrong")) });
        }
        finished => finished?,
    };
    session::open(user).await?;
    Ok(Reply::default().then(Destination::Onward))
}

#[server(endpoint = "sign_in_client")]
#[allow_anonymous]
pub async fn sign_in_client(tenant: Option<String>, id: String, secret: Secret) -> Result<Reply, Failure> {
    let client = services()?.store.sign_in_client(who(tenant, id)?, secret.into()).await?;
    session::open(client).await?;
    Ok(Reply::default().then(Destination::Onward))
}

/// Open to all, so that signing out of a session that has already ended is no error.
#[server(endpoint = "sign_out")]
#[allow_anonymous]
pub async fn sign_out() -> Result<Reply, Failure> {
    grantline::logout().await?;
    Ok(Reply::notice(msg!("signed-out")).then_open(routes::SignIn::default()))
}
