//! The snapshot against the naive model, over random sequences of changes.

use std::collections::BTreeSet;

use grantline_engine::plan::Request;
use grantline_engine::snapshot::Snapshot;

use crate::generators::{Seeded, WORLD, change};
use crate::naive::Naive;
use crate::shorthand::*;
use crate::world::{World, times};

fn sorted<'a>(ids: impl Iterator<Item = &'a Entry>) -> Vec<EntryRef> {
    let mut ids: Vec<EntryRef> = ids.map(Entry::reference).collect();
    ids.sort_by_key(|entry| entry.id.to_lowercase());
    ids
}

/// A path is true if each of its links exists, and it ends when the first of them does.
fn assert_path(model: &Naive, holder: &Entry, path: &Path, list: List, target: &str) {
    let steps =
        path.roles.iter().map(|role| (Roles, role.as_str(), Scope::Any)).chain([(list, target, path.scope)]);
    let (mut at, mut ends) = (Some(holder), Vec::new());
    for step in steps {
        let link =
            at.unwrap().links.iter().find(|link| (link.list, link.target.as_str(), link.scope) == step);
        ends.extend(link.unwrap_or_else(|| panic!("{path:?} of {holder:?} has no step {step:?}")).until);
        at = model.get(Role, step.1);
    }
    assert_eq!(path.until, ends.into_iter().min());
}

fn assert_same_answers(snapshot: &Snapshot, model: &Naive, at: Timestamp) {
    for right in model.of_kind(Right).filter(|right| right.id.len() == 1) {
        for entry in model.identities() {
            for owner in [None, Some(entry.id.as_str()), Some("someone else")] {
                let why = snapshot.explain(None, &entry.id, &right.id, owner, at);
                assert_eq!(
                    why.allowed(),
                    model.holds(entry, &right.id, owner == Some(&entry.id), at),
                    "{why:?}"
                );
                why.grant.iter().for_each(|path| assert_path(model, entry, path, Grants, &right.id));
                why.denial.iter().for_each(|path| assert_path(model, entry, path, Denials, &right.id));
                assert!(!why.allowed() || (why.grant.is_some() && why.denial.is_none()), "{why:?}");
            }
            let holdings = snapshot.holdings(&entry.reference(), at);
            let held = holdings.iter().find(|holding| holding.right == right.id && holding.effective);
            let is_for_any = held.is_some_and(|holding| holding.grant.as_ref().unwrap().scope == Scope::Any);
            assert_eq!(
                (is_for_any, held.is_some()),
                [false, true].map(|own| model.holds(entry, &right.id, own, at)).into()
            );
        }
        let holding =
            |own: bool| sorted(model.identities().filter(|entry| model.holds(entry, &right.id, own, at)));
        let holders = snapshot.holders(&right.reference(), "", Paging::ALL, at).unwrap();
        assert_eq!(holders.map(|holder| holder.who).items, holding(true));
        assert_eq!(snapshot.subjects(None, &right.id, None, None, usize::MAX, at), holding(false));
    }
    for role in model.of_kind(Role) {
        let members =
            model.identities().filter(|entry| !entry.disabled && model.roles(entry, at).contains(&role.id));
        let holders = snapshot.holders(&role.reference(), "", Paging::ALL, at).unwrap();
        assert_eq!(holders.map(|holder| holder.who).items, sorted(members));
        let included: BTreeSet<String> =
            snapshot.roles_of(&role.reference(), at).into_iter().map(|(id, _)| id).collect();
        assert_eq!(included, model.roles(role, at));
    }
    let is_unheld = |right: &&Entry| !model.identities().any(|entry| model.holds(entry, &right.id, true, at));
    let unheld: Vec<String> = model.of_kind(Right).filter(is_unheld).map(|right| right.id.clone()).collect();
    let overview = snapshot.overview(100, at);
    assert_eq!(overview.unheld_rights.items, unheld);
    let idle = overview.idle_denials.items.into_iter().map(|placed| (placed.entry, placed.link.target));
    assert_eq!(idle.collect::<BTreeSet<_>>(), model.idle_denials(at));
}

fn assert_true_preview(preview: &Preview, before: &Naive, after: &Naive) {
    for at in times() {
        let (old, new) = (before.access(at), after.access(at));
        for (direction, more, less) in [(Direction::Gains, &new, &old), (Direction::Loses, &old, &new)] {
            let in_force = |effect: &&Effect| {
                effect.direction == direction
                    && effect.from.is_none_or(|from| from <= at)
                    && effect.until.is_none_or(|until| at < until)
            };
            let told = preview.effects.items.iter().filter(in_force);
            let told: BTreeSet<_> = told
                .map(|effect| (effect.who.id.clone(), effect.right.clone(), effect.scope == Scope::Own))
                .collect();
            let real: BTreeSet<_> = more.difference(less).cloned().collect();
            assert!(told.is_subset(&real), "{told:?} is told, {real:?} happens");
            // An effect on all resources covers one's own.
            let is_told = |real: &(String, String, bool)| {
                told.contains(real) || told.contains(&(real.0.clone(), real.1.clone(), false))
            };
            assert!(real.iter().all(is_told), "{told:?} is told, {real:?} happens");
        }
    }
}

#[test]
fn the_snapshot_agrees_with_the_naive_model() {
    let mut seeded = Seeded::new();
    let (mut refused, mut effects) = (0, 0);
    for _ in 0..8 {
        let mut world = World::new(WORLD);
        let mut model = Naive::of(&world.snapshot);
        for _ in 0..80 {
            let change = seeded.draw(change());
            let (plan, next) =
                (world.plan(None, Request::Changes(change.clone().into())), model.with(&change));
            assert_eq!(plan.is_ok(), next.is_some(), "{change:?}");
            if let (Some(next), Ok(plan)) = (next, plan) {
                world.snapshot = plan.after.clone();
                let preview = plan.preview(Paging::ALL, Paging::ALL);
                assert_true_preview(&preview, &model, &next);
                effects += preview.effects.total;
                model = next;
            } else {
                refused += 1;
            }
            assert_eq!(Naive::of(&world.snapshot).entries(), model.entries(), "after {change:?}");
            times().into_iter().for_each(|at| assert_same_answers(&world.snapshot, &model, at));
        }
    }
    assert!(refused > 50 && effects > 50, "too little was tried: {refused} refusals, {effects} effects");
}
