//! States and references. A state differs by word and icon as well as by colour.

use grantline_model::{Path, Scope};

use crate::prelude::*;

#[derive(Clone, Copy)]
pub enum Tone {
    Plain,
    Good,
    Info,
    Warn,
    Bad,
}

impl Tone {
    /// The CSS classes of a `base` in this tone.
    pub fn class(self, base: &str) -> String {
        let tone: &str = match self {
            Self::Plain => "plain",
            Self::Good => "good",
            Self::Info => "info",
            Self::Warn => "warn",
            Self::Bad => "bad",
        };
        format!("{base} {tone}")
    }
}

pub fn badge(tone: Tone, icon: Icon, word: &str) -> AnyView {
    view! { <span class=tone.class("badge")>{icon.view()}{word.to_owned()}</span> }.into_any()
}

/// The limits on a role, grant or denial: owner-only, and when it ends.
pub fn limits(scope: Scope, until: Option<Timestamp>) -> AnyView {
    let end = |until: Timestamp| {
        let (tone, word) =
            if until <= scene().now() { (Tone::Plain, "Ended ") } else { (Tone::Warn, "Ends ") };
        view! { <span class=tone.class("badge")>{Icon::CLOCK.view()}<span>{word}{time(until)}</span></span> }
    };
    view! { {(scope == Scope::Own).then(|| badge(Tone::Info, Icon::USER, "Own only"))}{until.map(end)} }
        .into_any()
}

/// An id, as a link to its entry for a viewer who may open it.
pub fn id_link(kind: Kind, id: &str) -> AnyView {
    let scene = scene();
    // The account page tells of the viewer's own tenant, while links lead into the one they work in.
    let is_elsewhere: bool = !scene.address.path.starts_with("/admin")
        && scene.frame.viewer.as_ref().is_some_and(|viewer| viewer.home != viewer.tenant);
    let href: Option<String> =
        (scene.offers(builtin::READ) && !is_elsewhere).then(|| entry_href(&EntryRef::new(kind, id)));
    view! { <a class="id" href=href>{id.to_owned()}</a> }.into_any()
}

/// An entry of any kind, with its name beneath.
pub fn entry_link(entry: &EntryRef, name: &str) -> AnyView {
    with_kind(entry, id_link(entry.kind, &entry.id), name)
}

/// The same without the link, for an entry that may not exist yet, or any more.
pub fn entry_text(entry: &EntryRef, name: &str) -> AnyView {
    with_kind(entry, view! { <span class="id">{entry.id.clone()}</span> }.into_any(), name)
}

fn with_kind(entry: &EntryRef, id: AnyView, name: &str) -> AnyView {
    view! {
        <span class="entry" title=entry.kind.as_str()>
            {Icon::of(entry.kind).view()}
            <span class="unseen">{format!("{} ", entry.kind)}</span>
            <span>{id}{aside(name)}</span>
        </span>
    }
    .into_any()
}

/// A quiet second line, if there is anything to say.
pub fn aside(text: &str) -> AnyView {
    (!text.is_empty()).then(|| view! { <span class="aside">{text.to_owned()}</span> }).into_any()
}

/// Where a right or a role comes from: `direct`, or the roles on the way.
pub fn source(path: &Path) -> AnyView {
    if path.roles.is_empty() {
        return "direct".into_any();
    }
    let step = |(index, role): (usize, &String)| {
        view! { {if index == 0 { "role " } else { " › " }}{id_link(Kind::Role, role)} }
    };
    path.roles.iter().enumerate().map(step).collect_view().into_any()
}

/// Whether something is held directly or through a role, with its limits.
pub fn holding_badges(path: &Path, direct: &str) -> AnyView {
    let state: AnyView = if path.roles.is_empty() {
        badge(Tone::Good, Icon::CHECK, direct)
    } else {
        badge(Tone::Info, Icon::INHERITED, "Inherited")
    };
    view! { <span class="badges">{state}{limits(path.scope, path.until)}</span> }.into_any()
}

/// Short items, side by side.
pub fn chips(items: Vec<AnyView>) -> AnyView {
    if items.is_empty() {
        return ().into_any();
    }
    view! { <ul class="chips">{items.into_iter().map(|item| view! { <li>{item}</li> }).collect_view()}</ul> }
        .into_any()
}

/// The first few of some items, and how many are left out.
pub fn some_of(mut items: Vec<AnyView>, total: usize) -> AnyView {
    let more: usize = total.saturating_sub(items.len());
    items.extend((more > 0).then(|| format!("{} more", number(more)).into_any()));
    chips(items)
}
