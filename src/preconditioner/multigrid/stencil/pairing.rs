//! Which cells of a level are joined: along each axis, pairs of those that are thin.
//!
//! On a tensor-product grid a cell's couplings along two axes are as the inverse squares of its widths, whatever the coefficient.
//! Joining only the thin cells makes each level more uniform than the last, in all directions at once.

use std::ops::Range;

use super::level::Level;
use crate::memory::Array;

/// A cell is thin up to this many times the least width.
const THIN: f32 = 2.0;
/// Wider ones count too until the level shrinks this much, which bounds the work of a cycle.
const LEAST_SHRINKAGE: f32 = 1.9;
/// So many cells of each layer are looked at.
const SAMPLE: usize = 12;

/// The groups of one or two layers of cells along one axis.
pub(super) struct Pairing {
    /// The first layer of each group, and the count of layers last.
    pub start: Array<u32>,
    pub group: Array<u32>,
    /// The layers and the groups of each run of equal groups.
    pub runs: Vec<[Range<usize>; 2]>,
}

impl Pairing {
    fn new(log_widths: &[f32], most: f32) -> Self {
        let mut pairing = Self { start: Array::filled(1, 0), group: Array::new(), runs: Vec::new() };
        while pairing.group.len() < log_widths.len() {
            let (layer, group) = (pairing.group.len(), pairing.groups());
            let size =
                1 + usize::from(log_widths.get(layer + 1).is_some_and(|next| log_widths[layer] + next <= 2.0 * most));
            pairing.group.extend(std::iter::repeat_n(group as u32, size));
            pairing.start.push((layer + size) as u32);
            match pairing.runs.last_mut() {
                Some([layers, groups]) if layers.len() == size * groups.len() => {
                    (layers.end, groups.end) = (layer + size, group + 1)
                }
                _ => pairing.runs.push([layer..layer + size, group..group + 1]),
            }
        }
        pairing
    }

    pub fn groups(&self) -> usize {
        self.start.len() - 1
    }

    /// The layers of a group.
    #[inline(always)]
    pub fn size(&self, group: usize) -> u32 {
        self.start[group + 1] - self.start[group]
    }
}

fn mean(values: impl Iterator<Item = f32>) -> Option<f32> {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    (count > 0.0).then(|| sum / count)
}

/// The logarithm of the width of each layer along each axis, but for one constant. Infinite for an axis without couplings.
fn log_widths(level: &Level) -> [Array<f32>; 3] {
    let (size, strides, first) = (level.size, level.strides(), level.cells().start);
    let strength = |axis: usize, cell: usize| {
        let couplings = level.couplings[axis].get(..=first + cell).filter(|_| size[axis] > 1)?;
        let [before, after] = [couplings[first + cell - strides[axis]], couplings[first + cell]];
        mean([before, after].into_iter().filter(|&coupling| coupling > 0.0).map(f32::ln))
    };
    [0, 1, 2].map(|axis| {
        let (p, q) = ((axis + 1) % 3, (axis + 2) % 3);
        // The same places in every layer, spread as a lattice.
        let places = (0..SAMPLE).map(|k| {
            (2 * k + 1) * size[p] / (2 * SAMPLE) * strides[p]
                + (2 * (5 * k % SAMPLE) + 1) * size[q] / (2 * SAMPLE) * strides[q]
        });
        let cells = |layer: usize| places.clone().map(move |place| layer * strides[axis] + place);
        let contrast = |cell: usize| {
            Some(mean([p, q].into_iter().filter_map(|other| strength(other, cell)))? - strength(axis, cell)?)
        };
        let profile: Vec<_> = (0..size[axis]).map(|layer| mean(cells(layer).filter_map(contrast))).collect();
        let middle = mean(profile.iter().flatten().copied()).unwrap_or(0.0);
        let typical = mean((0..size[axis]).flat_map(cells).filter_map(|cell| strength(axis, cell)));
        profile
            .iter()
            .map(|own| typical.map_or(f32::INFINITY, |typical| 0.5 * (own.unwrap_or(middle) - middle - typical)))
            .collect()
    })
}

pub(super) fn choose(level: &Level) -> [Pairing; 3] {
    let (widths, cells) = (log_widths(level), level.cells().len() as f32);
    let finite = || widths.iter().flatten().copied().filter(|width| width.is_finite());
    let (mut most, widest) = (finite().fold(f32::INFINITY, f32::min) + THIN.ln(), finite().fold(f32::MIN, f32::max));
    loop {
        let pairings = widths.each_ref().map(|widths| Pairing::new(widths, most));
        if most == f32::INFINITY
            || pairings.iter().map(Pairing::groups).product::<usize>() as f32 * LEAST_SHRINKAGE <= cells
        {
            return pairings;
        }
        most = if most < widest { most + 0.1 } else { f32::INFINITY };
    }
}
