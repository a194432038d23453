//! The boxes and headings that give a page its shape.

use leptos::prelude::*;

use super::badge::Tone;
use super::icon::{Glyph, Icon};
use super::words;
use crate::framework::{Address, href, say};

/// The top of a page. Its children are the page's main actions.
#[component]
pub fn Heading(
    title: String,
    #[prop(optional)] about: String,
    /// The name and address of the page above this one.
    #[prop(optional)]
    parent: Option<(String, Address)>,
    #[prop(optional)] badges: Option<AnyView>,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    view! {
        <div class="heading">
            <div>
                {parent.map(|(name, address)| view! { <a class="parent" href=href(address)>{name}</a> })}
                <div class="title"><h1>{title}</h1>{badges}</div>
                {(!about.is_empty()).then(|| view! { <p class="muted">{about}</p> })}
            </div>
            {children.map(|children| view! { <div class="row">{children()}</div> })}
        </div>
    }
}

/// A titled section. Its `id` is the fragment that leads to it.
#[component]
pub fn Card(
    id: &'static str,
    title: String,
    #[prop(optional)] total: Option<usize>,
    /// Controls that stand beside the title.
    #[prop(optional)]
    tools: Option<AnyView>,
    children: Children,
) -> impl IntoView {
    view! {
        <section class="card" id=id tabindex="-1" aria-labelledby=format!("{id}-title")>
            <div class="card-head">
                <h2 id=format!("{id}-title")>{title}</h2>
                {total.map(|total| view! { <span class="total">{say(&words::number(total))}</span> })}
                {tools}
            </div>
            {children()}
        </section>
    }
}

#[component]
pub fn Callout(tone: Tone, icon: Icon, children: Children) -> impl IntoView {
    view! { <div class=tone.class("callout")><Glyph icon /><div>{children()}</div></div> }
}

/// Labelled values. Its children are [`Fact`]s.
#[component]
pub fn Facts(children: Children) -> impl IntoView {
    view! { <dl class="facts">{children()}</dl> }
}

#[component]
pub fn Fact(label: String, children: Children) -> impl IntoView {
    view! { <div><dt>{label}</dt><dd>{children()}</dd></div> }
}

/// A large number with its label, which may be a link.
#[component]
pub fn Figure(value: usize, label: String, #[prop(optional)] url: Option<String>) -> impl IntoView {
    view! { <a class="figure" href=url><strong>{say(&words::number(value))}</strong>{format!(" {label}")}</a> }
}
