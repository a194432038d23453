//! An identity's sessions and tokens.

use grantline_model::{Page, SessionInfo};
use leptos::prelude::*;

use super::badge::{Badge, Tone};
use super::card::Card;
use super::form::{ActionButton, Confirm, HiddenFields};
use super::icon::Icon;
use super::pager::Pager;
use super::table::{Column, PagedTable, Row, row};
use super::text::{Aside, UserText};
use super::time::Time;
use crate::framework::{Form, t};

#[component]
pub fn SessionsCard(
    pager: Pager,
    sessions: Page<SessionInfo>,
    /// The handle of the viewer's own session.
    this_session: Option<String>,
    /// The form that ends one `handle`, or else all, if the viewer may.
    end: Option<Form>,
    /// The fields that tell that form whose they are.
    #[prop(optional)]
    owner: HiddenFields,
) -> impl IntoView {
    let total: usize = sessions.total;
    let rows: Page<Row> =
        sessions.map(|SessionInfo { handle, is_token, origin, created, expires, .. }| {
            let kind: String = if is_token { t!("sessions-token") } else { t!("sessions-session") };
            let text: String = if origin.address.is_empty() {
                kind
            } else {
                t!("sessions-from", kind, address = origin.address)
            };
            let control: AnyView = if this_session.as_ref() == Some(&handle) {
                view! { <Badge tone=Tone::Info icon=Icon::CHECK label=t!("sessions-this-one") /> }.into_any()
            } else {
                let fields: HiddenFields = [owner.clone(), vec![("handle", handle)]].concat();
                end.map(|form| view! { <ActionButton form label=t!("sessions-end") fields /> }).into_any()
            };
            row![
                view! { <UserText text /><Aside text=origin.agent /> },
                view! { <Time at=created /> },
                view! { <Time at=expires /> },
                control,
            ]
        });
    let columns = [
        Column::new(t!("sessions-origin")),
        Column::new(t!("sessions-opened")),
        Column::new(t!("sessions-expires")),
        Column::actions(),
    ];
    let tools = end.filter(|_| total > 1).map(|form| {
        view! { <Confirm form id="end" label=t!("sessions-end-all") effect=t!("sessions-end-all-effect") fields=owner /> }
    });
    view! {
        <Card id=pager.anchor title=t!("sessions-title") total tools=tools.into_any()>
            <PagedTable pager label=t!("sessions-title") columns rows empty=t!("sessions-none") />
        </Card>
    }
}
