//! The layout of the page of applications.

use grantline_model::{Kind, Page, builtin};
use leptos::prelude::*;

use super::data::{APPLICATIONS, Application, ApplicationsData, FUNCTIONS, PASSING};
use super::function::ApplicationLink;
use super::missing::MissingCard;
use super::rules::{PassingCard, RuleCard};
use crate::framework::{href, say, t, t_view, use_page};
use crate::routes;
use crate::ui::{
    Aside, Card, Column, Empty, Heading, Hint, IdLink, PageLinks, PagedTable, Row, Search, StateBadges, Time,
    row, words,
};

#[component]
pub fn Applications(route: routes::Applications, data: ApplicationsData) -> impl IntoView {
    let ApplicationsData { applications, missing_rights, functions, groups, passing } = data;
    let chosen: Option<String> = if route.is_console() {
        Some(t!("applications-console"))
    } else {
        Some(route.app.clone()).filter(|id| !id.is_empty())
    };
    let (is_searched, is_alone): (bool, bool) = (!route.q.trim().is_empty(), applications.total == 1);
    let top: AnyView = match chosen {
        Some(title) => {
            let parent = (t!("applications-title"), routes::Applications::default().into());
            view! { <Heading title about=t!("applications-about-one") parent /> }.into_any()
        }
        None => {
            let missing = (missing_rights.total > 0).then(|| view! { <MissingCard codes=missing_rights /> });
            view! {
                <Heading title=t!("applications-title") about=t!("applications-about") />
                {is_alone.then(|| view! { <ConnectCard /> })}
                {missing}
                <ApplicationsCard applications />
            }
            .into_any()
        }
    };
    let nothing = (functions == 0).then(|| {
        let text: String =
            if is_searched { t!("endpoints-no-match") } else { t!("applications-no-functions") };
        view! { <Empty text /> }
    });
    let passing = passing.map(|(rule, who)| view! { <PassingCard rule who /> });
    let cards = groups.into_iter().map(|group| view! { <RuleCard group /> }).collect_view();
    let resets = [routes::Applications::rule, PASSING.param, FUNCTIONS.param];
    view! {
        {top}
        {passing}
        <div class="row spread" id=FUNCTIONS.anchor>
            <Search label=t!("endpoints-search") param=routes::Applications::q resets anchor=FUNCTIONS.anchor />
            <span class="muted">{t!("endpoints-count", count = functions)}</span>
        </div>
        {nothing}
        {cards}
        <PageLinks pager=FUNCTIONS label=t!("functions-list") total=functions />
    }
}

#[component]
fn ApplicationsCard(applications: Page<Application>) -> impl IntoView {
    let total: usize = applications.total;
    let rows: Page<Row> = applications.map(|Application { client, name, disabled, functions, published }| {
        let is_console: bool = client.is_none();
        let entry = client.clone().map(|id| view! { <IdLink kind=Kind::Client id /> });
        row![
            view! { <span><ApplicationLink application=client /><Aside text=name /></span> },
            say(&words::number(functions)),
            view! { <span class="badges">{entry}<StateBadges builtin=is_console disabled /></span> },
            published.map(|at| view! { <Time at /> }),
        ]
    });
    let client: String = say(&words::kind_label(Kind::Client));
    let columns = [t!("applications-application"), t!("functions-list"), client, t!("applications-changed")]
        .map(Column::new);
    view! {
        <Card id=APPLICATIONS.anchor title=t!("applications-known") total>
            <PagedTable pager=APPLICATIONS label=t!("applications-title") columns rows empty=String::new() />
        </Card>
    }
}

/// Stands in for the applications until one has published.
#[component]
fn ConnectCard() -> impl IntoView {
    let code = |text: &'static str| view! { <code>{text}</code> };
    let url: Option<String> =
        use_page().offers(builtin::CLIENTS).then(|| href(routes::NewEntry::new(Kind::Client)));
    let create: AnyView = t_view!(
        "applications-connect-create";
        client = view! { <a href=url>{t!("applications-connect-client")}</a> }
    );
    let grant: AnyView =
        t_view!("applications-connect-grant"; evaluate = code(builtin::EVALUATE), read = code(builtin::READ));
    let start: AnyView = t_view!(
        "applications-connect-start";
        library = code("grantline-client"),
        call = code("PUT /v1/endpoints")
    );
    view! {
        <Card id="connect" title=t!("applications-connect")>
            <Hint text=t!("applications-connect-none") />
            <ol class="instructions"><li>{create}</li><li>{grant}</li><li>{start}</li></ol>
        </Card>
    }
}
