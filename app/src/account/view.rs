use grantline_model::{Duty, EntryDetail};

use super::{ChangePassword, Data, EndOwnSession};
use crate::entry::{holdings_card, reached_card, sessions_card};
use crate::prelude::*;
use crate::screen::Viewer;

pub fn view(data: &Data) -> AnyView {
    let Some(viewer) = scene().frame.viewer.clone() else { return ().into_any() };
    let user: Option<&EntryDetail> = data.detail.as_ref().filter(|detail| detail.entry.kind == Kind::User);
    let sessions = |_| {
        sessions_card(&data.sessions, data.this_session.as_deref(), Some(Form::of::<EndOwnSession>("")), &[])
    };
    let duty = |duty: Duty| {
        let text: &str = match duty {
            Duty::ChangePassword => "An admin set your password. Choose one of your own before you go on.",
            Duty::AddSecondFactor => {
                "Your tenant requires a second factor. Add one before you use the console."
            }
        };
        callout(Tone::Warn, Icon::ALERT, text)
    };
    view! {
        <Heading title="Your account" about="Who you are here, and what you can do." />
        {viewer.duty.map(duty)}
        <div class=if viewer.duty.is_some() { "columns urgent" } else { "columns" }>
            <div class="stack">
                {identity(&viewer, data.detail.as_ref())}
                {holdings_card(&data.holdings, "You hold no rights. An admin can give you some.")}
                {reached_card("Your roles", &data.roles)}
                {data.detail.as_ref().map(sessions)}
            </div>
            <div class="stack">{user.map(|_| password(&viewer))}{user.map(second_factor)}</div>
        </div>
    }
    .into_any()
}

fn identity(viewer: &Viewer, detail: Option<&EntryDetail>) -> AnyView {
    let mut shown: Vec<(&str, AnyView)> =
        vec![("Signed in as", text(&viewer.kind)), ("Id", text(&viewer.id)), ("Tenant", text(&viewer.home))];
    shown.extend((!viewer.name.is_empty()).then(|| ("Name", text(&viewer.name))));
    shown.extend(detail.and_then(|detail| detail.entry.email.as_deref()).map(|email| ("Email", text(email))));
    view! { <Card id="identity" title="Identity">{facts(shown)}</Card> }.into_any()
}

fn password(viewer: &Viewer) -> AnyView {
    let form: Form = Form::of::<ChangePassword>("password");
    let id: String = viewer.id.clone();
    view! {
        <Card id="password" title="Password">
            <Post form>
                // It tells a password manager whose password this is.
                <input type="text" hidden=true autocomplete="username" value=id />
                <Field form name="current_password" label="Current password" kind="password"
                    autocomplete="current-password" required=true />
                {new_password(form, "New password")}
                <div>{submit("button primary", "Change password")}</div>
            </Post>
        </Card>
    }
    .into_any()
}

fn second_factor(detail: &EntryDetail) -> AnyView {
    let (state, action): (AnyView, &str) = if detail.has_second_factor {
        (badge(Tone::Good, Icon::CHECK, "On"), "Manage second factor")
    } else {
        (badge(Tone::Plain, Icon::MINUS, "Off"), "Add a second factor")
    };
    view! {
        <Card id="second-factor" title="Second factor" tools=state>
            {hint("With it, signing in also takes a code from an authenticator app.")}
            <div><a class="button" href="/account/second-factor">{action}</a></div>
        </Card>
    }
    .into_any()
}
