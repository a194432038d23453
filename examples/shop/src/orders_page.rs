//! The page of orders. `<Authorized>` only hides: the rules that guard are in `orders.rs`.

use grantline_leptos::{Authorized, view_rule};
use leptos::prelude::*;

use crate::orders::{CancelOrder, ExportOrders, ITEMS, Order, PlaceOrder, list_orders};

#[component]
pub fn OrdersPage() -> impl IntoView {
    let no_orders = || view! { <p>"Sign in with an account that may read orders."</p> };
    let no_export = || view! { <p class="note">"You may not export orders."</p> };
    view! {
        <h1>"Orders"</h1>
        <Authorized rule=view_rule!(rights = "orders:read") fallback=no_orders><Orders/></Authorized>
        <Authorized rule=view_rule!(rights = "orders:export") fallback=no_export><Export/></Authorized>
    }
}

#[component]
fn Orders() -> impl IntoView {
    let place = ServerAction::<PlaceOrder>::new();
    let cancel = ServerAction::<CancelOrder>::new();
    let orders = Resource::new(move || (place.version().get(), cancel.version().get()), |_| list_orders());
    let table = move || {
        orders.get().map(|orders| match orders {
            Ok(orders) => view! { <Table orders cancel/> }.into_any(),
            Err(error) => problem(error).into_any(),
        })
    };
    view! {
        <Transition>{table}</Transition>
        {move || cancel.value().get().and_then(Result::err).map(problem)}
        <Authorized rule=view_rule!(rights = "orders:place")>
            <ActionForm action=place>
                <label for="item">"Item"</label>
                <select id="item" name="item">{ITEMS.map(|item| view! { <option>{item}</option> })}</select>
                <button>"Place order"</button>
            </ActionForm>
        </Authorized>
        {move || place.value().get().and_then(Result::err).map(problem)}
    }
}

#[component]
fn Table(orders: Vec<Order>, cancel: ServerAction<CancelOrder>) -> impl IntoView {
    let row = move |Order { number, item, buyer, may_cancel }: Order| {
        let form = move || {
            view! {
                <ActionForm action=cancel>
                    <input type="hidden" name="number" value=number/>
                    <button>"Cancel"</button>
                </ActionForm>
            }
        };
        view! { <tr><td>{number}</td><td>{item}</td><td>{buyer}</td><td>{may_cancel.then(form)}</td></tr> }
    };
    view! {
        <table>
            <thead><tr><th>"Order"</th><th>"Item"</th><th>"Buyer"</th><td></td></tr></thead>
            <tbody>{orders.into_iter().map(row).collect_view()}</tbody>
        </table>
    }
}

#[component]
fn Export() -> impl IntoView {
    let export = ServerAction::<ExportOrders>::new();
    let result = move || {
        export.value().get().map(|result| match result {
            Ok(csv) => view! { <pre>{csv}</pre> }.into_any(),
            Err(error) => problem(error).into_any(),
        })
    };
    view! {
        <ActionForm action=export><button>"Export orders"</button></ActionForm>
        {result}
    }
}

fn problem(error: ServerFnError) -> impl IntoView {
    let message: String = match error {
        ServerFnError::ServerError(message) => message,
        other => other.to_string(),
    };
    view! { <p role="alert">{message}</p> }
}
