//! Every guarded function of the running program, with its rule and who passes it.

mod view;

pub use view::view;
#[cfg(feature = "ssr")]
use {
    grantline::{Endpoint, Rule},
    grantline_model::Paging,
    std::collections::{BTreeMap, BTreeSet},
};

use crate::prelude::*;

const PASSING: Pager = Pager::new("page", 25, "passing");

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Data {
    groups: Vec<Group>,
    /// Everyone who passes the rule in the `rule` parameter.
    passing: Option<Page<EntryRef>>,
}

/// The functions that share a rule.
#[derive(Clone, Debug, Serialize, Deserialize)]
struct Group {
    /// `None` is `allow_anonymous`.
    rule: Option<String>,
    /// Whether a custom check has the last word.
    is_custom: bool,
    /// The first few who pass.
    passing: Page<EntryRef>,
    functions: Vec<Function>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Function {
    name: String,
    path: Option<String>,
    source: String,
}

/// The demo's functions are linked in, but cannot be reached without `--demo`.
#[cfg(feature = "ssr")]
fn reachable() -> Result<Vec<Endpoint>, Failure> {
    let demo: bool = server::services()?.demo;
    Ok(grantline::endpoints()
        .into_iter()
        .filter(|endpoint| demo || !endpoint.function.contains("::demo::"))
        .collect())
}

/// The rights that rules name for this tenant, and that it lacks.
#[cfg(feature = "ssr")]
pub fn missing_rights(work: &Work) -> Result<Vec<String>, Failure> {
    let rules = reachable()?.into_iter().filter_map(|endpoint| endpoint.rule);
    let rules = rules.filter(|rule| rule.tenant().is_none_or(|tenant| tenant == work.desk.tenant()));
    let named: BTreeSet<String> = rules.flat_map(|rule| rule.rights().to_vec()).collect();
    Ok(named
        .into_iter()
        .filter(|code| work.snapshot.detail(&EntryRef::new(Kind::Right, code)).is_none())
        .collect())
}

#[server(endpoint = "page/endpoints")]
#[authorize(rights = "console:read")]
pub async fn endpoints_page(address: String) -> Result<Screen, Failure> {
    const SAMPLE: Paging = Paging::first(5);

    let work: Work = Work::open(&address).await?;
    let wanted: String = work.address.get("q").trim().to_lowercase();
    let mut groups: BTreeMap<Option<String>, Group> = BTreeMap::new();
    let mut rules: BTreeMap<String, grantline::Rule> = BTreeMap::new();
    for Endpoint { function, rule, file, line, path, .. } in reachable()? {
        let text: Option<String> = rule.as_ref().map(attribute);
        let words: [&str; 3] =
            [function, path.unwrap_or_default(), text.as_deref().unwrap_or("allow_anonymous")];
        if !words.iter().any(|words| words.to_lowercase().contains(&wanted)) {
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
    let chosen = rules.get(work.address.get("rule")).map(|rule| (rule, PASSING.window(&work.address)));
    let asked: Vec<(&grantline::Rule, Paging)> =
        rules.values().map(|rule| (rule, SAMPLE)).chain(chosen).collect();
    let mut answers = work.snapshot.passing(&asked, work.now).into_iter();
    // Both maps are in the order of the rules' text.
    for (group, sample) in groups.values_mut().filter(|group| group.rule.is_some()).zip(&mut answers) {
        group.passing = sample;
    }
    let passing: Option<Page<EntryRef>> = answers.next();
    work.show(Content::Endpoints(Data { groups: groups.into_values().collect(), passing }))
}

#[cfg(feature = "ssr")]
fn attribute(rule: &Rule) -> String {
    match rule.to_string().as_str() {
        "" => "#[authorize]".to_owned(),
        text => format!("#[authorize({text})]"),
    }
}
