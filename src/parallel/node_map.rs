//! A many-to-one map from this rank's nodes to nodes that are owned anywhere.
//!
//! One type serves a host's shared and periodic nodes, multigrid aggregates, and the move of a coarse level to fewer
//! ranks. As a matrix it is a prolongation of zeros and ones: [`NodeMap::spread`] applies it, [`NodeMap::sum`] its
//! transpose, and an [`Assembly`](super::Assembly) forms the Galerkin product.

use super::{Comm, DistributedPattern, Exchange, GlobalIndex};
use crate::memory::Array;
use crate::sparse::NONE;
use crate::sparse::vector::{gather_or_zero, scatter_add};

pub(crate) struct NodeMap {
    /// How many of the target nodes this rank owns.
    pub owned: usize,
    /// For each source node an owned node, or `owned` plus a ghost, or [`NONE`].
    pub slot: Array<u32>,
    /// The homes of the ghosts, sorted.
    pub ghosts: Array<GlobalIndex>,
    /// The source nodes that map to ghosts.
    away: Array<u32>,
    exchange: Exchange,
}

impl NodeMap {
    /// Maps source node `k` to the `k`-th of `homes`. Collective.
    pub fn new(comm: &Comm, owned: usize, homes: impl Iterator<Item = GlobalIndex>) -> Self {
        let rank = comm.rank();
        let (mut away, mut their_homes) = (Array::new(), Array::new());
        let slot_of = |(home, node): (GlobalIndex, u32)| {
            if home.rank() != rank && home != GlobalIndex::NOWHERE {
                away.push(node);
                their_homes.push(home);
            }
            home.index() as u32
        };
        let mut slot: Array<u32> = homes.zip(0..NONE).map(slot_of).collect();
        let ghosts = their_homes.clone().distinct();
        for (&node, home) in away.iter().zip(&their_homes) {
            slot[node as usize] = (owned + ghosts.partition_point(|ghost| ghost < home)) as u32;
        }
        Self { owned, slot: slot.trimmed(), exchange: Exchange::request(comm, &ghosts), ghosts, away: away.trimmed() }
    }

    /// Maps each source node to the node `slot` of this rank, or to nothing. Collective.
    pub fn local(comm: &Comm, owned: usize, slot: Array<u32>) -> Self {
        Self { owned, slot, ghosts: Array::new(), away: Array::new(), exchange: Exchange::request(comm, &[]) }
    }

    /// Collective.
    pub fn identity(comm: &Comm, nodes: usize) -> Self {
        Self::local(comm, nodes, (0..nodes as u32).collect())
    }

    /// Numbers the nodes that are `chosen`, and maps the others to nothing. Collective.
    pub fn selecting(comm: &Comm, chosen: impl Iterator<Item = bool>) -> Self {
        let mut count = 0;
        let mut next = || (count, count += 1).0;
        let slot = chosen.map(|chosen| if chosen { next() } else { NONE }).collect();
        Self::local(comm, count as usize, slot)
    }

    pub fn comm(&self) -> &Comm {
        self.exchange.comm()
    }

    /// See [`Exchange::reserve`].
    pub fn reserve(&self, width: usize) {
        self.exchange.reserve(width);
    }

    pub fn home(&self, node: usize) -> GlobalIndex {
        match self.slot[node] {
            NONE => GlobalIndex::NOWHERE,
            slot if (slot as usize) < self.owned => GlobalIndex::new(self.comm().rank(), slot as usize),
            slot => self.ghosts[slot as usize - self.owned],
        }
    }

    /// The homes of the ghosts of a `pattern` on the nodes that this maps. Collective.
    pub fn homes_of_ghosts(&self, pattern: &DistributedPattern) -> Array<GlobalIndex> {
        pattern.exchange.fetch_words(|i| self.home(i).0).iter().map(|&word| GlobalIndex(word)).collect()
    }

    /// The owned nodes to which other ranks map.
    pub fn shared(&self) -> impl Iterator<Item = usize> {
        self.exchange.sent().map(|(node, _)| node)
    }

    /// The same map, from source nodes in the order `sources` to owned nodes at `position`.
    pub fn renumbered(&self, sources: &[u32], position: &[u32]) -> Self {
        let moved = |&node: &u32| self.slot[node as usize];
        let slot: Array<u32> = sources.iter().map(moved).map(|s| *position.get(s as usize).unwrap_or(&s)).collect();
        let is_away = |&node: &u32| (self.owned as u32..NONE).contains(&slot[node as usize]);
        let away = if self.away.is_empty() { Array::new() } else { (0..slot.len() as u32).filter(is_away).collect() };
        let exchange = self.exchange.renumbered(|node| position[node]);
        Self { owned: self.owned, slot, ghosts: self.ghosts.clone(), away, exchange }
    }

    fn ghost_of(&self, node: u32) -> usize {
        self.slot[node as usize] as usize - self.owned
    }

    /// Each owned node of `target` becomes the sum of its source nodes on all ranks. Collective.
    pub fn sum(&self, width: usize, source: &[f64], target: &mut [f64]) {
        let target = &mut target[..self.owned * width];
        target.fill(0.0);
        scatter_add(width, &self.slot, 1.0, source, target);
        self.exchange.return_sum(width, target, |ghosts| {
            for &node in &self.away {
                let values = &source[node as usize * width..][..width];
                ghosts[self.ghost_of(node) * width..].iter_mut().zip(values).for_each(|(sum, v)| *sum += v);
            }
        });
    }

    /// Each node of `source` becomes its node of `target`, or zero if it has none. Collective.
    pub fn spread(&self, width: usize, target: &[f64], source: &mut [f64]) {
        let target = &target[..self.owned * width];
        let ghosts = self.exchange.fetch(width, target, || gather_or_zero(width, &self.slot, target, source));
        for &node in &self.away {
            source[node as usize * width..][..width].copy_from_slice(&ghosts[self.ghost_of(node) * width..][..width]);
        }
    }

    /// For each source node, the word that the owner gives to its target. Collective.
    pub fn spread_words(&self, word: impl Fn(usize) -> u64) -> Array<u64> {
        let ghosts = self.exchange.fetch_words(&word);
        let of_slot = |slot: usize| match slot.checked_sub(self.owned) {
            None => word(slot),
            Some(ghost) => ghosts.get(ghost).copied().unwrap_or(u64::MAX),
        };
        self.slot.iter().map(|&slot| of_slot(slot as usize)).collect()
    }
}
