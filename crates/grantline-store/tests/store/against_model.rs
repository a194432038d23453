//! The snapshot against the naive model, over random sequences of changes.

use std::collections::BTreeSet;

use grantline::{AnyIdentity, Authorizer, Provider, ProviderError, Rule, async_trait};

use crate::fixture::*;
use crate::generators::{Seeded, WORLD, change, times};
use crate::naive::Naive;

/// The store without its fast path, so that the library walks the roles itself.
struct Walked(Store);

#[async_trait]
impl Provider for Walked {
    async fn find_user(
        &self,
        tenant: &str,
        kind: &str,
        id: &str,
    ) -> Result<Option<grantline::User>, ProviderError> {
        self.0.find_user(tenant, kind, id).await
    }

    async fn find_role(&self, tenant: &str, id: &str) -> Result<Option<grantline::Role>, ProviderError> {
        self.0.find_role(tenant, id).await
    }
}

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

async fn assert_library_agrees(store: &Store, tenant: &str) {
    let (snapshot, now) = (store.snapshot(tenant).unwrap(), Timestamp::now());
    let deciders =
        [Authorizer::new().provider(store.clone()), Authorizer::new().provider(Walked(store.clone()))];
    for text in
        [r#"rights = "p""#, r#"roles = "a,D""#, r#"identity = WebUser, users = "v", rights = "q;R""#, ""]
    {
        let rule: Rule = text.parse().unwrap();
        let passing = snapshot.passing(&[(&rule, Paging::ALL)], now).remove(0).items;
        for id in ["u", "v", "w", "x"] {
            let who: Option<AnyIdentity> =
                snapshot.web_user(id).map(Into::into).or(snapshot.app_client(id).map(Into::into));
            for decider in &deciders {
                let admitted = decider.decide(&rule, who.as_ref()).await.unwrap().is_admitted();
                assert_eq!(
                    admitted,
                    passing.iter().any(|entry| entry.id.eq_ignore_ascii_case(id)),
                    "{id} and {text}"
                );
            }
        }
    }
}

#[tokio::test]
async fn the_snapshot_agrees_with_the_naive_model() {
    let fixture = Fixture::new("").await;
    let follower = Store::open(&fixture.url).await.unwrap();
    let mut seeded = Seeded::new();
    let (mut refused, mut effects) = (0, 0);
    let mut results = Vec::new();
    for case in 0..6 {
        let tenant = format!("case{case}");
        fixture.root.add_tenant(&tenant).await.unwrap();
        let desk = fixture.store.desk(Actor::command_line(), &tenant).unwrap();
        desk.apply(table(WORLD)).await.unwrap();
        let mut model = Naive::of(&desk.snapshot().unwrap());
        for _ in 0..80 {
            let change = seeded.draw(change());
            let preview = desk.preview(change.clone().into(), Paging::ALL, Paging::ALL).await;
            let applied = desk.apply(change.clone().into()).await;
            let next = model.with(&change);
            assert_eq!(
                (preview.is_ok(), applied.is_ok()),
                (next.is_some(), next.is_some()),
                "{change:?}: {applied:?}"
            );
            if let (Some(next), Ok(preview)) = (next, preview) {
                assert_true_preview(&preview, &model, &next);
                assert_eq!(preview.edits, applied.unwrap().edits);
                effects += preview.effects.total;
                model = next;
            } else {
                refused += 1;
            }
            let snapshot = desk.snapshot().unwrap();
            assert_eq!(Naive::of(&snapshot).entries(), model.entries(), "after {change:?}");
            times().into_iter().for_each(|at| assert_same_answers(&snapshot, &model, at));
            assert_library_agrees(&fixture.store, &tenant).await;
        }
        results.push((tenant, model.entries()));
    }
    assert!(refused > 50 && effects > 50, "too little was tried: {refused} refusals, {effects} effects");

    let reopened = Store::open(&fixture.url).await.unwrap();
    for (tenant, entries) in results {
        assert_eq!(Naive::of(&reopened.snapshot(&tenant).unwrap()).entries(), entries);
        let is_in_step =
            async || follower.snapshot(&tenant).is_ok_and(|seen| Naive::of(&seen).entries() == entries);
        eventually("the other instance has followed every change", is_in_step).await;
    }
}
