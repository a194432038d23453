//! Who acts, and from where.

use std::net::IpAddr;

use grantline::AnyIdentity;

#[derive(Clone)]
pub struct Actor {
    identity: Option<AnyIdentity>,
    address: Option<IpAddr>,
}

impl Actor {
    /// Whoever can open the database. No right limits them.
    pub fn command_line() -> Self {
        Self { identity: None, address: None }
    }

    pub fn signed_in(identity: &AnyIdentity, address: IpAddr) -> Self {
        Self { identity: Some(identity.clone()), address: Some(address) }
    }

    /// Someone who is not known yet. Like the command line, no right limits them, so it serves
    /// only for the audit trail and for the set-up link.
    pub(crate) fn unnamed(address: IpAddr) -> Self {
        Self { identity: None, address: Some(address) }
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
