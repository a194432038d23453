//! A function and its rule, as any page shows them.

use leptos::prelude::*;
use serde::{Deserialize, Serialize};
#[cfg(feature = "ssr")]
use {
    super::catalogue::Guarded,
    grantline_engine::snapshot::{RuleKeys, identities::entry_kind},
    grantline_store::admin::Endpoint,
};

use crate::framework::{href, t};
use crate::routes;
use crate::ui::{Aside, Badge, Column, Icon, Row, Tone, UserText, row};

/// A rule, with what Grantline cannot know about it.
#[derive(Clone, Serialize, Deserialize)]
pub struct ShownRule {
    pub text: String,
    /// Whether a custom check has the last word.
    pub is_custom: bool,
    /// The kind of identity that it asks for, if that is the application's own.
    pub foreign_kind: Option<String>,
}

impl ShownRule {
    #[cfg(feature = "ssr")]
    pub fn new(rule: &RuleKeys) -> Self {
        let foreign_kind: Option<String> = rule.identity.clone().filter(|kind| entry_kind(kind).is_none());
        Self { text: rule.to_string(), is_custom: rule.check.is_some(), foreign_kind }
    }

    /// As it stands in code.
    pub fn attribute(&self) -> String {
        match self.text.as_str() {
            "" => "#[authorize]".to_owned(),
            text => format!("#[authorize({text})]"),
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct FunctionRow {
    /// The client's id, or `None` for the console.
    application: Option<String>,
    name: String,
    path: Option<String>,
    rule: ShownRule,
}

impl FunctionRow {
    #[cfg(feature = "ssr")]
    pub fn new(group: &Guarded<'_>, endpoint: &Endpoint) -> Self {
        Self {
            application: group.application.map(str::to_owned),
            name: endpoint.name.clone(),
            path: endpoint.path.clone(),
            rule: ShownRule::new(group.rule),
        }
    }

    /// In the order of [`function_columns`].
    pub fn cells(self) -> Row {
        let Self { application, name, path, rule: ShownRule { text, is_custom, foreign_kind } } = self;
        let rule: AnyView = if text.is_empty() {
            t!("functions-anyone-signed-in").into_any()
        } else {
            view! { <code>{text}</code> }.into_any()
        };
        let caveat = |label: String| view! { <Badge tone=Tone::Warn icon=Icon::ALERT label /> };
        let custom = is_custom.then(|| caveat(t!("functions-custom")));
        let foreign = foreign_kind.map(|_| caveat(t!("functions-foreign")));
        row![
            view! { <span class="function"><UserText text=name /><Aside text=path.unwrap_or_default() /></span> },
            view! { <ApplicationLink application /> },
            view! { <span class="badges rule">{rule}{custom}{foreign}</span> },
        ]
    }
}

pub fn function_columns() -> Vec<Column> {
    [t!("endpoints-function"), t!("applications-application"), t!("functions-rule")].map(Column::new).into()
}

/// Leads to the functions of a client, or with `None` to the console's.
#[component]
pub fn ApplicationLink(application: Option<String>) -> impl IntoView {
    let url: String = href(routes::Applications::of(application.as_deref()));
    let class: Option<&str> = application.is_some().then_some("id");
    let text: String = application.unwrap_or_else(|| t!("applications-console"));
    view! { <a class=class href=url>{text}</a> }
}
