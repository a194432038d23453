//! The permission model, written as plainly as possible.

use grantline_engine::snapshot::Snapshot;
use std::collections::{BTreeMap, BTreeSet};

use crate::shorthand::*;

#[derive(Clone, Debug, Default)]
pub struct Naive(BTreeMap<(Kind, String), Entry>);

fn key(kind: Kind, id: &str) -> (Kind, String) {
    (kind, id.to_lowercase())
}

fn same_slot(one: &Link, other: &Link) -> bool {
    (one.list, one.target.to_lowercase(), one.scope) == (other.list, other.target.to_lowercase(), other.scope)
}

impl Naive {
    pub fn of(snapshot: &Snapshot) -> Self {
        let rows =
            Kind::ALL.into_iter().flat_map(|kind| snapshot.list(&ListQuery::new(kind, Paging::ALL)).items);
        let entry = |row: EntryRow| snapshot.detail(&EntryRef::new(row.kind, row.id)).unwrap().entry;
        Self(rows.map(entry).map(|entry| (key(entry.kind, &entry.id), entry)).collect())
    }

    pub fn entries(&self) -> Vec<Entry> {
        self.0.values().cloned().collect()
    }

    pub fn of_kind(&self, kind: Kind) -> impl Iterator<Item = &Entry> {
        self.0.values().filter(move |entry| entry.kind == kind)
    }

    pub fn identities(&self) -> impl Iterator<Item = &Entry> {
        self.0.values().filter(|entry| entry.kind.is_identity())
    }

    pub fn get(&self, kind: Kind, id: &str) -> Option<&Entry> {
        self.0.get(&key(kind, id))
    }

    /// The model after a change, if the change is valid.
    pub fn with(&self, change: &Change) -> Option<Self> {
        let mut next = self.clone();
        match change {
            Change::Create(entry) => {
                let rivals = if entry.kind.is_identity() { vec![User, Client] } else { vec![entry.kind] };
                rivals.iter().all(|kind| self.get(*kind, &entry.id).is_none()).then_some(())?;
                next.0.insert(key(entry.kind, &entry.id), entry.clone());
            }
            Change::SetDisabled { entry, disabled } => {
                next.0.get_mut(&key(entry.kind, &entry.id))?.disabled = *disabled
            }
            Change::Delete(entry) => {
                let gone = next.0.remove(&key(entry.kind, &entry.id))?;
                for other in next.0.values_mut() {
                    other.links.retain(|link| (link.list.target(), &link.target) != (gone.kind, &gone.id));
                }
            }
            Change::Link { entry, link } | Change::Unlink { entry, link } => {
                let target = self.get(link.list.target(), &link.target)?.id.clone();
                let links = &mut next.0.get_mut(&key(entry.kind, &entry.id))?.links;
                links.retain(|other| !same_slot(other, link));
                if matches!(change, Change::Link { .. }) {
                    links.push(Link { target, ..link.clone() });
                    links.sort();
                }
            }
            _ => panic!("the model does not know {change:?}"),
        }
        let has_cycle = next.of_kind(Role).any(|role| next.roles(role, Timestamp(0)).contains(&role.id));
        (!has_cycle).then_some(next)
    }

    pub fn roles(&self, entry: &Entry, at: Timestamp) -> BTreeSet<String> {
        let mut reached = BTreeSet::new();
        let mut pending = vec![entry];
        while let Some(entry) = pending.pop() {
            for link in current(entry, at).filter(|link| link.list == Roles) {
                if reached.insert(link.target.clone()) {
                    pending.push(self.get(Role, &link.target).unwrap());
                }
            }
        }
        reached
    }

    /// The grants and denials of a right that an entry has or reaches.
    fn links<'a>(&'a self, entry: &'a Entry, right: &str, at: Timestamp) -> Vec<&'a Link> {
        let roles = self.roles(entry, at);
        let holders = roles.iter().map(|role| self.get(Role, role).unwrap()).chain([entry]);
        holders.flat_map(|holder| current(holder, at)).filter(|link| link.target == right).collect()
    }

    pub fn holds(&self, entry: &Entry, right: &str, is_owner: bool, at: Timestamp) -> bool {
        let links = self.links(entry, right, at);
        !entry.disabled
            && links.iter().any(|link| link.list == Grants && (link.scope == Scope::Any || is_owner))
            && !links.iter().any(|link| link.list == Denials)
    }

    /// The denials for which neither their holder nor anything that reaches it is granted the right.
    pub fn idle_denials(&self, at: Timestamp) -> BTreeSet<(EntryRef, String)> {
        let is_granted =
            |entry: &Entry, right: &str| self.links(entry, right, at).iter().any(|link| link.list == Grants);
        let mut idle = BTreeSet::new();
        for holder in self.0.values() {
            let reaches = |entry: &&Entry| {
                *entry == holder || (holder.kind == Role && self.roles(entry, at).contains(&holder.id))
            };
            for denial in current(holder, at).filter(|link| link.list == Denials) {
                if !self.0.values().filter(reaches).any(|entry| is_granted(entry, &denial.target)) {
                    idle.insert((holder.reference(), denial.target.clone()));
                }
            }
        }
        idle
    }

    /// Every identity, with each right that it holds and whether that is for own resources.
    pub fn access(&self, at: Timestamp) -> BTreeSet<(String, String, bool)> {
        let mut all = BTreeSet::new();
        for entry in self.identities() {
            for right in self.of_kind(Right) {
                let held = [false, true].into_iter().filter(|own| self.holds(entry, &right.id, *own, at));
                all.extend(held.map(|own| (entry.id.clone(), right.id.clone(), own)));
            }
        }
        all
    }
}

fn current(entry: &Entry, at: Timestamp) -> impl Iterator<Item = &Link> {
    entry.links.iter().filter(move |link| link.until.is_none_or(|until| at < until))
}
