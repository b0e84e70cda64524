//! A matrix in the order of a [`Schedule`], split into L, D and U and stored by slices (Kreutzer et al., 2014).

use std::iter::StepBy;
use std::ops::Range;
use std::sync::Arc;

use super::simd::{or_zero, prefetch};
use super::{LANES, NONE, Pattern, Schedule};
use crate::memory::{Array, Loan, index};

/// Where the entries of a strict triangle go. A slice holds the first entry of each of its rows, then the second, and
/// so on; each place is a *slot*. Short rows are padded with zeros, on a column that the slice reads anyway.
#[derive(Debug)]
struct Slots {
    /// The first slot of each slice.
    start: Array<u32>,
    /// All below `nodes`: the kernels rely on it.
    columns: Array<u32>,
    nodes: usize,
    /// The position of each slot's value in the CSR matrix, or [`NONE`] for padding.
    source: Array<u32>,
}

#[derive(Clone, Debug)]
pub(crate) struct Triangle {
    slots: Arc<Slots>,
    pub values: Array<f64>,
}

/// A [`Triangle`], or the diagonal, as the kernels hold it.
#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    start: &'a [u32],
    /// All below `nodes`.
    pub(super) columns: &'a [u32],
    pub(super) nodes: usize,
    pub(super) values: &'a [f64],
    /// Empty, unless the values are the CSR matrix's own: then where each block is among them.
    pub(super) source: &'a [u32],
}

impl<'a> View<'a> {
    /// The block of `area` numbers in a slot, or in the diagonal that of a node.
    #[inline(always)]
    pub fn block(self, slot: usize, area: usize) -> &'a [f64] {
        &self.values[self.source.get(slot).map_or(slot, |&at| at as usize) * area..][..area]
    }

    #[inline(always)]
    pub fn slice(self, slice: usize) -> Range<usize> {
        self.start[slice] as usize..self.start[slice + 1] as usize
    }
}

impl Triangle {
    #[inline(always)]
    pub fn columns(&self) -> &[u32] {
        &self.slots.columns
    }

    #[inline(always)]
    pub fn source(&self) -> &[u32] {
        &self.slots.source
    }

    #[inline(always)]
    pub fn slice(&self, slice: usize) -> Range<usize> {
        self.slots.start[slice] as usize..self.slots.start[slice + 1] as usize
    }

    /// The slots of one row of a slice of `width` rows, padding included.
    #[inline(always)]
    pub fn row(&self, slice: usize, lane: usize, width: usize) -> StepBy<Range<usize>> {
        let slots = self.slice(slice);
        (slots.start + lane..slots.end).step_by(width)
    }
}

/// A clone shares the slots, and has values of its own.
#[derive(Clone, Debug)]
pub(crate) struct Split {
    pub schedule: Arc<Schedule>,
    pub lower: Triangle,
    pub diagonal: Array<f64>,
    pub upper: Triangle,
    diagonal_source: Arc<Array<u32>>,
    /// The CSR matrix's own blocks, if they are used in place. The three parts then hold no values.
    loan: Option<Loan>,
}

/// Grows one triangle, slice by slice.
struct Slicer {
    slots: Slots,
    /// The column and source of the entries of the current slice, with room for the longest row in each lane.
    pending: Array<[u32; 2]>,
}

impl Slicer {
    fn new(schedule: &Schedule, entries: usize) -> Self {
        let mut start = Array::with_capacity(schedule.slices().len() + 1);
        start.push(0);
        let (columns, source) = (Array::with_capacity(entries), Array::with_capacity(entries));
        Self { slots: Slots { start, columns, nodes: schedule.nodes(), source }, pending: Array::new() }
    }

    #[inline(always)]
    fn end_slice(&mut self, lengths: &[usize]) {
        let width = lengths.len();
        let (longest, &depth) = lengths.iter().enumerate().max_by_key(|&(_, length)| length).unwrap_or((0, &0));
        for (lane, &length) in lengths.iter().enumerate() {
            (length..depth).for_each(|k| self.pending[k * width + lane] = [self.pending[k * width + longest][0], NONE]);
        }
        let entries = &self.pending[..depth * width];
        self.slots.columns.extend(entries.iter().map(|entry| entry[0]));
        self.slots.source.extend(entries.iter().map(|entry| entry[1]));
        self.slots.start.push(index(self.slots.columns.len()));
    }

    fn finish(self) -> Triangle {
        let slots = Slots { columns: self.slots.columns.trimmed(), source: self.slots.source.trimmed(), ..self.slots };
        assert!(slots.columns.iter().fold(0, |most, &j| j.max(most)) < slots.nodes.max(1) as u32);
        Triangle { values: Array::new(), slots: Arc::new(slots) }
    }
}

impl Split {
    /// Lays out `pattern`, with no values yet. Entry `k` is to be loaded from position `source(k)`.
    pub fn new(schedule: Arc<Schedule>, pattern: &Pattern, source: impl Fn(usize) -> u32) -> Self {
        let (order, position) = (&schedule.new_to_old[..], &schedule.old_to_new[..]);
        let expected = (pattern.items.len() - pattern.len()) * 2 / 3;
        let (mut lower, mut upper) = (Slicer::new(&schedule, expected), Slicer::new(&schedule, expected));
        let longest = pattern.start.windows(2).map(|row| row[1] - row[0]).max().unwrap_or(0) as usize;
        lower.pending = Array::filled((longest + 1) * LANES, [0; 2]);
        upper.pending = lower.pending.clone();
        let mut diagonal_source = Array::with_capacity(order.len());
        for slice in schedule.slices() {
            let rows = schedule.rows(slice);
            let width = rows.len();
            let (mut below, mut above) = ([0; LANES], [0; LANES]);
            for (lane, new) in rows.enumerate() {
                // Rows come in no order that the processor could foresee.
                if let Some(&[near, .., far]) = order.get(new + 2 * LANES..new + 4 * LANES) {
                    prefetch(&pattern.start, far as usize);
                    let row = pattern.range(near as usize);
                    prefetch(&pattern.items, row.start);
                    prefetch(&pattern.items, row.end);
                }
                let (mut l, mut u, mut diagonal) = (0, 0, 0);
                let (lower, upper) = (&mut lower.pending[..], &mut upper.pending[..]);
                for (entry, j) in pattern.entries(order[new] as usize) {
                    let column = position[j];
                    lower[l * width + lane] = [column, source(entry)];
                    upper[u * width + lane] = [column, source(entry)];
                    l += usize::from((column as usize) < new);
                    u += usize::from(column as usize > new);
                    diagonal += usize::from(column as usize == new) * entry;
                }
                (below[lane], above[lane]) = (l, u);
                diagonal_source.push(source(diagonal));
            }
            lower.end_slice(&below[..width]);
            upper.end_slice(&above[..width]);
        }
        let (lower, upper, diagonal_source) = (lower.finish(), upper.finish(), Arc::new(diagonal_source));
        Self { schedule, lower, diagonal: Array::new(), upper, diagonal_source, loan: None }
    }

    /// Uses the blocks of the CSR matrix where they are, until they change. Scalars have to be loaded.
    pub fn borrow(&mut self, loan: Loan) {
        assert!(self.schedule.block > 1);
        self.loan = Some(loan);
    }

    /// Gives `work` the lower triangle, the diagonal and the upper triangle.
    #[inline(always)]
    pub fn with_views<T>(&self, work: impl FnOnce([View; 3]) -> T) -> T {
        let lent =
            self.loan.as_ref().map(|loan| loan.upgrade().expect("a matrix in place is refreshed before it is used"));
        let parts = [
            (&self.lower, &self.lower.values, self.lower.source()),
            (&self.lower, &self.diagonal, &self.diagonal_source),
            (&self.upper, &self.upper.values, self.upper.source()),
        ];
        work(parts.map(|(Triangle { slots, .. }, own, source)| {
            let (values, source) = lent.as_ref().map_or((&own[..], &[][..]), |lent| (&lent[..], source));
            View { start: &slots.start, columns: &slots.columns, nodes: slots.nodes, values, source }
        }))
    }

    /// Takes new values, in one pass. A source beyond `values` gives zero.
    pub fn load(&mut self, values: &[f64]) {
        /// Slices loaded together, so that the three parts read a row while it is in cache.
        const BATCH: usize = 4;
        /// How many rows ahead their values are asked for.
        const AHEAD: usize = 64;
        let (area, slices) = (self.schedule.block.pow(2), self.schedule.slices().len());
        if self.diagonal.is_empty() {
            self.diagonal = Array::zeros(self.schedule.nodes() * area);
            [&mut self.lower, &mut self.upper]
                .into_iter()
                .for_each(|part| part.values = Array::zeros(part.columns().len() * area));
        }
        let reach = (values.len() / self.schedule.nodes().max(1) / 2).min(16) * usize::from(area == 1);
        for first in (0..slices).step_by(BATCH) {
            let last = slices.min(first + BATCH) - 1;
            let rows = self.schedule.rows(first).start..self.schedule.rows(last).end;
            for &diagonal in self.diagonal_source.get(rows.start + AHEAD..rows.end + AHEAD).unwrap_or_default() {
                (0..3).for_each(|k| prefetch(values, (diagonal as usize * area + k * reach).wrapping_sub(reach)));
            }
            let diagonal = &mut self.diagonal[rows.start * area..rows.end * area];
            load(area, &self.diagonal_source[rows], values, diagonal);
            for triangle in [&mut self.lower, &mut self.upper] {
                let slots = triangle.slice(first).start..triangle.slice(last).end;
                let out = &mut triangle.values[slots.start * area..slots.end * area];
                load(area, &triangle.slots.source[slots], values, out);
            }
        }
    }
}

#[inline]
fn load(area: usize, source: &[u32], values: &[f64], out: &mut [f64]) {
    if area == 1 {
        return out.iter_mut().zip(source).for_each(|(out, &at)| *out = or_zero(values, at as usize));
    }
    for (out, &at) in out.chunks_exact_mut(area).zip(source) {
        match values.get(at as usize * area..(at as usize + 1) * area) {
            Some(block) => out.copy_from_slice(block),
            None => out.fill(0.0),
        }
    }
}
