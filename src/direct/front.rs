//! The dense work on one front.
//!
//! A front has one *side* for the lower triangle, and an unsymmetric one a second for the transpose of the upper. A side is a
//! *panel* of the pivots' columns, and the *update* that their elimination leaves on the later rows.

use std::ops::{AddAssign, Mul, Range, SubAssign};

use faer::linalg::matmul::matmul;
use faer::traits::ComplexField;
use faer::{Accum, MatMut, MatRef, Par};

use crate::memory::Plain;
use crate::sparse::simd::vectorized;

/// An update is stored in strips of so many columns, each from its diagonal down.
pub(super) const STRIP: usize = 64;
/// A panel is eliminated in runs of these widths, one within the other.
const RUNS: [usize; 2] = [STRIP, 8];
/// Up to so many pivots, a call to the tuned product costs more than it saves.
const FEW_PIVOTS: usize = 4;

pub(super) trait Real:
    ComplexField + Plain + Send + Sync + Into<f64> + Mul<Output = Self> + AddAssign + SubAssign + 'static
{
    /// A pivot is replaced if it would multiply entries by more than one over this.
    const LEAST_PIVOT: f64;
    /// What a panel starts from. In single precision it keeps decaying fill from the slow subnormal numbers.
    const BLANK: Self;
    fn of(value: f64) -> Self;
}

impl Real for f64 {
    const LEAST_PIVOT: f64 = 1e-8;
    const BLANK: Self = 0.0;
    fn of(value: f64) -> Self {
        value
    }
}

impl Real for f32 {
    const LEAST_PIVOT: f64 = 1e-4;
    const BLANK: Self = 1e-16;
    fn of(value: f64) -> Self {
        value as f32
    }
}

/// Where the strip that starts at column `first` lies in an update of so many `rows`.
#[inline(always)]
fn strip_start(rows: usize, first: usize) -> usize {
    first * rows - first * first.saturating_sub(STRIP) / 2
}

/// Where a `column` of an update lies, from its diagonal down.
#[inline(always)]
pub(super) fn update_column(rows: usize, column: usize) -> Range<usize> {
    let (first, within) = (column - column % STRIP, column % STRIP);
    let diagonal = strip_start(rows, first) + within * (rows - first) + within;
    diagonal..diagonal + rows - column
}

pub(super) fn update_len(rows: usize) -> usize {
    strip_start(rows, rows - rows % STRIP) + (rows % STRIP).pow(2)
}

/// Finished columns of one side, `rows` apart, with those of the opposite side and their pivots.
#[derive(Clone, Copy)]
pub(super) struct Eliminated<'a, T> {
    pub rows: usize,
    pub own: &'a [T],
    pub opposite: &'a [T],
    pub pivots: &'a [T],
}

impl<T: Real> Eliminated<'_, T> {
    /// Subtracts `L D Uᵀ` from the front's `columns`, from the diagonal of the first down. They lie `stride` apart in `target`.
    /// `room` is for as many numbers as they have in the pivots' rows.
    pub fn subtract(self, columns: Range<usize>, target: &mut [T], stride: usize, room: &mut [T]) {
        let (count, width, height) = (self.pivots.len(), columns.len(), self.rows - columns.start);
        match count {
            0 => {}
            1 => self.subtract_few::<1>(columns, target, stride),
            2 => self.subtract_few::<2>(columns, target, stride),
            3 => self.subtract_few::<3>(columns, target, stride),
            FEW_PIVOTS => self.subtract_few::<FEW_PIVOTS>(columns, target, stride),
            _ => {
                let weighted = &mut room[..width * count];
                vectorized!(for (k, out) in weighted.chunks_exact_mut(width).enumerate() {
                    let column = &self.opposite[k * self.rows..][columns.clone()];
                    out.iter_mut().zip(column).for_each(|(out, &entry)| *out = entry * self.pivots[k]);
                });
                let left =
                    MatRef::from_column_major_slice_with_stride(&self.own[columns.start..], height, count, self.rows);
                let right = MatRef::from_column_major_slice(weighted, width, count).transpose();
                let target = MatMut::from_column_major_slice_with_stride_mut(target, height, width, stride);
                matmul(target, Accum::Add, left, right, T::of(-1.0), Par::Seq);
            }
        }
    }

    fn subtract_few<const K: usize>(self, columns: Range<usize>, target: &mut [T], stride: usize) {
        vectorized!(for (within, j) in columns.clone().enumerate() {
            let out = &mut target[within * stride + within..][..self.rows - j];
            let own: [&[T]; K] = std::array::from_fn(|k| &self.own[k * self.rows + j..][..out.len()]);
            let weights: [T; K] = std::array::from_fn(|k| self.opposite[k * self.rows + j] * self.pivots[k]);
            for (i, out) in out.iter_mut().enumerate() {
                for k in 0..K {
                    *out -= own[k][i] * weights[k];
                }
            }
        })
    }
}

/// The panels of a front, one side after the other, while its pivots are eliminated.
pub(super) struct Panels<'a, T> {
    pub rows: usize,
    pub values: &'a mut [T],
    /// They come with the sign that a vanished pivot is to have.
    pub pivots: &'a mut [T],
    /// A pivot below this, whose row and column have vanished too, belongs to a null vector.
    pub null_pivot: f64,
}

impl<T: Real> Panels<'_, T> {
    pub fn sides(&self) -> usize {
        self.values.len() / (self.rows * self.pivots.len())
    }

    /// Turns them into `L` and `U`, with a unit diagonal.
    pub fn eliminate(&mut self, room: &mut [T]) {
        self.eliminate_run(0..self.pivots.len(), &RUNS, room);
    }

    /// Eliminates `columns` on which all earlier ones have been taken into account.
    fn eliminate_run(&mut self, columns: Range<usize>, widths: &[usize], room: &mut [T]) {
        let (&width, narrower) = widths.split_first().unwrap_or((&1, &[]));
        for first in columns.clone().step_by(width) {
            let run = first..columns.end.min(first + width);
            if width > 1 {
                self.subtract(columns.start..first, run.clone(), room);
                self.eliminate_run(run, narrower, room);
            } else {
                for earlier in (columns.start..first).step_by(FEW_PIVOTS) {
                    self.subtract(earlier..first.min(earlier + FEW_PIVOTS), run.clone(), room);
                }
                self.divide(first);
            }
        }
    }

    /// Takes the finished columns `done` into account on later `columns`.
    fn subtract(&mut self, done: Range<usize>, columns: Range<usize>, room: &mut [T]) {
        let (rows, pivots) = (self.rows, &self.pivots[done.clone()]);
        let (lower, upper) = self.values.split_at_mut(rows * self.pivots.len());
        let (lower_done, lower_rest) = lower.split_at_mut(rows * columns.start);
        let own = &lower_done[rows * done.start..];
        let mut opposite = own;
        if !upper.is_empty() {
            let (upper_done, upper_rest) = upper.split_at_mut(rows * columns.start);
            opposite = &upper_done[rows * done.start..];
            let transposed = Eliminated { rows, own: opposite, opposite: own, pivots };
            transposed.subtract(columns.clone(), &mut upper_rest[columns.start..], rows, room);
        }
        Eliminated { rows, own, opposite, pivots }.subtract(
            columns.clone(),
            &mut lower_rest[columns.start..],
            rows,
            room,
        );
    }

    /// Settles on pivot `j`, and divides its column and its row by it.
    fn divide(&mut self, j: usize) {
        let (rows, area) = (self.rows, self.rows * self.pivots.len());
        let mut pivot: f64 = self.values[j * rows + j].into();
        if pivot.abs() < T::LEAST_PIVOT {
            let largest = |side: usize| {
                let column = &self.values[side * area + j * rows..][j + 1..rows];
                column.iter().fold(0.0, |most: f64, &entry| most.max(entry.into().abs()))
            };
            let (sign, update) = (self.pivots[j].into(), largest(0) * largest(self.sides() - 1));
            if pivot.abs() <= self.null_pivot && update <= self.null_pivot {
                // That holds the unknown near zero, where a small pivot would let it grow.
                pivot = sign;
            } else if pivot.abs() < T::LEAST_PIVOT * update {
                pivot = sign * T::LEAST_PIVOT * update;
            }
        }
        self.pivots[j] = T::of(pivot);
        let inverse = T::of(1.0 / pivot);
        vectorized!(for panel in self.values.chunks_exact_mut(area) {
            panel[j * rows..][j + 1..rows].iter_mut().for_each(|entry| *entry *= inverse);
        })
    }
}
