//! The functions that a user or client can call, or that a role or right opens.

use grantline_model::{Kind, Page};
use leptos::prelude::*;

use super::data::FUNCTIONS;
use crate::framework::t;
use crate::pages::applications::{FunctionRow, function_columns};
use crate::ui::{Card, Hint, PagedTable, Row};

#[component]
pub fn FunctionsCard(kind: Kind, functions: Page<FunctionRow>) -> impl IntoView {
    let total: usize = functions.total;
    let (title, empty): (String, String) = if kind.is_identity() {
        (t!("functions-callable"), t!("functions-callable-none"))
    } else {
        (t!("functions-opened"), t!("functions-opened-none"))
    };
    let hint =
        (kind.is_identity() && total > 0).then(|| view! { <Hint text=t!("functions-callable-hint") /> });
    let rows: Page<Row> = functions.map(FunctionRow::cells);
    view! {
        <Card id=FUNCTIONS.anchor title total>
            {hint}
            <PagedTable pager=FUNCTIONS label=t!("functions-list") columns=function_columns() rows empty />
        </Card>
    }
}
