//! Who gains and loses what between two snapshots, now or later.

use grantline_model::{Direction, Effect, Kind, Page, Paging, Scope, Timestamp};

use crate::snapshot::Snapshot;
use crate::snapshot::decide::{Probe, Survey};
use crate::snapshot::listing::page_by;
use crate::snapshot::node::{Edge, Node, Number, end_of};
use crate::snapshot::windows::{Ends, Window, Windows};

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
pub(crate) enum Disabled {
    /// As the decision does.
    HoldsNothing,
    /// After the change they count. Otherwise rights could be planted in a disabled account, for
    /// an unsuspecting admin to enable.
    MayBeEnabled,
}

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
            let mut survey: Survey = Survey::new(after, Probe::Any(&is_edited), now);
            affected.extend(
                after.nodes().filter(|(_, node)| survey.walk(&node.edges).granted).map(|(number, _)| number),
            );
            affected.sort();
            affected.dedup();
        }
        Self { before, after, now, affected, targets }
    }

    /// Calls `visit` for each affected node with its shifts, until one call fails.
    pub fn each<E>(
        &self,
        disabled: Disabled,
        mut visit: impl FnMut(Number, &[Shift]) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut before: Windows = Windows::new(self.before, self.now, Some(&self.targets));
        let mut after: Windows = Windows::new(self.after, self.now, Some(&self.targets));
        let (mut held_before, mut held_after, mut shifts): (Vec<Ends>, Vec<Ends>, Vec<Shift>) =
            Default::default();
        for number in &self.affected {
            let (old, new): (Option<&Node>, Option<&Node>) =
                (self.before.live(*number), self.after.live(*number));
            let (old, new) = match disabled {
                Disabled::HoldsNothing => {
                    (old.filter(|node| !node.disabled), new.filter(|node| !node.disabled))
                }
                Disabled::MayBeEnabled => {
                    (old.filter(|node| !node.disabled || new.is_none_or(|node| node.disabled)), new)
                }
            };
            before.fill(edges(old), &mut held_before);
            after.fill(edges(new), &mut held_after);
            shifts.clear();
            self.excess(Direction::Gains, &held_after, &held_before, &mut shifts);
            self.excess(Direction::Loses, &held_before, &held_after, &mut shifts);
            visit(*number, &shifts)?;
        }
        Ok(())
    }

    /// What `more` holds beyond `less`. A shift for own resources that the one for all resources
    /// already tells is left out.
    fn excess(&self, direction: Direction, more: &[Ends], less: &[Ends], shifts: &mut Vec<Shift>) {
        for ends in more {
            let other: Ends = Ends::find(less, ends.target, self.now);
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
    pub fn effects(mut self, paging: Paging) -> (usize, usize, Page<Effect>) {
        let after: &Snapshot = self.after;
        self.affected.retain(|number| after.node(*number).kind.is_identity());
        let (mut gainers, mut losers, mut total): (usize, usize, usize) = (0, 0, 0);
        let mut reached: Vec<Number> = Vec::new();
        self.each_on_rights(|number, shifts| {
            gainers += usize::from(shifts.iter().any(|shift| shift.direction == Direction::Gains));
            losers += usize::from(shifts.iter().any(|shift| shift.direction == Direction::Loses));
            total += shifts.len();
            reached.push(number);
        });

        // Each of them has an effect at least, so the page lies among the first few by id.
        let by_id = |one: &Number, other: &Number| after.node(*one).key.cmp(&after.node(*other).key);
        self.affected = page_by(reached, Paging::first(paging.end()), by_id).items;
        let (mut items, mut position): (Vec<Effect>, usize) = (Vec::new(), 0);
        self.each_on_rights(|number, shifts| {
            let in_page =
                (position..).zip(shifts).filter(|(at, _)| (paging.offset..paging.end()).contains(at));
            items.extend(in_page.map(|(_, shift)| self.effect(number, shift)));
            position += shifts.len();
        });
        (gainers, losers, Page { items, total })
    }

    /// Calls `visit` for each affected node whose effective rights differ.
    fn each_on_rights(&self, mut visit: impl FnMut(Number, &[Shift])) {
        let mut on_rights: Vec<Shift> = Vec::new();
        let Ok(()) = self.each::<std::convert::Infallible>(Disabled::HoldsNothing, |number, shifts| {
            on_rights.clear();
            on_rights.extend(shifts.iter().filter(|shift| self.after.node(shift.target).kind == Kind::Right));
            if !on_rights.is_empty() {
                visit(number, &on_rights);
            }
            Ok(())
        });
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
