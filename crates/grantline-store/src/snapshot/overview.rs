//! What in a tenant needs attention.

use foldhash::HashSet;
use grantline_model::{Kind, List, Overview, Paging, Timestamp};

use super::Snapshot;
use super::listing::{ids, page_by};
use super::node::{Edge, Node, Number};
use super::windows::{Ends, Windows};

const ENDING_SOON_SECONDS: i64 = 14 * 24 * 60 * 60;

/// The denials that beat a grant, as holder and right, and the denied rights that someone holds.
#[derive(Default)]
struct Denials {
    biting: HashSet<(Number, Number)>,
    held: HashSet<Number>,
}

impl Snapshot {
    /// Each list has its first `most` items.
    pub fn overview(&self, most: usize, now: Timestamp) -> Overview {
        let mut counts: [usize; 4] = [0; 4];
        let mut ending: Vec<(&Node, &Edge)> = Vec::new();
        let mut denials: Vec<(Number, &Edge)> = Vec::new();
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
        let weighed: Denials = self.weigh(&denials, now);
        let mut held: Vec<bool> = self.reached(now);
        for (_, denial) in &denials {
            held[denial.target as usize] = weighed.held.contains(&denial.target);
        }
        let unheld = |kind: Kind| {
            let nodes = self.of_kind(kind).filter(|(number, _)| !held[*number as usize]);
            ids(nodes.map(|(_, node)| node).collect(), most)
        };
        let idle: Vec<(&Node, &Edge)> = denials
            .iter()
            .filter(|(holder, denial)| !weighed.biting.contains(&(*holder, denial.target)))
            .map(|(holder, denial)| (self.node(*holder), *denial))
            .collect();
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

    /// A role's denial bites if the role, or anything that reaches it, is granted the right.
    fn weigh(&self, denials: &[(Number, &Edge)], now: Timestamp) -> Denials {
        let mut weighed: Denials = Denials::default();
        if denials.is_empty() {
            return weighed;
        }
        let mut wanted: Vec<bool> = vec![false; self.len() as usize];
        for (holder, denial) in denials {
            (wanted[*holder as usize], wanted[denial.target as usize]) = (true, true);
        }
        let mut windows: Windows = Windows::new(self, now, Some(&wanted));
        for (number, node) in self.nodes() {
            let all: Vec<Ends> = windows.of(&node.edges);
            for ends in all.iter().filter(|ends| ends.own > now.0) {
                if ends.denied > now.0 {
                    let reached =
                        all.iter().map(|role| role.target).filter(|role| self.node(*role).kind == Kind::Role);
                    weighed.biting.extend(reached.chain([number]).map(|holder| (holder, ends.target)));
                } else if node.is_enabled_identity() && !self.tenant.disabled {
                    weighed.held.insert(ends.target);
                }
            }
        }
        weighed
    }
}
