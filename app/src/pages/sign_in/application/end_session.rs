//! An application's request to sign out (OpenID Connect RP-Initiated Logout 1.0).

use grantline::AnyIdentity;
use grantline_store::openid::{self, Application, Hint};
use grantline_text::msg;

use super::authorization::{check_return_address, find_application, visitor};
use super::parameters::{Parameters, with_fields};
use crate::framework::Failure;
use crate::framework::server::{services, session};
use crate::routes;

/// Signs out at once if the request shows an ID token of this very sign-in. Anyone could have made any
/// other link, so that leads to a page which asks. Returns that page, and whether nobody is signed in now.
pub async fn begin(tenant: &str, query: &str) -> Result<(routes::SignOutApplication, bool), Failure> {
    let parameters = Parameters::parse(query.as_bytes());
    let text = |name: &str| parameters.single(name).map(|value| value.unwrap_or_default().to_owned());
    let mut page = routes::SignOutApplication {
        tenant: tenant.to_owned(),
        client: text("client_id")?,
        to: text("post_logout_redirect_uri")?,
        state: text("state")?,
    };
    let mut hint: Option<Hint> = None;
    if let Some(token) = parameters.single("id_token_hint")? {
        hint = services()?.store.read_hint(token).await?;
        match &hint {
            Some(hint) if page.client.is_empty() => page.client = hint.aud.clone(),
            Some(hint) if grantline::fold(&page.client) == grantline::fold(&hint.aud) => {}
            Some(_) => return Err(Failure::new(400, msg!("openid-hint-of-other-client"))),
            // Its key may have been withdrawn. The user can still sign out, but is sent nowhere.
            None => page = routes::SignOutApplication::default(),
        }
    }
    let application: Option<Application> = application_of(&page).await?;
    let Some(who) = visitor().await? else { return Ok((page, true)) };
    let is_proven: bool = match (&application, &hint) {
        (Some(application), Some(hint)) => is_of_this_sign_in(application, hint, &who).await?,
        _ => false,
    };
    if is_proven {
        grantline::logout().await?;
    }
    Ok((page, is_proven))
}

async fn is_of_this_sign_in(
    application: &Application,
    hint: &Hint,
    who: &AnyIdentity,
) -> Result<bool, Failure> {
    let signed_in: Option<i64> = session::signed_in_at().await?.map(|millis| (millis / 1000).cast_signed());
    Ok(hint.iss == openid::issuer(&services()?.public_url, application.tenant())
        && application.subject(who).as_ref() == Some(&hint.sub)
        && signed_in == Some(hint.auth_time.0))
}

/// The application that the page names. It fails unless the return address, if there is one, is its own.
pub async fn application_of(page: &routes::SignOutApplication) -> Result<Option<Application>, Failure> {
    if page.client.is_empty() {
        return if page.to.is_empty() {
            Ok(None)
        } else {
            Err(Failure::new(400, msg!("openid-parameter-missing", name = "client_id")))
        };
    }
    let application: Application = find_application(&page.tenant, &page.client).await?;
    if !page.to.is_empty() {
        check_return_address(&application, &page.to)?;
    }
    Ok(Some(application))
}

/// Where to go after signing out, for a page that [`application_of`] has passed.
pub fn return_address(page: &routes::SignOutApplication) -> Option<String> {
    (!page.to.is_empty()).then(|| with_fields(&page.to, &[("state", page.state.as_str())]))
}
