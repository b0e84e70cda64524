//! Renumbering by wavefront (Anderson and Saad, 1989).
//!
//! A sweep waits on the row before it. Sorting rows by their depth in the dependency graph changes no result, and
//! makes neighbouring rows independent, so that slices of eight vectorise.

use std::ops::Range;

use super::{Lists, Pattern, inverse};
use crate::memory::Array;

/// Rows in a full slice.
pub(crate) const LANES: usize = 8;

/// Rows of a wavefront are sorted by the lengths of their two triangles, up to this length.
const SORTED_LENGTH: u32 = 31;

/// A numbering of the nodes, cut into slices of one node or of [`LANES`] nodes that do not depend on each other.
#[derive(Debug)]
pub(crate) struct Schedule {
    pub block: usize,
    pub new_to_old: Array<u32>,
    pub old_to_new: Array<u32>,
    slice_start: Array<u32>,
}

impl Schedule {
    /// Keeps the meaning of a sweep over `pattern` in `order`. Nodes with blocks are vectorised within the block, and
    /// stay in that order.
    pub fn for_sweep(pattern: &Pattern, block: usize, order: &[u32]) -> Self {
        Self::in_stages(pattern, block, order, &[0, order.len() as u32]).0
    }

    /// As [`Self::for_sweep`], but no slice mixes the stages into which `stage_start` cuts the order. Also returns the
    /// first slice of each stage.
    pub fn in_stages(pattern: &Pattern, block: usize, order: &[u32], stage_start: &[u32]) -> (Self, Array<u32>) {
        let rank = inverse(order);
        if block > 1 {
            let slice_start = (0..=order.len() as u32).collect();
            return (Self { block, new_to_old: order.into(), old_to_new: rank, slice_start }, stage_start.into());
        }
        // For each node its rank in the order, and the least depth that the nodes so far allow it.
        let mut nodes: Array<[u32; 2]> = rank.iter().map(|&rank| [rank, 0]).collect();
        drop(rank);
        let mut lengths = Array::<u16>::zeros(order.len());
        let mut first_depth = Array::filled(1, 0);
        for stage in stage_start.windows(2) {
            let floor = first_depth[first_depth.len() - 1];
            let mut ceiling = floor;
            for rank in stage[0]..stage[1] {
                let i = order[rank as usize] as usize;
                let row = pattern.get(i);
                let (mut depth, mut lower) = (floor.max(nodes[i][1]), 0);
                for &j in row {
                    let [its_rank, its_depth] = nodes[j as usize];
                    let earlier = u32::from(its_rank < rank);
                    depth = depth.max(earlier * (its_depth + 1));
                    lower += earlier;
                }
                // A backward sweep needs the same of the upper triangle, which need not mirror the lower one.
                for &j in row {
                    let [its_rank, its_depth] = &mut nodes[j as usize];
                    *its_depth = (*its_depth).max(u32::from(*its_rank > rank) * (depth + 1));
                }
                nodes[i][1] = depth;
                ceiling = ceiling.max(depth + 1);
                lengths[i] = length_class(lower, row.len() as u32 - 1 - lower);
            }
            first_depth.push(ceiling);
        }
        let classes = (SORTED_LENGTH as usize + 1).pow(2);
        let by_length = Lists::grouped(classes, lengths.iter().map(|&class| u32::from(class)).zip(0..));
        let depths = first_depth[first_depth.len() - 1] as usize;
        let fronts = Lists::grouped(depths, by_length.items.iter().map(|&i| (nodes[i as usize][1], i)));
        drop((nodes, lengths, by_length));
        let (schedule, first_slice) = Self::from_fronts(fronts);
        (schedule, first_depth.iter().map(|&depth| first_slice[depth as usize]).collect())
    }

    /// The nodes as they are, for a matrix that is multiplied but not swept.
    pub fn for_product(nodes: usize, block: usize) -> Self {
        let items: Array<u32> = (0..nodes as u32).collect();
        if block > 1 {
            return Self { block, old_to_new: items.clone(), new_to_old: items, slice_start: (0..=nodes as u32).collect() };
        }
        Self::from_fronts(Lists { start: [0, nodes as u32][..].into(), items }).0
    }

    /// Also returns the first slice of each front.
    fn from_fronts(fronts: Lists) -> (Self, Array<u32>) {
        let mut slice_start = Array::with_capacity(fronts.items.len() / LANES + 1);
        let mut first_slice = Array::with_capacity(fronts.len() + 1);
        for front in fronts.start.windows(2) {
            first_slice.push(slice_start.len() as u32);
            let rest = front[1] - (front[1] - front[0]) % LANES as u32;
            slice_start.extend((front[0]..rest).step_by(LANES));
            slice_start.extend(rest..front[1]);
        }
        first_slice.push(slice_start.len() as u32);
        slice_start.push(fronts.items.len() as u32);
        let old_to_new = inverse(&fronts.items);
        (Self { block: 1, new_to_old: fronts.items, old_to_new, slice_start: slice_start.trimmed() }, first_slice)
    }

    pub fn nodes(&self) -> usize {
        self.new_to_old.len()
    }

    /// The length of a vector.
    pub fn unknowns(&self) -> usize {
        self.nodes() * self.block
    }

    #[inline(always)]
    pub fn slices(&self) -> Range<usize> {
        0..self.slice_start.len() - 1
    }

    /// The new numbers of the nodes of a slice.
    #[inline(always)]
    pub fn rows(&self, slice: usize) -> Range<usize> {
        self.slice_start[slice] as usize..self.slice_start[slice + 1] as usize
    }
}

/// Neighbouring classes differ by one in one length, so that a slice which mixes them needs little padding.
fn length_class(lower: u32, upper: u32) -> u16 {
    let (lower, upper) = (lower.min(SORTED_LENGTH), upper.min(SORTED_LENGTH));
    (lower * (SORTED_LENGTH + 1) + if lower % 2 == 0 { upper } else { SORTED_LENGTH - upper }) as u16
}
