//! Who gains and loses what between two snapshots, now or later.

use std::convert::Infallible;

use foldhash::HashMap;
use grantline_model::{Direction, Effect, Kind, Page, Paging, Scope, Timestamp};

use crate::snapshot::Snapshot;
use crate::snapshot::decide::{Probe, Survey};
use crate::snapshot::listing::page_by;
use crate::snapshot::node::{Edge, Edges, Node, Number, end_of};
use crate::snapshot::validity::{Ends, Validity, Window};

/// With no more targets than this, comparing a holder is as quick as finding others like it.
const FEW_TARGETS: usize = 16;

/// A stretch of time for which a node gains or loses a role or a right.
#[derive(Clone, Copy)]
pub(crate) struct Shift {
    pub direction: Direction,
    pub target: Number,
    pub scope: Scope,
    pub window: Window,
}

/// How the lists of a disabled account are read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Disabled {
    /// As the decision does.
    HoldsNothing,
    /// After the change they count. Otherwise rights could be planted in a disabled account, for
    /// an unsuspecting admin to enable.
    MayBeEnabled,
}

#[derive(Clone)]
pub(crate) struct Comparison<'a> {
    before: &'a Snapshot,
    after: &'a Snapshot,
    now: Timestamp,
    /// The nodes whose holdings may differ, in order.
    affected: Vec<Number>,
    /// By number, the roles and rights that may be held differently.
    targets: Vec<bool>,
}

fn edges(node: Option<&Node>) -> &[Edge] {
    node.map_or(&[], |node| &node.edges)
}

impl<'a> Comparison<'a> {
    /// `edited` is sorted.
    pub fn new(before: &'a Snapshot, after: &'a Snapshot, edited: &[Number], now: Timestamp) -> Self {
        let mut targets: Vec<bool> = vec![false; after.len() as usize];
        let mut pending: Vec<Number> = Vec::new();
        let mut edited_roles: Vec<Number> = Vec::new();
        for number in edited {
            let (old, new): (Option<&Node>, Option<&Node>) = (before.live(*number), after.live(*number));
            let toggled: bool = old.map(|node| node.disabled) != new.map(|node| node.disabled);
            for (one, other) in [(old, new), (new, old)] {
                let differing =
                    edges(one).iter().filter(|edge| toggled || edges(other).binary_search(edge).is_err());
                pending.extend(differing.map(|edge| edge.target));
            }
            if after.node(*number).kind == Kind::Role && edges(old) != edges(new) {
                edited_roles.push(*number);
            }
        }
        while let Some(target) = pending.pop() {
            if !std::mem::replace(&mut targets[target as usize], true) {
                pending.extend(
                    edges(before.live(target))
                        .iter()
                        .chain(edges(after.live(target)))
                        .map(|edge| edge.target),
                );
            }
        }
        let mut affected: Vec<Number> = edited.to_vec();
        if !edited_roles.is_empty() {
            // The way to the first edited role is unedited, so one of the snapshots shows them all.
            let is_edited = |role: Number| edited_roles.binary_search(&role).is_ok();
            let mut survey = Survey::new(after, Probe::Any(&is_edited), now);
            affected.extend(
                after.nodes().filter(|(_, node)| survey.walk(&node.edges).granted).map(|(number, _)| number),
            );
            affected.sort();
            affected.dedup();
        }
        Self { before, after, now, affected, targets }
    }

    pub fn only_targets(mut self, keep: impl Fn(Number) -> bool) -> Self {
        (0..).zip(&mut self.targets).for_each(|(target, wanted)| *wanted = *wanted && keep(target));
        if !self.targets.contains(&true) {
            self.affected.clear();
        }
        self
    }

    pub fn only_holders(mut self, mut keep: impl FnMut(Number) -> bool) -> Self {
        self.affected.retain(|number| keep(*number));
        self
    }

    /// Calls `visit` with the shifts of the affected nodes, until one call fails. Nodes that are
    /// affected alike may share one call.
    pub fn each<E>(
        &self,
        disabled: Disabled,
        visit: impl FnMut(&[Number], &[Shift]) -> Result<(), E>,
    ) -> Result<(), E> {
        if self.targets.iter().filter(|wanted| **wanted).count() <= FEW_TARGETS {
            self.compare(self.affected.chunks(1), disabled, visit)
        } else {
            self.compare(self.groups(disabled).iter().map(Vec::as_slice), disabled, visit)
        }
    }

    /// The affected nodes, grouped by those of their links that lead to a target.
    fn groups(&self, disabled: Disabled) -> Vec<Vec<Number>> {
        let is_target = |number: Number| self.targets[number as usize];
        let mut surveys =
            [self.before, self.after].map(|side| Survey::new(side, Probe::Any(&is_target), self.now));
        let mut places: HashMap<[Edges; 2], usize> = HashMap::default();
        let mut groups: Vec<Vec<Number>> = Vec::new();
        for number in &self.affected {
            let sides: [&[Edge]; 2] = self.sides(*number, disabled);
            let key: [Edges; 2] = [0, 1].map(|side| {
                sides[side].iter().copied().filter(|edge| surveys[side].walk(&[*edge]).granted).collect()
            });
            let place: usize = *places.entry(key).or_insert(groups.len());
            groups.resize_with(groups.len().max(place + 1), Vec::new);
            groups[place].push(*number);
        }
        groups
    }

    /// The node's links that count before the change, and after it.
    fn sides(&self, number: Number, disabled: Disabled) -> [&'a [Edge]; 2] {
        let (old, new): (Option<&Node>, Option<&Node>) = (self.before.live(number), self.after.live(number));
        let nodes: [Option<&Node>; 2] = match disabled {
            Disabled::HoldsNothing => [old, new].map(|node| node.filter(|node| !node.disabled)),
            Disabled::MayBeEnabled => {
                [old.filter(|old| !old.disabled || new.is_none_or(|new| new.disabled)), new]
            }
        };
        nodes.map(edges)
    }

    fn compare<'g, E>(
        &self,
        groups: impl Iterator<Item = &'g [Number]>,
        disabled: Disabled,
        mut visit: impl FnMut(&[Number], &[Shift]) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut before = Validity::new(self.before, self.now, Some(&self.targets));
        let mut after = Validity::new(self.after, self.now, Some(&self.targets));
        let (mut held_before, mut held_after, mut shifts): (Vec<Ends>, Vec<Ends>, Vec<Shift>) =
            Default::default();
        for alike in groups {
            let [old, new] = self.sides(alike[0], disabled);
            before.fill(old, &mut held_before);
            after.fill(new, &mut held_after);
            shifts.clear();
            self.excess(Direction::Gains, &held_after, &held_before, &mut shifts);
            self.excess(Direction::Loses, &held_before, &held_after, &mut shifts);
            visit(alike, &shifts)?;
        }
        Ok(())
    }

    /// What `more` holds beyond `less`. A shift for own resources that the one for all resources
    /// already tells is left out.
    fn excess(&self, direction: Direction, more: &[Ends], less: &[Ends], shifts: &mut Vec<Shift>) {
        for ends in more {
            let other = Ends::find(less, ends.target, self.now);
            if *ends == other {
                continue;
            }
            let beyond = |scope: Scope| ends.window(scope).minus(other.window(scope));
            let shift =
                |scope: Scope, window: Window| Shift { direction, target: ends.target, scope, window };
            shifts.extend(beyond(Scope::Any).map(|window| shift(Scope::Any, window)));
            let untold = beyond(Scope::Own)
                .filter(|own| beyond(Scope::Any).all(|any| own.minus(any).next().is_some()));
            shifts.extend(untold.map(|window| shift(Scope::Own, window)));
        }
    }

    /// How many users and clients gain a right, how many lose one, and a page of those effects.
    pub fn effects(self, paging: Paging) -> (usize, usize, Page<Effect>) {
        let after: &Snapshot = self.after;
        let this: Self = self
            .only_holders(|number| after.node(number).kind.is_identity())
            .only_targets(|target| after.node(target).kind == Kind::Right);
        let (mut gainers, mut losers, mut total): (usize, usize, usize) = (0, 0, 0);
        // Each with the number of its effects.
        let mut reached: Vec<(Number, usize)> = Vec::new();
        let Ok(()) = this.each::<Infallible>(Disabled::HoldsNothing, |alike, shifts| {
            let count = |direction: Direction| {
                alike.len() * usize::from(shifts.iter().any(|shift| shift.direction == direction))
            };
            gainers += count(Direction::Gains);
            losers += count(Direction::Loses);
            total += alike.len() * shifts.len();
            reached.extend(alike.iter().filter(|_| !shifts.is_empty()).map(|number| (*number, shifts.len())));
            Ok(())
        });

        // Each of them has an effect at least, so the page lies among the first few by id.
        let key = |(number, _): &(Number, usize)| &after.node(*number).key;
        let first: Page<(Number, usize)> =
            page_by(reached, Paging::first(paging.end()), |a, b| key(a).cmp(key(b)));
        let (mut shown, mut skipped, mut position): (Vec<Number>, usize, usize) =
            (Vec::new(), paging.offset, 0);
        for (number, effects) in first.items {
            if position + effects <= paging.offset {
                skipped -= effects;
            } else if position < paging.end() {
                shown.push(number);
            }
            position += effects;
        }
        let mut items: Vec<Effect> = Vec::new();
        let Ok(()) = this.compare::<Infallible>(shown.chunks(1), Disabled::HoldsNothing, |one, shifts| {
            let wanted = shifts.iter().skip(std::mem::take(&mut skipped)).take(paging.limit - items.len());
            items.extend(wanted.map(|shift| this.effect(one[0], shift)));
            Ok(())
        });
        (gainers, losers, Page { items, total })
    }

    fn effect(&self, number: Number, shift: &Shift) -> Effect {
        let node: &Node =
            self.after.live(number).or(self.before.live(number)).unwrap_or(self.after.node(number));
        Effect {
            who: node.reference(),
            name: node.profile.name.shown.to_string(),
            direction: shift.direction,
            right: self.after.node(shift.target).id().to_owned(),
            scope: shift.scope,
            from: (shift.window.from > self.now.0).then_some(Timestamp(shift.window.from)),
            until: end_of(shift.window.until),
        }
    }
}
