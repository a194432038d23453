//! Retraces a decision in words.

use super::Decision;
use super::findings::findings;
use crate::Error;
use crate::wording::{Phrase, phrase};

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
    question_phrase: Phrase,
    finding_phrase: Option<Phrase>,
}

impl Step {
    fn new(question: Phrase, verdict: Verdict, finding: Option<Phrase>) -> Self {
        Self {
            question: question.template(),
            verdict,
            finding: finding.as_ref().map(Phrase::to_string).unwrap_or_default(),
            question_phrase: question,
            finding_phrase: finding,
        }
    }

    /// The question, as a value that can be shown in another language.
    #[doc(hidden)]
    pub fn question_phrase(&self) -> Phrase {
        self.question_phrase.clone()
    }

    /// The finding likewise, or `None` if the step was skipped.
    #[doc(hidden)]
    pub fn finding_phrase(&self) -> Option<Phrase> {
        self.finding_phrase.clone()
    }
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
    let questions = [
        phrase!("step-ask-signed-in"),
        phrase!("step-ask-kind-and-tenant"),
        phrase!("step-ask-lists"),
        phrase!("step-ask-match"),
        phrase!("step-otherwise"),
    ];
    let findings: Vec<Phrase> = match &decision.signed_in {
        None => vec![phrase!("step-nobody")],
        Some((subject, ground)) => findings(decision, subject, ground).await?,
    };
    let last = if decision.is_admitted() { Verdict::Admitted } else { Verdict::Refused };
    let mut findings = findings.into_iter().peekable();
    Ok(questions.map(|question| {
        let finding = findings.next();
        let verdict = match (&finding, findings.peek()) {
            (None, _) => Verdict::Skipped,
            (Some(_), Some(_)) => Verdict::Passed,
            (Some(_), None) => last,
        };
        Step::new(question, verdict, finding)
    }))
}
