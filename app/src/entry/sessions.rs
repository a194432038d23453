//! Seeing and ending an identity's sessions and tokens.

use grantline_model::SessionInfo;

use super::{Data, SESSIONS};
use crate::prelude::*;

/// Without a handle, it ends them all.
#[server(endpoint = "end_sessions")]
#[authorize(rights = "console:users,console:clients")]
pub async fn end_sessions(basis: Basis, id: String, handle: Option<String>) -> Result<Outcome, Failure> {
    basis.desk().await?.as_of(basis.revision).end_sessions(&id, handle.as_deref()).await?;
    Ok(Outcome::notice(if handle.is_some() { "The session has ended." } else { "All sessions have ended." }))
}

pub fn card(data: &Data) -> AnyView {
    let form: Option<Form> = data.is_editable().then(|| Form::of::<EndSessions>(""));
    let fields: [(&str, &str); 1] = [("id", &data.detail.entry.id)];
    data.sessions
        .as_ref()
        .map(|all| sessions_card(all, data.this_session.as_deref(), form, &fields))
        .into_any()
}

/// `end` is the form that ends them, if the viewer may; `owner` is its hidden fields.
pub fn sessions_card(
    sessions: &Page<SessionInfo>,
    this_session: Option<&str>,
    end: Option<Form>,
    owner: &[(&str, &str)],
) -> AnyView {
    let cells = |session: &SessionInfo| {
        let kind: &str = if session.is_token { "Bearer token" } else { "Session" };
        let from: &str = &session.origin.address;
        let origin: String = if from.is_empty() { kind.to_owned() } else { format!("{kind} from {from}") };
        let control: AnyView = match end {
            _ if this_session == Some(&session.handle) => badge(Tone::Info, Icon::CHECK, "This one"),
            Some(form) => {
                bare_form(form, &[owner, &[("handle", &session.handle)]].concat(), submit("button", "End"))
            }
            None => ().into_any(),
        };
        let origin: AnyView = view! { {text(&origin)}{aside(&session.origin.agent)} }.into_any();
        vec![origin, time(session.created), time(session.expires), control]
    };
    let columns: [&str; 4] = ["Origin", "Opened", "Expires", ""];
    let table: AnyView = SESSIONS.table("Sessions", &columns, sessions, "Not signed in anywhere.", cells);
    let effect: &str =
        "Every session and token listed here stops working at once. Signing in again stays possible.";
    let tools: AnyView = end
        .filter(|_| sessions.total > 1)
        .map(|form| confirm(form, "end", "End all sessions", effect, owner))
        .into_any();
    view! { <Card id="sessions" title="Sessions" total=sessions.total tools>{table}</Card> }.into_any()
}
