//! No escalation: without `console:escalate`, an actor gives only what they hold, for as long as
//! they hold it, and leaves alone whoever holds more.

use grantline_model::{Direction, Error, List, builtin};
use grantline_text::{Message, msg};

use super::ceiling::{Beyond, Ceiling, Excess, Gauge};
use super::effects::{Comparison, Disabled, Shift};
use crate::snapshot::Snapshot;
use crate::snapshot::node::{Node, Number, Text};

fn refuse(reason: Message) -> Error {
    Error::Forbidden(msg!("plan-escalation", reason, right = builtin::ESCALATE))
}

/// Names the role or right, and how it goes beyond the actor: "role Admin, which you do not hold".
fn told(snapshot: &Snapshot, excess: &Excess) -> Message {
    let target: Message = snapshot.node(excess.target).reference().message();
    match excess.how {
        Beyond::NotHeld => msg!("plan-excess-not-held", target),
        Beyond::Longer(until) => msg!("plan-excess-longer", target, until),
        Beyond::Wider => msg!("plan-excess-wider", target),
    }
}

/// Refuses if this entry holds more than the actor.
pub fn check_touch(gauge: &mut Gauge, number: Number) -> Result<(), Error> {
    let Some(excess) = gauge.excess_of(number) else { return Ok(()) };
    let entry = gauge.snapshot.node(number).reference();
    Err(refuse(msg!("plan-holds-more", entry = &entry, excess = told(gauge.snapshot, &excess))))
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
        Err(refuse(msg!(
            "plan-would-gain",
            entry = &after.node(alike[0]).reference(),
            excess = told(after, &excess)
        )))
    })?;

    // A role cannot be used to weaken someone who holds more than the actor. Example: taking `pay` out of
    // role Clerk is refused if an admin would lose it.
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

/// Refuses to reuse a deleted id, as an id or as an email. Example: a new `ana` would pass `users = "ana"`,
/// and own what the deleted one owned.
fn check_reuse(before: &Snapshot, after: &Snapshot, number: Number) -> Result<(), Error> {
    let is_new: bool = after.live(number).is_some_and(|node| node.profile.created == after.revision());
    if is_new && number < before.len() {
        let entry = after.node(number).reference();
        return Err(refuse(msg!("plan-id-reused", entry = &entry)));
    }
    let email: &Text = &after.node(number).profile.email;
    if before.live(number).is_none_or(|old| old.profile.email.folded != email.folded)
        && before.slot(grantline_model::Kind::User, &email.folded).is_some()
        && after.subject(None, &email.folded).is_none()
    {
        return Err(refuse(msg!("plan-email-reused", email = email.shown.as_str())));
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
            return Err(refuse(msg!(
                "plan-would-be-granted",
                entry = &new.reference(),
                excess = told(gauge.snapshot, &excess)
            )));
        }
    }
    Ok(())
}
