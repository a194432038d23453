//! No escalation: without `console:escalate`, an actor gives only what they hold, for as long as
//! they hold it, and leaves alone whoever holds more.

use grantline_model::{Direction, Error, Kind, List, Scope, Timestamp, builtin};

use super::effects::{Comparison, Disabled, Shift};
use crate::snapshot::Snapshot;
use crate::snapshot::node::{Node, Number, Text};
use crate::snapshot::windows::{Ends, Window, Windows};

/// The most that a limited actor can give: what they held before the change.
pub(crate) struct Ceiling<'a> {
    before: &'a Snapshot,
    held: &'a [Ends],
    now: Timestamp,
    others: Windows<'a>,
}

fn refuse(reason: &str) -> Error {
    Error::Forbidden(format!("{reason}; that takes the right {}", builtin::ESCALATE))
}

impl<'a> Ceiling<'a> {
    pub fn new(before: &'a Snapshot, held: &'a [Ends], now: Timestamp) -> Self {
        Self { before, held, now, others: Windows::new(before, now, None) }
    }

    pub fn check(&mut self, after: &Snapshot, edited: &[Number]) -> Result<(), Error> {
        for number in edited {
            let is_new: bool =
                after.live(*number).is_some_and(|node| node.profile.created == after.revision());
            if is_new && *number < self.before.len() {
                let entry = after.node(*number).reference();
                return Err(refuse(&format!(
                    "{entry} has the id of a deleted entry, which rules in code may still name"
                )));
            }
            let email: &Text = &after.node(*number).profile.email;
            if self.before.live(*number).is_none_or(|old| old.profile.email.folded != email.folded)
                && self.before.slot(Kind::User, &email.folded).is_some()
                && after.subject(None, &email.folded).is_none()
            {
                return Err(refuse(&format!(
                    "{} is the id of a deleted entry, which may still own resources",
                    email.shown
                )));
            }
            self.check_touch(*number)?;
        }
        Comparison::new(self.before, after, edited, self.now).each(
            Disabled::MayBeEnabled,
            |number, shifts: &[Shift]| {
                for gain in shifts.iter().filter(|shift| shift.direction == Direction::Gains) {
                    if let Some(excess) =
                        self.excess(after.node(gain.target), gain.target, gain.scope, gain.window)
                    {
                        return Err(refuse(&format!(
                            "{} would gain {excess}",
                            after.node(number).reference()
                        )));
                    }
                }
                // Taking something away through a role is a change to its holder too.
                let loses: bool = shifts.iter().any(|shift| shift.direction == Direction::Loses);
                if loses && after.node(number).kind.is_identity() { self.check_touch(number) } else { Ok(()) }
            },
        )?;
        let mut windows: Windows = Windows::new(after, self.now, None);
        edited.iter().try_for_each(|number| self.check_links(after, *number, &mut windows))
    }

    /// Judges each new or longer link on its own. What a denial of its holder hides is no gain yet,
    /// but would be once someone else lifts the denial.
    fn check_links(&self, after: &Snapshot, number: Number, windows: &mut Windows) -> Result<(), Error> {
        let (old, new): (Option<&Node>, &Node) = (self.before.live(number), after.node(number));
        for edge in new.edges.iter().filter(|edge| edge.list != List::Denials) {
            let had_until: i64 = old.and_then(|old| old.edge(edge)).map_or(self.now.0, |had| had.until);
            if had_until >= edge.until {
                continue;
            }
            for ends in windows.of(&[*edge]) {
                let added: Ends = Ends { denied: ends.denied.max(had_until), ..ends };
                if let Some(excess) = self.excess_of(after, added) {
                    return Err(refuse(&format!("{} would be granted {excess}", new.reference())));
                }
            }
        }
        Ok(())
    }

    /// Refuses if this node holds more than the actor. A disabled one counts as enabled.
    pub fn check_touch(&mut self, number: Number) -> Result<(), Error> {
        let Some(node) = self.before.live(number) else { return Ok(()) };
        for ends in self.others.of(&node.edges) {
            if let Some(excess) = self.excess_of(self.before, ends) {
                return Err(refuse(&format!("you cannot change {}, as it holds {excess}", node.reference())));
            }
        }
        Ok(())
    }

    /// [`Self::excess`] in either scope.
    fn excess_of(&self, snapshot: &Snapshot, ends: Ends) -> Option<String> {
        let target: &Node = snapshot.node(ends.target);
        [Scope::Any, Scope::Own]
            .into_iter()
            .find_map(|scope| self.excess(target, ends.target, scope, ends.window(scope)))
    }

    /// How holding `target` in this window goes beyond the actor, if it does.
    fn excess(&self, target: &Node, number: Number, scope: Scope, window: Window) -> Option<String> {
        let own: Ends = Ends::find(self.held, number, self.now);
        let held: Window = own.window(scope);
        let beyond: Window = window.minus(held).next()?;
        let how: String = if !held.is_empty() && beyond.from >= held.until {
            format!("for longer than you hold it (until {})", Timestamp(held.until))
        } else if held.is_empty() && target.kind == Kind::Right && !own.window(Scope::Own).is_empty() {
            "for all resources, which you hold for your own only".to_owned()
        } else {
            "which you do not hold".to_owned()
        };
        Some(format!("{}, {how}", target.reference()))
    }
}
