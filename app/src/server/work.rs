//! How loaders and actions reach the store, on behalf of whoever is signed in.

use std::sync::Arc;

use axum::http::StatusCode;
use axum::http::request::Parts;
use grantline::{AnyIdentity, AppClient, Identity, WebUser};
use grantline_model::{Change, ChangeSet, Error};
use grantline_store::Store;
use grantline_store::admin::{Actor, Desk, Snapshot};

use super::{ClientAddress, Services, session};
use crate::prelude::*;
use crate::screen::{Frame, Viewer};

/// Gives the work of an axum handler the context that a server function has.
pub async fn within<T>(parts: &Parts, work: impl Future<Output = T>) -> T {
    let owner: Owner = Owner::new();
    let scoped = owner.with(|| {
        provide_context(parts.clone());
        provide_context(leptos_axum::ResponseOptions::default());
        leptos::reactive::computed::ScopedFuture::new(work)
    });
    scoped.await
}

/// Something that a middleware has attached to the request.
pub fn extension<T: Clone + Send + Sync + 'static>() -> Result<T, Failure> {
    with_context(|parts: &Parts| parts.extensions.get::<T>().cloned()).flatten().ok_or_else(|| {
        Failure::broken(500, &format_args!("the request lacks {}", std::any::type_name::<T>()))
    })
}

pub fn services() -> Result<Services, Failure> {
    extension()
}

/// The viewer's desk in a tenant, if the store lets them have one there.
pub async fn desk_for(tenant: &str) -> Result<Desk, Failure> {
    let who: AnyIdentity = grantline::current().await?;
    Ok(services()?.store.desk(actor(&who)?, tenant)?)
}

/// The viewer and their desk in their own tenant, for what concerns their own account.
pub async fn home_desk() -> Result<(AnyIdentity, Desk), Failure> {
    let who: AnyIdentity = grantline::current().await?;
    let desk: Desk = desk_for(who.tenant()).await?;
    Ok((who, desk))
}

/// The viewer and their desk in the tenant they have switched into, for as long as they may be there.
async fn working_desk() -> Result<(AnyIdentity, Desk), Failure> {
    let who: AnyIdentity = grantline::current().await?;
    let store: Store = services()?.store;
    if let Some(chosen) = session::chosen_tenant().await? {
        match store.desk(actor(&who)?, &chosen) {
            Err(Error::Forbidden(_) | Error::NotFound(_)) => {}
            desk => return Ok((who, desk?)),
        }
    }
    home_desk().await
}

fn actor(who: &AnyIdentity) -> Result<Actor, Failure> {
    Ok(Actor::signed_in(who, extension::<ClientAddress>()?.0))
}

fn viewer(who: &AnyIdentity, desk: &Desk) -> Viewer {
    let kind: &str = match who.kind() {
        WebUser::KIND => "Web user",
        AppClient::KIND => "App client",
        other => other,
    };
    let rights =
        builtin::rights(builtin::DEFAULT_TENANT).map(|(code, _)| code).filter(|code| desk.holds(code));
    // The identity has the name it signed in with; the store has today's.
    let stored: Option<String> = crate::account::own_entry(who).and_then(|entry| {
        Some(services().ok()?.store.snapshot(who.tenant()).ok()?.detail(&entry)?.entry.name)
    });
    Viewer {
        kind: kind.to_owned(),
        id: who.id().to_owned(),
        name: stored.unwrap_or_else(|| who.name().to_owned()),
        home: who.tenant().to_owned(),
        tenant: desk.tenant().to_owned(),
        rights: rights.map(str::to_owned).collect(),
        duty: desk.duty(),
    }
}

/// The frame of a page that anyone may open.
pub async fn frame() -> Result<Frame, Failure> {
    let viewer: Option<Viewer> = match working_desk().await {
        Ok((who, desk)) => Some(viewer(&who, &desk)),
        Err(failure) if failure.status_code() == StatusCode::UNAUTHORIZED => None,
        Err(failure) => return Err(failure),
    };
    Ok(Frame { viewer, revision: 0, now: Timestamp::now().0, demo: services()?.demo })
}

impl Screen {
    /// A page whose forms change no entry.
    pub async fn of(content: Content) -> Result<Self, Failure> {
        Ok(Self { frame: frame().await?, content })
    }
}

/// One consistent look at the tenant that the viewer is working in.
pub struct Work {
    pub who: AnyIdentity,
    pub desk: Desk,
    pub snapshot: Arc<Snapshot>,
    pub address: Address,
    pub now: Timestamp,
}

impl Work {
    pub async fn open(address: &str) -> Result<Self, Failure> {
        let (who, desk) = working_desk().await?;
        let snapshot: Arc<Snapshot> = desk.snapshot()?;
        Ok(Self { who, desk, snapshot, address: Address::parse(address), now: Timestamp::now() })
    }

    /// A page whose forms are based on the revision that was looked at.
    pub fn show(&self, content: Content) -> Result<Screen, Failure> {
        let frame: Frame = Frame {
            viewer: Some(viewer(&self.who, &self.desk)),
            revision: self.snapshot.revision(),
            now: self.now.0,
            demo: services()?.demo,
        };
        Ok(Screen { frame, content })
    }

    /// The kind of entry that the page's path names.
    pub fn kind(&self) -> Result<Kind, Failure> {
        let word: &str = self.address.path.split('/').nth(2).unwrap_or_default();
        let kind: Option<Kind> = Kind::ALL.into_iter().find(|kind| word.starts_with(kind.as_str()));
        kind.ok_or_else(|| Failure::new(404, "There is no page at this address."))
    }
}

impl Basis {
    /// The desk for a form. One drawn before a switch of tenant, in another tab perhaps, is refused.
    pub async fn desk(&self) -> Result<Desk, Failure> {
        let (_, desk) = working_desk().await?;
        if desk.tenant() == self.tenant {
            return Ok(desk);
        }
        let (drawn, now): (&str, &str) = (&self.tenant, desk.tenant());
        let message: String = format!(
            "This form was for tenant {drawn}, but you are now working in {now}. Nothing was changed."
        );
        Err(Failure::new(409, message))
    }

    pub fn changes(&self, changes: Vec<Change>) -> ChangeSet {
        ChangeSet { changes, based_on: Some(self.revision) }
    }
}
