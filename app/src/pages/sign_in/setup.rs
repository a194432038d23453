//! Creating the first admin, through the link that the server prints.

use grantline_macros::allow_anonymous;
use grantline_text::{Message, msg};
use leptos::prelude::*;

#[cfg(feature = "ssr")]
use crate::framework::server::{client_address, services, session};
use crate::framework::{Chrome, ConsolePage, Failure, Form, Loaded, Reply, Secret, t};
use crate::routes;
use crate::ui::{Field, NewPasswordField, Post};

#[server(endpoint = "page/setup")]
#[allow_anonymous]
pub async fn setup_page(address: routes::Setup) -> Result<Loaded<()>, Failure> {
    if !services()?.store.setup_is_open(&address.token).await? {
        return Err(Failure::new(404, msg!("setup-link-wrong")));
    }
    Loaded::of(()).await
}

#[server(endpoint = "set_up")]
#[allow_anonymous]
pub async fn set_up(token: Secret, id: String, name: String, password: Secret) -> Result<Reply, Failure> {
    let admin =
        services()?.store.set_up(token.expose(), &id, &name, password.into(), client_address()?).await?;
    session::open(admin).await?;
    Ok(Reply::notice(msg!("setup-done")).then(crate::framework::Destination::Onward))
}

impl ConsolePage for SetupPage {
    type Route = routes::Setup;
    type Data = ();

    const CHROME: Chrome = Chrome::Panel;

    fn title(_: &Self::Route) -> Message {
        msg!("setup-title")
    }

    fn view(route: Self::Route, (): Self::Data) -> AnyView {
        view! { <SetupPanel token=route.token /> }.into_any()
    }
}

#[component]
fn SetupPanel(token: String) -> impl IntoView {
    let form = Form::of::<SetUp>("setup");
    view! {
        <div class="panel">
            <h1>{t!("setup-heading")}</h1>
            <p class="muted">{t!("setup-about")}</p>
            <Post form fields=vec![("token", token)]>
                <Field form name="id" label=t!("label-id") autocomplete="username" required=true autofocus=true
                    hint=t!("setup-id-hint") />
                <Field form name="name" label=t!("label-name") autocomplete="name" />
                <NewPasswordField form label=t!("label-password") />
                <button class="button primary">{t!("setup-create")}</button>
            </Post>
        </div>
    }
}
