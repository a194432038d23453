//! Parses and decides with the library, and copies what it says for the page.

use std::ops::Range;

use grantline::{AnyIdentity, Decision, Rule, RuleParser};
use grantline_engine::message_of;
use grantline_store::Store;
use grantline_text::{Message, msg};

use super::trace::{Mistake, Trace, TracedStep, TracedVerdict};
use crate::framework::{Failure, server};
use crate::pages::demo::cases::catalogue::sample_request;
use crate::pages::demo::cases::handlers::NeedsChangeTicket;
use crate::pages::demo::cast::{self, PartnerUser};
use crate::pages::demo::status::status_of;

const MOST_CHARS: usize = 1_000;

/// Reads the keys of a rule, or a whole attribute as someone may paste it.
pub(super) fn parse(typed: &str) -> Result<Rule, Mistake> {
    let keys: &str = match typed.trim() {
        "#[authorize]" => "",
        typed => typed.strip_prefix("#[authorize(").and_then(|rest| rest.strip_suffix(")]")).unwrap_or(typed),
    };
    if keys.chars().count() > MOST_CHARS {
        let message = msg!("demo-playground-too-long", most = MOST_CHARS);
        return Err(Mistake {
            message, before: String::new(), token: "…".to_owned(), after: String::new()
        });
    }
    RuleParser::new().identity::<PartnerUser>().check::<NeedsChangeTicket>().parse(keys).map_err(|error| {
        let Range { start, end } = error.span();
        let [before, token, after] =
            [0..start, start..end, end..keys.len()].map(|part| keys[part].to_owned());
        Mistake { message: Message::plain(error.to_string()), before, token, after }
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
        reason: message_of(&decision.reason_phrase().await?),
        steps: decision.steps().await?.map(step).into(),
    })
}

fn step(step: grantline::Step) -> TracedStep {
    let verdict: TracedVerdict = match step.verdict {
        grantline::Verdict::Passed => TracedVerdict::Passed,
        grantline::Verdict::Admitted => TracedVerdict::Admitted,
        grantline::Verdict::Refused => TracedVerdict::Refused,
        grantline::Verdict::Skipped => TracedVerdict::Skipped,
    };
    TracedStep {
        question: message_of(&step.question_phrase()),
        verdict,
        finding: step.finding_phrase().as_ref().map(message_of),
    }
}
