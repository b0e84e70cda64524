//! Renumbering by wavefront (Anderson and Saad, 1989).
//!
//! A sweep waits on the row before it. Sorting rows by their depth in the dependency graph changes no result, and
//! makes neighbouring rows independent, so that slices of eight vectorise.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::block::TUNED;
use super::simd::{LANES, prefetch, rolled};
use super::{Lists, NONE, Pattern, inverse};
use crate::memory::Array;

/// Rows of a wavefront are sorted by the lengths of their two triangles, up to this length.
const SORTED_LENGTH: u32 = 31;

/// A numbering of the nodes, cut into slices of one node or of [`LANES`] nodes that do not depend on each other.
#[derive(Debug)]
pub(crate) struct Schedule {
    pub block: usize,
    pub new_to_old: Array<u32>,
    pub old_to_new: Array<u32>,
    slice_start: Array<u32>,
    /// Each entry of the pattern that it was made for stays on its side of the diagonal.
    pub(super) keeps_triangles: bool,
}

impl Schedule {
    /// Keeps the meaning of a sweep over `pattern` in `order`. Nodes with blocks are vectorised within the block. Small
    /// ones are sorted too, so that the processor foresees the lengths of their rows; large ones stay in that order.
    pub fn for_sweep(pattern: &Pattern, block: usize, order: &[u32]) -> Self {
        Self::in_stages(pattern, block, order, &[0, order.len() as u32]).0
    }

    /// As [`Self::for_sweep`], but no slice mixes the stages into which `stage_start` cuts the order. Also returns the
    /// first slice of each stage.
    pub fn in_stages(pattern: &Pattern, block: usize, order: &[u32], stage_start: &[u32]) -> (Self, Array<u32>) {
        if block > TUNED {
            let slice_start = (0..=order.len() as u32).collect();
            return (
                Self {
                    block,
                    new_to_old: order.into(),
                    old_to_new: inverse(order),
                    slice_start,
                    keeps_triangles: false,
                },
                stage_start.into(),
            );
        }
        let is_given = stage_start.len() == 2 && order.iter().zip(0..).fold(true, |all, (&i, k)| all & (i == k));
        let (keys, first_depth) = if is_given { given_depths(pattern) } else { depths(pattern, order, stage_start) };
        let fronts = fronts(keys, first_depth[first_depth.len() - 1] as usize);
        let (schedule, first_slice) = Self::from_fronts(fronts, block, is_given);
        (schedule, first_depth.iter().map(|&depth| first_slice[depth as usize]).collect())
    }

    /// The nodes as they are, for a matrix that is multiplied but not swept.
    pub fn for_product(nodes: usize, block: usize) -> Self {
        let items: Array<u32> = (0..nodes as u32).collect();
        Self::from_fronts(Lists { start: [0, nodes as u32][..].into(), items }, block, true).0
    }

    /// Also returns the first slice of each front.
    fn from_fronts(fronts: Lists, block: usize, keeps_triangles: bool) -> (Self, Array<u32>) {
        let mut slice_start = Array::with_capacity(fronts.items.len() / LANES + 1);
        let mut first_slice = Array::with_capacity(fronts.len() + 1);
        for front in fronts.start.windows(2) {
            first_slice.push(slice_start.len() as u32);
            let rest = if block > 1 { front[0] } else { front[1] - (front[1] - front[0]) % LANES as u32 };
            slice_start.extend((front[0]..rest).step_by(LANES));
            slice_start.extend(rest..front[1]);
        }
        first_slice.push(slice_start.len() as u32);
        slice_start.push(fronts.items.len() as u32);
        let old_to_new = inverse(&fronts.items);
        (
            Self { block, new_to_old: fronts.items, old_to_new, slice_start: slice_start.trimmed(), keeps_triangles },
            first_slice,
        )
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

    /// The first node of each slice, and the count of nodes last.
    pub fn slice_start(&self) -> &[u32] {
        &self.slice_start
    }

    /// The new numbers of the nodes of a slice.
    #[inline(always)]
    pub fn rows(&self, slice: usize) -> Range<usize> {
        self.slice_start[slice] as usize..self.slice_start[slice + 1] as usize
    }
}

/// What a node is sorted by.
#[derive(Clone, Copy)]
struct Key {
    /// Until the node's turn, the least depth that the nodes before it allow.
    depth: u32,
    /// [`NONE`] until the node's turn.
    class: u32,
}

/// The nodes of each depth, sorted by class.
fn fronts(keys: Array<Key>, depths: usize) -> Lists {
    const CLASSES: usize = (SORTED_LENGTH as usize + 1).pow(2);
    let (mut place, mut used) = ([0; CLASSES], 0);
    keys.iter().for_each(|key| place[key.class as usize % CLASSES] = 1);
    place.iter_mut().for_each(|place| (*place, used) = (used, used + *place));
    let lists = depths.saturating_mul(used as usize);
    if lists > keys.len() || used == 0 {
        let by_length = Lists::grouped(CLASSES, keys.iter().map(|key| key.class).zip(0..));
        return Lists::grouped(depths, by_length.items.iter().map(|&i| (keys[i as usize].depth, i)));
    }
    // One sort will do.
    let list = |key: &Key| key.depth * used + place[key.class as usize % CLASSES];
    let Lists { start, items } = Lists::grouped(lists, keys.iter().map(list).zip(0..));
    Lists { start: start.iter().copied().step_by(used as usize).collect(), items }
}

/// [`depths`] for one stage in the pattern's own order, in which a row's triangles are known.
fn given_depths(pattern: &Pattern) -> (Array<Key>, Array<u32>) {
    let mut all_keys = Array::filled(pattern.len(), Key { depth: 0, class: NONE });
    let (keys, columns, symmetric) = (&mut all_keys[..], &pattern.items[..], pattern.is_known_symmetric());
    let mut ceiling = 0;
    for (i, (&diagonal, ends)) in pattern.diagonals().iter().zip(pattern.start.windows(2)).enumerate() {
        let mut depth = keys[i].depth;
        for &j in &columns[ends[0] as usize..diagonal as usize] {
            depth = depth.max(keys[j as usize].depth + 1);
            rolled();
        }
        for &j in if symmetric { &[] } else { &columns[diagonal as usize + 1..ends[1] as usize] } {
            keys[j as usize].depth = keys[j as usize].depth.max(depth + 1);
            rolled();
        }
        keys[i] = Key { depth, class: length_class(diagonal - ends[0], ends[1] - 1 - diagonal) };
        ceiling = ceiling.max(depth + 1);
    }
    (all_keys, [0, ceiling][..].into())
}

/// The key of each node, and the first depth of each stage.
fn depths(pattern: &Pattern, order: &[u32], stage_start: &[u32]) -> (Array<Key>, Array<u32>) {
    let mut all_keys = Array::filled(order.len(), Key { depth: 0, class: NONE });
    let (keys, start, columns) = (&mut all_keys[..], &pattern.start[..], &pattern.items[..]);
    let (mut first_depth, symmetric) = (Array::filled(1, 0), pattern.is_known_symmetric());
    for stage in stage_start.windows(2) {
        let floor = first_depth[first_depth.len() - 1];
        let mut ceiling = floor;
        for rank in stage[0] as usize..stage[1] as usize {
            if let Some(&[near, .., far]) = order.get(rank + 12..rank + 24) {
                prefetch(start, far as usize);
                prefetch(keys, far as usize);
                prefetch(columns, start[near as usize] as usize);
                prefetch(columns, start[near as usize + 1] as usize);
            }
            let i = order[rank] as usize;
            let row = &columns[start[i] as usize..start[i + 1] as usize];
            let (mut depth, mut lower) = (floor.max(keys[i].depth), 0);
            for &j in row {
                let other = keys[j as usize];
                depth = depth.max(select_unpredictable(other.class != NONE, other.depth + 1, 0));
                lower += u32::from(other.class != NONE);
            }
            // A backward sweep needs the same of the upper triangle, which need not mirror the lower one.
            for &j in if symmetric { &[] } else { row } {
                let other = &mut keys[j as usize];
                other.depth = other.depth.max(select_unpredictable(other.class == NONE, depth + 1, 0));
            }
            keys[i] = Key { depth, class: length_class(lower, row.len() as u32 - 1 - lower) };
            ceiling = ceiling.max(depth + 1);
        }
        first_depth.push(ceiling);
    }
    (all_keys, first_depth)
}

/// Neighbouring classes differ by one in one length, so that a slice which mixes them needs little padding.
fn length_class(lower: u32, upper: u32) -> u32 {
    let (lower, upper) = (lower.min(SORTED_LENGTH), upper.min(SORTED_LENGTH));
    lower * (SORTED_LENGTH + 1) + select_unpredictable(lower % 2 == 0, upper, SORTED_LENGTH - upper)
}
