//! What each step of a decision found, for someone who is signed in.

use super::{Decision, Ground, Subject};
use crate::wording::{Argument, Phrase, phrase};
use crate::{AnyIdentity, Error, Rule};

/// One finding for each step that was taken.
pub(super) async fn findings(
    decision: &Decision,
    subject: &Subject,
    ground: &Ground,
) -> Result<Vec<Phrase>, Error> {
    let (rule, who) = (&decision.rule, &subject.who);
    let id = who.id();
    let mut found = vec![
        phrase!("step-signed-in", id, kind = who.kind(), tenant = who.tenant()),
        kind_and_tenant(rule, who, ground),
    ];
    let matched: Phrase = match ground {
        Ground::Custom { .. } | Ground::OtherKind | Ground::OtherTenant => return Ok(found),
        Ground::NoList => {
            found.push(match rule.identity() {
                Some(kind) => phrase!("step-admits-kind", kind),
                None => phrase!("step-admits-anyone"),
            });
            return Ok(found);
        }
        Ground::User => phrase!("step-user-matches", id),
        Ground::Role(position) => {
            let role: &str = &rule.roles()[*position];
            match subject.path_to(decision.authorizer.provider.as_deref(), role).await? {
                Some(path) => phrase!("step-holds-role-through", id, role, path),
                None => phrase!("step-holds-role", id, role),
            }
        }
        Ground::Right(position) => {
            decision.authorizer.access(subject).await?.why(&rule.rights()[*position])?
        }
        Ground::NoMatch => misses(decision, subject).await?,
    };
    found.extend([named_lists(rule), matched]);
    if !ground.admits() {
        found.push(phrase!("step-no-match", id));
    }
    Ok(found)
}

/// Step 2, or what a custom check said in its place.
fn kind_and_tenant(rule: &Rule, who: &AnyIdentity, ground: &Ground) -> Phrase {
    let (id, kind, tenant) = (who.id(), who.kind(), who.tenant());
    match (ground, rule.identity(), rule.tenant()) {
        (Ground::Custom { admitted, reason }, ..) => {
            let (check, reason) = (rule.check().unwrap_or_default(), reason.trim_end_matches('.'));
            if *admitted {
                phrase!("step-check-admits", check, id, reason)
            } else {
                phrase!("step-check-refuses", check, id, reason)
            }
        }
        (Ground::OtherKind, Some(wanted), _) => phrase!("step-other-kind", wanted, id, kind),
        (Ground::OtherTenant, _, Some(wanted)) => phrase!("step-other-tenant", wanted, id, tenant),
        (_, None, None) => phrase!("step-neither"),
        (_, Some(_), None) => phrase!("step-same-kind", kind, id),
        (_, None, Some(_)) => phrase!("step-same-tenant", tenant, id),
        (_, Some(_), Some(_)) => phrase!("step-same-kind-and-tenant", kind, tenant, id),
    }
}

/// Step 3, for a rule with at least one list.
fn named_lists(rule: &Rule) -> Phrase {
    let lists = [
        (rule.users(), phrase!("step-users")),
        (rule.roles(), phrase!("step-roles")),
        (rule.rights(), phrase!("step-rights")),
    ];
    let mut named: Vec<Argument> =
        lists.into_iter().filter(|(list, _)| !list.is_empty()).map(|(_, name)| name.into()).collect();
    match named.pop() {
        None => phrase!("step-admits-anyone"),
        Some(last) if named.is_empty() => phrase!("step-names-one", last),
        Some(last) => phrase!("step-names-several", others = Argument::List(named), last),
    }
}

/// Why each list did not match.
async fn misses(decision: &Decision, subject: &Subject) -> Result<Phrase, Error> {
    let (rule, id) = (&decision.rule, subject.who.id());
    let mut sentences: Vec<Phrase> = Vec::new();
    if !rule.users().is_empty() {
        sentences.push(phrase!("step-other-user", id, users = Phrase::any_of(rule.users())));
    }
    if !rule.roles().is_empty() {
        sentences.push(phrase!("step-lacks-role", id, roles = Phrase::any_of(rule.roles())));
    }
    if !rule.rights().is_empty() {
        let access = decision.authorizer.access(subject).await?;
        for right in rule.rights() {
            sentences.push(access.why(right)?);
        }
    }
    Ok(Phrase::paragraph(sentences))
}
