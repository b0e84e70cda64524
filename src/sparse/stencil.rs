//! A stencil of 5 or 7 points on a box of cells, first index fastest: an array for each point, and no indices.
//!
//! A coefficient that would reach out of the box is zero, so every kernel runs over the cells as one long line.

use std::ops::Range;

use super::simd::vectorized;
use super::{Lists, Pattern, RowMeasure};
use crate::memory::Array;

/// Kernels go over the arrays a run of so many cells at a time, which stays in the nearest cache.
const RUN: usize = 512;

/// The size of the box, and where the arrays lie among the values.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct StencilLayout {
    pub size: [usize; 3],
    /// Each entry equals its mirror, and only the diagonal and the upper entries are stored.
    pub is_halved: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Stencil<'a> {
    pub layout: StencilLayout,
    pub values: &'a [f64],
}

impl StencilLayout {
    pub fn cells(self) -> usize {
        self.size.iter().product()
    }

    /// 2 or 3.
    pub fn axes(self) -> usize {
        if self.size[2] > 1 { 3 } else { 2 }
    }

    pub fn stride(self, axis: usize) -> usize {
        self.size[..axis].iter().product()
    }

    pub fn len(self) -> usize {
        self.cells() * (1 + self.axes() * if self.is_halved { 1 } else { 2 })
    }

    /// The place of the diagonal; for each axis that of the entries from each cell to the next; and then of those from the
    /// next cell back to it.
    pub fn array(self, k: usize) -> Range<usize> {
        let k = if self.is_halved && k > self.axes() { k - self.axes() } else { k };
        k * self.cells()..(k + 1) * self.cells()
    }
}

impl<'a> Stencil<'a> {
    pub fn diagonal(self) -> &'a [f64] {
        &self.values[self.layout.array(0)]
    }

    /// Element `i` is the entry in row `i` and column `i + stride`.
    pub fn upper(self, axis: usize) -> &'a [f64] {
        &self.values[self.layout.array(1 + axis)]
    }

    /// Element `i` is the entry in row `i + stride` and column `i`.
    pub fn lower(self, axis: usize) -> &'a [f64] {
        &self.values[self.layout.array(1 + self.layout.axes() + axis)]
    }

    /// Gives `term` the entries off the diagonal of some `rows`, array by array: their place among those rows, their values,
    /// and their first column.
    #[inline(always)]
    pub fn for_neighbours(self, rows: Range<usize>, mut term: impl FnMut(Range<usize>, &'a [f64], usize)) {
        for axis in 0..self.layout.axes() {
            let stride = self.layout.stride(axis);
            let first = rows.start.max(stride);
            if first < rows.end {
                term(
                    first - rows.start..rows.len(),
                    &self.lower(axis)[first - stride..rows.end - stride],
                    first - stride,
                );
            }
            let end = rows.end.min(self.layout.cells().saturating_sub(stride));
            if rows.start < end {
                term(0..end - rows.start, &self.upper(axis)[rows.start..end], rows.start + stride);
            }
        }
    }

    pub fn runs(self) -> impl Iterator<Item = Range<usize>> {
        let cells = self.layout.cells();
        (0..cells).step_by(RUN).map(move |first| first..cells.min(first + RUN))
    }

    /// The part of `A x` in some `rows`.
    #[inline(always)]
    fn run_product(self, rows: Range<usize>, x: &[f64], sums: &mut [f64]) {
        let (n, first, reach) = (rows.len(), rows.start, self.layout.stride(self.layout.axes() - 1));
        let (sums, diagonal, own) = (&mut sums[..n], &self.diagonal()[first..][..n], &x[first..][..n]);
        if first < reach || rows.end + reach > self.layout.cells() {
            sums.iter_mut().zip(diagonal.iter().zip(own)).for_each(|(sum, (a, x))| *sum = a * x);
            return self.for_neighbours(
                rows,
                #[inline(always)]
                |place, entries, column| {
                    sums[place]
                        .iter_mut()
                        .zip(entries.iter().zip(&x[column..]))
                        .for_each(|(sum, (a, x))| *sum += a * x);
                },
            );
        }
        let terms = |sum: f64, [before, behind, after, ahead]: [&[f64]; 4], i: usize| {
            sum + before[i] * behind[i] + after[i] * ahead[i]
        };
        let (along, across) = (self.around(0, x, first, n), self.around(1, x, first, n));
        for i in 0..n {
            sums[i] = terms(terms(diagonal[i] * own[i], along, i), across, i);
        }
        if self.layout.axes() == 3 {
            let deep = self.around(2, x, first, n);
            for (i, sum) in sums.iter_mut().enumerate() {
                *sum = terms(*sum, deep, i);
            }
        }
    }

    /// For `n` inner rows, their entries to the cells before them along an axis, and `x` there; then the same after them.
    #[inline(always)]
    fn around(self, axis: usize, x: &'a [f64], first: usize, n: usize) -> [&'a [f64]; 4] {
        let stride = self.layout.stride(axis);
        [
            &self.lower(axis)[first - stride..][..n],
            &x[first - stride..][..n],
            &self.upper(axis)[first..][..n],
            &x[first + stride..][..n],
        ]
    }

    /// `y = A x`.
    pub fn multiply(self, x: &[f64], y: &mut [f64]) {
        vectorized!(for rows in self.runs() {
            self.run_product(rows.clone(), x, &mut y[rows]);
        })
    }

    /// Gives `finish` each run of rows with its part of `A x`.
    #[inline(always)]
    pub fn product(self, x: &[f64], mut finish: impl FnMut(Range<usize>, &[f64])) {
        let mut room = [0.0; RUN];
        vectorized!(for rows in self.runs() {
            let sums = &mut room[..rows.len()];
            self.run_product(rows.clone(), x, sums);
            finish(rows, sums);
        })
    }

    /// The measure of each of some `rows`.
    pub fn measure(self, kind: RowMeasure, rows: Range<usize>, sums: &mut [f64]) {
        vectorized!({
            sums.iter_mut().zip(&self.diagonal()[rows.clone()]).for_each(|(sum, &a)| *sum = kind.of(a));
            self.for_neighbours(
                rows,
                #[inline(always)]
                |place, entries, _| {
                    sums[place].iter_mut().zip(entries).for_each(|(sum, &a)| *sum += kind.of(a));
                },
            );
        })
    }

    /// The diagonal entry of a row, and the sum of the magnitudes of its other entries.
    pub fn diagonal_and_others(self, row: usize) -> (f64, f64) {
        let mut others = 0.0;
        self.for_neighbours(row..row + 1, |_, entry, _| others += entry[0].abs());
        (self.diagonal()[row], others)
    }

    /// Gives `entry` the column and the value of every entry within the box, in the order of compressed rows; and `None`
    /// after each row.
    #[inline(always)]
    fn for_entries(self, mut entry: impl FnMut(Option<(usize, f64)>)) {
        let (layout, [nx, ny, nz]) = (self.layout, self.layout.size);
        let arrays = [0, 1, 2]
            .map(|axis| (axis < layout.axes()).then(|| (layout.stride(axis), self.lower(axis), self.upper(axis))));
        for (i, cell) in (0..nz).flat_map(|k| (0..ny).flat_map(move |j| (0..nx).map(move |i| [i, j, k]))).enumerate() {
            for (stride, lower, _) in (0..3).rev().filter(|&axis| cell[axis] > 0).filter_map(|axis| arrays[axis]) {
                entry(Some((i - stride, lower[i - stride])));
            }
            entry(Some((i, self.diagonal()[i])));
            for (stride, _, upper) in
                (0..3).filter(|&axis| cell[axis] + 1 < layout.size[axis]).filter_map(|axis| arrays[axis])
            {
                entry(Some((i + stride, upper[i])));
            }
            entry(None);
        }
    }

    pub fn pattern(self) -> Pattern {
        let mut rows = Lists::with_capacity(self.layout.cells(), self.layout.cells() * (1 + 2 * self.layout.axes()));
        self.for_entries(|entry| match entry {
            Some((column, _)) => rows.items.push(column as u32),
            None => rows.end_list(),
        });
        Pattern::new(rows)
    }

    /// The values on [`Self::pattern`], of which there are so `many`.
    pub fn compressed_values(self, many: usize) -> Array<f64> {
        let mut values = Array::with_capacity(many);
        self.for_entries(|entry| _ = entry.inspect(|&(_, value)| values.push(value)));
        values
    }
}
