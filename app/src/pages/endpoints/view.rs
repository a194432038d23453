//! The functions by their rule, and who passes each.

use grantline_model::{EntryRef, Page};
use leptos::prelude::*;

use super::load::{EndpointsData, Function, Group, PASSING};
use crate::framework::{PageNumber, href, t};
use crate::routes;
use crate::ui::{
    Badge, Card, Chips, Column, Empty, EntryLink, Heading, Hint, Icon, IdLink, PagedTable, Row, Search,
    Table, Tone, UserText, row,
};

#[component]
pub fn Endpoints(route: routes::Endpoints, data: EndpointsData) -> impl IntoView {
    let EndpointsData { groups, passing } = data;
    let count: usize = groups.iter().map(|group| group.functions.len()).sum();
    let nothing = groups.is_empty().then(|| view! { <Empty text=t!("endpoints-no-match") /> });
    let passing = passing.map(|who| view! { <PassingCard rule=route.rule.clone() who /> });
    let cards =
        groups.into_iter().map(|group| view! { <RuleCard route=route.clone() group /> }).collect_view();
    let resets = [routes::Endpoints::rule, PASSING.param];
    view! {
        <Heading title=t!("endpoints-title") about=t!("endpoints-about") />
        {passing}
        <div class="row spread" id="functions">
            <Search label=t!("endpoints-search") param=routes::Endpoints::q resets anchor="functions" />
            <span class="muted">{t!("endpoints-count", count)}</span>
        </div>
        {nothing}
        {cards}
    }
}

#[component]
fn PassingCard(rule: String, who: Page<EntryRef>) -> impl IntoView {
    let total: usize = who.total;
    let rows: Page<Row> = who.map(|entry| row![view! { <EntryLink entry /> }]);
    let columns = [Column::new(t!("endpoints-identity"))];
    view! {
        <Card id=PASSING.anchor title=t!("endpoints-who-passes") total>
            <p><code>{rule}</code></p>
            <PagedTable pager=PASSING label=t!("endpoints-passing") columns rows empty=t!("endpoints-nobody") />
        </Card>
    }
}

#[component]
fn RuleCard(route: routes::Endpoints, group: Group) -> impl IntoView {
    let Group { rule, is_custom, passing, functions } = group;
    let label: String = rule.clone().unwrap_or_else(|| "#[allow_anonymous]".to_owned());
    let heading: String = label.clone();
    let cells = |Function { name, path, source }: Function| -> Row {
        let path: String = path.unwrap_or_else(|| t!("endpoints-handler"));
        row![
            view! { <UserText text=name /> },
            view! { <UserText text=path /> },
            view! { <span class="muted text">{source}</span> },
        ]
    };
    let rows: Vec<Row> = functions.into_iter().map(cells).collect();
    let columns = [t!("endpoints-function"), t!("endpoints-path"), t!("endpoints-source")].map(Column::new);
    view! {
        <div class="card endpoints">
            <div class="card-head"><h2><code>{heading}</code></h2><Admitted route rule passing /></div>
            {is_custom.then(|| view! { <Hint text=t!("endpoints-custom") /> })}
            <Table label columns rows />
        </div>
    }
}

/// The first few who pass a rule, and a link to all of them.
#[component]
fn Admitted(route: routes::Endpoints, rule: Option<String>, passing: Page<EntryRef>) -> impl IntoView {
    let Some(rule) = rule else {
        return view! { <Badge tone=Tone::Warn icon=Icon::ALERT label=t!("endpoints-open") /> }.into_any();
    };
    if passing.total == 0 {
        return view! { <Badge tone=Tone::Plain icon=Icon::MINUS label=t!("endpoints-none-stored") /> }
            .into_any();
    }
    let all: String = href(routes::Endpoints { rule, page: PageNumber::default(), ..route });
    let url = format!("{all}#{}", PASSING.anchor);
    let Page { items, total } = passing.map(|EntryRef { kind, id }| view! { <IdLink kind id /> }.into_any());
    view! { <div class="row"><Chips items /><a href=url>{t!("endpoints-pass", count = total)}</a></div> }
        .into_any()
}
