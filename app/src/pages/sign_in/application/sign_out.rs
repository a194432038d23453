//! The page that asks whether to sign out, and then leads back to the application.

use grantline_macros::allow_anonymous;
use grantline_text::{Message, msg};
use leptos::prelude::*;
use serde::{Deserialize, Serialize};

use super::leave::Leave;
use crate::framework::{Chrome, ConsolePage, Failure, Form, Loaded, Reply, href, t, use_page};
use crate::routes;
use crate::ui::Post;

#[derive(Serialize, Deserialize)]
pub struct WayBack {
    application: String,
    url: String,
}

#[server(endpoint = "page/sign_out")]
#[allow_anonymous]
pub async fn sign_out_page(address: routes::SignOutApplication) -> Result<Loaded<Option<WayBack>>, Failure> {
    use super::end_session::{application_of, return_address};

    let found = application_of(&address).await?.zip(return_address(&address));
    Loaded::of(found.map(|(application, url)| WayBack { application: application.name().to_owned(), url }))
        .await
}

/// Unlike `sign_out`, it stays on its page, which knows the way back.
#[server(endpoint = "confirm_sign_out")]
#[allow_anonymous]
pub async fn confirm_sign_out() -> Result<Reply, Failure> {
    grantline::logout().await?;
    Ok(Reply::default())
}

impl ConsolePage for SignOutPage {
    type Route = routes::SignOutApplication;
    type Data = Option<WayBack>;

    const CHROME: Chrome = Chrome::Panel;

    fn title(_: &Self::Route) -> Message {
        msg!("openid-sign-out")
    }

    fn view(_: Self::Route, way_back: Self::Data) -> AnyView {
        match use_page().viewer().map(|viewer| viewer.id.clone()) {
            Some(id) => view! { <Question id /> }.into_any(),
            None => view! { <Farewell way_back /> }.into_any(),
        }
    }
}

#[component]
fn Question(id: String) -> impl IntoView {
    let form = Form::button::<ConfirmSignOut>();
    view! {
        <div class="panel">
            <h1>{t!("openid-sign-out-question")}</h1>
            <p class="muted">{t!("openid-sign-out-about", id)}</p>
            <Post form><button class="button primary">{t!("openid-sign-out")}</button></Post>
            <p class="hint"><a href=href(routes::Home {})>{t!("openid-stay")}</a></p>
        </div>
    }
}

#[component]
fn Farewell(way_back: Option<WayBack>) -> impl IntoView {
    let (url, label, at_once): (String, String, bool) = match way_back {
        Some(WayBack { application, url }) => (url, t!("openid-continue", application), true),
        None => (href(routes::SignIn::default()), t!("sign-in"), false),
    };
    view! { <div class="panel"><h1>{t!("openid-signed-out")}</h1><Leave url label at_once /></div> }
}
