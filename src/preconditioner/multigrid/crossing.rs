//! Aggregates that cross a cut between ranks.
//!
//! Where a cut runs through a boundary layer, the coarsening along a line ends in one node on each side, each strongly tied only to
//! the other rank. Left alone they would stay on every level. So the one on the higher rank joins the other. Letting such nodes join
//! larger aggregates too took up to 1.6 times the iterations on a stretched channel.

use super::aggregation::Aggregates;
use super::strength::STRONG;
use crate::memory::Array;
use crate::parallel::{DistributedMatrix, NodeMap};
use crate::sparse::{NONE, block};

/// Each node that leaves this rank, with the ghost that it joins.
pub(super) struct Crossing(Array<[u32; 2]>);

/// The ghost to which the `k`-th boundary node is most strongly tied, among those that are `open` and strongly tied.
fn strongest_ghost(a: &DistributedMatrix, k: usize, open: impl Fn(usize) -> bool) -> Option<usize> {
    let sign = a.entry(a.shape.local.diagonal(a.shape.boundary[k] as usize))[0].signum();
    let coupling = |entry: &[f64]| if a.block == 1 { -sign * entry[0] } else { block::magnitude(a.block, entry) };
    let couplings = a.shape.remote.entries(k).map(|(entry, ghost)| (ghost, coupling(a.remote().entry(entry))));
    let least = f64::from(STRONG) * couplings.clone().fold(0.0, |most: f64, (_, coupling)| most.max(coupling));
    let strong = couplings.filter(|&(ghost, coupling)| coupling > least && open(ghost));
    strong.max_by(|p, q| p.1.total_cmp(&q.1)).map(|(ghost, _)| ghost)
}

impl Crossing {
    /// Takes the nodes that leave out of the `aggregates`. Collective.
    pub fn find(a: &DistributedMatrix, Aggregates { label, count, stranded }: &mut Aggregates) -> Self {
        if a.comm().is_serial() {
            return Self(Array::new());
        }
        let (shape, rank) = (&*a.shape, a.comm().rank());
        let ghosts_among =
            |nodes: &[u32]| shape.exchange.fetch_words(|i| nodes.binary_search(&(i as u32)).is_ok().into());
        let choice =
            |i: u32, open: &dyn Fn(usize) -> bool| strongest_ghost(a, shape.boundary.binary_search(&i).ok()?, open);
        let is_stranded = ghosts_among(stranded);
        let may_host = |ghost: usize| is_stranded[ghost] == 1 && shape.ghosts[ghost].rank() < rank;
        let willing: Array<u32> = stranded.iter().copied().filter(|&i| choice(i, &may_host).is_some()).collect();
        let is_willing = ghosts_among(&willing);
        let joins = |&i: &u32| Some([i, choice(i, &|ghost| may_host(ghost) && is_willing[ghost] == 0)? as u32]);
        let leaving: Array<_> = willing.iter().filter_map(joins).collect();

        if !leaving.is_empty() {
            let mut renumbered = Array::<u32>::zeros(*count);
            leaving.iter().for_each(|&[i, _]| renumbered[label[i as usize] as usize] = NONE);
            renumbered.iter_mut().filter(|new| **new != NONE).zip(0..).for_each(|(new, next)| *new = next);
            label.iter_mut().for_each(|label| *label = *renumbered.get(*label as usize).unwrap_or(&NONE));
            *count -= leaving.len();
        }
        Self(leaving)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Adds the nodes that leave to the `map` of those that stay. Collective.
    pub fn complete(&self, a: &DistributedMatrix, map: &NodeMap) -> NodeMap {
        let mut homes: Array<_> = (0..a.nodes()).map(|i| map.home(i)).collect();
        let theirs = map.homes_of_ghosts(&a.shape);
        self.0.iter().for_each(|&[i, ghost]| homes[i as usize] = theirs[ghost as usize]);
        NodeMap::new(a.comm(), map.owned, homes.iter().copied())
    }
}
