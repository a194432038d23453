//! Who holds a right or has a role.

use grantline_model::{EntryRef, Holder, Kind, List, Page, Paging, PlacedLink, Ruling, Timestamp};

use super::Snapshot;
use super::decide::{Probe, Survey, owns};
use super::key::fold_input;
use super::listing::{matches, page_by};
use super::node::{Edge, Node, Number};
use super::paths::Routes;

impl Snapshot {
    /// Enabled users and clients.
    pub(crate) fn active(&self) -> impl Iterator<Item = &Node> {
        self.nodes().map(|(_, node)| node).filter(|node| node.is_enabled_identity() && !self.tenant.disabled)
    }

    /// Everyone who holds a right or a role now, owner-only holders too. `None` if it is unknown.
    pub fn holders(
        &self,
        target: &EntryRef,
        search: &str,
        paging: Paging,
        now: Timestamp,
    ) -> Option<Page<Holder>> {
        let number: Number = self.find(target.kind, &target.id)?;
        let (probe, list): (Probe, List) = match target.kind {
            Kind::Right => (Probe::Right(number), List::Grants),
            Kind::Role => (Probe::Role(number), List::Roles),
            Kind::User | Kind::Client => return None,
        };
        let search = fold_input(search.trim());
        let mut survey = Survey::new(self, probe, now);
        let found: Vec<&Node> = self
            .active()
            .filter(|node| {
                survey.walk(&node.edges).verdict(|| true) == Ruling::Granted && matches(node, &search)
            })
            .collect();
        let page: Page<&Node> = page_by(found, paging, |one, other| one.key.cmp(&other.key));
        let holder = |node: &Node| {
            let path = Routes::from(self, &node.edges, now).best(list, number)?;
            Some(Holder { who: node.reference(), name: node.profile.name.shown.to_string(), path })
        };
        Some(Page { items: page.items.into_iter().filter_map(holder).collect(), total: page.total })
    }

    /// Those whom [`Self::allows`] admits, by id, from the one after `after`.
    pub fn subjects(
        &self,
        kind: Option<Kind>,
        right: &str,
        owner: Option<&str>,
        after: Option<&str>,
        limit: usize,
        now: Timestamp,
    ) -> Vec<EntryRef> {
        let Some(right) = self.find(Kind::Right, right) else { return Vec::new() };
        let after = fold_input(after.unwrap_or_default());
        let mut survey = Survey::new(self, Probe::Right(right), now);
        let found: Vec<&Node> = self
            .active()
            .filter(|node| kind.is_none_or(|kind| node.kind == kind) && node.key.as_str() > &*after)
            .filter(|node| survey.walk(&node.edges).verdict(|| owns(node, owner)) == Ruling::Granted)
            .collect();
        references(found, Paging::first(limit)).items
    }

    /// The links that name a role or a right, ended ones too.
    pub fn users_of(&self, target: &EntryRef, paging: Paging) -> Page<PlacedLink> {
        let number: Option<Number> = self.find(target.kind, &target.id);
        let found: Vec<(&Node, &Edge)> =
            self.links().filter(|(_, edge)| Some(edge.target) == number).collect();
        self.placed(page_by(found, paging, |(one, a), (other, b)| {
            (one.kind, &one.key, a).cmp(&(other.kind, &other.key, b))
        }))
    }

    pub fn links(&self) -> impl Iterator<Item = (&Node, &Edge)> {
        self.nodes().flat_map(|(_, node)| node.edges.iter().map(move |edge| (node, edge)))
    }

    pub fn placed(&self, links: Page<(&Node, &Edge)>) -> Page<PlacedLink> {
        links.map(|(node, edge)| PlacedLink { entry: node.reference(), link: self.link(edge) })
    }
}

pub(super) fn references(nodes: Vec<&Node>, paging: Paging) -> Page<EntryRef> {
    page_by(nodes, paging, |one, other| one.key.cmp(&other.key)).map(Node::reference)
}
