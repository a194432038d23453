//! What in a tenant needs attention.

use foldhash::HashSet;
use grantline_model::{Kind, List, Overview, Paging, Timestamp};

use super::Snapshot;
use super::decide::{Clock, Findings, Probe};
use super::listing::{ids, page_by};
use super::node::{Edge, Node, Number};
use super::windows::{Ends, Windows};

const ENDING_SOON_SECONDS: i64 = 14 * 24 * 60 * 60;

/// How many nodes are looked at before the open questions are counted again. It doubles each time.
const FIRST_BATCH: Number = 256;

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
        let mut held: Vec<bool> = self.reached(now);
        self.weigh(&mut denials, &mut held, now);
        let unheld = |kind: Kind| {
            let nodes = self.of_kind(kind).filter(|(number, _)| !held[*number as usize]);
            ids(nodes.map(|(_, node)| node).collect(), most)
        };
        let idle: Vec<(&Node, &Edge)> =
            denials.iter().map(|(holder, denial)| (self.node(*holder), *denial)).collect();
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

    /// Keeps the denials that beat no grant for anyone, and takes out of `held` the rights that are
    /// denied to all who reach them. Most such questions are settled by the first few nodes, and
    /// later nodes are asked only those that are still open.
    fn weigh(&self, denials: &mut Vec<(Number, &Edge)>, held: &mut [bool], now: Timestamp) {
        let mut doubtful: Vec<Number> = denials.iter().map(|(_, denial)| denial.target).collect();
        doubtful.retain(|right| std::mem::take(&mut held[*right as usize]));
        denials.retain(|(holder, denial)| {
            let own: Findings =
                self.walk(&self.node(*holder).edges, Probe::Right(denial.target), &Clock::at(now));
            !own.granted && !own.granted_own
        });
        let is_role = |number: &Number| self.node(*number).kind == Kind::Role;
        let (mut start, mut batch): (Number, Number) = (0, FIRST_BATCH);
        while start < self.len() {
            let of_roles = denials.iter().filter(|(holder, _)| is_role(holder));
            let mut open = of_roles
                .flat_map(|(role, denial)| [*role, denial.target])
                .chain(doubtful.iter().copied())
                .peekable();
            if open.peek().is_none() {
                return;
            }
            let mut wanted: Vec<bool> = vec![false; self.len() as usize];
            open.for_each(|number| wanted[number as usize] = true);
            let mut windows: Windows = Windows::new(self, now, Some(&wanted));
            let mut biting: HashSet<(Number, Number)> = HashSet::default();
            let mut all: Vec<Ends> = Vec::new();
            for node in (start..self.len().min(start.saturating_add(batch))).map(|number| self.node(number)) {
                windows.fill(&node.edges, &mut all);
                for ends in all.iter().filter(|ends| ends.own > now.0) {
                    if ends.denied > now.0 {
                        biting.extend(
                            all.iter()
                                .map(|role| role.target)
                                .filter(is_role)
                                .map(|role| (role, ends.target)),
                        );
                    } else if node.is_enabled_identity() && !self.tenant.disabled {
                        held[ends.target as usize] = true;
                    }
                }
            }
            denials.retain(|(holder, denial)| !biting.contains(&(*holder, denial.target)));
            doubtful.retain(|right| !held[*right as usize]);
            (start, batch) = (start.saturating_add(batch), batch.saturating_mul(2));
        }
    }
}
