//! What one subject holds, and why.

use grantline_model::limits::LOOKUP_BYTES;
use grantline_model::{EntryRef, Explanation, Holding, Kind, List, Path, Scope, Timestamp, Verdict};

use super::Snapshot;
use super::decide::{Clock, Findings};
use super::node::{Edge, Node, Number};
use super::paths::{Reached, Routes};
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
        let verdict: Verdict = self.decide(kind, id, right, owner, &Clock::at(now));
        let subject: Option<&Node> = self.subject(kind, id).map(|number| self.node(number));
        let edges: &[Edge] = subject.map_or(&[], |node| &node.edges);
        self.justify(verdict, subject.map_or(id, Node::id), edges, right, now)
    }

    /// Adds the paths and the sentence to a verdict that was reached on these edges.
    pub(crate) fn justify(
        &self,
        verdict: Verdict,
        subject: &str,
        edges: &[Edge],
        right: &str,
        now: Timestamp,
    ) -> Explanation {
        let number: Option<Number> = self.find(Kind::Right, right);
        let routes: Routes = Routes::from(self, edges, now);
        let mut explanation: Explanation = Explanation {
            subject: clipped(subject),
            right: clipped(number.map_or(right, |number| self.node(number).id())),
            verdict,
            grant: number.and_then(|right| routes.best(List::Grants, right)),
            denial: number.and_then(|right| routes.best(List::Denials, right)),
            sentence: String::new(),
        };
        explanation.sentence = self.sentence(&explanation);
        explanation
    }

    /// Every right that is granted or denied to an entry, by code.
    pub fn holdings(&self, entry: &EntryRef, now: Timestamp) -> Vec<Holding> {
        self.find(entry.kind, &entry.id)
            .map(|number| self.holdings_of(self.node(number), now))
            .unwrap_or_default()
    }

    pub(crate) fn holdings_of(&self, node: &Node, now: Timestamp) -> Vec<Holding> {
        let routes: Routes = Routes::from(self, &node.edges, now);
        let mut reached: Vec<Reached> = routes.all();
        reached.retain(|reached| reached.edge.list != List::Roles);
        reached.sort_by_key(|reached| &self.node(reached.edge.target).key);
        let by_right = reached.chunk_by(|one, other| one.edge.target == other.edge.target);
        by_right
            .map(|ways: &[Reached]| {
                let path =
                    |list: List| ways.iter().find(|way| way.edge.list == list).map(|way| routes.path(way));
                let (grant, denial): (Option<Path>, Option<Path>) = (path(List::Grants), path(List::Denials));
                let found: Findings =
                    Findings { granted: grant.is_some(), granted_own: false, denied: denial.is_some() };
                let right: &Node = self.node(ways[0].edge.target);
                Holding {
                    right: right.id().to_owned(),
                    name: right.profile.name.shown.to_string(),
                    effective: !self.is_disabled(node) && found.verdict(|| true) == Verdict::Granted,
                    grant,
                    denial,
                }
            })
            .collect()
    }

    /// Every role that an entry reaches, by id.
    pub fn roles_of(&self, entry: &EntryRef, now: Timestamp) -> Vec<(String, Path)> {
        let Some(number) = self.find(entry.kind, &entry.id) else { return Vec::new() };
        let routes: Routes = Routes::from(self, &self.node(number).edges, now);
        let mut reached: Vec<Reached> = routes.all();
        reached.retain(|reached| reached.edge.list == List::Roles);
        reached.sort_by_key(|reached| &self.node(reached.edge.target).key);
        reached.iter().map(|role| (self.node(role.edge.target).id().to_owned(), routes.path(role))).collect()
    }

    fn sentence(&self, explanation: &Explanation) -> String {
        let Explanation { subject, right, verdict, grant, denial, .. } = explanation;
        let granting: String = grant.as_ref().map_or_else(
            || format!("nothing grants {right} to {subject}"),
            |path| match by_role(path) {
                Some(role) => format!("{role} grants {right}{}", terms(path)),
                None => format!("{right} is granted to {subject} directly{}", terms(path)),
            },
        );
        let denying: String = denial.as_ref().map_or_else(String::new, |path| match by_role(path) {
            Some(role) => format!("{role} denies it{}", terms(path)),
            None => format!("it is denied to {subject}{}", terms(path)),
        });
        match verdict {
            Verdict::Granted => format!("Allowed: {granting}."),
            Verdict::Denied if grant.is_some() => format!("Denied: {granting}, but {denying}."),
            Verdict::Denied => format!("Denied: {granting}, and {denying}."),
            Verdict::NotGranted => format!("Denied: {granting}."),
            Verdict::NotOwner => format!("Denied: {granting}, and {subject} is not named as the owner."),
            Verdict::Disabled if self.tenant.disabled => {
                format!("Denied: tenant {} is disabled.", self.tenant.name)
            }
            Verdict::Disabled => format!("Denied: {subject} is disabled."),
            Verdict::UnknownSubject => format!("Denied: unknown id {}.", quoted(subject)),
            Verdict::UnknownRight => format!("Denied: unknown right {}.", quoted(right)),
        }
    }
}

/// `role Viewer (through Editor)`, or `None` for the holder's own link.
fn by_role(path: &Path) -> Option<String> {
    Some(match path.roles.split_last()? {
        (role, []) => format!("role {role}"),
        (role, through) => format!("role {role} (through {})", through.join(" > ")),
    })
}

fn terms(path: &Path) -> String {
    let scope: &str = if path.scope == Scope::Own { " for own resources only" } else { "" };
    path.until.map_or_else(|| scope.to_owned(), |until| format!("{scope} until {until}"))
}

/// An unknown id may be of any length, and a batch repeats it.
fn clipped(id: &str) -> String {
    id[..id.floor_char_boundary(LOOKUP_BYTES)].to_owned()
}
