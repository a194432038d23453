//! What in a tenant needs attention.

use grantline_model::{Kind, List, Overview, Paging, Timestamp};

use super::Snapshot;
use super::denials::Denial;
use super::listing::{ids, page_by};
use super::node::{Edge, Node};

const ENDING_SOON_SECONDS: i64 = 14 * 24 * 60 * 60;

impl Snapshot {
    /// Each list has its first `most` items.
    pub fn overview(&self, most: usize, now: Timestamp) -> Overview {
        let mut counts: [usize; 4] = [0; 4];
        let mut ending: Vec<(&Node, &Edge)> = Vec::new();
        let mut denials: Vec<Denial> = Vec::new();
        for (number, node) in self.nodes().filter(|(_, node)| !node.deleted) {
            counts[node.kind as usize] += 1;
            for edge in node.edges.iter().filter(|edge| edge.until > now.0) {
                if edge.until <= now.plus(ENDING_SOON_SECONDS).0 && !node.disabled {
                    ending.push((node, edge));
                }
                if edge.list == List::Denials {
                    denials.push((number, edge));
                }
            }
        }
        let mut held: Vec<bool> = self.reached(now);
        let idle: Vec<Denial> =
            if self.tangle().is_some() { Vec::new() } else { self.weigh(denials, &mut held, now) };
        let unheld = |kind: Kind| {
            let nodes = self.of_kind(kind).filter(|(number, _)| !held[*number as usize]);
            ids(nodes.map(|(_, node)| node).collect(), most)
        };
        let idle: Vec<(&Node, &Edge)> =
            idle.into_iter().map(|(holder, denial)| (self.node(holder), denial)).collect();
        let first = |links: Vec<(&Node, &Edge)>| {
            let order = |(one, a): &(&Node, &Edge), (other, b): &(&Node, &Edge)| {
                (a.until, &one.key, a.slot()).cmp(&(b.until, &other.key, b.slot()))
            };
            self.placed(page_by(links, Paging::first(most), order))
        };
        Overview {
            users: counts[Kind::User as usize],
            clients: counts[Kind::Client as usize],
            roles: counts[Kind::Role as usize],
            rights: counts[Kind::Right as usize],
            ending: first(ending),
            idle_denials: first(idle),
            unheld_roles: unheld(Kind::Role),
            unheld_rights: unheld(Kind::Right),
            tangle: self.tangle().cloned(),
        }
    }

    /// By number, the roles and grants that some enabled user or client reaches.
    fn reached(&self, now: Timestamp) -> Vec<bool> {
        let mut reached: Vec<bool> = vec![false; self.len() as usize];
        let mut pending: Vec<&Node> = self.active().collect();
        while let Some(node) = pending.pop() {
            for edge in node.edges.iter().filter(|edge| edge.until > now.0 && edge.list != List::Denials) {
                if !std::mem::replace(&mut reached[edge.target as usize], true) {
                    pending.push(self.node(edge.target));
                }
            }
        }
        reached
    }
}
