//! For how long a node holds each role and right, from now on.
//!
//! Links only ever end, so a right is held from the end of its last denial to the end of its last
//! grant: one window. Previews and the safety rules compare such windows, which lets them see a
//! gain that only starts when a denial runs out.

use foldhash::HashMap;
use grantline_model::{List, Scope, Timestamp};

use super::Snapshot;
use super::interrupt::checkpoint;
use super::node::{Edge, Number, roles};
use super::paths::Routes;

/// Past this many remembered items, [`Validity`] starts afresh.
const MEMORY_ITEMS: usize = 1 << 20;

/// A stretch of time, without its end. It is empty if `from >= until`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Window {
    pub from: i64,
    pub until: i64,
}

impl Window {
    pub fn is_empty(self) -> bool {
        self.from >= self.until
    }

    /// The parts of this window that lie outside `other`.
    pub fn minus(self, other: Self) -> impl Iterator<Item = Self> {
        let other: Self = if other.is_empty() { Self { from: self.until, until: self.until } } else { other };
        let early = Self { from: self.from, until: self.until.min(other.from) };
        let late = Self { from: self.from.max(other.until), until: self.until };
        [early, late].into_iter().filter(|part| !part.is_empty())
    }
}

/// When the last grant of each scope and the last denial of one target end. Each is `now` if there
/// is none. Having a role counts as a grant of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ends {
    pub target: Number,
    pub any: i64,
    /// Never before `any`: a grant for all resources covers one's own.
    pub own: i64,
    pub denied: i64,
}

impl Ends {
    pub fn none(target: Number, now: Timestamp) -> Self {
        Self { target, any: now.0, own: now.0, denied: now.0 }
    }

    /// The ends of one target, out of a list that is sorted by target.
    pub fn find(all: &[Self], target: Number, now: Timestamp) -> Self {
        all.binary_search_by_key(&target, |ends| ends.target).map_or(Self::none(target, now), |at| all[at])
    }

    pub fn window(self, scope: Scope) -> Window {
        Window { from: self.denied, until: if scope == Scope::Any { self.any } else { self.own } }
    }

    pub fn capped(self, until: i64) -> Self {
        Self { any: self.any.min(until), own: self.own.min(until), denied: self.denied.min(until), ..self }
    }
}

/// Works out [`Ends`] for many nodes, each role once.
pub(crate) struct Validity<'a> {
    snapshot: &'a Snapshot,
    now: Timestamp,
    /// By number, the targets to look at. `None` for all.
    wanted: Option<&'a [bool]>,
    of_roles: HashMap<Number, Vec<Ends>>,
    remembered: usize,
}

impl<'a> Validity<'a> {
    pub fn new(snapshot: &'a Snapshot, now: Timestamp, wanted: Option<&'a [bool]>) -> Self {
        Self { snapshot, now, wanted, of_roles: HashMap::default(), remembered: 0 }
    }

    /// Sorted by target. It takes no notice of whether the node is disabled.
    pub fn of(&mut self, edges: &[Edge]) -> Vec<Ends> {
        let mut all: Vec<Ends> = Vec::new();
        self.fill(edges, &mut all);
        all
    }

    /// [`Self::of`], into a list that is used again and again.
    pub fn fill(&mut self, edges: &[Edge], all: &mut Vec<Ends>) {
        if self.remembered > MEMORY_ITEMS {
            self.of_roles.clear();
            self.remembered = 0;
        }
        all.clear();
        if self.snapshot.tangle().is_some() {
            self.add(Routes::from(self.snapshot, edges, self.now).links(), all);
            merge(all);
        } else {
            self.gather(edges, all);
        }
    }

    fn add(&self, edges: impl Iterator<Item = Edge>, all: &mut Vec<Ends>) {
        for edge in edges.filter(|edge| edge.until > self.now.0) {
            if self.wanted.is_none_or(|wanted| wanted[edge.target as usize]) {
                let none = Ends::none(edge.target, self.now);
                all.push(match (edge.list, edge.scope) {
                    (List::Denials, _) => Ends { denied: edge.until, ..none },
                    (_, Scope::Own) => Ends { own: edge.until, ..none },
                    (_, Scope::Any) => Ends { any: edge.until, own: edge.until, ..none },
                });
            }
        }
    }

    fn gather(&mut self, edges: &[Edge], all: &mut Vec<Ends>) {
        checkpoint();
        let now: Timestamp = self.now;
        self.add(edges.iter().copied(), all);
        for role in roles(edges).filter(|edge| edge.until > now.0) {
            let capped = |ends: &Ends| ends.capped(role.until);
            if let Some(inner) = self.of_roles.get(&role.target) {
                all.extend(inner.iter().map(capped));
            } else {
                let mut inner: Vec<Ends> = Vec::new();
                self.gather(&self.snapshot.node(role.target).edges, &mut inner);
                all.extend(inner.iter().map(capped));
                self.remembered += inner.len();
                self.of_roles.insert(role.target, inner);
            }
        }
        merge(all);
    }
}

/// Sorts by target, and keeps the latest ends of each.
fn merge(all: &mut Vec<Ends>) {
    all.sort_by_key(|ends| ends.target);
    all.dedup_by(|next, kept| {
        let same: bool = next.target == kept.target;
        if same {
            (kept.any, kept.own) = (kept.any.max(next.any), kept.own.max(next.own));
            kept.denied = kept.denied.max(next.denied);
        }
        same
    });
}
