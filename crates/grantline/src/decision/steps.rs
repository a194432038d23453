//! Retraces a decision in words.

use super::subject::Access;
use super::{Decision, Ground, Subject};
use crate::{AnyIdentity, Error, Rule};

const QUESTIONS: [&str; 5] = [
    "Is anyone signed in?",
    "Do the identity kind and the tenant match?",
    "Does the rule name users, roles or rights?",
    "Does any one of them match?",
    "Otherwise, refuse.",
];

/// One of the five steps of a [`Decision`].
///
/// ```
/// # #[tokio::main(flavor = "current_thread")] async fn main() -> Result<(), grantline::Error> {
/// use grantline::{Authorizer, Rule};
///
/// let [first, ..] = Authorizer::new().decide(&Rule::default(), None).await?.steps().await?;
/// assert_eq!((first.question, first.finding.as_str()), ("Is anyone signed in?", "Nobody is signed in."));
/// # Ok(()) }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// What the step asks.
    pub question: &'static str,
    /// What came of it.
    pub verdict: Verdict,
    /// What it found, in whole sentences. Empty if it was skipped.
    pub finding: String,
}

/// What came of one [`Step`].
///
/// ```
/// # #[tokio::main(flavor = "current_thread")] async fn main() -> Result<(), grantline::Error> {
/// use grantline::Verdict::{Admitted, Passed, Skipped};
///
/// let maya = grantline::WebUser::new("maya").into();
/// let decision = grantline::Authorizer::new().decide(&grantline::rule!(), Some(&maya)).await?;
/// assert_eq!(decision.steps().await?.map(|step| step.verdict), [Passed, Passed, Admitted, Skipped, Skipped]);
/// # Ok(()) }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It left the decision to the next step.
    Passed,
    /// It admitted the caller.
    Admitted,
    /// It refused the caller.
    Refused,
    /// An earlier step had decided.
    Skipped,
}

pub(super) async fn retrace(decision: &Decision) -> Result<[Step; 5], Error> {
    let findings: Vec<String> = match &decision.signed_in {
        None => vec!["Nobody is signed in.".to_owned()],
        Some((subject, ground)) => findings(decision, subject, ground).await?,
    };
    let last: Verdict = if decision.is_admitted() { Verdict::Admitted } else { Verdict::Refused };
    let mut findings = findings.into_iter().peekable();
    Ok(QUESTIONS.map(|question| match findings.next() {
        Some(finding) if findings.peek().is_some() => Step { question, verdict: Verdict::Passed, finding },
        Some(finding) => Step { question, verdict: last, finding },
        None => Step { question, verdict: Verdict::Skipped, finding: String::new() },
    }))
}

/// One finding for each step that was taken.
async fn findings(decision: &Decision, subject: &Subject, ground: &Ground) -> Result<Vec<String>, Error> {
    let (rule, who): (&Rule, &AnyIdentity) = (&decision.rule, &subject.who);
    let (id, kind, tenant) = (who.id(), who.kind(), who.tenant());
    let mut found: Vec<String> = vec![format!("{id} is signed in, as {kind} in tenant {tenant}.")];
    found.push(match (ground, rule.identity(), rule.tenant()) {
        (Ground::Custom { admitted, reason }, ..) => {
            let verb: &str = if *admitted { "admits" } else { "refuses" };
            let check: &str = rule.check().unwrap_or_default();
            format!("The custom check {check} {verb} {id}: {}.", reason.trim_end_matches('.'))
        }
        (Ground::OtherKind, Some(wanted), _) => {
            format!("The rule is for {wanted}, and {id} is of kind {kind}.")
        }
        (Ground::OtherTenant, _, Some(wanted)) => {
            format!("The rule is for tenant {wanted}, and {id} is in {tenant}.")
        }
        (_, None, None) => "The rule asks for neither.".to_owned(),
        (_, Some(_), None) => format!("The rule is for {kind}, and {id} is one."),
        (_, None, Some(_)) => format!("The rule is for tenant {tenant}, and {id} is in it."),
        (_, Some(_), Some(_)) => format!("The rule is for {kind} in tenant {tenant}, and {id} is both."),
    });
    let matched: String = match ground {
        Ground::Custom { .. } | Ground::OtherKind | Ground::OtherTenant => return Ok(found),
        Ground::NoList => {
            let enough: String =
                rule.identity().map_or_else(|| "anyone".to_owned(), |kind| format!("any {kind}"));
            found.push(format!(
                "The rule names no users, roles or rights, so it admits {enough} who is signed in."
            ));
            return Ok(found);
        }
        Ground::User => format!("{id} is one of the rule's users."),
        Ground::Role(position) => {
            let role: &str = &rule.roles()[*position];
            match subject.path_to(decision.authorizer.provider.as_deref(), role).await? {
                Some(path) => format!("{id} holds the role {role}, through {path}."),
                None => format!("{id} holds the role {role}."),
            }
        }
        Ground::Right(position) => {
            decision.authorizer.access(subject).await?.why(&rule.rights()[*position])?
        }
        Ground::NoMatch => misses(decision, subject).await?,
    };
    let named: Vec<&str> =
        rule.lists().into_iter().filter(|(_, list)| !list.is_empty()).map(|(key, _)| key).collect();
    found.push(format!(
        "It names {}.",
        named.join(" and ").replacen(" and ", ", ", named.len().saturating_sub(2))
    ));
    found.push(matched);
    if !ground.admits() {
        found.push(format!("Nothing matched, so {id} is forbidden."));
    }
    Ok(found)
}

/// Why each list did not match.
async fn misses(decision: &Decision, subject: &Subject) -> Result<String, Error> {
    let (rule, id): (&Rule, &str) = (&decision.rule, subject.who.id());
    let mut sentences: Vec<String> = Vec::new();
    if !rule.users().is_empty() {
        sentences.push(format!("{id} is not {}.", rule.users().join(" or ")));
    }
    if !rule.roles().is_empty() {
        sentences.push(format!("{id} does not hold the role {}.", rule.roles().join(" or ")));
    }
    if !rule.rights().is_empty() {
        let access: Access<'_> = decision.authorizer.access(subject).await?;
        for right in rule.rights() {
            sentences.push(access.why(right)?);
        }
    }
    Ok(sentences.join(" "))
}
