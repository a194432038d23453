//! A user's password and second factor, and a client's secrets.

use grantline_model::limits::CLIENT_SECRETS;
use grantline_model::{EntryDetail, SecretInfo};

use super::Data;
use crate::prelude::*;

#[server(endpoint = "reset_password")]
#[authorize(rights = "console:users")]
pub async fn reset_password(basis: Basis, id: String, password: String) -> Result<Outcome, Failure> {
    basis.desk().await?.as_of(basis.revision).set_password(&id, password.into()).await?;
    Ok(Outcome::notice("The password is set, and must be changed at the next sign-in."))
}

#[server(endpoint = "clear_second_factor")]
#[authorize(rights = "console:users")]
pub async fn clear_second_factor(basis: Basis, id: String) -> Result<Outcome, Failure> {
    basis.desk().await?.as_of(basis.revision).clear_second_factor(&id).await?;
    Ok(Outcome::notice("The second factor is cleared."))
}

#[server(endpoint = "issue_secret")]
#[authorize(rights = "console:clients")]
pub async fn issue_secret(basis: Basis, id: String) -> Result<Outcome, Failure> {
    let secret = basis.desk().await?.as_of(basis.revision).issue_secret(&id).await?;
    let secret: String = secrecy::ExposeSecret::expose_secret(&secret).to_owned();
    Ok(Outcome::reveal(
        "New secret",
        "Copy it now. Only its hash is kept, so it is not shown again.",
        vec![secret],
    ))
}

#[server(endpoint = "revoke_secret")]
#[authorize(rights = "console:clients")]
pub async fn revoke_secret(basis: Basis, id: String, handle: String) -> Result<Outcome, Failure> {
    basis.desk().await?.as_of(basis.revision).revoke_secret(&id, &handle).await?;
    Ok(Outcome::notice("The secret is revoked."))
}

pub fn card(data: &Data) -> AnyView {
    match (data.detail.entry.kind, &data.secrets) {
        (Kind::User, _) => password(&data.detail, data.password_expiry, data.is_editable()),
        (_, Some(secrets)) => secrets_card(&data.detail.entry.id, secrets, data.is_editable()),
        _ => ().into_any(),
    }
}

fn password(detail: &EntryDetail, expiry: Option<Timestamp>, is_editable: bool) -> AnyView {
    let id: String = detail.entry.id.clone();
    let password: AnyView = match (detail.has_password, detail.must_change_password) {
        (false, _) => badge(Tone::Warn, Icon::MINUS, "Not set"),
        (true, true) if expiry.is_some_and(|end| end.0 <= scene().frame.now) => {
            badge(Tone::Bad, Icon::DENIED, "Expired")
        }
        (true, true) => badge(Tone::Warn, Icon::CLOCK, "To be changed"),
        (true, false) => badge(Tone::Good, Icon::CHECK, "Set"),
    };
    let until = expiry.map(|end| view! { <span class="aside">"Valid until "{time(end)}</span> });
    let password: AnyView = view! { {password}{until} }.into_any();
    let second_factor: AnyView = if detail.has_second_factor {
        badge(Tone::Good, Icon::CHECK, "On")
    } else {
        badge(Tone::Plain, Icon::MINUS, "Off")
    };
    let clear: Option<AnyView> = (is_editable && detail.has_second_factor).then(|| {
        let effect: String =
            format!("The password alone will sign {id} in. Their recovery codes stop working.");
        let form: Form = Form::of::<ClearSecondFactor>("");
        view! { <div>{confirm(form, "clear", "Clear second factor", &effect, &[("id", &id)])}</div> }
            .into_any()
    });
    let form: Form = Form::of::<ResetPassword>("reset");
    let reset = move || {
        view! {
            <Post form>
                {hidden("id", &id)}
                <Field form name="password" label="Temporary password" kind="password"
                    autocomplete="new-password" required=true
                    hint="12 characters or more. Their sessions end, and \
                        they replace it at their next sign-in, within 7 days." />
                <div>{submit("button", "Reset password")}</div>
            </Post>
        }
    };
    view! {
        <Card id="sign-in" title="Signing in">
            {facts(vec![("Password", password), ("Second factor", second_factor)])}
            {clear}
            {is_editable.then(reset)}
        </Card>
    }
    .into_any()
}

fn secrets_card(id: &str, secrets: &[SecretInfo], is_editable: bool) -> AnyView {
    let item = |(index, secret): (usize, &SecretInfo)| {
        let revoke = || {
            let effect: &str =
                "Programs that use this secret can no longer sign in, and its tokens stop working.";
            let fields: [(&str, &str); 2] = [("id", id), ("handle", &secret.handle)];
            confirm(Form::of::<RevokeSecret>(""), &format!("revoke-{index}"), "Revoke", effect, &fields)
        };
        let used: AnyView = secret
            .last_used
            .map_or("Never used".into_any(), |at| view! { "Last used "{time(at)} }.into_any());
        view! {
            <li>
                <span>"Issued "{time(secret.created)}<span class="aside">{used}</span></span>
                {is_editable.then(revoke)}
            </li>
        }
    };
    let items: AnyView = if secrets.is_empty() {
        empty("It cannot sign in until it has a secret.")
    } else {
        view! { <ul class="items">{secrets.iter().enumerate().map(item).collect_view()}</ul> }.into_any()
    };
    let issue: Option<AnyView> = is_editable.then(|| {
        if secrets.len() < CLIENT_SECRETS {
            button::<IssueSecret>("Issue a secret", &[("id", id)])
        } else {
            hint("A client has two secrets at most. Revoke the old one once it is no longer used.")
        }
    });
    view! { <Card id="secrets" title="Secrets" total=secrets.len()>{items}{issue}</Card> }.into_any()
}
