//! Adding and removing one's own second factor.

#[cfg(feature = "ssr")]
use secrecy::ExposeSecret;

use crate::prelude::*;

#[derive(Clone, Serialize, Deserialize)]
pub enum SecondFactor {
    On,
    Offered { key: String, code: QrCode },
}

impl std::fmt::Debug for SecondFactor {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str("SecondFactor")
    }
}

/// A QR code as an SVG path over a square of `size` modules, its quiet zone included.
#[derive(Clone, Serialize, Deserialize)]
pub struct QrCode {
    size: usize,
    path: String,
}

#[cfg(feature = "ssr")]
impl QrCode {
    fn of(text: &str) -> Result<Self, Failure> {
        const QUIET: usize = 4;
        let code = qrcode::QrCode::with_error_correction_level(text, qrcode::EcLevel::L)
            .map_err(|error| Failure::broken(500, &error))?;
        let width: usize = code.width();
        let dark =
            code.into_colors().into_iter().enumerate().filter(|(_, color)| *color == qrcode::Color::Dark);
        let path: String =
            dark.map(|(at, _)| format!("M{} {}h1v1h-1z", at % width + QUIET, at / width + QUIET)).collect();
        Ok(Self { size: width + 2 * QUIET, path })
    }
}

#[server(endpoint = "page/second_factor")]
#[authorize(identity = grantline::WebUser)]
pub async fn second_factor_page(address: String) -> Result<Screen, Failure> {
    _ = address;
    let (who, desk) = server::home_desk().await?;
    let detail =
        server::services()?.store.snapshot(who.tenant())?.detail(&EntryRef::new(Kind::User, who.id()));
    let state: SecondFactor = if detail.is_some_and(|detail| detail.has_second_factor) {
        SecondFactor::On
    } else {
        let offer = desk.begin_own_second_factor().await?;
        SecondFactor::Offered {
            key: offer.secret.expose_secret().to_owned(),
            code: QrCode::of(offer.uri.expose_secret())?,
        }
    };
    Screen::of(Content::SecondFactor(state)).await
}

#[server(endpoint = "add_second_factor")]
#[authorize(identity = grantline::WebUser)]
pub async fn add_second_factor(current_password: String, code: String) -> Result<Outcome, Failure> {
    let (_, desk) = server::home_desk().await?;
    let (user, recovery) = desk.confirm_own_second_factor(current_password.into(), code.trim()).await?;
    server::session::open(user).await?;
    let advice: &str =
        "Each signs you in once if you lose your device. Keep them safe: they are not shown again.";
    let codes: Vec<String> = recovery.iter().map(|code| code.expose_secret().to_owned()).collect();
    Ok(Outcome::reveal("Recovery codes", advice, codes))
}

#[server(endpoint = "remove_second_factor")]
#[authorize(identity = grantline::WebUser)]
pub async fn remove_second_factor(current_password: String, code: String) -> Result<Outcome, Failure> {
    let (_, desk) = server::home_desk().await?;
    desk.remove_own_second_factor(current_password.into(), code.trim()).await?;
    let account = crate::outcome::Destination::Page("/account".to_owned());
    Ok(Outcome::notice("Your second factor is removed.").then(account))
}

pub fn view(state: &SecondFactor) -> AnyView {
    let body: AnyView = match state.clone() {
        SecondFactor::On => view! {
            {callout(Tone::Good, Icon::CHECK, "Your second factor is on.")}
            <Card id="remove" title="Remove it">
                {hint("Your recovery codes go with it. For a new device, remove it and add it again.")}
                {proof(Form::of::<RemoveSecondFactor>("remove"), "button danger", "Remove second factor")}
            </Card>
        }
        .into_any(),
        SecondFactor::Offered { key, code } => view! {
            <Card id="scan" title="1. Scan this with an authenticator app">
                <svg class="qr" role="img" aria-label="QR code" viewBox=format!("0 0 {0} {0}", code.size)>
                    <path d=code.path />
                </svg>
                <p class="muted">"Or type this key into the app: "<code class="key">{key}</code></p>
            </Card>
            <Card id="confirm" title="2. Confirm with the code that it shows">
                {hint("Your other sessions will end.")}
                {proof(Form::of::<AddSecondFactor>("add"), "button primary", "Turn on")}
            </Card>
        }
        .into_any(),
    };
    view! {
        <Heading title="Second factor" parent=("Your account".to_owned(), "/account".to_owned()) />
        <div class="stack narrow">{body}</div>
    }
    .into_any()
}

fn proof(form: Form, class: &'static str, label: &'static str) -> AnyView {
    view! {
        <Post form>
            <Field form name="code" label="Code" autocomplete="one-time-code" required=true />
            <Field form name="current_password" label="Your password" kind="password"
                autocomplete="current-password" required=true />
            <div>{submit(class, label)}</div>
        </Post>
    }
    .into_any()
}
