//! How people sign in to a client: its return addresses, the right needed, and the settings to paste.

use grantline_macros::authorize;
use grantline_model::builtin;
use leptos::prelude::*;
use serde::{Deserialize, Serialize};
#[cfg(feature = "ssr")]
use {
    crate::framework::server::{PageContext, services},
    grantline_model::{EntryRef, Field as Column, Kind},
    grantline_store::openid::{self, RightChange, Settings},
    grantline_text::msg,
};

use crate::framework::{Failure, Form, Reply, TenantRevision, t, use_page};
use crate::ui::{Callout, Card, Fact, Facts, Field, Hint, Icon, Post, ShownValue, TextArea, Tone, UserText};

#[derive(Clone, Serialize, Deserialize)]
pub struct OpenIdData {
    id: String,
    issuer: String,
    scopes: String,
    addresses: Vec<String>,
    /// Empty if none is needed.
    right: String,
    is_right_deleted: bool,
}

/// `None` unless the entry is a client.
#[cfg(feature = "ssr")]
pub async fn load(context: &PageContext, entry: &EntryRef) -> Result<Option<OpenIdData>, Failure> {
    let found: Option<EntryRef> = context.snapshot.identity(&entry.id);
    let Some(client) = found.filter(|found| found.kind == Kind::Client && entry.kind == Kind::Client) else {
        return Ok(None);
    };
    let Settings { addresses, right } = context.admin_handle.sign_in_settings(&client.id).await?;
    Ok(Some(OpenIdData {
        id: client.id,
        issuer: openid::issuer(&services()?.public_url, context.admin_handle.tenant()),
        scopes: openid::SCOPES.join(" "),
        addresses,
        is_right_deleted: right.as_ref().is_some_and(|right| right.is_deleted),
        right: right.map(|right| right.code).unwrap_or_default(),
    }))
}

/// `addresses` has one a line. With an empty `right`, every user of the tenant gets in.
#[server(endpoint = "set_sign_in")]
#[authorize(rights = "console:escalate")]
pub async fn set_sign_in(
    basis: TenantRevision,
    id: String,
    addresses: String,
    right: String,
) -> Result<Reply, Failure> {
    let addresses: Vec<String> = addresses.lines().map(str::to_owned).collect();
    let right: RightChange = match right.trim() {
        "" => RightChange::Remove,
        code => RightChange::Set(code.to_owned()),
    };
    let saved = basis.admin_handle().await?.as_of(basis.revision).set_sign_in(&id, &addresses, right).await;
    saved.map_err(Failure::from).map_err(|failure| {
        let is_of_right: bool =
            failure.faults.iter().any(|fault| fault.field.as_deref() == Some(Column::Grants.as_str()));
        failure.beside(if is_of_right { "right" } else { "addresses" })
    })?;
    Ok(Reply::notice(msg!("openid-saved")))
}

#[component]
pub fn OpenIdCard(data: OpenIdData, is_editable: bool) -> impl IntoView {
    let OpenIdData { id, issuer, scopes, addresses, right, is_right_deleted } = data;
    let warning = is_right_deleted.then(|| {
        let text: String = t!("openid-right-deleted", right = &right);
        view! { <Callout tone=Tone::Warn icon=Icon::ALERT>{text}</Callout> }
    });
    let to_paste = [
        (t!("openid-issuer"), issuer.clone()),
        (t!("openid-discovery"), format!("{issuer}/.well-known/openid-configuration")),
        (t!("openid-client-id"), id.clone()),
        (t!("openid-scopes"), scopes),
    ];
    let to_paste =
        to_paste.map(|(label, value)| view! { <Fact label><code class="key">{value}</code></Fact> });
    let settings: AnyView = if is_editable && use_page().offers(builtin::ESCALATE) {
        view! { <SettingsForm id addresses right /> }.into_any()
    } else {
        view! { <SettingsFacts addresses right /> }.into_any()
    };
    view! {
        <Card id="openid" title=t!("openid-title")>
            {warning}
            {settings}
            <Hint text=t!("openid-paste") />
            <Facts>{Vec::from(to_paste)}</Facts>
        </Card>
    }
}

#[component]
fn SettingsForm(id: String, addresses: Vec<String>, right: String) -> impl IntoView {
    let form = Form::of::<SetSignIn>("openid");
    view! {
        <Post form fields=vec![("id", id)]>
            <TextArea form name="addresses" label=t!("openid-addresses") stored=addresses.join("\n")
                hint=t!("openid-addresses-hint") />
            <ShownValue name="right" stored=right.clone() />
            <Field form name="right" label=t!("openid-right") value=right hint=t!("openid-right-hint") />
            <div><button class="button">{t!("openid-save")}</button></div>
        </Post>
    }
}

#[component]
fn SettingsFacts(addresses: Vec<String>, right: String) -> impl IntoView {
    let addresses: Vec<String> =
        if addresses.is_empty() { vec![t!("openid-no-addresses")] } else { addresses };
    let right: String = if right.is_empty() { t!("openid-no-right") } else { right };
    let lines = addresses.into_iter().map(|text| view! { <div><UserText text /></div> }).collect_view();
    view! {
        <Facts>
            <Fact label=t!("openid-addresses")>{lines}</Fact>
            <Fact label=t!("openid-right")><UserText text=right /></Fact>
        </Facts>
    }
}
