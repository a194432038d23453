//! No sequence of a delegated admin's changes gives anyone what that admin lacks.

use grantline_engine::plan::{Credential, Request};
use proptest::prelude::*;

use crate::generators::{Seeded, WORLD, change};
use crate::naive::Naive;
use crate::shorthand::*;
use crate::world::{World, times};

const DESK: &str = "role Desk +console:read +console:users +console:clients +console:roles +console:audit";

#[test]
fn a_limited_admin_never_gives_more_than_they_hold() {
    let mut seeded = Seeded::new();
    let (mut gains, mut refusals) = (0, 0);
    for _ in 0..24 {
        let mut world = World::new(&format!("{WORLD}\n{DESK}\nuser limited @Desk @A @b/10 +p +Q/10 ~r"));
        let mut done = Vec::new();
        for step in 0..90 {
            // The full admin keeps making things that the limited one must not spread.
            if step % 4 == 0 {
                let place = world.trail.len();
                drop(world.apply(None, seeded.draw(change()).into()));
                done.extend((world.trail.len() > place).then_some(place as i64));
                continue;
            }
            let changes = match done.last() {
                Some(audit) if step % 7 == 0 => vec![Change::Undo { audit: *audit }],
                _ => seeded.draw(prop::collection::vec(change(), 1..3)),
            };
            let before = Naive::of(&world.snapshot);
            let outcome = world.apply(Some("limited"), changes.clone().into());
            let after = Naive::of(&world.snapshot);
            if let Err(error) = outcome {
                refusals += usize::from(matches!(error, Error::Forbidden(_)));
                assert_eq!(before.entries(), after.entries());
                continue;
            }
            let actor = before.get(User, "limited").unwrap();
            for at in times() {
                let (old, new) = (before.access(at), after.access(at));
                for (id, right, own) in new.difference(&old) {
                    assert!(
                        before.holds(actor, right, *own, at),
                        "{id} gained {right} at {at} by {changes:?}"
                    );
                    gains += 1;
                }
                for (id, _, _) in old.difference(&new) {
                    let more = old
                        .iter()
                        .find(|(holder, right, own)| holder == id && !before.holds(actor, right, *own, at));
                    assert_eq!(more, None, "someone who holds more lost a right by {changes:?}");
                }
                for entry in after.identities().filter(|entry| !entry.disabled) {
                    let old = before.get(entry.kind, &entry.id).filter(|old| !old.disabled);
                    let had = old.map(|old| before.roles(old, at)).unwrap_or_default();
                    let gained = &after.roles(entry, at) - &had;
                    assert!(
                        gained.is_subset(&before.roles(actor, at)),
                        "{} gained {gained:?} by {changes:?}",
                        entry.id
                    );
                }
            }
        }
    }
    assert!(gains > 30 && refusals > 30, "too little was tried: {gains} gains, {refusals} refusals");
}

/// Whatever denials are lifted later, an account whose password the actor could set holds no more than they do.
#[test]
fn lifting_denials_never_puts_a_reachable_account_above_the_actor() {
    let mut seeded = Seeded::new();
    let (mut within, mut beyond) = (0, 0);
    for _ in 0..36 {
        let mut world = World::new(&format!("{WORLD}\n{DESK}\nuser limited @Desk @A @b/10 +p -Q/10"));
        for _ in 0..30 {
            drop(world.apply(None, seeded.draw(change()).into()));
            let model = Naive::of(&world.snapshot);
            let entries = model.entries();
            let denials = entries.iter().flat_map(|entry| {
                let own = entry.links.iter().filter(|link| link.list == Denials);
                own.map(|link| Change::Unlink { entry: entry.reference(), link: link.clone() })
            });
            let denials: Vec<Change> = denials.collect();
            let lifted = seeded.draw(prop::sample::subsequence(denials.clone(), 0..=denials.len()));
            let later = lifted.iter().fold(Naive::of(&world.snapshot), |now, lift| now.with(lift).unwrap());
            let actor = later.get(User, "limited").unwrap();
            for account in model.identities().filter(|entry| entry.id != "limited") {
                let change = Credential::ClearSecondFactor;
                let request =
                    Request::Credential { holder: account.reference(), change, own: false, seen: None };
                if world.plan(Some("limited"), request).is_err() {
                    beyond += 1;
                    continue;
                }
                within += usize::from(!account.links.is_empty());
                for at in times() {
                    for (id, right, own) in later.access(at).into_iter().filter(|(id, ..)| *id == account.id)
                    {
                        assert!(later.holds(actor, &right, own, at), "{id} has {right} after {lifted:?}");
                    }
                }
            }
        }
    }
    assert!(within > 30 && beyond > 30, "too little was tried: {within} within reach, {beyond} beyond");
}
