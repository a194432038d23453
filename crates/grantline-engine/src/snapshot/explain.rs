//! What one subject holds, and why.

use grantline::wording::{Phrase, RightExplanation, RightPath, RightVerdict};
use grantline_model::limits::LOOKUP_BYTES;
use grantline_model::{EntryRef, Explanation, Holding, Kind, List, Path, Ruling, Scope, Timestamp};
use grantline_text::Message;

use super::Snapshot;
use super::decide::{Clock, Findings};
use super::node::{Edge, Node, Number};
use super::paths::{Reached, Routes};
use crate::message_of;
use crate::plan::validate::quoted;

impl Snapshot {
    /// The verdict of [`Self::allows`], with its reasons.
    pub fn explain(
        &self,
        kind: Option<Kind>,
        id: &str,
        right: &str,
        owner: Option<&str>,
        now: Timestamp,
    ) -> Explanation {
        let verdict: Ruling = self.decide(kind, id, right, owner, &Clock::at(now));
        let subject: Option<&Node> = self.subject(kind, id).map(|number| self.node(number));
        let edges: &[Edge] = subject.map_or(&[], |node| &node.edges);
        self.justify(verdict, subject.map_or(id, Node::id), edges, right, now)
    }

    /// Adds the paths and the sentence to a verdict that was reached on these edges.
    pub(crate) fn justify(
        &self,
        verdict: Ruling,
        subject: &str,
        edges: &[Edge],
        right: &str,
        now: Timestamp,
    ) -> Explanation {
        let number: Option<Number> = self.find(Kind::Right, right);
        let routes = Routes::from(self, edges, now);
        let mut explanation = Explanation {
            subject: clipped(subject),
            right: clipped(number.map_or(right, |number| self.node(number).id())),
            verdict,
            grant: number.and_then(|right| routes.best(List::Grants, right)),
            denial: number.and_then(|right| routes.best(List::Denials, right)),
            sentence: Message::plain(""),
        };
        explanation.sentence = message_of(&self.phrase(&explanation));
        explanation
    }

    /// Every right that is granted or denied to an entry, by code.
    pub fn holdings(&self, entry: &EntryRef, now: Timestamp) -> Vec<Holding> {
        self.find(entry.kind, &entry.id)
            .map(|number| self.holdings_of(self.node(number), now))
            .unwrap_or_default()
    }

    pub(crate) fn holdings_of(&self, node: &Node, now: Timestamp) -> Vec<Holding> {
        let routes = Routes::from(self, &node.edges, now);
        let mut reached: Vec<Reached> = routes.all();
        reached.retain(|reached| reached.edge.list != List::Roles);
        reached.sort_by_key(|reached| &self.node(reached.edge.target).key);
        let by_right = reached.chunk_by(|one, other| one.edge.target == other.edge.target);
        by_right
            .map(|ways: &[Reached]| {
                let path =
                    |list: List| ways.iter().find(|way| way.edge.list == list).map(|way| routes.path(way));
                let (grant, denial): (Option<Path>, Option<Path>) = (path(List::Grants), path(List::Denials));
                let found =
                    Findings { granted: grant.is_some(), granted_own: false, denied: denial.is_some() };
                let right: &Node = self.node(ways[0].edge.target);
                Holding {
                    right: right.id().to_owned(),
                    name: right.profile.name.shown.to_string(),
                    effective: !self.is_disabled(node) && found.verdict(|| true) == Ruling::Granted,
                    grant,
                    denial,
                }
            })
            .collect()
    }

    /// Every role that an entry reaches, by id.
    pub fn roles_of(&self, entry: &EntryRef, now: Timestamp) -> Vec<(String, Path)> {
        let Some(number) = self.find(entry.kind, &entry.id) else { return Vec::new() };
        let routes = Routes::from(self, &self.node(number).edges, now);
        let mut reached: Vec<Reached> = routes.all();
        reached.retain(|reached| reached.edge.list == List::Roles);
        reached.sort_by_key(|reached| &self.node(reached.edge.target).key);
        reached.iter().map(|role| (self.node(role.edge.target).id().to_owned(), routes.path(role))).collect()
    }

    /// An explanation of this snapshot's, in the library's words.
    pub fn phrase(&self, explanation: &Explanation) -> Phrase {
        let Explanation { subject, right, verdict, grant, denial, .. } = explanation;
        let (quoted_subject, quoted_right) = (quoted(subject), quoted(right));
        let verdict: RightVerdict = match verdict {
            Ruling::Granted => RightVerdict::Granted,
            Ruling::Denied => RightVerdict::Denied,
            Ruling::NotGranted => RightVerdict::NotGranted,
            Ruling::NotOwner => RightVerdict::NotOwner,
            Ruling::Disabled if self.tenant.disabled => RightVerdict::TenantDisabled(&self.tenant.name),
            Ruling::Disabled => RightVerdict::Disabled,
            Ruling::UnknownSubject => RightVerdict::UnknownSubject(&quoted_subject),
            Ruling::UnknownRight => RightVerdict::UnknownRight(&quoted_right),
        };
        let (grant, denial) = (grant.as_ref().map(right_path), denial.as_ref().map(right_path));
        RightExplanation { subject, right, verdict, grant, denial }.phrase()
    }
}

fn right_path(path: &Path) -> RightPath<'_> {
    RightPath {
        roles: path.roles.iter().map(String::as_str).collect(),
        own: path.scope == Scope::Own,
        until: path.until.map(|until| until.0),
    }
}

/// An unknown id may be of any length, and a batch repeats it.
fn clipped(id: &str) -> String {
    id[..id.floor_char_boundary(LOOKUP_BYTES)].to_owned()
}
