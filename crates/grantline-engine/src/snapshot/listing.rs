//! Searching, sorting and paging entries.

use std::cmp::Ordering;

use grantline_model::{
    EntryRow, List, ListQuery, Matrix, MatrixCell, MatrixRow, Page, Paging, Sort, Timestamp,
};

use super::Snapshot;
use super::key::fold_input;
use super::node::{Node, Number, edges_to, roles};
use super::paths::Routes;

/// How many of its roles a row names.
const ROLES_SHOWN: usize = 4;

/// One page of `items` in this order. It sorts the page alone, so any page takes linear time.
pub(crate) fn page_by<T>(mut items: Vec<T>, paging: Paging, order: impl Fn(&T, &T) -> Ordering) -> Page<T> {
    let total: usize = items.len();
    if paging.offset >= total || paging.limit == 0 {
        return Page { items: Vec::new(), total };
    }
    if paging.end() < total {
        items.select_nth_unstable_by(paging.end(), &order);
        items.truncate(paging.end());
    }
    if paging.offset > 0 {
        items.select_nth_unstable_by(paging.offset, &order);
        items.drain(..paging.offset);
    }
    items.sort_unstable_by(&order);
    Page { items, total }
}

/// Whether the id, name or email holds this folded text.
pub fn matches(node: &Node, search: &str) -> bool {
    search.is_empty()
        || node.key.contains(search)
        || node.profile.name.folded.contains(search)
        || node.profile.email.folded.contains(search)
}

impl Snapshot {
    pub fn list(&self, query: &ListQuery) -> Page<EntryRow> {
        self.select(query).map(|number| self.row(self.node(number)))
    }

    /// What each role in one window says about each right in another.
    pub fn matrix(&self, roles: &ListQuery, rights: &ListQuery, now: Timestamp) -> Matrix {
        let rights: Page<Number> = self.select(rights);
        let rows: Page<MatrixRow> = self.select(roles).map(|role| {
            let role: &Node = self.node(role);
            let routes = Routes::from(self, &role.edges, now);
            let cell = |right: &Number| MatrixCell {
                own: [List::Grants, List::Denials]
                    .into_iter()
                    .flat_map(|list| edges_to(&role.edges, list, *right))
                    .map(|edge| self.link(edge))
                    .collect(),
                grant: routes.best(List::Grants, *right),
                denial: routes.best(List::Denials, *right),
            };
            MatrixRow { role: self.row(role), cells: rights.items.iter().map(cell).collect() }
        });
        Matrix { rights: rights.map(|right| self.row(self.node(right))), rows }
    }

    fn select(&self, query: &ListQuery) -> Page<Number> {
        let search = fold_input(query.search.trim());
        let found: Vec<(&str, &str, Number)> = self
            .of_kind(query.kind)
            .filter(|(_, node)| matches(node, &search))
            .map(|(number, node)| {
                let first: &str = match query.sort {
                    Sort::Id => &node.key,
                    Sort::Name => &node.profile.name.folded,
                    Sort::Email => &node.profile.email.folded,
                };
                (first, node.key.as_str(), number)
            })
            .collect();
        let page =
            page_by(
                found,
                query.paging,
                |one, other| if query.descending { other.cmp(one) } else { one.cmp(other) },
            );
        page.map(|(_, _, number)| number)
    }

    fn row(&self, node: &Node) -> EntryRow {
        let count = |list: List| node.edges.iter().filter(|edge| edge.list == list).count();
        let roles: Vec<&Node> = roles(&node.edges).map(|edge| self.node(edge.target)).collect();
        EntryRow {
            kind: node.kind,
            id: node.id().to_owned(),
            name: node.profile.name.shown.to_string(),
            email: node.profile.email.to_option(),
            disabled: node.disabled,
            builtin: self.is_builtin(node),
            roles: ids(roles, ROLES_SHOWN),
            grants: count(List::Grants),
            denials: count(List::Denials),
        }
    }
}

/// The first few ids of these nodes.
pub fn ids(nodes: Vec<&Node>, most: usize) -> Page<String> {
    page_by(nodes, Paging::first(most), |one, other| one.key.cmp(&other.key)).map(|node| node.id().to_owned())
}
