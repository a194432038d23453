//! The rights and roles that someone holds, and where each comes from.

use grantline_model::{Holding, Kind, Page, Path};
use leptos::prelude::*;

use super::badge::{Badge, HoldingBadges, Limits, Tone};
use super::card::Card;
use super::entry::{IdLink, Source};
use super::form::Search;
use super::icon::Icon;
use super::pager::Pager;
use super::table::{Column, PagedTable, Row, row};
use super::text::Aside;
use super::words;
use crate::framework::{Param, say, t, t_view, use_page};

/// For the loader: the holdings whose code or name has the searched text in it.
#[cfg(feature = "ssr")]
pub fn matching_holdings(mut holdings: Vec<Holding>, search: &str) -> Vec<Holding> {
    let wanted = grantline_store::admin::fold_input(search.trim());
    if !wanted.is_empty() {
        holdings
            .retain(|it| [&it.right, &it.name].iter().any(|text| grantline::fold(text).contains(&*wanted)));
    }
    holdings
}

#[component]
pub fn HoldingsCard(
    pager: Pager,
    /// The parameter that searches them.
    search: Param,
    holdings: Page<Holding>,
    /// What is said if there are none at all.
    empty: String,
) -> impl IntoView {
    let is_searched: bool = !use_page().address().get(search).trim().is_empty();
    let empty: String = if is_searched { t!("holdings-no-match") } else { empty };
    let total: usize = holdings.total;
    let tools = (is_searched || total > pager.size).then(|| {
        view! { <Search label=t!("holdings-search") param=search resets=[pager.param] anchor=pager.anchor /> }
    });
    let rows: Page<Row> = holdings.map(|Holding { right, name, grant, denial, effective, .. }| {
        let name: String = say(&words::entry_name(Kind::Right, &right, &name));
        row![
            view! { <IdLink kind=Kind::Right id=right /><Aside text=name /> },
            view! { <HoldingState grant=grant.clone().filter(|_| effective) denial=denial.clone() /> },
            view! { <HoldingSource grant denial /> },
        ]
    });
    let columns = [t!("column-right"), t!("column-state"), t!("column-source")].map(Column::new);
    view! {
        <Card id=pager.anchor title=t!("holdings-title") total tools=tools.into_any()>
            <PagedTable pager label=t!("holdings-title") columns rows empty />
        </Card>
    }
}

/// `grant` is given only if it is in effect.
#[component]
fn HoldingState(grant: Option<Path>, denial: Option<Path>) -> impl IntoView {
    match (grant, denial) {
        (_, Some(denial)) => view! {
            <span class="badges">
                <Badge tone=Tone::Bad icon=Icon::DENIED label=t!("state-denied") />
                <Limits scope=denial.scope until=denial.until />
            </span>
        }
        .into_any(),
        (Some(path), None) => view! { <HoldingBadges path direct=t!("state-granted") /> }.into_any(),
        (None, None) => {
            view! { <Badge tone=Tone::Plain icon=Icon::MINUS label=t!("state-inactive") /> }.into_any()
        }
    }
}

#[component]
fn HoldingSource(grant: Option<Path>, denial: Option<Path>) -> impl IntoView {
    let grant = grant.map(|path| view! { <Source path /> });
    let Some(path) = denial else { return grant.into_any() };
    let beaten: AnyView = match grant {
        Some(grant) => t_view!("holdings-beats-grant"; source = grant),
        None => t!("holdings-no-grant").into_any(),
    };
    let denial: AnyView = t_view!("holdings-denial"; source = view! { <Source path /> });
    view! { <span>{denial}<span class="aside">{beaten}</span></span> }.into_any()
}

/// Every role that someone holds, directly or through other roles.
#[component]
pub fn ReachedCard(pager: Pager, title: String, roles: Page<(String, Path)>) -> impl IntoView {
    let (total, label): (usize, String) = (roles.total, title.clone());
    let rows: Page<Row> = roles.map(|(id, path)| {
        let (scope, until) = (path.scope, path.until);
        row![
            view! { <IdLink kind=Kind::Role id /> },
            view! { <span class="badges"><span><Source path /></span><Limits scope until /></span> },
        ]
    });
    let columns = [t!("column-role"), t!("column-source")].map(Column::new);
    view! {
        <Card id=pager.anchor title total><PagedTable pager label columns rows empty=t!("reached-none") /></Card>
    }
}
