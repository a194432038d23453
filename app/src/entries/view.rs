use grantline_model::EntryRow;

use super::{Data, ROWS, bulk};
use crate::prelude::*;

pub fn view(data: &Data) -> AnyView {
    let kind: Kind = data.kind;
    let title: String = format!("{}s", capital(noun(kind)));
    let may_change: bool = scene().offers(right_to_change(kind));
    let about: &str = match kind {
        Kind::User => "People who sign in with a password.",
        Kind::Client => "Programs that sign in with a secret.",
        Kind::Role => "Bundles of grants, denials and other roles.",
        Kind::Right => "The codes that rules and checks name.",
    };
    let list: AnyView = if data.rows.total == 0 {
        empty(&advice(kind, may_change))
    } else if may_change && kind.is_identity() {
        bulk::form(rows(data, &title, true))
    } else {
        rows(data, &title, false)
    };
    let create = move || {
        let href: String = format!("{}/new", list_href(kind));
        view! { <a class="button primary" href=href>{Icon::PLUS.view()}{format!("New {}", noun(kind))}</a> }
    };
    let is_bulky: bool = may_change && kind.is_identity() && data.rows.total > 1;
    let tip: Option<&str> = is_bulky.then_some(" · tick rows to change many at once");
    let label: &str = if kind.is_identity() { "Id, name or email" } else { "Id or name" };
    view! {
        <Heading title about>{may_change.then(create)}</Heading>
        <div class="card" id="list">
            <div class="card-head">
                {search(label, &["q", "page"], "list")}
                <span class="muted">{count(data.rows.total, noun(kind))}{tip}</span>
            </div>
            {list}
        </div>
    }
    .into_any()
}

fn advice(kind: Kind, may_change: bool) -> String {
    match (scene().address.given("q"), may_change) {
        (Some(_), _) => format!("No {} matches. Try a shorter search.", noun(kind)),
        (None, true) => format!("There are no {}s yet. Create one, or import a table.", noun(kind)),
        (None, false) => format!("There are no {}s yet.", noun(kind)),
    }
}

fn rows(data: &Data, title: &str, selectable: bool) -> AnyView {
    let kind: Kind = data.kind;
    let mut columns: Vec<(&str, AnyView)> = Vec::new();
    columns.extend(selectable.then(|| ("", bulk::select_all())));
    columns.extend([sortable(if kind == Kind::Right { "Code" } else { "Id" }, ""), sortable("Name", "name")]);
    columns.extend(kind.is_identity().then(|| sortable("Email", "email")));
    if kind != Kind::Right {
        let roles: &str = if kind == Kind::Role { "Includes" } else { "Roles" };
        columns.extend([roles, "Grants", "Denials"].map(|name| (name, column(name))));
    }
    let cells = |(index, row): (usize, &EntryRow)| {
        let mut cells: Vec<AnyView> = Vec::new();
        cells.extend(selectable.then(|| bulk::select(index, &row.id)));
        let states: AnyView = crate::entry::state_badges(row.builtin, row.disabled);
        cells.extend([
            view! { <span class="badges">{id_link(kind, &row.id)}{states}</span> }.into_any(),
            text(&row.name),
        ]);
        cells.extend(kind.is_identity().then(|| text(row.email.as_deref().unwrap_or_default())));
        if kind != Kind::Right {
            let roles: Vec<AnyView> = row.roles.items.iter().map(|role| id_link(Kind::Role, role)).collect();
            cells.extend([some_of(roles, row.roles.total), tally(row.grants), tally(row.denials)]);
        }
        cells
    };
    let table: AnyView =
        headed_table(title, columns, data.rows.items.iter().enumerate().map(cells).collect());
    view! { {table}{ROWS.view(title, data.rows.total)} }.into_any()
}

fn tally(value: usize) -> AnyView {
    (value > 0).then(|| number(value)).into_any()
}

fn sortable(label: &'static str, key: &str) -> (&'static str, AnyView) {
    let address: Address = scene().address.with("page", "");
    let order: Option<&str> = (address.get("sort") == key)
        .then(|| if address.get("order") == "desc" { "descending" } else { "ascending" });
    let next: Address =
        address.with("sort", key).with("order", if order == Some("ascending") { "desc" } else { "" });
    (label, view! { <th scope="col" aria-sort=order><a href=next.to_string()>{label}</a></th> }.into_any())
}
