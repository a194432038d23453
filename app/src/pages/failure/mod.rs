//! The page that stands in for one that cannot be shown.

use grantline_text::{Message, msg};
use leptos::prelude::*;

use crate::framework::{Address, Failure, Route, href, say, say_all, t, use_page};
use crate::routes;

pub fn title(failure: &Failure) -> Message {
    match failure.status {
        403 => msg!("failure-forbidden"),
        404 => msg!("failure-not-found"),
        409 => msg!("failure-conflict"),
        503 => msg!("failure-unavailable"),
        500.. => msg!("failure-broken"),
        _ => msg!("failure-other"),
    }
}

#[component]
pub fn FailureNotice(failure: Failure) -> impl IntoView {
    let page = use_page();
    let home: Address = routes::Home {}.into();
    let (advice, label, to): (String, String, Address) = match failure.status {
        403 if page.viewer().is_some() => {
            (t!("failure-ask-admin"), t!("failure-see-rights"), routes::Account::default().into())
        }
        // A preview that is out of date knows where its change came from.
        409 => {
            let back: Option<Address> = routes::Preview::read(page.address()).back;
            let back: Address = back.and_then(|back| page.console.known(back)).unwrap_or(home);
            (t!("nothing-was-changed"), t!("failure-go-back"), back)
        }
        500.. => (t!("failure-passes"), t!("failure-try-again"), page.address().clone()),
        _ => (t!("failure-check-link"), t!("failure-go-home"), home),
    };
    view! {
        <div class="failure">
            <p class="status">{failure.status.to_string()}</p>
            <h1>{say(&title(&failure))}</h1>
            <p>{say_all(&failure.messages())}</p>
            <p class="muted">{advice}</p>
            <a class="button" href=href(to)>{label}</a>
        </div>
    }
}
