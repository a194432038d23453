//! The functions by their rule, and who passes each.

use grantline_model::{EntryRef, Page};
use leptos::prelude::*;

use super::data::{Function, Group, PASSING};
use super::function::{ApplicationLink, ShownRule};
use crate::framework::{Address, href, t, use_page};
use crate::routes;
use crate::ui::{
    Badge, Card, Chips, Column, EntryLink, Hint, Icon, IdLink, PagedTable, Row, Table, Tone, UserText, row,
};

#[component]
pub fn PassingCard(rule: ShownRule, who: Page<EntryRef>) -> impl IntoView {
    let (total, attribute): (usize, String) = (who.total, rule.attribute());
    let rows: Page<Row> = who.map(|entry| row![view! { <EntryLink entry /> }]);
    let columns = [Column::new(t!("endpoints-identity"))];
    view! {
        <Card id=PASSING.anchor title=t!("endpoints-who-passes") total>
            <p class="rule"><code>{attribute}</code></p>
            <Caveats rule />
            <PagedTable pager=PASSING label=t!("endpoints-passing") columns rows empty=t!("endpoints-nobody") />
        </Card>
    }
}

#[component]
pub fn RuleCard(group: Group) -> impl IntoView {
    let Group { application, rule, functions } = group;
    let is_console: bool = application.is_none();
    let label: String = rule.as_ref().map_or("#[allow_anonymous]".to_owned(), |(rule, _)| rule.attribute());
    let heading: String = label.clone();
    let caveats = rule.as_ref().map(|(rule, _)| view! { <Caveats rule=rule.clone() /> });
    let admitted: AnyView = match rule {
        Some((rule, passing)) => view! { <Admitted rule passing /> }.into_any(),
        None => view! { <Badge tone=Tone::Warn icon=Icon::ALERT label=t!("endpoints-open") /> }.into_any(),
    };
    let cells = |Function { name, path, source }: Function| -> Row {
        let path: String = path.or_else(|| is_console.then(|| t!("endpoints-handler"))).unwrap_or_default();
        let origin: AnyView = match source {
            Some(source) => view! { <span class="muted text">{source}</span> }.into_any(),
            None => view! { <ApplicationLink application=application.clone() /> }.into_any(),
        };
        row![view! { <UserText text=name /> }, view! { <UserText text=path /> }, origin]
    };
    let rows: Vec<Row> = functions.into_iter().map(cells).collect();
    let origin: String =
        if is_console { t!("applications-console-source") } else { t!("applications-application") };
    let columns = [t!("endpoints-function"), t!("endpoints-path"), origin].map(Column::new);
    view! {
        <div class="card endpoints">
            <div class="card-head"><h2 class="rule"><code>{heading}</code></h2>{admitted}</div>
            {caveats}
            <Table label columns rows />
        </div>
    }
}

/// What only the application can decide.
#[component]
fn Caveats(rule: ShownRule) -> impl IntoView {
    let foreign = rule.foreign_kind.map(|kind| view! { <Hint text=t!("applications-foreign", kind) /> });
    view! { {foreign}{rule.is_custom.then(|| view! { <Hint text=t!("endpoints-custom") /> })} }
}

/// The first few who pass a rule, and a link to all of them.
#[component]
fn Admitted(rule: ShownRule, passing: Page<EntryRef>) -> impl IntoView {
    if passing.total == 0 {
        return view! { <Badge tone=Tone::Plain icon=Icon::MINUS label=t!("endpoints-none-stored") /> }
            .into_any();
    }
    let here: Address = use_page().address().clone();
    let all: String = href(here.with(routes::Applications::rule, &rule.attribute()).with(PASSING.param, ""));
    let url = format!("{all}#{}", PASSING.anchor);
    let Page { items, total } = passing.map(|EntryRef { kind, id }| view! { <IdLink kind id /> }.into_any());
    view! { <div class="row"><Chips items /><a href=url>{t!("endpoints-pass", count = total)}</a></div> }
        .into_any()
}
