//! The playground: any rule, any identity, and the five steps between them.

#[cfg(feature = "ssr")]
mod trace;
mod view;

pub(super) use view::view;

use crate::prelude::*;

/// How a rule was decided.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Trace {
    status: u16,
    reason: String,
    steps: Vec<Step>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Step {
    question: String,
    verdict: Verdict,
    finding: String,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
enum Verdict {
    Passed,
    Admitted,
    Refused,
    Skipped,
}

/// What is wrong with a rule, and its text cut around the token at fault.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Mistake {
    message: String,
    before: String,
    token: String,
    after: String,
}

pub(super) fn href(rule: &str, who: &str, with_ticket: bool) -> String {
    let ticket: &str = if with_ticket { "yes" } else { "" };
    Address::parse("/demo/playground").with("rule", rule).with("who", who).with("ticket", ticket).to_string()
}

#[server(endpoint = "demo/page/playground")]
#[allow_anonymous]
pub async fn playground_page(address: String) -> Result<Screen, Failure> {
    let address: Address = Address::parse(&address);
    let result: Result<Trace, Mistake> = match trace::parse(address.get("rule")) {
        Ok(rule) => Ok(trace::decide(&rule, address.given("who"), address.given("ticket").is_some()).await?),
        Err(mistake) => Err(mistake),
    };
    super::Tab::Playground(result).show().await
}
