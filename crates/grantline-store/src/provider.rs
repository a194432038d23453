//! The store as the library's provider.

use std::sync::Arc;
use std::time::{Duration, UNIX_EPOCH};

use grantline::{
    Account, AnyIdentity, AppClient, Assignment, Identity, Index, Provider, ProviderError, Role, User,
    WebUser, async_trait,
};
use grantline_model::{Kind, List, Scope, Timestamp, Verdict};

use crate::Store;
use crate::snapshot::Snapshot;
use crate::snapshot::decide::{Clock, Probe, owns};
use crate::snapshot::key::fold_input;
use crate::snapshot::node::{Edge, Edges, FOREVER, Node, normalize};

/// The kind of entry behind a kind of identity. An application's own kinds have none.
pub(crate) fn entry_kind(identity_kind: &str) -> Option<Kind> {
    match identity_kind {
        WebUser::KIND => Some(Kind::User),
        AppClient::KIND => Some(Kind::Client),
        _ => None,
    }
}

impl Snapshot {
    fn account(&self, kind: &str, id: &str) -> Option<&Node> {
        self.find(entry_kind(kind)?, id).map(|number| self.node(number))
    }

    /// The account's edges, with the roles that the identity carries.
    fn with_edges<T>(&self, who: &AnyIdentity, read: impl FnOnce(Option<&Node>, &[Edge]) -> T) -> T {
        let node: Option<&Node> = self.account(who.kind(), who.id());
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

    fn judge(&self, who: &AnyIdentity, right: &str, owner: Option<&str>, clock: &Clock) -> Verdict {
        let Some(right) = self.find(Kind::Right, right) else { return Verdict::UnknownRight };
        self.with_edges(who, |node, edges| {
            if self.shuts_out(node) {
                return Verdict::Disabled;
            }
            self.walk(edges, Probe::Right(right), clock).verdict(|| match node {
                Some(node) => owns(node, owner),
                None => owner
                    .is_some_and(|owner| !owner.is_empty() && fold_input(owner) == grantline::fold(who.id())),
            })
        })
    }

    fn assignment(&self, edge: &Edge) -> Assignment {
        let mut assignment: Assignment = Assignment::new(self.node(edge.target).id());
        if edge.until != FOREVER {
            assignment =
                assignment.until(UNIX_EPOCH + Duration::from_secs(edge.until.max(0).cast_unsigned()));
        }
        if edge.scope == Scope::Own { assignment.own() } else { assignment }
    }
}

impl Store {
    /// `None` for an unknown tenant.
    fn ask<T>(&self, tenant: &str, read: impl FnOnce(&Snapshot) -> T) -> Result<Option<T>, ProviderError> {
        self.with_tenant(tenant, |snapshot: Option<&Arc<Snapshot>>| snapshot.map(|snapshot| read(snapshot)))
            .map_err(|error| ProviderError::unavailable(error.to_string()))
    }
}

#[async_trait]
impl Provider for Store {
    async fn find_user(&self, tenant: &str, kind: &str, id: &str) -> Result<Option<User>, ProviderError> {
        let found = self.ask(tenant, |snapshot| {
            let node: &Node = snapshot.account(kind, id)?;
            let mut user: User = User::new(node.id()).disabled(snapshot.is_disabled(node)).stamp(node.stamp);
            if let Some(email) = node.profile.email.to_option() {
                user = user.email(email);
            }
            Some(node.edges.iter().fold(user, |user, edge| match edge.list {
                List::Roles => user.role(snapshot.assignment(edge)),
                List::Grants => user.grant(snapshot.assignment(edge)),
                List::Denials => user.deny(snapshot.assignment(edge)),
            }))
        });
        found.map(Option::flatten)
    }

    async fn find_role(&self, tenant: &str, id: &str) -> Result<Option<Role>, ProviderError> {
        let found = self.ask(tenant, |snapshot| {
            let node: &Node = snapshot.node(snapshot.find(Kind::Role, id)?);
            Some(node.edges.iter().fold(Role::new(node.id()), |role, edge| match edge.list {
                List::Roles => role.role(snapshot.assignment(edge)),
                List::Grants => role.grant(snapshot.assignment(edge)),
                List::Denials => role.deny(snapshot.assignment(edge)),
            }))
        });
        found.map(Option::flatten)
    }

    fn index(&self) -> Option<&dyn Index> {
        Some(self)
    }
}

impl Index for Store {
    fn account(&self, who: &AnyIdentity) -> Result<Account, ProviderError> {
        let account = self.ask(who.tenant(), |snapshot| match snapshot.account(who.kind(), who.id()) {
            node if snapshot.shuts_out(node) => Account::Disabled,
            Some(node) => Account::Active { stamp: Some(node.stamp) },
            None => Account::Unknown,
        })?;
        Ok(account.unwrap_or(Account::Unknown))
    }

    fn has_role(&self, who: &AnyIdentity, role: &str) -> Result<bool, ProviderError> {
        let is_carried =
            || who.roles().iter().any(|carried| grantline::fold(carried) == grantline::fold(role));
        let reaches = self.ask(who.tenant(), |snapshot| {
            snapshot.with_edges(who, |node, edges| {
                !snapshot.shuts_out(node)
                    && snapshot.find(Kind::Role, role).map_or_else(is_carried, |role| {
                        snapshot.walk(edges, Probe::Role(role), &Clock::system()).granted
                    })
            })
        })?;
        Ok(reaches.unwrap_or_else(is_carried))
    }

    fn has_right(&self, who: &AnyIdentity, right: &str, owner: Option<&str>) -> Result<bool, ProviderError> {
        let verdict =
            self.ask(who.tenant(), |snapshot| snapshot.judge(who, right, owner, &Clock::system()))?;
        Ok(verdict == Some(Verdict::Granted))
    }

    fn why(&self, who: &AnyIdentity, right: &str, owner: Option<&str>) -> Result<String, ProviderError> {
        let now: Timestamp = Timestamp::now();
        let sentence = self.ask(who.tenant(), |snapshot| {
            let verdict: Verdict = snapshot.judge(who, right, owner, &Clock::at(now));
            snapshot
                .with_edges(who, |_, edges| snapshot.justify(verdict, who.id(), edges, right, now).sentence)
        })?;
        Ok(sentence.unwrap_or_else(|| format!("Denied: unknown tenant {:?}.", who.tenant())))
    }
}
