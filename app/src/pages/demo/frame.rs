//! What every page of the demo has: the switch between identities, the tabs, and a way to show code.

use leptos::prelude::*;

use super::actions::SwitchIdentity;
use super::member::Member;
use crate::framework::{Address, Form, href, say, t, use_page};
use crate::routes;
use crate::ui::{Aside, Glyph, Heading, HiddenFields, Icon, Post};

/// The rule that the playground opens with.
const FIRST_RULE: &str = r#"roles = "Admin", rights = "A002""#;

#[component]
pub fn DemoFrame(members: Vec<Member>, children: Children) -> impl IntoView {
    let buttons = members.into_iter().map(|member| view! { <MemberButton member /> }).collect_view();
    view! {
        <Heading title=t!("demo-title") about=t!("demo-about") />
        <div class="demo-cast" role="group" aria-label=t!("demo-identity")>{buttons}</div>
        <DemoTabs />
        {children()}
    }
}

#[component]
fn MemberButton(member: Member) -> impl IntoView {
    let Member { id, kind, holds, is_current } = member;
    let icon: Icon = match kind.as_str() {
        _ if is_current => Icon::CHECK,
        "" => Icon::MINUS,
        "WebUser" => Icon::USER,
        "AppClient" => Icon::CLIENT,
        _ => Icon::TENANT,
    };
    let form = Form::button::<SwitchIdentity>();
    let fields: HiddenFields = vec![("id", id.clone())];
    let (button_id, holds): (String, String) = (format!("as-{id}"), say(&holds));
    view! {
        <Post form fields class="bare">
            <button id=button_id aria-pressed=is_current.to_string()>
                <span class="name"><Glyph icon /><strong>{id}</strong>" "<Aside text=kind /></span>
                " "<Aside text=holds />
            </button>
        </Post>
    }
}

#[component]
fn DemoTabs() -> impl IntoView {
    let page = use_page();
    let playground = routes::DemoPlayground { rule: FIRST_RULE.to_owned(), ..Default::default() };
    let tabs: [(String, Address); 4] = [
        (t!("demo-tab-cases"), routes::DemoCases {}.into()),
        (t!("demo-tab-matrix"), routes::DemoMatrix {}.into()),
        (t!("demo-notes"), routes::DemoNotes::default().into()),
        (t!("demo-tab-playground"), playground.into()),
    ];
    let tab = |(label, address): (String, Address)| {
        let current: Option<&'static str> = (address.path() == page.address().path()).then_some("page");
        let url: String = href(address);
        view! { <a href=url aria-current=current>{label}</a> }.into_any()
    };
    let links: Vec<AnyView> = tabs.map(tab).into();
    view! { <nav class="tabs demo-tabs" aria-label=t!("demo-title")>{links}</nav> }
}

/// Rust source, with its rules and comments marked.
#[component]
pub fn SourceCode(source: String) -> impl IntoView {
    let line = |line: &str| {
        let starts =
            |openings: &[&str]| openings.iter().any(|opening| line.trim_start().starts_with(opening));
        let class: Option<&'static str> = if starts(&["#[authorize", "#[allow_anonymous"]) {
            Some("rule")
        } else {
            starts(&["//"]).then_some("muted")
        };
        view! { <span class=class>{format!("{line}\n")}</span> }.into_any()
    };
    let lines: Vec<AnyView> = source.lines().map(line).collect();
    view! { <pre class="demo-code"><code>{lines}</code></pre> }
}
