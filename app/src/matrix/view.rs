use grantline_model::{EntryRow, Link, List, Matrix, MatrixCell, MatrixRow, Path, Scope};

use super::{Data, EditMatrix, RIGHTS, ROLES};
use crate::outcome::Rejection;
use crate::prelude::*;

pub fn view(data: &Data) -> AnyView {
    let filter: Form = Form::filter("matrix");
    let is_empty: bool = data.matrix.rows.total == 0 || data.matrix.rights.total == 0;
    let body: AnyView =
        if is_empty { empty("No role or no right matches. Try a shorter search.") } else { form(data) };
    view! {
        <Heading title="Matrix"
            about="What each role grants and denies. Change any cells, then preview the effect." />
        <div class="card">
            <Filter sets=&["role", "right", "roles", "rights"] class="fields">
                <Field form=filter name="role" label="Find roles" kind="search" />
                <Field form=filter name="right" label="Find rights" kind="search" />
                <button class="button" id="matrix-search">"Search"</button>
            </Filter>
            {body}
        </div>
    }
    .into_any()
}

fn form(data: &Data) -> AnyView {
    let form: Form = Form::of::<EditMatrix>("cells");
    let Matrix { rights, rows } = &data.matrix;
    let heading = |(index, right): (usize, &EntryRow)| {
        let name: AnyView = hidden(&format!("rights[{index}]"), &right.id);
        view! { <th scope="col" title=right.name.clone()>{id_link(Kind::Right, &right.id)}{name}</th> }
    };
    let lines = rows.items.iter().zip(&data.locked).enumerate();
    let body: Vec<AnyView> = lines
        .map(|(index, (line, locked))| row(form, index, line, locked.as_deref(), &rights.items))
        .collect();
    let headings: AnyView = rights.items.iter().enumerate().map(heading).collect_view().into_any();
    let pages: [AnyView; 2] = [ROLES.view("Roles", rows.total), RIGHTS.view("Rights", rights.total)];
    let control: AnyView = if data.locked.iter().any(Option::is_none) {
        submit("button primary", "Preview changes")
    } else {
        hint(data.locked.iter().flatten().next().map_or("", String::as_str))
    };
    view! {
        <Post form>
            {hidden("back", &scene().address.to_string())}
            <div class="scroll" tabindex="0" role="group" aria-label="Roles by rights">
                <table class="table matrix">
                    <thead><tr><th scope="col">"Role"</th>{headings}</tr></thead>
                    <tbody>{body}</tbody>
                </table>
            </div>
            <div class="row spread">{control}<div class="row">{Vec::from(pages)}</div></div>
            {hint("↳ comes from an included role. ◷ has an end date. Preview before you turn the page.")}
        </Post>
    }
    .into_any()
}

fn row(form: Form, index: usize, row: &MatrixRow, locked: Option<&str>, rights: &[EntryRow]) -> AnyView {
    let cell = |(column, (cell, right)): (usize, (&MatrixCell, &EntryRow))| {
        let (tone, word, origin) = state(cell);
        let fixed: Option<&str> =
            (row.role.builtin && right.builtin).then_some("Admin keeps its built-in rights.");
        let control: AnyView = match locked.or(fixed) {
            Some(reason) => view! { <span title=format!("{origin}{reason}")>{word}</span> }.into_any(),
            None => {
                let name: String = format!("cells[r{index}c{column}]");
                let options: AnyView =
                    option_list(&choices(&word, &cell.own), &chosen(form, &row.role.id, &right.id));
                let label: String = format!("{}: {}", row.role.id, right.id);
                view! { <select name=name aria-label=label title=origin>{options}</select> }.into_any()
            }
        };
        view! { <td class=tone.class("cell")>{control}</td> }
    };
    view! {
        <tr>
            <th scope="row">
                {id_link(Kind::Role, &row.role.id)}
                {hidden(&format!("roles[{index}]"), &row.role.id)}
            </th>
            {row.cells.iter().zip(rights).enumerate().map(cell).collect_view()}
        </tr>
    }
    .into_any()
}

/// What a refused form had in a cell. It goes by the ids, as rows and columns may have moved since.
fn chosen(form: Form, role: &str, right: &str) -> String {
    let typed = |rejection: &Rejection| {
        let (row, column): (&str, &str) =
            (rejection.place("roles", role)?, rejection.place("rights", right)?);
        rejection.typed(&format!("cells[r{row}c{column}]")).map(str::to_owned)
    };
    form.rejected(typed).flatten().unwrap_or_default()
}

/// A cell's colour, its words, and where that comes from.
fn state(cell: &MatrixCell) -> (Tone, String, String) {
    let (path, is_denied): (&Path, bool) = match (&cell.denial, &cell.grant) {
        (Some(denial), _) => (denial, true),
        (None, Some(grant)) => (grant, false),
        (None, None) => {
            return (
                Tone::Plain,
                if cell.own.is_empty() { "–" } else { "◷ Ended" }.to_owned(),
                String::new(),
            );
        }
    };
    let (tone, word): (Tone, &str) = match (is_denied, path.roles.is_empty(), path.scope) {
        (true, true, _) => (Tone::Bad, "✕ Denied"),
        (true, false, _) => (Tone::Bad, "↳ Denied"),
        (false, true, Scope::Any) => (Tone::Good, "✓ Granted"),
        (false, true, Scope::Own) => (Tone::Good, "✓ Own only"),
        (false, false, Scope::Any) => (Tone::Info, "↳ Inherited"),
        (false, false, Scope::Own) => (Tone::Info, "↳ Own only"),
    };
    let end: &str = if path.until.is_some() { " ◷" } else { "" };
    (tone, format!("{word}{end}"), format!("Source: {}. ", path.source()))
}

/// The present state, then whatever would differ from it.
fn choices<'a>(word: &'a str, own: &[Link]) -> Vec<(&'a str, &'a str)> {
    let present: &str = match own {
        [] => "none",
        [Link { list: List::Denials, until: None, .. }] => "deny",
        [Link { scope: Scope::Own, until: None, .. }] => "own",
        [Link { until: None, .. }] => "grant",
        _ => "mixed",
    };
    let all: [(&str, &str); 5] =
        [("", word), ("grant", "Grant"), ("own", "Grant own"), ("deny", "Deny"), ("none", "Remove")];
    all.into_iter().filter(|(value, _)| *value != present).collect()
}
