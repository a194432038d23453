//! The decision: own grants and those of all roles reached, less own denials and theirs.
//!
//! Roles are walked at each check and not flattened beforehand. So memory grows with the links
//! alone, a change touches one node, and a link stops counting at the very second it ends.

use std::cell::{Cell, RefCell};
use std::ops::BitOrAssign;

use foldhash::HashSet;
use grantline_model::{Kind, List, Ruling, Scope, Timestamp};

use super::Snapshot;
use super::interrupt::checkpoint;
use super::key::with_key;
use super::node::{Edge, FOREVER, Node, Number, edges_to, roles};

/// The time of a decision. The system clock is read only if an end date is met, and then once.
pub(crate) struct Clock(Cell<Option<i64>>);

impl Clock {
    pub fn system() -> Self {
        Self(Cell::new(None))
    }

    pub fn at(now: Timestamp) -> Self {
        Self(Cell::new(Some(now.0)))
    }

    #[inline]
    fn counts(&self, edge: &Edge) -> bool {
        edge.until == FOREVER || edge.until > self.now()
    }

    fn now(&self) -> i64 {
        let now: i64 = self.0.get().unwrap_or_else(|| Timestamp::now().0);
        self.0.set(Some(now));
        now
    }
}

/// What has been found about one target, in one node or in many.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Findings {
    pub granted: bool,
    pub granted_own: bool,
    pub denied: bool,
}

impl BitOrAssign for Findings {
    fn bitor_assign(&mut self, other: Self) {
        self.granted |= other.granted;
        self.granted_own |= other.granted_own;
        self.denied |= other.denied;
    }
}

impl Findings {
    /// The one place where findings become a verdict. A denial wins.
    #[inline]
    pub fn verdict(self, is_owner: impl FnOnce() -> bool) -> Ruling {
        match self {
            Self { denied: true, .. } => Ruling::Denied,
            Self { granted: true, .. } => Ruling::Granted,
            Self { granted_own: false, .. } => Ruling::NotGranted,
            _ if is_owner() => Ruling::Granted,
            _ => Ruling::NotOwner,
        }
    }
}

/// What a walk looks for.
#[derive(Clone, Copy)]
pub(crate) enum Probe<'a> {
    Right(Number),
    Role(Number),
    /// A link of any list to a target for which this holds.
    Any(&'a dyn Fn(Number) -> bool),
}

impl Probe<'_> {
    /// What one node's own edges say.
    #[inline]
    fn read(self, edges: &[Edge], clock: &Clock) -> Findings {
        let mut found = Findings::default();
        match self {
            Self::Right(right) => {
                for grant in edges_to(edges, List::Grants, right).filter(|edge| clock.counts(edge)) {
                    found.granted |= grant.scope == Scope::Any;
                    found.granted_own |= grant.scope == Scope::Own;
                }
                found.denied = edges_to(edges, List::Denials, right).any(|edge| clock.counts(edge));
            }
            Self::Role(role) => {
                found.granted = edges_to(edges, List::Roles, role).any(|edge| clock.counts(edge))
            }
            Self::Any(wanted) => {
                found.granted = edges.iter().any(|edge| wanted(edge.target) && clock.counts(edge));
            }
        }
        found
    }
}

thread_local! {
    /// The nested roles that the current walk has met, and those that it has yet to read. They are
    /// kept, so that a walk does not allocate.
    static NESTED: RefCell<(HashSet<Number>, Vec<Number>)> = RefCell::default();
}

impl Snapshot {
    /// Whether a subject holds a right. With no kind, the subject is a user or a client.
    #[inline]
    pub fn allows(&self, kind: Option<Kind>, id: &str, right: &str, owner: Option<&str>) -> bool {
        self.decide(kind, id, right, owner, &Clock::system()) == Ruling::Granted
    }

    #[inline]
    pub(crate) fn decide(
        &self,
        kind: Option<Kind>,
        id: &str,
        right: &str,
        owner: Option<&str>,
        clock: &Clock,
    ) -> Ruling {
        let Some(subject) = self.subject(kind, id).map(|number| self.node(number)) else {
            return Ruling::UnknownSubject;
        };
        let Some(right) = self.find(Kind::Right, right) else { return Ruling::UnknownRight };
        if self.is_disabled(subject) {
            return Ruling::Disabled;
        }
        self.walk(&subject.edges, Probe::Right(right), clock).verdict(|| owns(subject, owner))
    }

    /// Gathers findings from these edges and from every role that they reach.
    #[inline]
    pub(crate) fn walk(&self, edges: &[Edge], probe: Probe, clock: &Clock) -> Findings {
        let mut found: Findings = probe.read(edges, clock);
        let mut nested: bool = false;
        for role in roles(edges).filter(|edge| clock.counts(edge)) {
            let edges: &[Edge] = &self.node(role.target).edges;
            found |= probe.read(edges, clock);
            nested |= roles(edges).next().is_some();
        }
        if nested {
            found |= self.walk_nested(edges, probe, clock);
        }
        found
    }

    /// The findings of the roles below those of `edges`. It does not recurse, so no chain is too long.
    fn walk_nested(&self, edges: &[Edge], probe: Probe, clock: &Clock) -> Findings {
        NESTED.with_borrow_mut(|(met, pending)| {
            let mut found = Findings::default();
            met.clear();
            pending.clear();
            pending.extend(roles(edges).filter(|edge| clock.counts(edge)).map(|edge| edge.target));
            while let Some(role) = pending.pop() {
                for inner in roles(&self.node(role).edges) {
                    if clock.counts(inner) && met.insert(inner.target) {
                        found |= probe.read(&self.node(inner.target).edges, clock);
                        pending.push(inner.target);
                    }
                }
            }
            found
        })
    }
}

/// Whether `owner` is the subject's id or email.
pub(crate) fn owns(subject: &Node, owner: Option<&str>) -> bool {
    owner.filter(|owner| !owner.is_empty()).is_some_and(|owner| {
        with_key(owner, |key| key == subject.key.as_bytes() || key == subject.profile.email.folded.as_bytes())
    })
}

/// The same walk for many subjects: it reads each role once.
pub(crate) struct Survey<'a> {
    snapshot: &'a Snapshot,
    probe: Probe<'a>,
    clock: Clock,
    known: Vec<Option<Findings>>,
    is_tangled: bool,
}

impl<'a> Survey<'a> {
    pub fn new(snapshot: &'a Snapshot, probe: Probe<'a>, now: Timestamp) -> Self {
        Self {
            snapshot,
            probe,
            clock: Clock::at(now),
            known: vec![None; snapshot.len() as usize],
            is_tangled: snapshot.tangle().is_some(),
        }
    }

    pub fn walk(&mut self, edges: &[Edge]) -> Findings {
        checkpoint();
        if self.is_tangled {
            return self.snapshot.walk(edges, self.probe, &self.clock);
        }
        let mut found: Findings = self.probe.read(edges, &self.clock);
        for role in roles(edges) {
            if self.clock.counts(role) {
                let at: usize = role.target as usize;
                let inner: Findings =
                    self.known[at].unwrap_or_else(|| self.walk(&self.snapshot.node(role.target).edges));
                self.known[at] = Some(inner);
                found |= inner;
            }
        }
        found
    }
}
