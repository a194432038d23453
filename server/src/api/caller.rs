//! Ties a request to its caller's tenant, which no parameter can change.

use std::net::{IpAddr, Ipv4Addr};
use std::sync::Arc;

use grantline::{AnyIdentity, AppClient, Identity};
use grantline_model::{Duty, Error};
use grantline_store::Store;
use grantline_store::admin::{Actor, AdminHandle, Snapshot};
use grantline_text::Message;

use super::refusal::Refusal;

pub fn admin_handle(store: &Store, who: &AnyIdentity, address: IpAddr) -> Result<AdminHandle, Error> {
    store.admin_handle(Actor::signed_in(who, address), who.tenant())
}

/// Runs work that grows with the caller's tenant, in the queue for long work.
pub async fn compute<T: Send + 'static>(
    store: &Store,
    who: &AnyIdentity,
    work: impl FnOnce(&Snapshot) -> Result<T, Refusal> + Send + 'static,
) -> Result<T, Refusal> {
    let snapshot: Arc<Snapshot> = snapshot(store, who)?;
    // Nothing is audited here, so the address does not matter.
    admin_handle(store, who, Ipv4Addr::UNSPECIFIED.into())?.compute(move || work(&snapshot)).await?
}

/// What decisions are answered from. For a client this touches nothing but memory.
pub fn snapshot(store: &Store, who: &AnyIdentity) -> Result<Arc<Snapshot>, Error> {
    if who.kind() != AppClient::KIND {
        // Nothing is audited here, so the address does not matter.
        if let Some(duty) = admin_handle(store, who, Ipv4Addr::UNSPECIFIED.into())?.duty() {
            let step: &str = match duty {
                Duty::ChangePassword => "change your password",
                Duty::AddSecondFactor => "add a second factor",
            };
            return Err(Error::Forbidden(Message::plain(format!("{step} in the console first"))));
        }
    }
    store.snapshot(who.tenant())
}
