//! The library's own walk through a provider gives the engine's answers, in the same words.

use std::sync::Arc;

use futures::executor::block_on;
use grantline::{AnyIdentity, Authorizer, Provider, ProviderError, Rule, async_trait};
use grantline_engine::snapshot::{RuleKeys, Snapshot};

use crate::generators::{Seeded, WORLD, change};
use crate::shorthand::*;
use crate::world::World;

/// A provider with no index, so that the library walks the roles itself.
pub struct Walked(pub Arc<Snapshot>);

#[async_trait]
impl Provider for Walked {
    async fn find_user(
        &self,
        _: &str,
        kind: &str,
        id: &str,
    ) -> Result<Option<grantline::User>, ProviderError> {
        Ok(self.0.user(kind, id))
    }

    async fn find_role(&self, _: &str, id: &str) -> Result<Option<grantline::Role>, ProviderError> {
        Ok(self.0.role(id))
    }
}

/// Returns how many of the compared explanations name a role.
fn assert_library_agrees(snapshot: &Arc<Snapshot>) -> usize {
    let (library, now) = (Authorizer::new().provider(Walked(snapshot.clone())), Timestamp::now());
    let identity =
        |id| snapshot.web_user(id).map(AnyIdentity::from).or(snapshot.app_client(id).map(Into::into));
    let mut through_roles = 0;
    for who in ["u", "v", "w", "x"].into_iter().filter_map(identity) {
        let decide = |rule: &Rule| block_on(library.decide(rule, Some(&who))).unwrap();
        for text in
            [r#"rights = "p""#, r#"roles = "a,D""#, r#"identity = WebUser, users = "v", rights = "q;R""#, ""]
        {
            let rule: Rule = text.parse().unwrap();
            let keys = RuleKeys::parse(text).unwrap();
            let passing = snapshot.passing(&[(&keys, Paging::ALL)], now).remove(0).items;
            assert_eq!(
                decide(&rule).is_admitted(),
                passing.iter().any(|entry| entry.id == who.id()),
                "{text}"
            );
        }
        for right in
            ["p", "q", "r"].into_iter().filter_map(|code| snapshot.detail(&EntryRef::new(Right, code)))
        {
            let decision = decide(&format!("rights = {:?}", right.entry.id).parse().unwrap());
            let why = snapshot.why(&who, &right.entry.id, None, now);
            assert_eq!(decision.is_admitted(), snapshot.has_right(&who, &right.entry.id, None));
            assert_eq!(block_on(decision.reason()).unwrap(), why.sentence.to_string());
            through_roles +=
                why.grant.iter().chain(&why.denial).filter(|path| !path.roles.is_empty()).count();
        }
    }
    through_roles
}

#[test]
fn the_library_and_the_engine_decide_and_explain_alike() {
    let (mut seeded, mut through_roles) = (Seeded::new(), 0);
    for _ in 0..12 {
        let mut world = World::new(WORLD);
        for _ in 0..80 {
            drop(world.apply(None, seeded.draw(change()).into()));
            through_roles += assert_library_agrees(&world.snapshot);
        }
    }
    assert!(through_roles > 300, "too little was tried: {through_roles} paths through roles");
}
