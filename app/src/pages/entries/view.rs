//! The list of one kind of entry.

use grantline_model::{EntryRow, Kind, Page, Sort};
use grantline_text::Message;
use leptos::prelude::*;

use super::bulk::{BulkForm, SelectAll, SelectRow};
use super::load::ROWS;
use crate::framework::{PageNumber, href, right_to_change, say, t, use_page};
use crate::routes::{self, Order};
use crate::ui::{
    Chips, Column, Empty, Glyph, Heading, Icon, IdLink, PageLinks, Row, Search, StateBadges, Table, UserText,
    words,
};

#[component]
pub fn Entries(route: routes::EntryList, entries: Page<EntryRow>) -> impl IntoView {
    let (kind, total): (Kind, usize) = (route.kind, entries.total);
    let may_change: bool = use_page().offers(right_to_change(kind));
    let is_selectable: bool = may_change && kind.is_identity();
    let about: String = match kind {
        Kind::User => t!("entries-about-users"),
        Kind::Client => t!("entries-about-clients"),
        Kind::Role => t!("entries-about-roles"),
        Kind::Right => t!("entries-about-rights"),
    };
    let list: AnyView = if total == 0 {
        view! { <Empty text=advice(&route, may_change) /> }.into_any()
    } else {
        let table: AnyView = view! { <EntryTable route entries is_selectable /> }.into_any();
        if is_selectable { view! { <BulkForm table /> }.into_any() } else { table }
    };
    let create = may_change.then(|| {
        let (url, label): (String, String) =
            (href(routes::NewEntry::new(kind)), t!("entries-new", kind = kind.as_str()));
        view! { <a class="button primary" href=url><Glyph icon=Icon::PLUS />{label}</a> }
    });
    let count: Message = words::kind_count(kind, total);
    let count: String =
        if is_selectable && total > 1 { t!("entries-count-with-tip", count) } else { say(&count) };
    let label: String =
        if kind.is_identity() { t!("entries-search-identities") } else { t!("entries-search") };
    view! {
        <Heading title=say(&words::kind_title(kind)) about>{create}</Heading>
        <div class="card" id="list">
            <div class="card-head">
                <Search label param=routes::EntryList::q resets=[ROWS.param] anchor="list" />
                <span class="muted">{count}</span>
            </div>
            {list}
        </div>
    }
}

/// What is said in place of an empty list.
fn advice(route: &routes::EntryList, may_change: bool) -> String {
    let kind: &str = route.kind.as_str();
    if !route.q.trim().is_empty() {
        t!("entries-no-match", kind)
    } else if may_change {
        t!("entries-none-create", kind)
    } else {
        t!("entries-none", kind)
    }
}

#[component]
fn EntryTable(route: routes::EntryList, entries: Page<EntryRow>, is_selectable: bool) -> impl IntoView {
    let kind: Kind = route.kind;
    let mut columns: Vec<Column> = Vec::new();
    columns.extend(is_selectable.then(|| Column::headed(String::new(), view! { <SelectAll /> }.into_any())));
    let id: String = if kind == Kind::Right { t!("entries-code") } else { t!("label-id") };
    columns.extend([sortable(&route, id, Sort::Id), sortable(&route, t!("label-name"), Sort::Name)]);
    columns.extend(kind.is_identity().then(|| sortable(&route, t!("label-email"), Sort::Email)));
    if kind != Kind::Right {
        let roles: String = if kind == Kind::Role { t!("entries-includes") } else { t!("entries-roles") };
        columns.extend([roles, t!("entries-grants"), t!("entries-denials")].map(Column::new));
    }
    let Page { items, total } = entries;
    let rows: Vec<Row> =
        items.into_iter().enumerate().map(|(index, entry)| cells(entry, index, is_selectable)).collect();
    let label: String = say(&words::kind_title(kind));
    view! { <Table label=label.clone() columns rows /><PageLinks pager=ROWS label total /> }
}

fn cells(entry: EntryRow, index: usize, is_selectable: bool) -> Row {
    let EntryRow { kind, id, name, email, disabled, builtin, roles, grants, denials, .. } = entry;
    let name: String = say(&words::entry_name(kind, &id, &name));
    let mut cells = Row::new();
    cells.extend(is_selectable.then(|| view! { <SelectRow index id=id.clone() /> }.into_any()));
    cells.push(
        view! { <span class="badges"><IdLink kind id /><StateBadges builtin disabled /></span> }.into_any(),
    );
    cells.push(view! { <UserText text=name /> }.into_any());
    if kind.is_identity() {
        cells.push(view! { <UserText text=email.unwrap_or_default() /> }.into_any());
    }
    if kind != Kind::Right {
        let Page { items, total } = roles.map(|id| view! { <IdLink kind=Kind::Role id /> }.into_any());
        cells.extend([view! { <Chips items total /> }.into_any(), tally(grants), tally(denials)]);
    }
    cells
}

fn tally(value: usize) -> AnyView {
    (value > 0).then(|| say(&words::number(value))).into_any()
}

/// A column whose heading sorts the list by it, or else turns the order round.
fn sortable(route: &routes::EntryList, label: String, sort: Sort) -> Column {
    let (state, order): (Option<&'static str>, Order) = match route.order {
        _ if route.sort != sort => (None, Order::Ascending),
        Order::Ascending => (Some("ascending"), Order::Descending),
        Order::Descending => (Some("descending"), Order::Ascending),
    };
    let url: String = href(routes::EntryList { sort, order, page: PageNumber::default(), ..route.clone() });
    let name: String = label.clone();
    Column::headed(name, view! { <th scope="col" aria-sort=state><a href=url>{label}</a></th> }.into_any())
}
