//! Tables.

use grantline_model::Page;
use leptos::prelude::*;

use super::pager::{PageLinks, Pager};
use super::text::Empty;
use crate::framework::t;

/// The cells of one row.
pub type Row = Vec<AnyView>;

/// Builds a [`Row`] of views and texts.
macro_rules! row {
    ($($cell:expr),* $(,)?) => { vec![$(leptos::prelude::IntoAny::into_any($cell)),*] };
}
pub(crate) use row;

/// On a narrow screen, a column's name labels each of its cells.
pub struct Column {
    name: String,
    heading: AnyView,
}

impl Column {
    pub fn new(name: String) -> Self {
        Self::headed(name.clone(), view! { <th scope="col">{name}</th> }.into_any())
    }

    /// A column of buttons.
    pub fn actions() -> Self {
        let heading =
            view! { <th scope="col" class="actions"><span class="unseen">{t!("column-actions")}</span></th> };
        Self::headed(String::new(), heading.into_any())
    }

    /// A column with a `<th>` of its own, such as one that sorts.
    pub fn headed(name: String, heading: AnyView) -> Self {
        Self { name, heading }
    }
}

#[component]
pub fn Table(label: String, #[prop(into)] columns: Vec<Column>, rows: Vec<Row>) -> impl IntoView {
    let (names, headings): (Vec<String>, Vec<AnyView>) =
        columns.into_iter().map(|column| (column.name, column.heading)).unzip();
    let cell = |(cell, name): (AnyView, String)| view! { <td data-label=name>{cell}</td> };
    let row = |cells: Row| view! { <tr>{cells.into_iter().zip(names.clone()).map(cell).collect_view()}</tr> };
    view! {
        <div class="scroll" tabindex="0" role="group" aria-label=t!("table-label", name = label)>
            <table class="table rows">
                <thead><tr>{headings}</tr></thead>
                <tbody>{rows.into_iter().map(row).collect_view()}</tbody>
            </table>
        </div>
    }
}

/// A table of one page of a list.
#[component]
pub fn PagedTable(
    pager: Pager,
    label: String,
    #[prop(into)] columns: Vec<Column>,
    rows: Page<Row>,
    /// What is said in its place if the list is empty.
    empty: String,
) -> impl IntoView {
    let Page { items, total } = rows;
    if total == 0 {
        return view! { <Empty text=empty /> }.into_any();
    }
    view! { <Table label=label.clone() columns rows=items /><PageLinks pager label total /> }.into_any()
}
