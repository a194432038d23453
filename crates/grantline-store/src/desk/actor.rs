//! Who acts, and from where.

use std::net::IpAddr;

use grantline::AnyIdentity;

use crate::write::refusals::RefusalMark;

#[derive(Clone)]
pub struct Actor {
    identity: Option<AnyIdentity>,
    address: Option<IpAddr>,
    /// The revision of the page whose form they are sending, if they are sending one.
    pub(super) seen: Option<u64>,
    pub(crate) refusal_mark: RefusalMark,
}

impl Actor {
    fn new(identity: Option<AnyIdentity>, address: Option<IpAddr>) -> Self {
        Self { identity, address, seen: None, refusal_mark: RefusalMark::of_request() }
    }

    /// Whoever can open the database. No right limits them.
    pub fn command_line() -> Self {
        Self::new(None, None)
    }

    pub fn signed_in(identity: &AnyIdentity, address: IpAddr) -> Self {
        Self::new(Some(identity.clone()), Some(address))
    }

    /// Someone who is not known yet. Like the command line, no right limits them, so it serves
    /// only for the audit trail and for the set-up link.
    pub(crate) fn unnamed(address: IpAddr) -> Self {
        Self::new(None, Some(address))
    }

    pub(crate) fn identity(&self) -> Option<&AnyIdentity> {
        self.identity.as_ref()
    }

    pub(crate) fn address(&self) -> Option<IpAddr> {
        self.address
    }

    pub(crate) fn origin(&self) -> String {
        self.address.map_or_else(|| "command line".to_owned(), |address| address.to_canonical().to_string())
    }
}
