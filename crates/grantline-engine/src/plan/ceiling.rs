//! What a limited actor holds, and how someone's links go beyond that.
//!
//! A right that is granted but denied counts as held, since the denial can be lifted. Example: a
//! client is granted `console:escalate`, and denied it. Whoever issues it a secret today is an admin
//! on the day when the denial goes. The exception is a denial that keeps the same right from the
//! actor: lifting it would give the right to both.

use foldhash::HashMap;
use grantline_model::{Kind, List, Scope, Timestamp};

use crate::snapshot::Snapshot;
use crate::snapshot::node::{Edge, FOREVER, Node, Number};
use crate::snapshot::validity::{Ends, Validity, Window};

/// The most that a limited actor can give: what they held before the change.
pub struct Ceiling {
    held: Vec<Ends>,
    /// For each right that is denied to the actor, the entries whose lists deny it.
    deniers: HashMap<Number, Vec<Number>>,
    pub now: Timestamp,
}

/// A role or right that someone has beyond the actor.
pub struct Excess {
    pub target: Number,
    pub how: Beyond,
}

pub enum Beyond {
    NotHeld,
    /// The actor holds it until then.
    Longer(Timestamp),
    /// The actor holds it for their own resources alone.
    Wider,
}

impl Ceiling {
    /// For an actor whose account is in this tenant.
    pub fn of_account(snapshot: &Snapshot, actor: Number, now: Timestamp) -> Self {
        let held: Vec<Ends> = Validity::new(snapshot, now, None).of(&snapshot.node(actor).edges);
        let mut deniers: HashMap<Number, Vec<Number>> = HashMap::default();
        for holder in held.iter().map(|ends| ends.target).chain([actor]) {
            let edges = snapshot.node(holder).edges.iter();
            for denial in edges.filter(|edge| edge.list == List::Denials && edge.until > now.0) {
                deniers.entry(denial.target).or_default().push(holder);
            }
        }
        Self { held, deniers, now }
    }

    /// For an actor from another tenant. `held` is sorted by target.
    pub fn of_guest(held: Vec<Ends>, now: Timestamp) -> Self {
        Self { held, deniers: HashMap::default(), now }
    }

    /// Whether the actor holds this for all resources, from now on and with no end.
    pub fn is_unlimited(&self, target: Number) -> bool {
        Ends::find(&self.held, target, self.now).window(Scope::Any)
            == Window { from: self.now.0, until: FOREVER }
    }

    /// How holding `target` in this window goes beyond the actor, if it does.
    pub fn excess(&self, target: Number, scope: Scope, window: Window) -> Option<Excess> {
        beyond(Ends::find(&self.held, target, self.now), scope, window)
    }

    /// The first of `all` that goes beyond the actor after `from`. `all` is what `holder` has, or a part.
    pub fn excess_among(&self, all: &[Ends], holder: Option<Number>, from: i64) -> Option<Excess> {
        let binds_holder =
            |denier: &Number| Some(*denier) == holder || Ends::find(all, *denier, self.now).any > self.now.0;
        all.iter().find_map(|ends| {
            let own = Ends::find(&self.held, ends.target, self.now);
            let is_shared: bool =
                self.deniers.get(&ends.target).is_some_and(|all| all.iter().all(binds_holder));
            let own_once_lifted: Ends = if is_shared { Ends { denied: self.now.0, ..own } } else { own };
            [Scope::Any, Scope::Own].into_iter().find_map(|scope| {
                let window = |denied: i64| Ends { denied: denied.max(from), ..*ends }.window(scope);
                beyond(own, scope, window(ends.denied))
                    .or_else(|| beyond(own_once_lifted, scope, window(from)))
            })
        })
    }
}

fn beyond(own: Ends, scope: Scope, window: Window) -> Option<Excess> {
    let held: Window = own.window(scope);
    let outside: Window = window.minus(held).next()?;
    let how: Beyond = if !held.is_empty() && outside.from >= held.until {
        Beyond::Longer(Timestamp(held.until))
    } else if held.is_empty() && !own.window(Scope::Own).is_empty() {
        Beyond::Wider
    } else {
        Beyond::NotHeld
    };
    Some(Excess { target: own.target, how })
}

/// Holds the entries of one snapshot against a ceiling, and judges each role once for all who have it.
pub struct Gauge<'a> {
    pub snapshot: &'a Snapshot,
    ceiling: &'a Ceiling,
    validity: Validity<'a>,
    /// For each role, an end up to which having it stays within the ceiling, and one from which it does not.
    bounds: HashMap<Number, (i64, Option<i64>)>,
}

impl<'a> Gauge<'a> {
    pub fn new(snapshot: &'a Snapshot, ceiling: &'a Ceiling) -> Self {
        Self {
            snapshot,
            ceiling,
            validity: Validity::new(snapshot, ceiling.now, None),
            bounds: HashMap::default(),
        }
    }

    /// How this entry holds more than the actor. A disabled one counts as enabled.
    pub fn excess_of(&mut self, number: Number) -> Option<Excess> {
        let node: &Node = self.snapshot.live(number).filter(|_| !self.is_plainly_within(number))?;
        self.ceiling.excess_among(&self.validity.of(&node.edges), Some(number), self.ceiling.now.0)
    }

    /// How one link, taken alone, brings more than the actor holds after `from`.
    pub fn excess_of_link(&mut self, edge: &Edge, from: i64) -> Option<Excess> {
        if self.is_within(edge) { None } else { self.judge(edge, from) }
    }

    /// Whether each of its links stays within the ceiling when taken alone. That is quick to tell, and
    /// is enough. If not, [`Self::excess_of`] has the last word.
    pub fn is_plainly_within(&mut self, number: Number) -> bool {
        self.snapshot.live(number).is_none_or(|node| node.edges.iter().all(|edge| self.is_within(edge)))
    }

    fn is_within(&mut self, edge: &Edge) -> bool {
        let now: i64 = self.ceiling.now.0;
        if self.snapshot.node(edge.target).kind != Kind::Role {
            return edge.list == List::Denials
                || self
                    .ceiling
                    .excess(edge.target, edge.scope, Window { from: now, until: edge.until })
                    .is_none();
        }
        let (mut within, mut past) = self.bounds.get(&edge.target).copied().unwrap_or((now, None));
        for until in [FOREVER, edge.until] {
            if edge.until > within && past.is_none_or(|past| until < past) {
                match self.judge(&Edge { until, ..*edge }, now) {
                    None => within = until,
                    Some(_) => past = Some(until),
                }
                self.bounds.insert(edge.target, (within, past));
            }
        }
        edge.until <= within
    }

    fn judge(&mut self, edge: &Edge, from: i64) -> Option<Excess> {
        self.ceiling.excess_among(&self.validity.of(&[*edge]), None, from)
    }
}
