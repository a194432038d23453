//! Checks that need the whole result: unique emails, and roles that nest properly.

use grantline_model::{Change, Field, Kind, Problem};
use grantline_text::{Message, msg};

use super::change_list::{that_described, that_nested};
use super::editor::Editor;
use super::validate::quoted;
use crate::snapshot::Snapshot;
use crate::snapshot::node::{Edge, Node, Number, roles};

impl Editor<'_> {
    pub fn check_structure(&mut self, edited: &[Number], changes: &[Change]) {
        let mut nests: bool = false;
        for number in edited {
            let Some(node) = self.after.live(*number) else { continue };
            // Only a new inclusion is judged, so that a stored tangle can be taken apart step by step.
            let is_new = |edge: &Edge| self.before.live(*number).is_none_or(|old| old.edge(edge).is_none());
            nests |= node.kind == Kind::Role && roles(&node.edges).any(is_new);
            if let Some((field, message)) = owner_clash(&self.after, *number, node) {
                let change: Option<usize> = that_described(changes, &self.after, *number);
                self.problems
                    .push(Problem::new(self.touched[number], Some(field), message).in_change(change));
            }
        }
        if nests && let Some(tangle) = self.after.tangle() {
            let numbers: Vec<Number> =
                tangle.roles().iter().filter_map(|id| self.after.find(Kind::Role, id)).collect();
            let row: Option<u32> = numbers.iter().filter_map(|role| *self.touched.get(role)?).max();
            let change: Option<usize> = that_nested(changes, &self.after, &numbers);
            let message: Message = if self.before.tangle() == Some(tangle) {
                msg!("plan-stored-tangle", tangle = tangle.message())
            } else {
                tangle.forecast()
            };
            self.problems.push(Problem::new(row, Some(Field::Roles), message).in_change(change));
        }
    }
}

/// An owner is named by id or by email, so each must lead to one account. Example: if ana's email is
/// `a@example.com`, nobody else can have that as their email or as their id.
fn owner_clash(snapshot: &Snapshot, number: Number, node: &Node) -> Option<(Field, Message)> {
    if !node.kind.is_identity() {
        return None;
    }
    let email_taken = |text: &str, other: &Node| {
        msg!("plan-email-taken", text = quoted(text), kind = other.kind, id = quoted(other.id()))
    };
    if let Some(other) = snapshot.with_email(&node.key, |other| other != number) {
        return Some((Field::Id, email_taken(node.id(), snapshot.node(other))));
    }
    let email = Some(&node.profile.email).filter(|email| !email.folded.is_empty())?;
    if let Some(other) = snapshot.with_email(&email.folded, |other| other != number) {
        return Some((Field::Email, email_taken(&email.shown, snapshot.node(other))));
    }
    let other: &Node = snapshot.node(snapshot.subject(None, &email.folded).filter(|other| *other != number)?);
    Some((
        Field::Email,
        msg!("plan-email-is-id", text = quoted(&email.shown), kind = other.kind, id = quoted(other.id())),
    ))
}
