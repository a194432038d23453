//! What the page of endpoints shows.

use grantline_macros::authorize;
use grantline_model::{EntryRef, Page};
use leptos::prelude::*;
use serde::{Deserialize, Serialize};
#[cfg(feature = "ssr")]
use {
    super::registry::reachable,
    crate::framework::server::PageContext,
    grantline::{Endpoint, Rule},
    grantline_model::Paging,
    std::collections::BTreeMap,
};

use crate::framework::{Failure, Loaded};
use crate::routes;
use crate::ui::Pager;

pub const PASSING: Pager = Pager::new(routes::Endpoints::page, 25, "passing");

#[derive(Serialize, Deserialize)]
pub struct EndpointsData {
    pub groups: Vec<Group>,
    /// Everyone who passes the rule in the `rule` parameter.
    pub passing: Option<Page<EntryRef>>,
}

/// The functions that share a rule.
#[derive(Serialize, Deserialize)]
pub struct Group {
    /// `None` is `allow_anonymous`.
    pub rule: Option<String>,
    /// Whether a custom check has the last word.
    pub is_custom: bool,
    /// The first few who pass.
    pub passing: Page<EntryRef>,
    pub functions: Vec<Function>,
}

#[derive(Serialize, Deserialize)]
pub struct Function {
    pub name: String,
    pub path: Option<String>,
    pub source: String,
}

#[server(endpoint = "page/endpoints")]
#[authorize(rights = "console:read")]
pub async fn endpoints_page(address: routes::Endpoints) -> Result<Loaded<EndpointsData>, Failure> {
    const SAMPLE: Paging = Paging::first(5);

    let context = PageContext::open().await?;
    let (mut groups, rules) = matching(reachable()?, &address.q.trim().to_lowercase());
    let (window, now) = (PASSING.window(&address), context.now);
    let answers = context.compute(move |snapshot| {
        let chosen = rules.get(&address.rule).map(|rule| (rule, window));
        let asked: Vec<(&Rule, Paging)> = rules.values().map(|rule| (rule, SAMPLE)).chain(chosen).collect();
        snapshot.passing(&asked, now)
    });
    let mut answers = answers.await?.into_iter();
    for (group, sample) in groups.iter_mut().filter(|group| group.rule.is_some()).zip(&mut answers) {
        group.passing = sample;
    }
    context.show(EndpointsData { groups, passing: answers.next() })
}

/// The functions that match a search, in groups, and their rules. Both are in the order of the rules' text.
#[cfg(feature = "ssr")]
fn matching(endpoints: Vec<Endpoint>, wanted: &str) -> (Vec<Group>, BTreeMap<String, Rule>) {
    let mut groups: BTreeMap<Option<String>, Group> = BTreeMap::new();
    let mut rules: BTreeMap<String, Rule> = BTreeMap::new();
    for Endpoint { function, rule, file, line, path, .. } in endpoints {
        let text: Option<String> = rule.as_ref().map(attribute);
        let words: [&str; 3] =
            [function, path.unwrap_or_default(), text.as_deref().unwrap_or("allow_anonymous")];
        if !words.iter().any(|words| words.to_lowercase().contains(wanted)) {
            continue;
        }
        let group: &mut Group = groups.entry(text.clone()).or_insert_with(|| Group {
            rule: text.clone(),
            is_custom: rule.as_ref().is_some_and(|rule| rule.check().is_some()),
            passing: Page { items: Vec::new(), total: 0 },
            functions: Vec::new(),
        });
        rules.extend(text.zip(rule));
        let name: String = function.split_once("::").map_or(function, |(_, within)| within).to_owned();
        group.functions.push(Function {
            name,
            path: path.map(str::to_owned),
            source: format!("{file}:{line}"),
        });
    }
    (groups.into_values().collect(), rules)
}

#[cfg(feature = "ssr")]
fn attribute(rule: &Rule) -> String {
    match rule.to_string().as_str() {
        "" => "#[authorize]".to_owned(),
        text => format!("#[authorize({text})]"),
    }
}
