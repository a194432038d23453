//! Collections that share everything but the changed part with the snapshot they were cloned from.

use std::hash::BuildHasher;
use std::sync::Arc;

use foldhash::fast::RandomState;
use grantline_model::Kind;
use hashbrown::HashTable;

use super::node::{Node, Number, Profile};

const CHUNK: usize = 256;
const SHARDS: usize = 64;

/// Nodes by number. Changing one copies its chunk alone. The last chunk is filled up with deleted nodes.
#[derive(Clone, Default)]
pub(crate) struct Nodes {
    chunks: Vec<Arc<[Node; CHUNK]>>,
    len: Number,
}

impl Nodes {
    pub fn len(&self) -> Number {
        self.len
    }

    #[inline]
    pub fn get(&self, number: Number) -> &Node {
        &self.chunks[number as usize / CHUNK][number as usize % CHUNK]
    }

    pub fn get_mut(&mut self, number: Number) -> &mut Node {
        &mut Arc::make_mut(&mut self.chunks[number as usize / CHUNK])[number as usize % CHUNK]
    }

    pub fn push(&mut self, node: Node) {
        if (self.len as usize).is_multiple_of(CHUNK) {
            let filler = Node { deleted: true, ..Node::new(Kind::Right, Profile::default()) };
            self.chunks.push(Arc::new(std::array::from_fn(|_| filler.clone())));
        }
        *self.get_mut(self.len) = node;
        self.len += 1;
    }

    pub fn iter(&self) -> impl Iterator<Item = (Number, &Node)> {
        (0..self.len).zip(self.chunks.iter().flat_map(|chunk| chunk.iter()))
    }
}

/// Finds nodes by one of their texts. It holds numbers alone, so it stays small enough for the
/// processor's cache. Changing it copies one shard.
#[derive(Clone)]
pub(crate) struct Lookup {
    shards: [Arc<HashTable<Number>>; SHARDS],
    hasher: RandomState,
}

impl Default for Lookup {
    fn default() -> Self {
        let empty: Arc<HashTable<Number>> = Arc::default();
        Self { shards: std::array::from_fn(|_| empty.clone()), hasher: RandomState::default() }
    }
}

/// The table itself uses the lowest and the highest bits of a hash.
fn shard(hash: u64) -> usize {
    (hash >> 40) as usize % SHARDS
}

impl Lookup {
    #[inline]
    pub fn find(&self, text: &[u8], accept: impl Fn(Number) -> bool) -> Option<Number> {
        let hash: u64 = self.hasher.hash_one(text);
        self.shards[shard(hash)].find(hash, |number| accept(*number)).copied()
    }

    pub fn insert<'a>(&mut self, number: Number, text_of: impl Fn(Number) -> &'a str) {
        let hash_of = |number: &Number| self.hasher.hash_one(text_of(*number).as_bytes());
        let hash: u64 = hash_of(&number);
        Arc::make_mut(&mut self.shards[shard(hash)]).insert_unique(hash, number, hash_of);
    }

    pub fn remove(&mut self, number: Number, text: &str) {
        let hash: u64 = self.hasher.hash_one(text.as_bytes());
        if let Ok(found) =
            Arc::make_mut(&mut self.shards[shard(hash)]).find_entry(hash, |other| *other == number)
        {
            found.remove();
        }
    }
}
