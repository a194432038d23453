//! The page that everyone has: their own identity, rights, password and sessions.

mod second_factor;
mod view;

use grantline_model::{EntryDetail, Holding, Path, SessionInfo};
pub use second_factor::{SecondFactor, SecondFactorPage, view as second_factor_view};
pub use view::view;

use crate::prelude::*;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Data {
    /// `None` for a kind of identity that the store does not keep. Its links are left out.
    detail: Option<EntryDetail>,
    roles: Page<(String, Path)>,
    holdings: Page<Holding>,
    sessions: Page<SessionInfo>,
    this_session: Option<String>,
}

/// The stored entry of an identity. One of another kind has none, whatever its id.
#[cfg(feature = "ssr")]
pub fn own_entry(who: &grantline::AnyIdentity) -> Option<EntryRef> {
    use grantline::{AppClient, Identity, WebUser};

    match who.kind() {
        WebUser::KIND => Some(EntryRef::new(Kind::User, who.id())),
        AppClient::KIND => Some(EntryRef::new(Kind::Client, who.id())),
        _ => None,
    }
}

#[server(endpoint = "page/account")]
#[authorize]
pub async fn account_page(address: String) -> Result<Screen, Failure> {
    use crate::entry::{REACHED, SESSIONS, holdings_page};

    let (address, now): (Address, Timestamp) = (Address::parse(&address), Timestamp::now());
    let (who, desk) = server::home_desk().await?;
    let snapshot = server::services()?.store.snapshot(who.tenant())?;
    let entry: Option<EntryRef> = own_entry(&who);
    let mut detail: Option<EntryDetail> = entry.as_ref().and_then(|entry| snapshot.detail(entry));
    detail.iter_mut().for_each(|detail| detail.entry.links.clear());
    let (roles, holdings, sessions) = match &entry {
        Some(entry) => {
            (snapshot.roles_of(entry, now), snapshot.holdings(entry, now), desk.sessions(who.id()).await?)
        }
        None => Default::default(),
    };
    let data: Data = Data {
        detail,
        roles: REACHED.cut(&address, roles),
        holdings: holdings_page(&address, holdings),
        sessions: SESSIONS.cut(&address, sessions),
        this_session: server::session::handle(),
    };
    Screen::of(Content::Account(Box::new(data))).await
}

#[server(endpoint = "change_password")]
#[authorize(identity = grantline::WebUser)]
pub async fn change_password(current_password: String, password: String) -> Result<Outcome, Failure> {
    let (_, desk) = server::home_desk().await?;
    server::session::open(desk.change_own_password(current_password.into(), password.into()).await?).await?;
    Ok(Outcome::notice("Your password is changed, and your other sessions have ended."))
}

#[server(endpoint = "end_own_session")]
#[authorize]
pub async fn end_own_session(handle: Option<String>) -> Result<Outcome, Failure> {
    let (who, desk) = server::home_desk().await?;
    own_entry(&who)
        .ok_or_else(|| Failure::new(403, "The console keeps no sessions for this kind of identity."))?;
    desk.end_sessions(who.id(), handle.as_deref()).await?;
    Ok(Outcome::notice("The session has ended."))
}
