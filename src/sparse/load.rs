//! Gives a [`SlicedLdu`] the values of its CSR matrix, in one pass.

use std::array::from_fn;

use super::block::with_size;
use super::simd::{or_zero, prefetch, vectorized};
use super::sliced::Storage;
use super::vector::{largest, unit_scale};
use super::view::Entry;
use super::{LANES, SlicedLdu, block};
use crate::memory::{Array, Plain, WeakValues};

/// How many rows ahead their values are asked for.
const AHEAD: usize = 64;
/// Single precision will not do if it changes the sum of a row by this share of the diagonal, or if the size of a block
/// or of a diagonal entry is this far from the unit.
const MOST_LOST: f64 = 1e-5;
const RANGE: f64 = 1e20;
/// About so many diagonals are looked at to find the unit.
const SAMPLE: usize = 64;

impl SlicedLdu {
    /// Uses the blocks of the CSR matrix where they are, until they change. Scalars have to be loaded.
    pub fn borrow(&mut self, loan: WeakValues) {
        assert!(self.schedule.block > 1);
        self.storage = Storage::InPlace(loan);
    }

    /// Takes new values. A source beyond `values` gives zero.
    pub fn load(&mut self, values: &[f64]) {
        self.storage = Storage::Double;
        let mut parts = [&mut self.lower.values, &mut Array::new(), &mut self.upper.values].map(std::mem::take);
        if self.schedule.block > 1 {
            parts[1] = std::mem::take(&mut self.diagonal);
        }
        self.fill(values, 1.0, &mut parts);
        let [lower, diagonal, upper] = parts;
        (self.lower.values, self.upper.values) = (lower, upper);
        if self.schedule.block > 1 {
            self.diagonal = diagonal;
        }
    }

    /// As [`Self::load`], in single precision; false if the values span too wide a range for that. What a scalar row
    /// loses goes to its diagonal: with exact row sums, the slowest modes of a stretched mesh stay as they are.
    pub fn load_single(&mut self, values: &[f64]) -> bool {
        let (b, source) = (self.schedule.block, self.diagonal_source());
        let sample = source.iter().step_by(source.len() / SAMPLE + 1);
        let mut sizes: Vec<f64> = sample.map(|&at| block::magnitude(b, &values[at as usize * b * b..])).collect();
        sizes.sort_by(f64::total_cmp);
        let unit = 1.0 / unit_scale(sizes.get(sizes.len() / 2).copied().unwrap_or(1.0));
        let mut parts = match std::mem::replace(&mut self.storage, Storage::Double) {
            Storage::Single { parts, .. } => parts,
            _ => Default::default(),
        };
        let fits = self.fill(values, unit, &mut parts);
        if fits {
            self.storage = Storage::Single { unit, parts };
        }
        fits
    }

    /// Rounds the two triangles to single precision, if their sizes allow.  Only sweeps may use it after that.
    pub fn round_triangles(&mut self) {
        let (b, most) = (self.schedule.block, largest(&self.lower.values).max(largest(&self.upper.values)));
        let least = self
            .diagonal
            .chunks_exact(b * b)
            .flat_map(|block| block.iter().step_by(b + 1))
            .fold(f64::INFINITY, |least, d| least.min(d.abs()));
        if least > most / RANGE {
            let scale = unit_scale(most);
            let rounded =
                |values: &mut Array<f64>| std::mem::take(values).iter().map(|value| (scale * value) as f32).collect();
            self.storage = Storage::Single {
                unit: 1.0 / scale,
                parts: [rounded(&mut self.lower.values), Array::new(), rounded(&mut self.upper.values)],
            };
        }
    }

    /// Fills L, the diagonal blocks and U; a scalar diagonal goes to its own place. Says whether the values fit.
    fn fill<T: Entry + Plain>(&mut self, values: &[f64], unit: f64, parts: &mut [Array<T>; 3]) -> bool {
        let (schedule, source) = (self.schedule.clone(), self.diagonal_source().clone());
        let (b, n, Self { lower, upper, diagonal, .. }) = (schedule.block, schedule.nodes(), self);
        let blocks = [lower.columns().len(), if b > 1 { n } else { 0 }, upper.columns().len()];
        for (part, blocks) in parts.iter_mut().zip(blocks).filter(|(part, _)| part.is_empty()) {
            *part = Array::zeros(blocks * b * b);
        }
        if b == 1 && diagonal.is_empty() {
            *diagonal = Array::zeros(n);
        }
        let (loader, [below, within, above]) = (Loader { values, unit }, parts.each_mut().map(|part| &mut part[..]));
        let (lower, upper, diagonal, source, mut fits) = (&*lower, &*upper, &mut diagonal[..], &source[..], true);
        if b > 1 {
            return with_size!(b, move |b, CAPACITY| {
                for (node, within) in within.chunks_exact_mut(b * b).enumerate().filter(|_| CAPACITY > 1) {
                    if let Some(&later) = source.get(node + AHEAD / b).filter(|_| CAPACITY <= block::TUNED) {
                        (0..5 * b * b)
                            .step_by(8)
                            .for_each(|k| prefetch(values, (later as usize * b * b + k).wrapping_sub(2 * b * b)));
                    }
                    fits &= loader.blocks(b * b, &source[node..=node], within) > unit / RANGE;
                    let own = values[source[node] as usize * b * b..][..b * b].iter().step_by(b + 1);
                    fits &= T::EXACT || own.fold(true, |fits, d| fits & ((*d == 0.0) | (d.abs() > unit / RANGE)));
                    for (part, out) in [(lower, &mut *below), (upper, &mut *above)] {
                        let slots = part.slice(node);
                        fits &=
                            loader.blocks(b * b, &part.source()[slots.clone()], &mut out[slots.start * b * b..]) >= 0.0;
                    }
                }
                fits
            });
        }
        let reach = (values.len() / n.max(1) / 2).min(16);
        vectorized!(for slice in schedule.slices() {
            let rows = schedule.rows(slice);
            for &later in source.get(rows.start + AHEAD..rows.end + AHEAD).unwrap_or_default() {
                (0..3).for_each(|k| prefetch(values, (later as usize + k * reach).wrapping_sub(reach)));
            }
            let (l, u) = (lower.slice(slice), upper.slice(slice));
            let triangles = [(&lower.source()[l.clone()], &mut below[l]), (&upper.source()[u.clone()], &mut above[u])];
            fits &= match rows.len() {
                LANES => loader.rows::<LANES, T>(triangles, &source[rows.clone()], &mut diagonal[rows]),
                _ => loader.rows::<1, T>(triangles, &source[rows.clone()], &mut diagonal[rows]),
            };
        });
        fits
    }
}

#[derive(Clone, Copy)]
struct Loader<'a> {
    values: &'a [f64],
    unit: f64,
}

impl Loader<'_> {
    /// A slice of `W` scalar rows, each part with its sources. Says whether they fit.
    #[inline(always)]
    fn rows<const W: usize, T: Entry>(
        self,
        triangles: [(&[u32], &mut [T]); 2],
        source: &[u32],
        diagonal: &mut [f64],
    ) -> bool {
        let (mut lost, scale) = ([0.0; W], 1.0 / self.unit);
        for (source, out) in triangles {
            for (source, out) in source.as_chunks::<W>().0.iter().zip(out.as_chunks_mut::<W>().0) {
                let exact: [f64; W] = from_fn(|lane| or_zero(self.values, source[lane] as usize));
                *out = exact.map(|value| T::rounded(scale * value));
                if !T::EXACT {
                    (0..W).for_each(|lane| lost[lane] += exact[lane] - self.unit * out[lane].into());
                }
            }
        }
        let exact: [f64; W] = from_fn(|lane| or_zero(self.values, source[lane] as usize));
        diagonal.copy_from_slice(&from_fn::<f64, W, _>(|lane| exact[lane] + lost[lane]));
        (0..W).fold(true, |fits, lane| fits & (lost[lane].abs() <= MOST_LOST * exact[lane].abs()))
    }

    /// Returns the largest magnitude among them, or NaN if that is beyond the range.
    #[inline(always)]
    fn blocks<T: Entry>(self, area: usize, source: &[u32], out: &mut [T]) -> f64 {
        let (mut most, scale) = (0, 1.0 / self.unit);
        for (&at, out) in source.iter().zip(out.chunks_exact_mut(area)) {
            match self.values.get(at as usize * area..(at as usize + 1) * area) {
                None => out.fill(T::ZERO),
                Some(block) => out.iter_mut().zip(block).for_each(|(out, value)| {
                    *out = T::rounded(scale * value);
                    most = most.max(value.abs().to_bits());
                }),
            }
        }
        if scale * f64::from_bits(most) < RANGE { f64::from_bits(most) } else { f64::NAN }
    }
}
