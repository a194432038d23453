//! The frame around a page: the side bar, or a bare panel for those who are not yet in.

use leptos::server_fn::ServerFn;

use crate::outcome::ACTION_FIELD;
use crate::prelude::*;
use crate::screen::{Viewer, Visit};
use crate::sign_in::SignOut;
use crate::tenants::SwitchTenant;

/// A link of the side bar: its words, address and icon, and the right without which it is hidden.
type Item = (&'static str, &'static str, Icon, &'static str);

const GROUPS: [&[Item]; 3] = [
    &[("Overview", "/admin", Icon::OVERVIEW, builtin::READ)],
    &[
        ("Users", "/admin/users", Icon::USER, builtin::READ),
        ("App clients", "/admin/clients", Icon::CLIENT, builtin::READ),
        ("Roles", "/admin/roles", Icon::ROLE, builtin::READ),
        ("Rights", "/admin/rights", Icon::RIGHT, builtin::READ),
        ("Matrix", "/admin/matrix", Icon::MATRIX, builtin::READ),
    ],
    &[
        ("Audit", "/admin/audit", Icon::AUDIT, builtin::AUDIT),
        ("Endpoints", "/admin/endpoints", Icon::ENDPOINT, builtin::READ),
        ("Import and export", crate::UPLOAD_PATH, Icon::TRANSFER, builtin::READ),
        ("Tenants", "/admin/tenants", Icon::TENANT, builtin::TENANTS),
    ],
];

pub fn layout(visit: &Visit, content: AnyView) -> AnyView {
    let main = view! { <main id="main" tabindex="-1">{banners(&visit.feedback.message)}{content}</main> };
    let is_visitor: bool = visit.screen.frame.viewer.is_none() && !visit.address.path.starts_with("/demo");
    if is_visitor || visit.screen.content.is_doorway() {
        return view! { <div class="doorway"><header>{brand()}</header>{main}</div> }.into_any();
    }
    let who: AnyView = match &visit.screen.frame.viewer {
        Some(viewer) => identity(viewer),
        None => view! { <div class="who"><a class="button" href="/sign-in">"Sign in"</a></div> }.into_any(),
    };
    view! {
        <div class="console">
            <header class="side">
                <a class="skip" href="#main">"Skip to the content"</a>
                {brand()}
                {visit.screen.frame.viewer.as_ref().map(tenant)}
                {navigation()}
                {who}
            </header>
            {main}
        </div>
    }
    .into_any()
}

fn brand() -> AnyView {
    view! { <a class="brand" href="/">{Icon::LOGO.view()}"Grantline"</a> }.into_any()
}

fn tenant(viewer: &Viewer) -> AnyView {
    let is_away: bool = viewer.tenant != viewer.home;
    let back = || {
        side_button(
            SwitchTenant::PATH,
            Some(&viewer.home),
            submit("link", &format!("Back to {}", viewer.home)),
        )
    };
    view! {
        <div class=if is_away { "tenant away" } else { "tenant" }>
            <p><span>"Tenant "</span><strong>{viewer.tenant.clone()}</strong></p>
            {is_away.then(back)}
        </div>
    }
    .into_any()
}

fn navigation() -> AnyView {
    let scene = scene();
    let path: &str = &scene.address.path;
    let link = |label: &'static str, href: &'static str, icon: Icon| {
        // An entry's page, such as /admin/user, belongs to its list, /admin/users.
        let is_within: bool = href != "/admin" && path.starts_with(href.trim_end_matches('s'));
        let current: Option<&str> = if path == href { Some("page") } else { is_within.then_some("true") };
        view! { <li><a href=href aria-current=current>{icon.view()}{label}</a></li> }.into_any()
    };
    let offered = |group: &[Item]| -> Vec<AnyView> {
        let items = group.iter().filter(|(.., right)| scene.offers(right));
        items.map(|(label, href, icon, _)| link(label, href, *icon)).collect()
    };
    let mut own: Vec<AnyView> = Vec::new();
    own.extend(scene.frame.viewer.as_ref().map(|_| link("Your account", "/account", Icon::LOCK)));
    own.extend(scene.frame.demo.then(|| link("Demo", "/demo", Icon::PLAY)));
    let groups = GROUPS.into_iter().map(offered).chain([own]).filter(|links| !links.is_empty());
    view! { <nav aria-label="Console">{groups.map(|links| view! { <ul>{links}</ul> }).collect_view()}</nav> }
        .into_any()
}

fn identity(viewer: &Viewer) -> AnyView {
    let name: String = if viewer.name.is_empty() { viewer.id.clone() } else { viewer.name.clone() };
    view! {
        <div class="who">
            <p><strong>{name}</strong>{aside(&viewer.kind)}</p>
            {side_button(SignOut::PATH, None, submit("button", "Sign out"))}
        </div>
    }
    .into_any()
}

/// The side bar is also on pages that take no plain form, such as the one for an unknown address.
fn side_button(action: &str, name: Option<&str>, button: AnyView) -> AnyView {
    view! {
        <form method="post" action="/account" data-form="post">
            {hidden(ACTION_FIELD, action)}
            {name.map(|name| hidden("name", name))}
            {button}
        </form>
    }
    .into_any()
}
