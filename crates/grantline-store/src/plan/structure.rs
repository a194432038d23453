//! Checks that need the whole result: unique emails, and roles that nest properly.

use grantline_model::limits::ROLE_DEPTH;
use grantline_model::{Field, Kind, Problem};

use super::editor::Editor;
use super::validate::quoted;
use crate::snapshot::Snapshot;
use crate::snapshot::node::{Node, Number, roles};

impl Editor<'_> {
    pub fn check_structure(&mut self, edited: &[Number]) {
        let mut nests: bool = false;
        for number in edited {
            let Some(node) = self.after.live(*number) else { continue };
            nests |= node.kind == Kind::Role && roles(&node.edges).next().is_some();
            if let Some((field, message)) = owner_clash(&self.after, *number, node) {
                self.problems.push(Problem::new(self.touched[number], Some(field), message));
            }
        }
        if nests {
            let mut nesting: Nesting = Nesting {
                snapshot: &self.after,
                heights: vec![0; self.after.len() as usize],
                chain: Vec::new(),
            };
            if let Some((chain, message)) =
                self.after.of_kind(Kind::Role).find_map(|(role, _)| nesting.height(role).err())
            {
                let row: Option<u32> = chain.iter().filter_map(|role| *self.touched.get(role)?).max();
                self.problems.push(Problem::new(row, Some(Field::Roles), message));
            }
        }
    }
}

/// An owner is named by id or by email, so no two identities may share either with either.
fn owner_clash(snapshot: &Snapshot, number: Number, node: &Node) -> Option<(Field, String)> {
    if !node.kind.is_identity() {
        return None;
    }
    let name = |other: Number| format!("{} {}", snapshot.node(other).kind, quoted(snapshot.node(other).id()));
    if let Some(other) = snapshot.with_email(&node.key, |other| other != number) {
        return Some((Field::Id, format!("{} is already the email of {}", quoted(node.id()), name(other))));
    }
    let email = Some(&node.profile.email).filter(|email| !email.folded.is_empty())?;
    if let Some(other) = snapshot.with_email(&email.folded, |other| other != number) {
        return Some((
            Field::Email,
            format!("{} is already the email of {}", quoted(&email.shown), name(other)),
        ));
    }
    let other: Number = snapshot.subject(None, &email.folded).filter(|other| *other != number)?;
    Some((Field::Email, format!("{} is already the id of {}", quoted(&email.shown), name(other))))
}

/// A depth-first search over the roles. Ended links count too: they can be given a new end.
struct Nesting<'a> {
    snapshot: &'a Snapshot,
    /// By number, how many roles the longest chain from that role has. 0 if not known yet.
    heights: Vec<u8>,
    chain: Vec<Number>,
}

impl Nesting<'_> {
    fn height(&mut self, role: Number) -> Result<u8, (Vec<Number>, String)> {
        let snapshot: &Snapshot = self.snapshot;
        if let Some(start) = self.chain.iter().position(|other| *other == role) {
            let cycle: Vec<Number> = self.chain[start..].iter().copied().chain([role]).collect();
            let ids: Vec<&str> = cycle.iter().map(|role| snapshot.node(*role).id()).collect();
            return Err((cycle, format!("roles would include each other in a cycle: {}", ids.join(" > "))));
        }
        let known: u8 = self.heights[role as usize];
        if self.chain.len() + usize::from(known.max(1)) > ROLE_DEPTH {
            let top: String = quoted(snapshot.node(self.chain[0]).id());
            return Err((
                self.chain.clone(),
                format!("roles would nest more than {ROLE_DEPTH} deep, from role {top} down"),
            ));
        }
        if known == 0 {
            self.chain.push(role);
            let mut below: u8 = 0;
            for edge in roles(&snapshot.node(role).edges) {
                below = below.max(self.height(edge.target)?);
            }
            self.chain.pop();
            self.heights[role as usize] = below + 1;
        }
        Ok(self.heights[role as usize])
    }
}
