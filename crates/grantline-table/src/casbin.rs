//! Reads a Casbin RBAC policy: `p, subject, object, action[, effect]` and `g, member, role`.
//!
//! The model file is not read. Exact matching is assumed, with a denial beating a grant, and a line
//! that only makes sense under another model is refused.

use std::collections::{HashMap, HashSet};
use std::net::IpAddr;

use grantline::fold;
use grantline_model::{Kind, Link, List, Patch, builtin};

use crate::delimited::Rows;
use crate::report::{Refusal, Report, quoted};
use crate::row::{Cell, Row};
use crate::size::{MOST_ROWS, too_many_rows};

/// Casbin stops following `g` lines at about this depth, and Grantline would not.
const CASBIN_DEPTH: usize = 10;
/// What a policy's own `admin` role is called, so that its members do not get the console.
const RENAMED_ADMIN: &str = "casbin-admin";

struct Rule {
    row: u32,
    subject: String,
    link: Link,
}

#[derive(Default)]
struct Policy {
    rules: Vec<Rule>,
    /// By folded name, the first spelling of each subject and its row.
    subjects: HashMap<String, (String, u32)>,
    /// By folded code, the first object and action of each right and its row.
    rights: HashMap<String, (String, u32)>,
    has_effects: Option<bool>,
}

pub fn read(text: &str, report: &mut Report) -> Result<Vec<Patch>, Refusal> {
    let mut policy: Policy = Policy::default();
    let lines = text.lines().flat_map(|line| line.split('\r')).zip(1..);
    for (count, (line, number)) in lines.filter(|(line, _)| !line.trim().is_empty()).enumerate() {
        if count >= MOST_ROWS {
            return Err(too_many_rows());
        }
        if !line.trim_start().starts_with('#')
            && let Some(row) = Rows::new(line, b',').next()
            && let Err(message) = policy.add(number, &row)
        {
            report.problem(Some(number), None, message);
        }
    }
    if policy.rules.is_empty() {
        return Err(Refusal::new("the file has no p or g line that can be imported"));
    }
    policy.check_depth(report);
    Ok(policy.patches(report))
}

impl Policy {
    fn add(&mut self, number: u32, row: &Row<'_>) -> Result<(), String> {
        if let Some(fault) = row.fault {
            return Err(fault.to_owned());
        }
        let mut fields: Vec<&str> = Vec::new();
        for (at, cell) in &row.cells {
            if *at != fields.len() {
                return Err(format!("field {} is empty", fields.len() + 1));
            }
            if matches!(cell, Cell::Text(text) if text != cell.text()) {
                return Err(format!("the spaces around {} cannot be carried over", quoted(cell.text())));
            }
            fields.push(cell.text());
        }
        let (subject, link): (&str, Link) = match fields[..] {
            ["p", subject, object, action] => (subject, self.permission(number, object, action, None)?),
            ["p", subject, object, action, effect @ ("allow" | "deny")] => {
                (subject, self.permission(number, object, action, Some(effect))?)
            }
            ["g", member, role] => {
                self.subject(number, role)?;
                (member, Link::new(List::Roles, role))
            }
            _ => return Err(unsupported(&fields)),
        };
        self.subject(number, subject)?;
        self.rules.push(Rule { row: number, subject: subject.to_owned(), link });
        Ok(())
    }

    fn subject(&mut self, row: u32, name: &str) -> Result<(), String> {
        literal(name)?;
        distinct(&mut self.subjects, name, name, row)
    }

    fn permission(
        &mut self,
        row: u32,
        object: &str,
        action: &str,
        effect: Option<&str>,
    ) -> Result<Link, String> {
        literal_term(object)?;
        literal_term(action)?;
        if matches!(action, "allow" | "deny") && effect.is_none() {
            return Err(format!(
                "{} stands where the action belongs: a p line needs an object and an action",
                quoted(action)
            ));
        }
        if *self.has_effects.get_or_insert(effect.is_some()) != effect.is_some() {
            return Err("some p lines end in allow or deny and others do not".to_owned());
        }
        let code: String = format!("{object}:{action}");
        let folded = fold(&code);
        if builtin::rights(builtin::DEFAULT_TENANT).any(|(right, _)| right == folded) {
            return Err(format!("{} is one of Grantline's own rights: rename the object", quoted(&code)));
        }
        distinct(&mut self.rights, &code, &format!("{object}, {action}"), row)?;
        Ok(Link::new(if effect == Some("deny") { List::Denials } else { List::Grants }, code))
    }

    fn memberships(&self) -> impl Iterator<Item = &Rule> {
        self.rules.iter().filter(|rule| rule.link.list == List::Roles)
    }

    fn check_depth(&self, report: &mut Report) {
        // After n rounds these are the lines that begin a chain of n + 1.
        let mut deep: Vec<&Rule> = self.memberships().collect();
        for _ in 1..CASBIN_DEPTH {
            let members: HashSet<&str> = deep.iter().map(|rule| rule.subject.as_str()).collect();
            deep.retain(|rule| members.contains(rule.link.target.as_str()));
        }
        for rule in deep {
            let message: String = format!(
                "the roles of {} form a cycle or a chain of {CASBIN_DEPTH} or more, where Casbin stops following them",
                quoted(&rule.subject)
            );
            report.problem(Some(rule.row), None, message);
        }
    }

    fn patches(self, report: &mut Report) -> Vec<Patch> {
        let roles: HashSet<String> = self.memberships().map(|rule| rule.link.target.clone()).collect();
        let members: HashSet<String> = self.memberships().map(|rule| rule.subject.clone()).collect();
        let admin: Option<&(String, u32)> =
            self.subjects.get(fold(builtin::ADMIN).as_ref()).filter(|(name, _)| roles.contains(name));
        if let Some((name, row)) = admin {
            let clash: String =
                format!("role {} is not Grantline's built-in {}", quoted(name), builtin::ADMIN);
            if self.subjects.contains_key(RENAMED_ADMIN) {
                report.problem(Some(*row), None, format!("{clash}: rename it"));
            } else {
                report.note(format!("row {row}: {clash}, so it is imported as {RENAMED_ADMIN}"));
            }
        }
        let rename = |id: String| {
            if admin.is_some_and(|(name, _)| *name == id) { RENAMED_ADMIN.to_owned() } else { id }
        };
        let mut declared: HashSet<(Kind, String)> = HashSet::new();
        let mut patches: Vec<Patch> = Vec::with_capacity(self.rules.len());
        for Rule { row, subject, mut link } in self.rules {
            let patch = |kind: Kind, id: String, links: Vec<Link>| Patch {
                row,
                kind,
                id,
                name: None,
                email: None,
                disabled: None,
                links,
            };
            link.target = rename(link.target);
            // A table must declare its roles, and the rights that it denies. A policy need not.
            if link.list != List::Grants && declared.insert((link.list.target(), link.target.clone())) {
                patches.push(patch(link.list.target(), link.target.clone(), Vec::new()));
            }
            let kind: Kind = if roles.contains(&subject) { Kind::Role } else { Kind::User };
            if kind == Kind::User && !members.contains(&subject) {
                report.note_row(row, "the subject is in no g line, and is imported as a user");
            }
            patches.push(patch(kind, rename(subject), vec![link]));
        }
        patches
    }
}

/// Refuses what Casbin's matching functions would take as a pattern.
fn literal(text: &str) -> Result<(), String> {
    let is_expression: bool = text.starts_with("r.") || text.contains("==") && !text.ends_with('=');
    let is_network: bool = text.split_once('/').is_some_and(|(address, _)| address.parse::<IpAddr>().is_ok());
    let has_wildcard: bool =
        text.contains(['*', '|', '{', '^', '[', '\\']) || text.contains("/:") || text.contains(".+");
    if is_expression || is_network || has_wildcard { Err(pattern(text)) } else { Ok(()) }
}

/// The same for an object or an action. A subject may hold these signs: `SVC01$` is a machine's account.
fn literal_term(text: &str) -> Result<(), String> {
    if text.contains('?') || text.starts_with('(') || text.ends_with('$') {
        Err(pattern(text))
    } else {
        literal(text)
    }
}

fn pattern(text: &str) -> String {
    format!("{} is a wildcard, pattern or expression, which cannot be carried over", quoted(text))
}

/// Refuses two things that Casbin tells apart and that would get the same id here.
fn distinct(
    seen: &mut HashMap<String, (String, u32)>,
    id: &str,
    spelling: &str,
    row: u32,
) -> Result<(), String> {
    let (first, first_row) = seen.entry(fold(id).into_owned()).or_insert_with(|| (spelling.to_owned(), row));
    if first == spelling {
        return Ok(());
    }
    Err(format!(
        "{} and {} (row {first_row}) differ in Casbin but would be one here",
        quoted(spelling),
        quoted(first)
    ))
}

fn unsupported(fields: &[&str]) -> String {
    let line: String = quoted(&fields.join(", "));
    match fields {
        ["g", _, _, _, ..] => format!("{line}: roles with a domain or condition cannot be carried over"),
        ["p", _, _, _, _, ..] => {
            format!(
                "{line}: a domain, a priority or an effect other than allow and deny cannot be carried over"
            )
        }
        ["p", ..] => format!("{line}: a p line needs a subject, an object and an action"),
        ["g", ..] => format!("{line}: a g line needs a member and a role"),
        _ => format!("{line}: only p and g lines can be carried over"),
    }
}
