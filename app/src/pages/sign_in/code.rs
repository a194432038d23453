//! The page that asks for the second factor, once the password was right.

use grantline_macros::allow_anonymous;
use grantline_text::{Message, msg};
use leptos::prelude::*;

use super::actions::SignInCode;
use crate::framework::{Chrome, ConsolePage, Failure, Form, Loaded, href, t};
use crate::routes;
use crate::ui::{Field, FieldKind, Post};

#[server(endpoint = "page/sign_in_code")]
#[allow_anonymous]
pub async fn code_page(address: routes::SignInCode) -> Result<Loaded<()>, Failure> {
    match crate::framework::server::session::pending().await? {
        Some(_) => Loaded::of(()).await,
        None => Ok(Loaded::redirect(first_step(address))),
    }
}

fn first_step(routes::SignInCode { next, tenant }: routes::SignInCode) -> routes::SignIn {
    routes::SignIn { next, tenant, ..Default::default() }
}

impl ConsolePage for CodePage {
    type Route = routes::SignInCode;
    type Data = ();

    const CHROME: Chrome = Chrome::Panel;

    fn title(_: &Self::Route) -> Message {
        msg!("second-factor")
    }

    fn view(route: Self::Route, (): Self::Data) -> AnyView {
        view! { <CodePanel start=first_step(route) /> }.into_any()
    }
}

#[component]
fn CodePanel(start: routes::SignIn) -> impl IntoView {
    let form = Form::of::<SignInCode>("code");
    view! {
        <div class="panel">
            <h1>{t!("second-factor")}</h1>
            <Post form>
                <Field form name="code" label=t!("label-one-time-code") kind=FieldKind::OneTimeCode
                    required=true autofocus=true hint=t!("sign-in-code-hint") />
                <button class="button primary">{t!("sign-in-verify")}</button>
            </Post>
            <p class="hint"><a href=href(start)>{t!("sign-in-start-again")}</a></p>
        </div>
    }
}
