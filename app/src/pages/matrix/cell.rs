//! One cell of the matrix: what a role has for a right, and what it could have instead.

use grantline_model::{Link, List, MatrixCell, Path, Scope};
use leptos::prelude::*;

use crate::framework::{Form, RefusedForm, t};
use crate::ui::{Options, Tone};

#[component]
pub fn RightCell(
    form: Form,
    /// The name of its field.
    name: String,
    role_id: String,
    right_id: String,
    cell: MatrixCell,
    /// Why it cannot be changed.
    locked: Option<String>,
) -> impl IntoView {
    let (tone, word, origin) = state(&cell);
    let control: AnyView = match locked {
        Some(reason) => view! { <span title=format!("{origin}{reason}")>{word}</span> }.into_any(),
        None => {
            let (options, chosen) = (choices(word, &cell.own), typed_before(form, &role_id, &right_id));
            let label = format!("{role_id}: {right_id}");
            view! { <select name=name aria-label=label title=origin><Options options chosen /></select> }
                .into_any()
        }
    };
    view! { <td class=tone.class("cell")>{control}</td> }
}

/// What a refused form had in a cell. It goes by the ids, as rows and columns may have moved since.
fn typed_before(form: Form, role: &str, right: &str) -> String {
    let typed = |refused: &RefusedForm| {
        let (row, column): (&str, &str) = (refused.place("roles", role)?, refused.place("rights", right)?);
        refused.typed(&format!("cells[r{row}c{column}]")).map(str::to_owned)
    };
    form.if_refused(typed).flatten().unwrap_or_default()
}

/// A cell's colour, its words, and where that comes from.
fn state(cell: &MatrixCell) -> (Tone, String, String) {
    let (path, is_denied): (&Path, bool) = match (&cell.denial, &cell.grant) {
        (Some(denial), _) => (denial, true),
        (None, Some(grant)) => (grant, false),
        (None, None) if cell.own.is_empty() => return (Tone::Plain, "–".to_owned(), String::new()),
        (None, None) => return (Tone::Plain, format!("◷ {}", t!("matrix-ended")), String::new()),
    };
    let (tone, sign, word): (Tone, char, String) = match (is_denied, path.roles.is_empty(), path.scope) {
        (true, true, _) => (Tone::Bad, '✕', t!("state-denied")),
        (true, false, _) => (Tone::Bad, '↳', t!("state-denied")),
        (false, true, Scope::Any) => (Tone::Good, '✓', t!("state-granted")),
        (false, true, Scope::Own) => (Tone::Good, '✓', t!("limit-own")),
        (false, false, Scope::Any) => (Tone::Info, '↳', t!("state-inherited")),
        (false, false, Scope::Own) => (Tone::Info, '↳', t!("limit-own")),
    };
    let end: &str = if path.until.is_some() { " ◷" } else { "" };
    (tone, format!("{sign} {word}{end}"), t!("matrix-source", source = path.message()))
}

/// The present state, then whatever would differ from it.
fn choices(word: String, own: &[Link]) -> Vec<(String, String)> {
    let present: &str = match own {
        [] => "none",
        [Link { list: List::Denials, until: None, .. }] => "deny",
        [Link { scope: Scope::Own, until: None, .. }] => "own",
        [Link { until: None, .. }] => "grant",
        _ => "mixed",
    };
    let all: [(&str, String); 5] = [
        ("", word),
        ("grant", t!("matrix-grant")),
        ("own", t!("matrix-grant-own")),
        ("deny", t!("matrix-deny")),
        ("none", t!("matrix-remove")),
    ];
    let others = all.into_iter().filter(|(value, _)| *value != present);
    others.map(|(value, label)| (value.to_owned(), label)).collect()
}
