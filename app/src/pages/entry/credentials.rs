//! A user's password and second factor, and a client's secrets.

use grantline_model::limits::CLIENT_SECRETS;
use grantline_model::{EntryDetail, SecretInfo, Timestamp};
use leptos::prelude::*;

use super::credential_actions::{ClearSecondFactor, IssueSecret, ResetPassword, RevokeSecret};
use crate::framework::{Form, t, t_view, use_page};
use crate::ui::{
    ActionButton, Badge, Card, Confirm, Empty, Fact, Facts, Field, FieldKind, HiddenFields, Hint, Icon,
    OnOffBadge, Post, Time, Tone,
};

/// `expiry` is when a temporary password stops working.
#[component]
pub fn SignInCard(detail: EntryDetail, expiry: Option<Timestamp>, is_editable: bool) -> impl IntoView {
    let (id, is_on): (String, bool) = (detail.entry.id, detail.has_second_factor);
    let is_expired: bool = expiry.is_some_and(|end| end <= use_page().meta().now());
    let (tone, icon, label): (Tone, Icon, String) = match (detail.has_password, detail.must_change_password) {
        (false, _) => (Tone::Warn, Icon::MINUS, t!("entry-password-not-set")),
        (true, true) if is_expired => (Tone::Bad, Icon::DENIED, t!("entry-password-expired")),
        (true, true) => (Tone::Warn, Icon::CLOCK, t!("entry-password-to-change")),
        (true, false) => (Tone::Good, Icon::CHECK, t!("entry-password-set")),
    };
    let until = expiry.map(|at| {
        let words: AnyView = t_view!("entry-password-valid-until"; time = view! { <Time at /> });
        view! { <span class="aside">{words}</span> }
    });
    let clear = (is_editable && is_on).then(|| {
        let form = Form::button::<ClearSecondFactor>();
        let effect: String = t!("entry-second-factor-clear-effect", id = &id);
        let fields: HiddenFields = vec![("id", id.clone())];
        view! { <div><Confirm form id="clear" label=t!("entry-second-factor-clear") effect fields /></div> }
    });
    let reset = is_editable.then(|| view! { <ResetForm id /> });
    view! {
        <Card id="sign-in" title=t!("entry-signing-in")>
            <Facts>
                <Fact label=t!("label-password")><Badge tone icon label />{until}</Fact>
                <Fact label=t!("second-factor")><OnOffBadge is_on /></Fact>
            </Facts>
            {clear}
            {reset}
        </Card>
    }
}

#[component]
fn ResetForm(id: String) -> impl IntoView {
    let form = Form::of::<ResetPassword>("reset");
    view! {
        <Post form fields=vec![("id", id)]>
            <Field form name="password" label=t!("entry-password-temporary") kind=FieldKind::Password
                autocomplete="new-password" required=true hint=t!("entry-password-temporary-hint") />
            <div><button class="button">{t!("entry-password-reset")}</button></div>
        </Post>
    }
}

#[component]
pub fn SecretsCard(id: String, secrets: Vec<SecretInfo>, is_editable: bool) -> impl IntoView {
    let total: usize = secrets.len();
    let item = |(index, secret): (usize, SecretInfo)| {
        view! { <SecretItem client=id.clone() index secret is_editable /> }
    };
    let items: AnyView = if total == 0 {
        view! { <Empty text=t!("entry-secrets-none") /> }.into_any()
    } else {
        view! { <ul class="items">{secrets.into_iter().enumerate().map(item).collect_view()}</ul> }.into_any()
    };
    let issue: Option<AnyView> = is_editable.then(|| {
        if total < CLIENT_SECRETS {
            let form = Form::button::<IssueSecret>();
            view! { <ActionButton form label=t!("entry-secret-issue") fields=vec![("id", id)] /> }.into_any()
        } else {
            view! { <Hint text=t!("entry-secrets-full") /> }.into_any()
        }
    });
    view! { <Card id="secrets" title=t!("entry-secrets") total>{items}{issue}</Card> }
}

#[component]
fn SecretItem(client: String, index: usize, secret: SecretInfo, is_editable: bool) -> impl IntoView {
    let SecretInfo { handle, created, last_used, .. } = secret;
    let issued: AnyView = t_view!("entry-secret-issued"; time = view! { <Time at=created /> });
    let used: AnyView = match last_used {
        Some(at) => t_view!("entry-secret-last-used"; time = view! { <Time at /> }),
        None => t!("entry-secret-never-used").into_any(),
    };
    let revoke = is_editable.then(|| {
        let form = Form::button::<RevokeSecret>();
        view! {
            <Confirm form id=format!("revoke-{index}") label=t!("entry-secret-revoke")
                effect=t!("entry-secret-revoke-effect") fields=vec![("id", client), ("handle", handle)] />
        }
    });
    view! { <li><span>{issued}<span class="aside">{used}</span></span>{revoke}</li> }
}
