//! The boxes and headings that give a page its shape.

use crate::prelude::*;

/// The top of a page. Its children are the page's main actions.
#[component]
pub fn Heading(
    #[prop(into)] title: String,
    #[prop(optional, into)] about: String,
    /// The name and address of the page above this one.
    #[prop(optional)]
    parent: Option<(String, String)>,
    #[prop(optional)] badges: Option<AnyView>,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    view! {
        <div class="heading">
            <div>
                {parent.map(|(name, href)| view! { <a class="parent" href=href>{name}</a> })}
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
    #[prop(into)] title: String,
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
                {total.map(|total| view! { <span class="total">{number(total)}</span> })}
                {tools}
            </div>
            {children()}
        </section>
    }
}

/// Says why there is nothing here, and what to do next.
pub fn empty(advice: &str) -> AnyView {
    view! { <p class="empty">{advice.to_owned()}</p> }.into_any()
}

pub fn hint(text: &str) -> AnyView {
    view! { <p class="hint">{text.to_owned()}</p> }.into_any()
}

pub fn callout(tone: Tone, icon: Icon, content: impl IntoAny) -> AnyView {
    view! { <div class=tone.class("callout")>{icon.view()}<div>{content.into_any()}</div></div> }.into_any()
}

/// Labelled values.
pub fn facts(facts: Vec<(&'static str, AnyView)>) -> AnyView {
    let fact =
        |(label, value): (&'static str, AnyView)| view! { <div><dt>{label}</dt><dd>{value}</dd></div> };
    view! { <dl class="facts">{facts.into_iter().map(fact).collect_view()}</dl> }.into_any()
}

/// A large number with its label, which may be a link.
pub fn figure(value: usize, label: &str, href: Option<String>) -> AnyView {
    view! { <a class="figure" href=href><strong>{number(value)}</strong>{format!(" {label}")}</a> }.into_any()
}
