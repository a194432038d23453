//! Who passes a rule.

use grantline::Rule;
use grantline_model::{EntryRef, Kind, Page, Paging, Ruling, Timestamp};

use super::Snapshot;
use super::decide::{Probe, Survey};
use super::holders::references;
use super::node::{Node, Number};
use crate::snapshot::identities::entry_kind;

impl Snapshot {
    /// For each rule, a page of the users and clients whom the default decision admits.
    pub fn passing(&self, rules: &[(&Rule, Paging)], now: Timestamp) -> Vec<Page<EntryRef>> {
        // Most people reach nothing that any of the rules names, and one pass sets them aside.
        let mut named: Vec<bool> = vec![false; self.len() as usize];
        for (rule, _) in rules {
            self.named_users(rule)
                .chain(self.named_targets(rule))
                .for_each(|number| named[number as usize] = true);
        }
        let is_named = |number: Number| named[number as usize];
        let mut survey = Survey::new(self, Probe::Any(&is_named), now);
        let candidates: Vec<(Number, &Node)> = self
            .nodes()
            .filter(|(_, node)| node.is_enabled_identity() && !self.tenant.disabled)
            .filter(|(number, node)| is_named(*number) || survey.walk(&node.edges).granted)
            .collect();
        rules
            .iter()
            .map(|(rule, paging)| references(self.admitted(rule, &candidates, now), *paging))
            .collect()
    }

    fn admitted<'a>(
        &'a self,
        rule: &Rule,
        candidates: &[(Number, &'a Node)],
        now: Timestamp,
    ) -> Vec<&'a Node> {
        if rule.tenant().is_some_and(|tenant| tenant != self.tenant.name) {
            return Vec::new();
        }
        let kind: Option<Option<Kind>> = rule.identity().map(entry_kind);
        let is_of_kind = |node: &&Node| kind.is_none_or(|kind| kind == Some(node.kind));
        if rule.users().is_empty() && rule.roles().is_empty() && rule.rights().is_empty() {
            return self.active().filter(is_of_kind).collect();
        }
        let users: Vec<Number> = self.named_users(rule).collect();
        let probe = |target: Number| {
            if self.node(target).kind == Kind::Role { Probe::Role(target) } else { Probe::Right(target) }
        };
        let mut surveys: Vec<Survey> =
            self.named_targets(rule).map(|target| Survey::new(self, probe(target), now)).collect();
        let matching = candidates.iter().filter(|(number, node)| {
            users.contains(number)
                || surveys
                    .iter_mut()
                    .any(|survey| survey.walk(&node.edges).verdict(|| false) == Ruling::Granted)
        });
        matching.map(|(_, node)| *node).filter(is_of_kind).collect()
    }

    fn named_users(&self, rule: &Rule) -> impl Iterator<Item = Number> {
        rule.users().iter().filter_map(|id| self.subject(None, id))
    }

    fn named_targets(&self, rule: &Rule) -> impl Iterator<Item = Number> {
        let roles = rule.roles().iter().filter_map(|id| self.find(Kind::Role, id));
        roles.chain(rule.rights().iter().filter_map(|code| self.find(Kind::Right, code)))
    }
}
