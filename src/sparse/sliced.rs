//! A matrix in the order of a [`Schedule`], split into L, D and U and stored by slices (Kreutzer et al., 2014).

use std::array::from_fn;
use std::hint::select_unpredictable;
use std::iter::StepBy;
use std::ops::Range;
use std::sync::Arc;

use super::simd::{prefetch, rolled, vectorized};
use super::view::{View, Views};
use super::{LANES, NONE, Pattern, Schedule, looked_up};
use crate::memory::{Array, WeakValues, index};

/// Where the entries of a strict triangle go. A slice holds the first entry of each of its rows, then the second, and
/// so on; each place is a *slot*. Short rows are padded with zeros, on a column that the slice reads anyway.
#[derive(Debug)]
struct Slots {
    /// The first slot of each slice.
    start: Array<u32>,
    /// All below the count of nodes: the kernels rely on it.
    columns: Array<u32>,
    /// See [`View::runs`].
    runs: Array<u32>,
    /// The position of each slot's value in the CSR matrix, or [`NONE`] for padding.
    source: Array<u32>,
}

#[derive(Clone, Debug)]
pub(crate) struct Triangle {
    slots: Arc<Slots>,
    pub values: Array<f64>,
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
pub(crate) struct SlicedLdu {
    pub schedule: Arc<Schedule>,
    pub lower: Triangle,
    pub diagonal: Array<f64>,
    pub upper: Triangle,
    diagonal_source: Arc<Array<u32>>,
    pub(super) storage: Storage,
}

/// Where the values are.
#[derive(Clone, Debug)]
pub(super) enum Storage {
    /// In the three parts. In all other cases those hold only the diagonal of a scalar matrix.
    Double,
    /// L, the diagonal blocks and U, in multiples of `unit`.
    Single { unit: f64, parts: [Array<f32>; 3] },
    /// In the CSR matrix.
    InPlace(WeakValues),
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
        let (columns, source) = (Array::lazy(entries), Array::lazy(entries));
        Self { slots: Slots { start, columns, runs: Array::new(), source }, pending: Array::new() }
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

    /// Adds a slice whose rows are these stretches of the pattern's `items`.
    #[inline(always)]
    fn add_slice<const W: usize>(
        &mut self,
        [first, end]: [[u32; W]; 2],
        (items, position): (&[u32], &[u32]),
        source: &impl Fn(usize) -> u32,
    ) {
        let longest = (0..W).map(|lane| u64::from(end[lane] - first[lane]) << 32 | u64::from(first[lane])).max();
        let (depth, spare) = longest.map_or((0, 0), |longest| ((longest >> 32) as u32, longest as u32));
        for k in 0..depth {
            let is_entry = |lane: usize| first[lane] + k < end[lane];
            let entries: [u32; W] = from_fn(|lane| select_unpredictable(is_entry(lane), first[lane], spare) + k);
            let sources: [u32; W] =
                from_fn(|lane| select_unpredictable(is_entry(lane), source(entries[lane] as usize), NONE));
            self.slots.source.push_all(sources);
            let mut columns = [0; W];
            for lane in 0..W {
                columns[lane] = position[items[entries[lane] as usize] as usize];
            }
            self.slots.columns.push_all(columns);
            rolled();
        }
        self.slots.start.push(index(self.slots.columns.len()));
    }

    fn finish(self, schedule: &Schedule) -> Triangle {
        let mut slots =
            Slots { columns: self.slots.columns.trimmed(), source: self.slots.source.trimmed(), ..self.slots };
        assert!(vectorized!(slots.columns.iter().fold(0, |most, &j| j.max(most))) < schedule.nodes().max(1) as u32);
        slots.runs = runs(&slots, schedule);
        Triangle { values: Array::new(), slots: Arc::new(slots) }
    }
}

/// [`View::runs`]. Unless nearly all layers are such, the mispredicted branches cost more than they save.
fn runs(slots: &Slots, schedule: &Schedule) -> Array<u32> {
    const SAMPLE: usize = 256;
    const RULE: f64 = 0.9;
    let layers = |slice: usize| {
        let range = slots.start[slice] as usize..slots.start[slice + 1] as usize;
        let full = if schedule.rows(slice).len() == LANES { &slots.columns[range.clone()] } else { &[] };
        let run = |layer: &[u32; LANES]| if *layer == from_fn(|lane| layer[0] + lane as u32) { layer[0] } else { NONE };
        (range.start / LANES..).zip(full.as_chunks().0.iter().map(run))
    };
    let sample = schedule.slices().step_by((schedule.slices().len() / SAMPLE) | 1).flat_map(layers);
    if sample.clone().filter(|layer| layer.1 != NONE).count() as f64 <= RULE * sample.count() as f64 {
        return Array::new();
    }
    let mut runs = Array::zeros(slots.columns.len() / LANES);
    schedule.slices().flat_map(layers).for_each(|(layer, first)| runs[layer] = first);
    runs
}

/// Asks for the rows that come some slices after the one at `new`: they are in no order that the processor could foresee.
#[inline(always)]
fn prefetch_rows(pattern: &Pattern, order: &[u32], new: usize) {
    if let Some(&[near, .., far]) = order.get(new + 2 * LANES..new + 4 * LANES) {
        prefetch(&pattern.start, far as usize);
        prefetch(pattern.diagonals(), far as usize);
        prefetch(&pattern.items, pattern.start[near as usize] as usize);
        prefetch(&pattern.items, pattern.start[near as usize + 1] as usize);
    }
}

/// Lays out both triangles, and returns the source of each diagonal.
fn split(
    schedule: &Schedule,
    pattern: &Pattern,
    source: impl Fn(usize) -> u32,
    [lower, upper]: [&mut Slicer; 2],
) -> Array<u32> {
    let (order, position) = (&schedule.new_to_old[..], &schedule.old_to_new[..]);
    lower.pending = Array::filled((pattern.longest() + 1) * LANES, [0; 2]);
    upper.pending = lower.pending.clone();
    let mut diagonal_source = Array::with_capacity(order.len());
    for slice in schedule.slices() {
        let rows = schedule.rows(slice);
        let width = rows.len();
        let (mut below, mut above) = ([0; LANES], [0; LANES]);
        for (lane, new) in rows.enumerate() {
            prefetch_rows(pattern, order, new);
            let (mut l, mut u) = (lane, lane);
            let (lower, upper) = (&mut lower.pending[..], &mut upper.pending[..]);
            for (entry, j) in pattern.entries(order[new] as usize) {
                let column = position[j];
                (lower[l], upper[u]) = ([column, source(entry)], [column, source(entry)]);
                l += select_unpredictable((column as usize) < new, width, 0);
                u += select_unpredictable(column as usize > new, width, 0);
            }
            (below[lane], above[lane]) = if width == LANES { (l / LANES, u / LANES) } else { (l, u) };
            diagonal_source.push(source(pattern.diagonal(order[new] as usize)));
        }
        lower.end_slice(&below[..width]);
        upper.end_slice(&above[..width]);
    }
    diagonal_source
}

/// [`split`] where the triangles are those of the pattern, so that no entry need be looked at to find its side.
fn copy_triangles(
    schedule: &Schedule,
    pattern: &Pattern,
    source: impl Fn(usize) -> u32,
    mut triangles: [&mut Slicer; 2],
) -> Array<u32> {
    #[inline(always)]
    fn add<const W: usize>(
        rows: &[u32; W],
        (pattern, position): (&Pattern, &[u32]),
        source: &impl Fn(usize) -> u32,
        [lower, upper]: &mut [&mut Slicer; 2],
    ) -> [u32; W] {
        let ([mut first, mut diagonal, mut end], columns) = ([[0; W]; 3], (&pattern.items[..], position));
        for (lane, i) in rows.iter().map(|&i| i as usize).enumerate() {
            (first[lane], diagonal[lane], end[lane]) = (pattern.start[i], pattern.diagonals()[i], pattern.start[i + 1]);
        }
        lower.add_slice([first, diagonal], columns, source);
        upper.add_slice([from_fn(|lane| diagonal[lane] + 1), end], columns, source);
        diagonal.map(|entry| source(entry as usize))
    }
    let (order, from) = (&schedule.new_to_old[..], (pattern, &schedule.old_to_new[..]));
    let mut diagonal_source = Array::with_capacity(order.len());
    vectorized!(for slice in schedule.slices() {
        let rows = schedule.rows(slice);
        rows.clone().for_each(|new| prefetch_rows(pattern, order, new));
        match order[rows.clone()].first_chunk::<LANES>() {
            Some(full) => diagonal_source.push_all(add(full, from, &source, &mut triangles)),
            None => diagonal_source.push_all(add(&[order[rows.start]], from, &source, &mut triangles)),
        }
    });
    diagonal_source
}

impl SlicedLdu {
    /// Lays out `pattern`, with no values yet. Entry `k` is to be loaded from position `source(k)`.
    pub fn new(schedule: Arc<Schedule>, pattern: &Pattern, source: impl Fn(usize) -> u32) -> Self {
        Self::laid_out(schedule, pattern, source, false)
    }

    /// The same for the pattern that the schedule was made for, with each entry as its own source.
    pub fn of_scheduled(schedule: Arc<Schedule>, pattern: &Pattern) -> Self {
        let keeps_triangles = schedule.keeps_triangles;
        Self::laid_out(schedule, pattern, |entry| entry as u32, keeps_triangles)
    }

    fn laid_out(
        schedule: Arc<Schedule>,
        pattern: &Pattern,
        source: impl Fn(usize) -> u32,
        keeps_triangles: bool,
    ) -> Self {
        let expected = (pattern.items.len() - pattern.len()) * 2 / 3;
        let (mut lower, mut upper) = (Slicer::new(&schedule, expected), Slicer::new(&schedule, expected));
        let diagonal_source = Arc::new(match keeps_triangles {
            true => copy_triangles(&schedule, pattern, source, [&mut lower, &mut upper]),
            false => split(&schedule, pattern, source, [&mut lower, &mut upper]),
        });
        let (lower, upper) = (lower.finish(&schedule), upper.finish(&schedule));
        Self { schedule, lower, diagonal: Array::new(), upper, diagonal_source, storage: Storage::Double }
    }

    /// For each slot of a scalar `L`, the slot of `U` that holds its mirror, or [`NONE`]. `mirror` is [`Pattern::mirror`] of the
    /// matrix that it was [scheduled](Self::of_scheduled) for.
    pub fn mirror_slots(&self, mirror: &[u32]) -> Array<u32> {
        let mut slots = looked_up(mirror, self.lower.source());
        if !self.schedule.keeps_triangles {
            let mut slot_of = Array::zeros(mirror.len() + 1);
            let upper = self.upper.source().iter().zip(0..);
            upper.for_each(|(&entry, slot)| slot_of[mirror.len().min(entry as usize)] = slot);
            return looked_up(&slot_of[..mirror.len()], &slots);
        }
        // The entries after a diagonal follow each other at a slice's width, so a row's slots are a line through their positions.
        let mut lines = Array::<[u32; 2]>::with_capacity(self.schedule.nodes());
        for slice in self.schedule.slices() {
            let (rows, first) = (self.schedule.rows(slice), self.upper.slice(slice).start as u32);
            let width = rows.len() as u32;
            let line = |(&diagonal, slot): (&u32, u32)| [slot.wrapping_sub((diagonal + 1).wrapping_mul(width)), width];
            lines.extend(self.diagonal_source[rows].iter().zip(first..).map(line));
        }
        for (slot, &j) in slots.iter_mut().zip(self.lower.columns()) {
            let [offset, width] = lines[j as usize];
            *slot = select_unpredictable(*slot == NONE, NONE, offset.wrapping_add(slot.wrapping_mul(width)));
        }
        slots
    }

    /// The position of each node's diagonal in the CSR matrix.
    pub(super) fn diagonal_source(&self) -> &Arc<Array<u32>> {
        &self.diagonal_source
    }

    /// Gives `work` the three parts. See [`with_views`](super::with_views).
    #[inline(always)]
    pub fn lend_views<R>(&self, work: impl FnOnce(Views) -> R) -> R {
        let own = [&self.lower.values[..], &self.diagonal, &self.upper.values];
        match &self.storage {
            Storage::Double => work(Views::Double(self.views(own, 1.0, false))),
            Storage::Single { unit, parts } => {
                work(Views::Single(self.views(parts.each_ref().map(|part| &part[..]), *unit, false)))
            }
            Storage::InPlace(loan) => {
                let lent = loan.upgrade().expect("a matrix in place is refreshed before it is used");
                work(Views::Double(self.views([&lent[..]; 3], 1.0, true)))
            }
        }
    }

    /// Checks the lengths on which the kernels rely.
    fn views<'a, T>(&'a self, values: [&'a [T]; 3], unit: f64, in_place: bool) -> [View<'a, T>; 3] {
        let (lower, upper, scalars) = (&*self.lower.slots, &*self.upper.slots, &self.diagonal[..]);
        let complete = values[0].len() == lower.columns.len() && values[2].len() == upper.columns.len();
        assert!(self.schedule.block > 1 || complete && scalars.len() == self.schedule.nodes());
        let view = |Slots { start, columns, runs, .. }: &'a Slots, values, source: &'a [u32]| View {
            start,
            columns,
            runs,
            values,
            unit,
            source: if in_place { source } else { &[] },
            scalars,
        };
        [
            view(lower, values[0], &lower.source),
            view(lower, values[1], &self.diagonal_source),
            view(upper, values[2], &upper.source),
        ]
    }
}
