//! The frame of every page, and the home page.

use std::time::Duration;

use grantline_leptos::{Authorized, provide_access, view_rule};
use grantline_macros::authorize;
use leptos::prelude::*;
use leptos_router::components::{A, Route, Router, Routes};
use leptos_router::{SsrMode, path};

use crate::orders_page::OrdersPage;

/// Short, so that a change in the console shows here at once. A busy site would ask less often.
const FOLLOW_EVERY: Duration = Duration::from_millis(500);

#[server(endpoint = "my_name")]
#[authorize]
async fn my_name() -> Result<String, ServerFnError> {
    Ok(grantline::current().await?.name().to_owned())
}

#[cfg(feature = "ssr")]
pub fn shell(options: LeptosOptions) -> impl IntoView {
    view! {
        <!DOCTYPE html>
        <html lang="en">
            <head>
                <meta charset="utf-8"/>
                <meta name="viewport" content="width=device-width, initial-scale=1"/>
                <title>"Demo Shop"</title>
                <link rel="icon" href="data:,"/>
                <style inner_html=include_str!("../style.css")></style>
                <HydrationScripts options/>
            </head>
            <body><App/></body>
        </html>
    }
}

#[component]
pub fn App() -> impl IntoView {
    provide_access().follow(FOLLOW_EVERY);
    // The router would take this link for one of its own pages.
    let sign_in = || view! { <a href="/auth/sign-in?next=/orders" rel="external">"Sign in"</a> };
    view! {
        <Router>
            <header>
                <nav>
                    <A href="/" exact=true>"Demo Shop"</A>
                    <A href="/orders">"Orders"</A>
                </nav>
                <Authorized rule=view_rule!() fallback=sign_in><Account/></Authorized>
            </header>
            <main>
                <Routes fallback=|| "There is no such page.">
                    <Route path=path!("/") view=HomePage ssr=SsrMode::Async/>
                    <Route path=path!("/orders") view=OrdersPage ssr=SsrMode::Async/>
                </Routes>
            </main>
        </Router>
    }
}

#[component]
fn Account() -> impl IntoView {
    let name = Resource::new(|| (), |()| my_name());
    view! {
        <form method="post" action="/auth/sign-out">
            <span><Transition>{move || name.get().and_then(Result::ok)}</Transition></span>
            <button>"Sign out"</button>
        </form>
    }
}

#[component]
fn HomePage() -> impl IntoView {
    view! {
        <h1>"Demo Shop"</h1>
        <p>"Everything here is demo data. Orders are forgotten when the shop stops."</p>
        <p>"The shop has no users or passwords of its own: Grantline says who you are and what you may do."</p>
    }
}
