//! Decides many rules for many people.
//!
//! People are taken in batches, with one bit for each. So a role's lists are read once for a whole
//! batch, and a rule costs one step for each entry that it names.

use std::collections::VecDeque;

use grantline_model::{Kind, List, Scope, Timestamp};

use super::Snapshot;
use super::identities::entry_kind;
use super::interrupt::checkpoint;
use super::node::{Number, roles};
use super::rule_keys::RuleKeys;

/// Some of a batch: one bit for each place in it.
pub(super) type People = u128;
pub(super) const BATCH: usize = People::BITS as usize;

/// A rule with its names looked up in one snapshot.
pub(super) struct Gate {
    admits_users: bool,
    admits_clients: bool,
    /// The users, clients, roles and rights of its lists. `None` if it has no list.
    named: Option<Vec<Number>>,
}

impl Gate {
    pub fn new(snapshot: &Snapshot, rule: &RuleKeys) -> Self {
        if !rule.applies_in(&snapshot.tenant.name) {
            return Self { admits_users: false, admits_clients: false, named: None };
        }
        let admits = |kind: Kind| rule.identity.as_deref().is_none_or(|name| entry_kind(name) == Some(kind));
        let users = rule.users.iter().filter_map(|id| snapshot.subject(None, id));
        let roles = rule.roles.iter().filter_map(|id| snapshot.find(Kind::Role, id));
        let rights = rule.rights.iter().filter_map(|code| snapshot.find(Kind::Right, code));
        let mut named: Vec<Number> = users.chain(roles).chain(rights).collect();
        named.sort_unstable();
        named.dedup();
        Self {
            admits_users: admits(Kind::User),
            admits_clients: admits(Kind::Client),
            named: rule.has_lists().then_some(named),
        }
    }

    pub fn named(&self) -> &[Number] {
        self.named.as_deref().unwrap_or_default()
    }
}

/// What the people of one batch hold.
pub(super) struct Admissions<'a> {
    snapshot: &'a Snapshot,
    now: Timestamp,
    users: People,
    clients: People,
    /// By number: who is this entry, has this role or is granted this right.
    held: Vec<People>,
    denied: Vec<People>,
    /// Where `held` or `denied` is not empty.
    touched: Vec<Number>,
}

impl<'a> Admissions<'a> {
    pub fn new(snapshot: &'a Snapshot, now: Timestamp) -> Self {
        let [held, denied] = [(); 2].map(|()| vec![0; snapshot.len() as usize]);
        Self { snapshot, now, users: 0, clients: 0, held, denied, touched: Vec::new() }
    }

    /// Goes on to a batch of at most [`BATCH`] entries. A role or a right stands for someone who has
    /// just that. An entry that is disabled, or does not exist, holds nothing.
    pub fn load(&mut self, batch: &[Number]) {
        checkpoint();
        let (snapshot, now): (&Snapshot, i64) = (self.snapshot, self.now.0);
        for number in self.touched.drain(..) {
            (self.held[number as usize], self.denied[number as usize]) = (0, 0);
        }
        (self.users, self.clients) = (0, 0);
        let mut pending: VecDeque<Number> = VecDeque::new();
        for (place, number) in batch.iter().copied().enumerate() {
            let Some(node) = snapshot.live(number).filter(|node| !snapshot.is_disabled(node)) else {
                continue;
            };
            let person: People = 1 << place;
            match node.kind {
                Kind::User => self.users |= person,
                Kind::Client => self.clients |= person,
                Kind::Role | Kind::Right => {}
            }
            self.add(number, person, 0);
            pending.push_back(number);
        }
        // A role is read again only if more people have reached it, so even a cycle comes to an end.
        while let Some(holder) = pending.pop_front() {
            let people: People = self.held[holder as usize];
            for edge in roles(&snapshot.node(holder).edges).filter(|edge| edge.until > now) {
                if people & !self.held[edge.target as usize] != 0 {
                    self.add(edge.target, people, 0);
                    pending.push_back(edge.target);
                }
            }
        }
        for at in 0..self.touched.len() {
            let holder: Number = self.touched[at];
            let people: People = self.held[holder as usize];
            for edge in snapshot.node(holder).edges.iter().filter(|edge| edge.until > now) {
                match edge.list {
                    // A rule names no resource, so an owner-only grant opens nothing.
                    List::Grants if edge.scope == Scope::Any => self.add(edge.target, people, 0),
                    List::Denials => self.add(edge.target, 0, people),
                    List::Grants | List::Roles => {}
                }
            }
        }
    }

    fn add(&mut self, number: Number, held: People, denied: People) {
        let at: usize = number as usize;
        if self.held[at] | self.denied[at] == 0 {
            self.touched.push(number);
        }
        self.held[at] |= held;
        self.denied[at] |= denied;
    }

    /// Those whom one of the rule's lists matches, whatever their kind.
    pub fn listed(&self, gate: &Gate) -> People {
        let holders = |number: &Number| self.held[*number as usize] & !self.denied[*number as usize];
        gate.named().iter().map(holders).fold(0, |all, some| all | some)
    }

    /// The users and clients whom the default decision admits.
    pub fn admitted(&self, gate: &Gate) -> People {
        let users: People = if gate.admits_users { self.users } else { 0 };
        let clients: People = if gate.admits_clients { self.clients } else { 0 };
        (users | clients) & if gate.named.is_some() { self.listed(gate) } else { People::MAX }
    }
}
