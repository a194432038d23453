//! Gathers what the page of applications shows.

use grantline_macros::authorize;
use leptos::prelude::*;
#[cfg(feature = "ssr")]
use {
    super::catalogue::Catalogue,
    super::data::{APPLICATIONS, Application, FUNCTIONS, Function, Group, PASSING},
    super::function::ShownRule,
    crate::framework::server::PageContext,
    grantline::fold,
    grantline_engine::snapshot::RuleKeys,
    grantline_model::{Paging, Timestamp},
    grantline_store::admin::{Endpoint, RuleGroup, Snapshot, fold_input},
};

use super::data::ApplicationsData;
use crate::framework::{Failure, Loaded};
use crate::routes;

/// A function, after its application and its rule's group.
#[cfg(feature = "ssr")]
type Found<'a> = (Option<&'a str>, &'a RuleGroup, &'a Endpoint);

#[server(endpoint = "page/applications")]
#[authorize(rights = "console:read")]
pub async fn applications_page(address: routes::Applications) -> Result<Loaded<ApplicationsData>, Failure> {
    // The console's many functions stay out of the way until they are asked for.
    let with_console: bool = !address.q.trim().is_empty();
    load(address, with_console).await
}

#[server(endpoint = "page/endpoints")]
#[authorize(rights = "console:read")]
pub async fn endpoints_page(address: routes::Endpoints) -> Result<Loaded<ApplicationsData>, Failure> {
    load(address.into(), true).await
}

#[cfg(feature = "ssr")]
async fn load(route: routes::Applications, with_console: bool) -> Result<Loaded<ApplicationsData>, Failure> {
    let context = PageContext::open().await?;
    let (catalogue, now) = (Catalogue::load(&context).await?, context.now);
    context
        .show(context.compute(move |snapshot| gather(snapshot, &catalogue, &route, with_console, now)).await?)
}

#[cfg(feature = "ssr")]
fn gather(
    snapshot: &Snapshot,
    catalogue: &Catalogue,
    route: &routes::Applications,
    with_console: bool,
    now: Timestamp,
) -> ApplicationsData {
    const SAMPLE: Paging = Paging::first(5);

    let found = FUNCTIONS.cut(route, matching(catalogue, route, with_console));
    let runs: Vec<&[Found]> =
        found.items.chunk_by(|one, other| one.0 == other.0 && std::ptr::eq(one.1, other.1)).collect();
    let chosen: Option<RuleKeys> = chosen_rule(&route.rule);
    let samples = runs.iter().filter_map(|run| run[0].1.rule.as_ref()).map(|rule| (rule, SAMPLE));
    let asked: Vec<(&RuleKeys, Paging)> =
        samples.chain(chosen.iter().map(|rule| (rule, PASSING.window(route)))).collect();
    let mut answers = asked.iter().map(|(rule, _)| ShownRule::new(rule)).zip(snapshot.passing(&asked, now));
    let function = |(_, _, endpoint): &Found| {
        let Endpoint { name, path, source, .. } = Endpoint::clone(endpoint);
        Function { name, path, source }
    };
    let groups = runs.iter().map(|run| Group {
        application: run[0].0.map(str::to_owned),
        rule: run[0].1.rule.as_ref().and_then(|_| answers.next()),
        functions: run.iter().map(function).collect(),
    });
    ApplicationsData {
        applications: APPLICATIONS.cut(route, applications(catalogue)),
        missing_rights: catalogue.missing_rights(snapshot),
        functions: found.total,
        groups: groups.collect(),
        passing: answers.next(),
    }
}

#[cfg(feature = "ssr")]
fn applications(catalogue: &Catalogue) -> Vec<Application> {
    let published = catalogue.published.iter().map(|it| Application {
        client: Some(it.client.clone()),
        name: it.name.clone(),
        disabled: it.disabled,
        functions: it.list.count(),
        published: Some(it.at),
    });
    let functions: usize = catalogue.own.count();
    let console =
        Application { client: None, name: String::new(), disabled: false, functions, published: None };
    published.chain([console]).collect()
}

/// The functions of the chosen application, or of all, that match the search.
#[cfg(feature = "ssr")]
fn matching<'a>(
    catalogue: &'a Catalogue,
    route: &routes::Applications,
    with_console: bool,
) -> Vec<Found<'a>> {
    let (wanted, client) = (fold_input(route.q.trim()), fold_input(&route.app));
    let is_chosen = |application: Option<&str>| match application {
        _ if route.is_console() => application.is_none(),
        Some(id) => client.is_empty() || fold(id) == client,
        None => client.is_empty() && with_console,
    };
    let matches = |text: &str| wanted.is_empty() || fold(text).contains(&*wanted);
    let mut found: Vec<Found> = Vec::new();
    for (application, group) in catalogue.groups().filter(|(application, _)| is_chosen(*application)) {
        let attribute = || {
            group
                .rule
                .as_ref()
                .map_or("#[allow_anonymous]".to_owned(), |rule| ShownRule::new(rule).attribute())
        };
        let is_whole: bool = wanted.is_empty() || matches(&attribute());
        let is_found =
            |it: &&Endpoint| is_whole || matches(&it.name) || it.path.as_deref().is_some_and(matches);
        found.extend(group.endpoints.iter().filter(is_found).map(|endpoint| (application, group, endpoint)));
    }
    found
}

/// Reads a rule as [`ShownRule::attribute`] writes it.
#[cfg(feature = "ssr")]
fn chosen_rule(attribute: &str) -> Option<RuleKeys> {
    match attribute.strip_prefix("#[authorize")? {
        "]" => Some(RuleKeys::default()),
        keys => RuleKeys::parse(keys.strip_prefix('(')?.strip_suffix(")]")?).ok(),
    }
}
