//! Whole entries, a page at a time.

use grantline_model::{Entry, Kind, Page, Paging};

use super::Snapshot;
use super::listing::page_by;
use super::node::Node;

impl Snapshot {
    /// The first entries of a kind whose folded ids come after `after`. If there are more, the last one's
    /// folded id comes back too. So a change between two pages neither repeats nor skips another entry.
    pub fn entries_after(&self, kind: Kind, after: &str, most: usize) -> (Vec<Entry>, Option<&str>) {
        let later = self.of_kind(kind).map(|(_, node)| node).filter(|node| node.key.as_str() > after);
        let page: Page<&Node> =
            page_by(later.collect(), Paging::first(most), |one: &&Node, other: &&Node| {
                one.key.cmp(&other.key)
            });
        let last: Option<&Node> = page.items.last().copied().filter(|_| page.total > most);
        (page.map(|node| self.entry(node)).items, last.map(|node| node.key.as_str()))
    }
}
