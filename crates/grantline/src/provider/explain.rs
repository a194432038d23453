//! Chooses the paths that explain a right: all resources before owner-only, then the longest lasting,
//! then the shortest. Of equal paths, the one whose roles are listed first wins.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::time::UNIX_EPOCH;

use super::entries::Lists;
use super::walk::Holdings;
use crate::wording::{Phrase, RightExplanation, RightPath, RightVerdict};
use crate::{Assignment, fold};

const FOREVER: i64 = i64::MAX;

/// The best chain of roles to one holder.
struct Chain {
    holder: usize,
    /// The earliest end along it.
    until: i64,
    /// The position of the chain that is one role shorter.
    previous: usize,
}

impl Holdings {
    /// One sentence that explains [`Self::has_right`].
    pub(crate) fn why(&self, right: &str, owner: Option<&str>) -> Phrase {
        let (folded, chains) = (fold(right), self.chains());
        let grant = self.best_path(&chains, &folded, |lists| &lists.grants);
        let denial = self.best_path(&chains, &folded, |lists| &lists.denials);
        let verdict = match (&grant, &denial) {
            _ if self.has_right(&folded, owner) => RightVerdict::Granted,
            (_, Some(_)) => RightVerdict::Denied,
            (Some(_), None) => RightVerdict::NotOwner,
            (None, None) => RightVerdict::NotGranted,
        };
        RightExplanation { subject: &self.holders[0].id, right, verdict, grant, denial }.phrase()
    }

    /// A chain for each holder, best first: Dijkstra's search, for the latest end and then the fewest roles.
    fn chains(&self) -> Vec<Chain> {
        let mut chains: Vec<Chain> = Vec::new();
        let mut settled = vec![false; self.holders.len()];
        let mut queue = BinaryHeap::from([(FOREVER, Reverse((0, 0, 0)))]);
        while let Some((until, Reverse((previous, _, holder)))) = queue.pop() {
            if std::mem::replace(&mut settled[holder], true) {
                continue;
            }
            for (listed, role) in self.holders[holder].lists.roles.iter().enumerate() {
                if let Some(next) = self.reached.get(&*fold(&role.code)) {
                    queue.push((until.min(end(role)), Reverse((chains.len(), listed, *next))));
                }
            }
            chains.push(Chain { holder, until, previous });
        }
        chains
    }

    fn best_path(
        &self,
        chains: &[Chain],
        folded: &str,
        list: fn(&Lists) -> &[Assignment],
    ) -> Option<RightPath<'_>> {
        let candidates = chains.iter().enumerate().flat_map(|(at, chain)| {
            let links =
                list(&self.holders[chain.holder].lists).iter().filter(|link| fold(&link.code) == folded);
            links.map(move |link| (link.own, Reverse(chain.until.min(end(link))), at))
        });
        let (own, Reverse(until), mut at) = candidates.min()?;
        let mut roles: Vec<&str> = Vec::new();
        while at != 0 {
            roles.push(&self.holders[chains[at].holder].id);
            at = chains[at].previous;
        }
        roles.reverse();
        Some(RightPath { roles, own, until: (until != FOREVER).then_some(until) })
    }
}

/// In seconds since 1970.
fn end(assignment: &Assignment) -> i64 {
    let Some(end) = assignment.until else { return FOREVER };
    end.duration_since(UNIX_EPOCH).map_or(0, |since| since.as_secs().try_into().unwrap_or(FOREVER))
}
