//! What every page of the demo has: the switch between identities, the tabs, and ways to show code.

use crate::prelude::*;

/// One of the demo's identities.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Member {
    pub id: String,
    /// Empty for the anonymous one.
    pub kind: String,
    pub holds: String,
    pub is_current: bool,
}

#[server(endpoint = "demo/switch")]
#[allow_anonymous]
pub async fn switch_identity(id: String) -> Result<Outcome, Failure> {
    super::cast::sign_in_as(&id).await?;
    Ok(Outcome::default())
}

pub fn view(members: &[Member], content: AnyView) -> AnyView {
    let about: &str = "Become any of these sample identities and see what each rule does. \
                       As admin you can change them in the console, and the demo follows at once.";
    view! {
        <Heading title="Demo" about />
        <div class="demo-cast" role="group" aria-label="Identity">{members.iter().map(member).collect_view()}</div>
        {tabs()}
        {content}
    }
    .into_any()
}

fn member(member: &Member) -> AnyView {
    let icon: Icon = match member.kind.as_str() {
        "" => Icon::MINUS,
        "WebUser" => Icon::USER,
        "AppClient" => Icon::CLIENT,
        _ => Icon::TENANT,
    };
    let icon: Icon = if member.is_current { Icon::CHECK } else { icon };
    let button = view! {
        <button id=format!("as-{}", member.id) aria-pressed=member.is_current.to_string()>
            <span class="name">{icon.view()}<strong>{member.id.clone()}</strong>" "{aside(&member.kind)}</span>
            " "{aside(&member.holds)}
        </button>
    };
    bare_form(Form::of::<SwitchIdentity>(""), &[("id", &member.id)], button.into_any())
}

fn tabs() -> AnyView {
    let sample: String = super::playground::href(r#"roles = "Admin", rights = "A002""#, "", false);
    let tabs: [(&str, &str); 4] =
        [("Cases", "/demo"), ("Matrix", "/demo/matrix"), ("Notes", "/demo/notes"), ("Playground", &sample)];
    let tab = |(label, href): (&'static str, &str)| {
        let current: Option<&str> = (Address::parse(href).path == scene().address.path).then_some("page");
        view! { <a href=href.to_owned() aria-current=current>{label}</a> }
    };
    view! { <nav class="tabs demo-tabs" aria-label="Demo">{Vec::from(tabs.map(tab))}</nav> }.into_any()
}

/// Rust source, with its rules and comments marked.
pub fn code(source: &str) -> AnyView {
    let line = |line: &str| {
        let starts =
            |openings: &[&str]| openings.iter().any(|opening| line.trim_start().starts_with(opening));
        let class: Option<&str> = if starts(&["#[authorize", "#[allow_anonymous"]) {
            Some("rule")
        } else {
            starts(&["//"]).then_some("muted")
        };
        view! { <span class=class>{format!("{line}\n")}</span> }
    };
    view! { <pre class="demo-code"><code>{source.lines().map(line).collect_view()}</code></pre> }.into_any()
}

/// The tone, icon and name of an HTTP status.
pub fn status_look(status: u16) -> (Tone, Icon, &'static str) {
    match status {
        200 => (Tone::Good, Icon::CHECK, "Admitted"),
        401 => (Tone::Warn, Icon::LOCK, "Not signed in"),
        403 => (Tone::Bad, Icon::DENIED, "Forbidden"),
        _ => (Tone::Plain, Icon::ALERT, "Failed"),
    }
}

pub fn status_badge(status: u16) -> AnyView {
    let (tone, icon, name) = status_look(status);
    badge(tone, icon, &format!("{status} {name}"))
}

/// The status with which a guard would answer.
#[cfg(feature = "ssr")]
pub fn status_of(decision: &grantline::Decision) -> u16 {
    decision.clone().into_result().map_or_else(|refusal| refusal.status().as_u16(), |()| 200)
}
