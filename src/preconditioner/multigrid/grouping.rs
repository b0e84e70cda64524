//! Transfer by groups of nodes: the coarse equation of a group is the sum of its members' (Hutchinson and Raithby,
//! 1986; Mora, 2001, section 3.5). Groups can move to other ranks on the way.

use super::correction::Transfer;
use super::rescaling::Rescaling;
use crate::error::Result;
use crate::memory::Array;
use crate::parallel::{Assembly, Comm, DistributedMatrix, DistributedPattern, GlobalIndex, Names, NodeMap, messages};
use crate::sparse::{NONE, Schedule};

/// The first coarse level gains this share of the diagonals that it sums. That is just above the rounding of the sum,
/// and keeps every coarse matrix of a singular system definite.
pub(super) const REGULARIZATION: f64 = 1e-13;

pub(super) struct Grouping {
    /// In the systems' numberings at first, and in the preconditioners' after [`Transfer::order`].
    map: NodeMap,
    assembly: Assembly,
    block: usize,
    /// Whether the fine system is the host's.
    first: bool,
    rescaling: Option<Rescaling>,
}

impl Grouping {
    /// Also returns the coarse system. If `gathered`, that lies on one rank, and no longer communicates. Collective.
    pub fn new(a: &DistributedMatrix, map: NodeMap, gathered: bool, first: bool) -> (Self, DistributedMatrix) {
        let (assembly, shape) = Assembly::galerkin(&map, &a.shape);
        let shape = if gathered { DistributedPattern::serial(shape.local) } else { shape };
        let mut coarse = DistributedMatrix::new(shape, a.block, Names::Inner("a coarse level"));
        let grouping = Self { map, assembly, block: a.block, first, rescaling: None };
        grouping.sum(a, &mut coarse);
        (grouping, coarse)
    }

    /// Rescales the `coarse` system that [`Self::new`] has returned, now and for all later values. Collective.
    pub fn rescale(&mut self, fine: (&DistributedMatrix, &[f64]), coarse: &mut DistributedMatrix, symmetric: bool) {
        self.rescaling.insert(Rescaling::new(fine, &self.assembly, coarse, symmetric)).apply(coarse);
    }

    fn sum(&self, fine: &DistributedMatrix, coarse: &mut DistributedMatrix) {
        let area = self.block * self.block;
        self.assembly.sum(area, &[(1.0, &fine.values)], &mut coarse.values);
        if self.first {
            let sums = &mut coarse.values[..];
            // Each fine diagonal goes where the assembly has put it, which is a coarse diagonal.
            for i in 0..fine.nodes() {
                let entry = fine.shape.local.diagonal(i);
                if let Some(at) = self.assembly.target(entry) {
                    sums[at * area..].iter_mut().zip(fine.entry(entry)).for_each(|(sum, d)| *sum += REGULARIZATION * d);
                }
            }
            let pattern = &fine.shape.local;
            let share = |entry: usize, out: &mut [f64]| {
                let is_diagonal = pattern.items.get(entry).is_some_and(|&j| pattern.diagonal(j as usize) == entry);
                out.iter_mut()
                    .zip(fine.entry(entry))
                    .for_each(|(out, d)| *out = f64::from(is_diagonal) * REGULARIZATION * d);
            };
            self.assembly.add_shipped(area, share, sums);
        }
    }
}

impl Transfer for Grouping {
    fn order(&mut self, fine: &Schedule, coarse: &Schedule) {
        self.map = self.map.renumbered(&fine.new_to_old, &coarse.old_to_new);
    }

    fn restrict(&self, fine: &[f64], coarse: &mut [f64]) {
        self.map.sum(self.block, fine, coarse);
    }

    fn prolong(&self, coarse: &[f64], fine: &mut [f64]) {
        self.map.spread(self.block, coarse, fine);
    }

    fn coarsen(&mut self, fine: &DistributedMatrix, coarse: &mut DistributedMatrix) -> Result<()> {
        self.sum(fine, coarse);
        self.rescaling.iter_mut().for_each(|rescaling| rescaling.apply(coarse));
        Ok(())
    }
}

/// Maps each node to its `label` among this rank's `count` groups, which move to one rank of each run of `stride`
/// ranks. That is the one at this `place` in its run. Collective.
pub(crate) fn merged(comm: &Comm, label: Array<u32>, count: usize, stride: usize, place: usize) -> NodeMap {
    if stride == 1 {
        return NodeMap::local(comm, count, label);
    }
    let first = comm.rank() - comm.rank() % stride;
    let leader = first + place % stride.min(comm.size() - first);
    let mut owned = 0;
    let counts = comm.deliver(messages((count > 0).then_some((leader, [count as u64]))));
    let offsets = messages(counts.iter().map(|(rank, words)| {
        owned += words[0];
        (*rank, [owned - words[0]])
    }));
    let offset = comm.deliver(offsets).first().map_or(0, |(_, words)| words[0] as usize);
    let home = |&label: &u32| {
        if label == NONE { GlobalIndex::NOWHERE } else { GlobalIndex::new(leader, offset + label as usize) }
    };
    NodeMap::new(comm, owned as usize, label.iter().map(home))
}
