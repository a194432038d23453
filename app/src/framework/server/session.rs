//! What the console keeps in a session, beside the identity.

use axum::http::header;
use axum::http::request::Parts;
use grantline::Identity;
use grantline_model::SessionOrigin;
use grantline_store::SessionStore;
use grantline_store::admin::PendingSignIn;
use leptos::prelude::with_context;
use tower_sessions::Session;

use super::request::{client_address, extension, services};
use crate::framework::failure::Failure;
use crate::framework::reply::Notices;

const TENANT: &str = "grantline.console.tenant";
const PENDING: &str = "grantline.console.pending";
const SIGNED_IN: &str = "grantline.console.signed_in";
const NOTICES: &str = "grantline.console.notices";
/// The most characters of a browser's name that are kept.
const AGENT_CHARS: usize = 200;

/// Signs this identity in under a new session id, with nothing left of whoever came before.
pub async fn open<I: Identity>(identity: I) -> Result<(), Failure> {
    let session: Session = extension()?;
    grantline::login(identity, services()?.session_lifetime).await?;
    session.insert(SIGNED_IN, now_millis()).await?;
    let agent: Option<String> = with_context(|parts: &Parts| {
        let agent: &[u8] = parts.headers.get(header::USER_AGENT).map_or(&[], |agent| agent.as_bytes());
        String::from_utf8_lossy(agent).chars().take(AGENT_CHARS).collect()
    });
    let address: String = client_address()?.to_string();
    Ok(session
        .insert(SessionOrigin::KEY, SessionOrigin { address, agent: agent.unwrap_or_default() })
        .await?)
}

/// Milliseconds since 1970.
pub fn now_millis() -> u64 {
    u64::try_from(std::time::UNIX_EPOCH.elapsed().unwrap_or_default().as_millis()).unwrap_or(u64::MAX)
}

/// When the visitor last proved who they are, as [`now_millis`]. A session from an earlier version does not say.
pub async fn signed_in_at() -> Result<Option<u64>, Failure> {
    Ok(extension::<Session>()?.get(SIGNED_IN).await?)
}

/// Remembers that the password was right, under a new session id, until the second factor is given.
pub async fn await_code(pending: PendingSignIn) -> Result<(), Failure> {
    let session: Session = extension()?;
    grantline::logout().await?;
    session.cycle_id().await?;
    Ok(session.insert(PENDING, pending).await?)
}

pub async fn pending() -> Result<Option<PendingSignIn>, Failure> {
    Ok(extension::<Session>()?.get(PENDING).await?)
}

/// The tenant that the viewer has switched into. The store decides whether they may be there.
pub async fn chosen_tenant() -> Result<Option<String>, Failure> {
    Ok(extension::<Session>()?.get(TENANT).await?)
}

pub async fn choose_tenant(tenant: &str) -> Result<(), Failure> {
    Ok(extension::<Session>()?.insert(TENANT, tenant).await?)
}

/// The handle under which this very session is listed.
pub fn handle() -> Option<String> {
    extension::<Session>().ok()?.id().map(|id| SessionStore::handle(&id))
}

/// Keeps notices for the page after a redirect. Nobody gets a session just for that.
pub(super) async fn leave_notices(parts: &Parts, notices: Notices) {
    if let Some(session) = parts.extensions.get::<Session>()
        && notices != Notices::default()
        && !session.is_empty().await
        && let Err(error) = session.insert(NOTICES, notices).await
    {
        tracing::warn!(%error, "a notice was dropped");
    }
}

pub(super) async fn take_notices(parts: &Parts) -> Notices {
    let Some(session) = parts.extensions.get::<Session>() else { return Notices::default() };
    // Removing marks the session as changed even when there is nothing to remove.
    match session.get_value(NOTICES).await {
        Ok(Some(_)) => session.remove(NOTICES).await.ok().flatten().unwrap_or_default(),
        _ => Notices::default(),
    }
}
