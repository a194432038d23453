//! No escalation: without `console:escalate`, an actor gives only what they hold, for as long as
//! they hold it, and leaves alone whoever holds more.

use grantline_model::{Direction, Error, List, builtin};

use super::ceiling::{Beyond, Ceiling, Excess, Gauge};
use super::effects::{Comparison, Disabled, Shift};
use crate::snapshot::Snapshot;
use crate::snapshot::node::{Node, Number, Text};

fn refuse(reason: &str) -> Error {
    Error::Forbidden(format!("{reason}; that takes the right {}", builtin::ESCALATE))
}

fn told(snapshot: &Snapshot, excess: &Excess) -> String {
    let how: String = match excess.how {
        Beyond::NotHeld => "which you do not hold".to_owned(),
        Beyond::Longer(until) => format!("for longer than you hold it (until {until})"),
        Beyond::Wider => "for all resources, which you hold for your own only".to_owned(),
    };
    format!("{}, {how}", snapshot.node(excess.target).reference())
}

/// Refuses if this entry holds more than the actor.
pub fn check_touch(gauge: &mut Gauge, number: Number) -> Result<(), Error> {
    let Some(excess) = gauge.excess_of(number) else { return Ok(()) };
    let entry = gauge.snapshot.node(number).reference();
    Err(refuse(&format!("you cannot change {entry}, as it holds {}", told(gauge.snapshot, &excess))))
}

/// Judges a change to the `edited` entries.
pub(super) fn check(
    ceiling: &Ceiling,
    before: &Snapshot,
    after: &Snapshot,
    edited: &[Number],
) -> Result<(), Error> {
    let mut old = Gauge::new(before, ceiling);
    for number in edited {
        check_reuse(before, after, *number)?;
        check_touch(&mut old, *number)?;
    }
    let comparison = Comparison::new(before, after, edited, ceiling.now);

    let doubtful: Comparison = comparison.clone().only_targets(|target| !ceiling.is_unlimited(target));
    doubtful.each(Disabled::MayBeEnabled, |alike: &[Number], shifts: &[Shift]| {
        let mut gains = shifts.iter().filter(|shift| shift.direction == Direction::Gains);
        let Some(excess) = gains.find_map(|gain| ceiling.excess(gain.target, gain.scope, gain.window)) else {
            return Ok(());
        };
        Err(refuse(&format!("{} would gain {}", after.node(alike[0]).reference(), told(after, &excess))))
    })?;

    // Taking something away through a role is a change to its holder too.
    let stronger: Comparison = comparison
        .only_holders(|number| after.node(number).kind.is_identity() && !old.is_plainly_within(number));
    stronger.each(Disabled::MayBeEnabled, |alike: &[Number], shifts: &[Shift]| {
        let loses: bool = shifts.iter().any(|shift| shift.direction == Direction::Loses);
        alike.iter().filter(|_| loses).try_for_each(|number| check_touch(&mut old, *number))
    })?;

    let mut new = Gauge::new(after, ceiling);
    edited
        .iter()
        .try_for_each(|number| check_links(&mut new, before.live(*number), after.node(*number), ceiling))
}

/// Rules in code and resources may still name a deleted id.
fn check_reuse(before: &Snapshot, after: &Snapshot, number: Number) -> Result<(), Error> {
    let is_new: bool = after.live(number).is_some_and(|node| node.profile.created == after.revision());
    if is_new && number < before.len() {
        let entry = after.node(number).reference();
        return Err(refuse(&format!(
            "{entry} has the id of a deleted entry, which rules in code may still name"
        )));
    }
    let email: &Text = &after.node(number).profile.email;
    if before.live(number).is_none_or(|old| old.profile.email.folded != email.folded)
        && before.slot(grantline_model::Kind::User, &email.folded).is_some()
        && after.subject(None, &email.folded).is_none()
    {
        return Err(refuse(&format!(
            "{} is the id of a deleted entry, which may still own resources",
            email.shown
        )));
    }
    Ok(())
}

/// Judges each new or longer link as if its holder had no denials. Example: ana is denied `pay`.
/// Granting it to her gives her nothing today, but will once someone else lifts the denial.
fn check_links(gauge: &mut Gauge, old: Option<&Node>, new: &Node, ceiling: &Ceiling) -> Result<(), Error> {
    let now: i64 = ceiling.now.0;
    for edge in new.edges.iter().filter(|edge| edge.list != List::Denials) {
        let had_until: i64 = old.and_then(|old| old.edge(edge)).map_or(now, |had| had.until.max(now));
        if had_until < edge.until
            && let Some(excess) = gauge.excess_of_link(edge, had_until)
        {
            return Err(refuse(&format!(
                "{} would be granted {}",
                new.reference(),
                told(gauge.snapshot, &excess)
            )));
        }
    }
    Ok(())
}
