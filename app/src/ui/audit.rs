//! Audit records, for the trail and for an entry's history.

use grantline_model::{AuditAction, AuditRecord, Page};
use grantline_text::{Message, msg};
use leptos::prelude::*;

use super::badge::{Badge, Tone};
use super::icon::Icon;
use super::pager::Pager;
use super::table::{Column, PagedTable, Row, row};
use super::text::{Aside, UserText};
use super::time::Time;
use crate::framework::{href, say, t};
use crate::routes;

#[component]
pub fn RecordsTable(pager: Pager, label: String, records: Page<AuditRecord>, empty: String) -> impl IntoView {
    let rows: Page<Row> = records.map(|record| {
        let actor: String = say(&record_actor(&record));
        let origin: String = if record.actor.is_some() { record.origin } else { String::new() };
        let (url, is_refused): (String, bool) =
            (href(routes::AuditRecord::of(record.id)), record.refusal.is_some());
        row![
            view! { <Time at=record.at /> },
            view! { <UserText text=actor /><Aside text=origin /> },
            view! {
                <a class="text wide" href=url>{record.summary}</a>
                <Aside text=record.refusal.unwrap_or_default() />
            },
            view! { <ActionBadge action=record.action is_refused /> },
        ]
    });
    let columns =
        [t!("column-when"), t!("column-who"), t!("column-what"), t!("column-kind")].map(Column::new);
    view! { <PagedTable pager label columns rows empty /> }
}

#[component]
pub fn ActionBadge(action: AuditAction, is_refused: bool) -> impl IntoView {
    let action: Message = action_name(action);
    if is_refused {
        view! { <Badge tone=Tone::Bad icon=Icon::DENIED label=t!("records-refused", action) /> }.into_any()
    } else {
        view! { <span class="badge plain">{say(&action)}</span> }.into_any()
    }
}

/// Who acted, or else where it came from.
pub fn record_actor(record: &AuditRecord) -> Message {
    match (&record.actor, &record.actor_tenant) {
        (Some(actor), Some(tenant)) => msg!("records-actor-of", actor, tenant),
        (Some(actor), None) => Message::plain(actor),
        (None, _) => Message::plain(&record.origin),
    }
}

pub fn action_name(action: AuditAction) -> Message {
    match action {
        AuditAction::Change => msg!("records-change"),
        AuditAction::Import => msg!("records-import"),
        AuditAction::Undo => msg!("records-undo"),
        AuditAction::Credential => msg!("records-credential"),
        AuditAction::Tenant => msg!("records-tenant"),
        AuditAction::SignIn => msg!("records-sign-in"),
    }
}
