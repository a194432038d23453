//! Whether roles nest properly: in no cycle, and not too deep.
//!
//! No change is let through that would break this, but rows can be written by other means. A tenant
//! with such a tangle still decides by the roles that each holder reaches. What would otherwise
//! recurse through the roles asks [`Snapshot::tangle`] first.

use grantline_model::limits::ROLE_DEPTH;
use grantline_model::{Kind, Tangle};

use super::Snapshot;
use super::node::{Number, roles};

impl Snapshot {
    /// The first cycle or overlong chain among the roles, if there is one.
    pub fn tangle(&self) -> Option<&Tangle> {
        let search = || {
            let mut search =
                Search { snapshot: self, heights: vec![0; self.len() as usize], chain: Vec::new() };
            self.of_kind(Kind::Role).find_map(|(role, _)| search.height(role).err())
        };
        self.tangle.get_or_init(search).as_ref()
    }
}

/// A depth-first search over the roles. Ended links count too: they can be given a new end.
struct Search<'a> {
    snapshot: &'a Snapshot,
    /// By number, how many roles the longest chain from that role has. 0 if not known yet.
    heights: Vec<u8>,
    chain: Vec<Number>,
}

impl Search<'_> {
    fn height(&mut self, role: Number) -> Result<u8, Tangle> {
        let snapshot: &Snapshot = self.snapshot;
        let ids = |chain: &[Number]| chain.iter().map(|role| snapshot.node(*role).id().to_owned()).collect();
        if let Some(start) = self.chain.iter().position(|other| *other == role) {
            self.chain.push(role);
            return Err(Tangle::Cycle(ids(&self.chain[start..])));
        }
        let known: u8 = self.heights[role as usize];
        if self.chain.len() + usize::from(known.max(1)) > ROLE_DEPTH {
            return Err(Tangle::TooDeep(ids(&self.chain)));
        }
        if known == 0 {
            self.chain.push(role);
            let mut below: u8 = 0;
            for edge in roles(&snapshot.node(role).edges) {
                below = below.max(self.height(edge.target)?);
            }
            self.chain.pop();
            self.heights[role as usize] = below + 1;
        }
        Ok(self.heights[role as usize])
    }
}
