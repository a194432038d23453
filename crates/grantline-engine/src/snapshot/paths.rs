//! The paths behind a decision: for each role reached, the chain that lasts longest.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use foldhash::HashSet;
use grantline_model::{List, Path, Scope, Timestamp};

use super::Snapshot;
use super::interrupt::checkpoint;
use super::node::{Edge, FOREVER, Number, edges_to, end_of, roles};

/// The holder itself, or a role that it reaches.
struct Stop<'a> {
    role: Option<Number>,
    edges: &'a [Edge],
    until: i64,
    previous: usize,
}

/// An edge as the holder gets it: `edge.until` is the earliest end along the way.
#[derive(Clone, Copy)]
pub(crate) struct Reached {
    pub edge: Edge,
    stop: usize,
}

impl Reached {
    /// Lower is better: the wider scope, then the later end, then the shorter way.
    pub fn rank(&self) -> (Scope, Reverse<i64>, usize) {
        (self.edge.scope, Reverse(self.edge.until), self.stop)
    }
}

pub(crate) struct Routes<'a> {
    snapshot: &'a Snapshot,
    stops: Vec<Stop<'a>>,
    now: i64,
}

impl<'a> Routes<'a> {
    /// Dijkstra's search, for the latest end and then for the fewest steps.
    pub fn from(snapshot: &'a Snapshot, edges: &'a [Edge], now: Timestamp) -> Self {
        checkpoint();
        let mut stops: Vec<Stop> = vec![Stop { role: None, edges, until: FOREVER, previous: 0 }];
        let mut settled: HashSet<Number> = HashSet::default();
        let mut queue: BinaryHeap<(i64, Reverse<(usize, Number)>)> = BinaryHeap::new();
        loop {
            let last: usize = stops.len() - 1;
            let onward = roles(stops[last].edges).filter(|edge| edge.until > now.0);
            queue
                .extend(onward.map(|edge| (edge.until.min(stops[last].until), Reverse((last, edge.target)))));
            let next =
                std::iter::from_fn(|| queue.pop()).find(|(_, Reverse((_, role)))| settled.insert(*role));
            let Some((until, Reverse((previous, role)))) = next else {
                return Self { snapshot, stops, now: now.0 };
            };
            stops.push(Stop { role: Some(role), edges: &snapshot.node(role).edges, until, previous });
        }
    }

    fn reach<I: Iterator<Item = &'a Edge>>(
        &self,
        pick: impl Fn(&'a [Edge]) -> I,
    ) -> impl Iterator<Item = Reached> {
        self.stops.iter().enumerate().flat_map(move |(at, stop)| {
            let current = pick(stop.edges).filter(|edge| edge.until > self.now);
            current.map(move |edge| Reached {
                edge: Edge { until: edge.until.min(stop.until), ..*edge },
                stop: at,
            })
        })
    }

    /// Every current link of the holder and of the roles that it reaches.
    pub fn links(&self) -> impl Iterator<Item = Edge> {
        self.reach(|edges| edges.iter()).map(|reached| reached.edge)
    }

    /// For each list and target that is reached, the best way there.
    pub fn all(&self) -> Vec<Reached> {
        let mut all: Vec<Reached> = self.reach(|edges| edges.iter()).collect();
        all.sort_unstable_by_key(|reached| (reached.edge.target, reached.edge.list, reached.rank()));
        all.dedup_by_key(|reached| (reached.edge.target, reached.edge.list));
        all
    }

    pub fn best(&self, list: List, target: Number) -> Option<Path> {
        let best: Option<Reached> =
            self.reach(|edges| edges_to(edges, list, target)).min_by_key(Reached::rank);
        best.map(|reached| self.path(&reached))
    }

    pub fn path(&self, reached: &Reached) -> Path {
        let chain =
            std::iter::successors(Some(&self.stops[reached.stop]), |stop| Some(&self.stops[stop.previous]));
        let mut roles: Vec<String> =
            chain.map_while(|stop| stop.role).map(|role| self.snapshot.node(role).id().to_owned()).collect();
        roles.reverse();
        Path { roles, scope: reached.edge.scope, until: end_of(reached.edge.until) }
    }
}
