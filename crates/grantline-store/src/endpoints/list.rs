//! One application's endpoints, checked and grouped by their rule.

use std::collections::BTreeMap;

use grantline_engine::snapshot::RuleKeys;
use grantline_model::limits::{ENDPOINT_RULE_CHARS, ENDPOINT_TEXT_CHARS, ENDPOINTS};
use grantline_model::{Error, Problem};
use grantline_text::Message;
use serde::{Deserialize, Serialize};

/// The most endpoints that a refusal names.
const PROBLEMS: usize = 20;

/// Its serialized form is a storage format.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Endpoint {
    pub name: String,
    pub path: Option<String>,
    /// `None` if it is open to everyone.
    pub rule: Option<String>,
    /// The file and line, which are known for the console's own functions.
    #[serde(skip)]
    pub source: Option<String>,
}

/// The endpoints that share a rule, by name.
pub struct RuleGroup {
    pub rule: Option<RuleKeys>,
    pub endpoints: Vec<Endpoint>,
}

#[derive(Default)]
pub struct EndpointList {
    /// The open endpoints come last.
    pub groups: Vec<RuleGroup>,
}

impl EndpointList {
    /// A refusal is for a program, and names each bad endpoint by its place in `endpoints`.
    pub fn new(endpoints: Vec<Endpoint>) -> Result<Self, Error> {
        Self::check_count(endpoints.len())?;
        let mut grouped: BTreeMap<Option<RuleKeys>, Vec<Endpoint>> = BTreeMap::new();
        let mut problems: Vec<Problem> = Vec::new();
        for (place, endpoint) in endpoints.into_iter().enumerate() {
            match endpoint.check() {
                Ok(rule) => grouped.entry(rule).or_default().push(endpoint),
                Err(fault) if problems.len() < PROBLEMS => {
                    problems.push(problem(format!("endpoints[{place}].{fault}")));
                }
                Err(_) => break,
            }
        }
        if !problems.is_empty() {
            return Err(Error::Invalid(problems));
        }
        let mut groups: Vec<RuleGroup> =
            grouped.into_iter().map(|(rule, endpoints)| RuleGroup { rule, endpoints }).collect();
        groups.iter_mut().for_each(|group| group.endpoints.sort());
        groups.sort_by_key(|group| group.rule.is_none());
        Ok(Self { groups })
    }

    pub fn check_count(count: usize) -> Result<(), Error> {
        if count <= ENDPOINTS {
            return Ok(());
        }
        let cause = format!("there are {count} endpoints, and the limit is {ENDPOINTS}");
        Err(Error::Invalid(vec![problem(cause)]))
    }

    pub fn count(&self) -> usize {
        self.groups.iter().map(|group| group.endpoints.len()).sum()
    }

    /// The same endpoints give the same text, in whatever order they came.
    pub(crate) fn to_json(&self) -> serde_json::Result<String> {
        let all: Vec<&Endpoint> = self.groups.iter().flat_map(|group| &group.endpoints).collect();
        serde_json::to_string(&all)
    }
}

impl Endpoint {
    /// Its rule, or the field at fault and what is wrong with it.
    fn check(&self) -> Result<Option<RuleKeys>, String> {
        if self.name.trim().is_empty() {
            return Err("name: it is empty".to_owned());
        }
        for (field, text) in
            [("name", self.name.as_str()), ("path", self.path.as_deref().unwrap_or_default())]
        {
            check_length(field, text, ENDPOINT_TEXT_CHARS)?;
            if text.contains(char::is_control) {
                return Err(format!("{field}: it holds a line break or control character"));
            }
        }
        let Some(rule) = &self.rule else { return Ok(None) };
        check_length("rule", rule, ENDPOINT_RULE_CHARS)?;
        RuleKeys::parse(rule).map(Some).map_err(|mistake| format!("rule: {mistake}"))
    }
}

fn check_length(field: &str, text: &str, most: usize) -> Result<(), String> {
    match text.chars().nth(most) {
        Some(_) => Err(format!("{field}: it is longer than the limit of {most} characters")),
        None => Ok(()),
    }
}

fn problem(cause: String) -> Problem {
    Problem::new(None, None, Message::plain(cause))
}
