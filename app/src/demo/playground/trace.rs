//! Parses and decides with the library, and copies what it says for the page.

use std::ops::Range;

use grantline::{AnyIdentity, Decision, Rule, RuleParser};
use grantline_store::Store;

use super::{Mistake, Step, Trace, Verdict};
use crate::demo::cases::{NeedsChangeTicket, sample_request};
use crate::demo::cast::{self, PartnerUser};
use crate::demo::frame::status_of;
use crate::prelude::*;

const MOST_CHARS: usize = 1_000;

/// Reads the keys of a rule, or a whole attribute as someone may paste it.
pub(super) fn parse(typed: &str) -> Result<Rule, Mistake> {
    let keys: &str = match typed.trim() {
        "#[authorize]" => "",
        typed => typed.strip_prefix("#[authorize(").and_then(|rest| rest.strip_suffix(")]")).unwrap_or(typed),
    };
    if keys.chars().count() > MOST_CHARS {
        let message: String = format!("the playground takes at most {MOST_CHARS} characters");
        return Err(Mistake {
            message, before: String::new(), token: "…".to_owned(), after: String::new()
        });
    }
    RuleParser::new().identity::<PartnerUser>().check::<NeedsChangeTicket>().parse(keys).map_err(|error| {
        let Range { start, end } = error.span();
        let [before, token, after] =
            [0..start, start..end, end..keys.len()].map(|part| keys[part].to_owned());
        Mistake { message: error.to_string(), before, token, after }
    })
}

/// With no `id`, decides for whoever is signed in.
pub(super) async fn decide(rule: &Rule, id: Option<&str>, with_ticket: bool) -> Result<Trace, Failure> {
    let store: Store = server::services()?.store;
    let who: Option<AnyIdentity> = match id {
        Some(id) => cast::identity(&store, id)?,
        None => cast::caller().await?,
    };
    let decision: Decision =
        cast::authorizer(&store).decide_request(rule, who.as_ref(), &sample_request(with_ticket)).await?;
    Ok(Trace {
        status: status_of(&decision),
        reason: decision.reason().await?,
        steps: decision.steps().await?.map(step).into(),
    })
}

fn step(step: grantline::Step) -> Step {
    let verdict: Verdict = match step.verdict {
        grantline::Verdict::Passed => Verdict::Passed,
        grantline::Verdict::Admitted => Verdict::Admitted,
        grantline::Verdict::Refused => Verdict::Refused,
        grantline::Verdict::Skipped => Verdict::Skipped,
    };
    Step { question: step.question.to_owned(), verdict, finding: step.finding }
}
