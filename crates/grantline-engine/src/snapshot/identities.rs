//! Answers about the library's identities: what a `Provider` and its `Index` are made of.

use std::time::{Duration, UNIX_EPOCH};

use grantline::{Account, AnyIdentity, AppClient, Assignment, Identity, Role, User, WebUser};
use grantline_model::{Explanation, Kind, List, Ruling, Scope, Timestamp};

use super::Snapshot;
use super::decide::{Clock, Probe, owns};
use super::key::fold_input;
use super::node::{Edge, Edges, FOREVER, Node, Number, normalize};

/// The kind of entry behind a kind of identity. An application's own kinds have none.
pub fn entry_kind(identity_kind: &str) -> Option<Kind> {
    match identity_kind {
        WebUser::KIND => Some(Kind::User),
        AppClient::KIND => Some(Kind::Client),
        _ => None,
    }
}

/// Whether the identity brings this role along itself.
pub fn carries(who: &AnyIdentity, role: &str) -> bool {
    who.roles().iter().any(|carried| grantline::fold(carried) == grantline::fold(role))
}

impl Snapshot {
    pub fn user(&self, kind: &str, id: &str) -> Option<User> {
        let node: &Node = self.holder(kind, id)?;
        let mut user: User = User::new(node.id()).disabled(self.is_disabled(node)).stamp(node.stamp);
        if let Some(email) = node.profile.email.to_option() {
            user = user.email(email);
        }
        Some(node.edges.iter().fold(user, |user, edge| match edge.list {
            List::Roles => user.role(self.assignment(edge)),
            List::Grants => user.grant(self.assignment(edge)),
            List::Denials => user.deny(self.assignment(edge)),
        }))
    }

    pub fn role(&self, id: &str) -> Option<Role> {
        let node: &Node = self.node(self.find(Kind::Role, id)?);
        Some(node.edges.iter().fold(Role::new(node.id()), |role, edge| match edge.list {
            List::Roles => role.role(self.assignment(edge)),
            List::Grants => role.grant(self.assignment(edge)),
            List::Denials => role.deny(self.assignment(edge)),
        }))
    }

    #[inline]
    pub fn account(&self, who: &AnyIdentity) -> Account {
        match self.holder(who.kind(), who.id()) {
            node if self.shuts_out(node) => Account::Disabled,
            Some(node) => Account::Active { stamp: Some(node.stamp) },
            None => Account::Unknown,
        }
    }

    pub fn has_role(&self, who: &AnyIdentity, role: &str) -> bool {
        self.with_edges(who, |node, edges| {
            let reaches = |role: Number| self.walk(edges, Probe::Role(role), &Clock::system()).granted;
            !self.shuts_out(node) && self.find(Kind::Role, role).map_or_else(|| carries(who, role), reaches)
        })
    }

    #[inline]
    pub fn has_right(&self, who: &AnyIdentity, right: &str, owner: Option<&str>) -> bool {
        self.judge(who, right, owner, &Clock::system()) == Ruling::Granted
    }

    pub fn why(&self, who: &AnyIdentity, right: &str, owner: Option<&str>, now: Timestamp) -> Explanation {
        let verdict: Ruling = self.judge(who, right, owner, &Clock::at(now));
        self.with_edges(who, |_, edges| self.justify(verdict, who.id(), edges, right, now))
    }

    fn holder(&self, kind: &str, id: &str) -> Option<&Node> {
        self.find(entry_kind(kind)?, id).map(|number| self.node(number))
    }

    /// The account's edges, with the roles that the identity carries.
    fn with_edges<T>(&self, who: &AnyIdentity, read: impl FnOnce(Option<&Node>, &[Edge]) -> T) -> T {
        let node: Option<&Node> = self.holder(who.kind(), who.id());
        let own: &[Edge] = node.map_or(&[], |node| &node.edges);
        if who.roles().is_empty() {
            return read(node, own);
        }
        let carried = who.roles().iter().filter_map(|role| self.find(Kind::Role, role));
        let mut edges: Edges =
            carried.map(|role| Edge::lasting(List::Roles, role)).chain(own.iter().copied()).collect();
        normalize(&mut edges);
        read(node, &edges)
    }

    fn shuts_out(&self, node: Option<&Node>) -> bool {
        node.map_or(self.tenant.disabled, |node| self.is_disabled(node))
    }

    fn judge(&self, who: &AnyIdentity, right: &str, owner: Option<&str>, clock: &Clock) -> Ruling {
        let Some(right) = self.find(Kind::Right, right) else { return Ruling::UnknownRight };
        self.with_edges(who, |node, edges| {
            if self.shuts_out(node) {
                return Ruling::Disabled;
            }
            self.walk(edges, Probe::Right(right), clock).verdict(|| match node {
                Some(node) => owns(node, owner),
                None => owner
                    .is_some_and(|owner| !owner.is_empty() && fold_input(owner) == grantline::fold(who.id())),
            })
        })
    }

    fn assignment(&self, edge: &Edge) -> Assignment {
        let mut assignment = Assignment::new(self.node(edge.target).id());
        if edge.until != FOREVER {
            assignment =
                assignment.until(UNIX_EPOCH + Duration::from_secs(edge.until.max(0).cast_unsigned()));
        }
        if edge.scope == Scope::Own { assignment.own() } else { assignment }
    }
}
