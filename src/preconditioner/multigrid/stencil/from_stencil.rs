//! The finest level from a matrix that is kept as a stencil.

use super::level::Level;
use crate::memory::Array;
use crate::sparse::simd::vectorized;
use crate::sparse::{RowMeasure, Stencil};

/// A row sum below this share of the diagonal is rounding.
const BALANCED: f64 = 1e-13;
/// Single precision holds ties down to this share of the largest, with room for their squares.
const LEAST_TIE: f64 = 1e-14;

/// The rows that have only a diagonal, with its inverse. The levels leave them out.
pub(super) type DirichletRows = Array<(u32, f64)>;

/// What a level keeps of a row's `sum`.
#[inline(always)]
pub(super) fn excess_of(sum: f64, diagonal: f64) -> f32 {
    if sum > BALANCED * diagonal.abs() { sum as f32 } else { 0.0 }
}

/// What it keeps of an `entry` off the diagonal.
#[inline(always)]
pub(super) fn tie_of(entry: f64) -> f32 {
    if -entry > LEAST_TIE { -entry as f32 } else { 0.0 }
}

pub(super) fn dirichlet_row(row: usize, diagonal: f64) -> (u32, f64) {
    (row as u32, if diagonal != 0.0 { 1.0 / diagonal } else { 0.0 })
}

/// Gives `level` the multiple `unit` of `a`. Returns its largest tie; `None` if `a` is no M-matrix.
pub(super) fn load(a: Stencil, unit: f64, level: &mut Level, dirichlet: &mut DirichletRows) -> Option<f32> {
    let (first, mut sums, mut suits, mut most) = (level.cells().start, Array::zeros(1024), true, 0u32);
    dirichlet.clear();
    vectorized!(for rows in a.runs() {
        let (places, diagonal, mut may_be_alone) =
            (first + rows.start..first + rows.end, &a.diagonal()[rows.clone()], false);
        a.measure(RowMeasure::Sum, rows.clone(), &mut sums);
        for (excess, (&sum, &diagonal)) in level.excess[places.clone()].iter_mut().zip(sums.iter().zip(diagonal)) {
            *excess = excess_of(unit * sum, unit * diagonal);
            may_be_alone |= sum == diagonal;
        }
        if may_be_alone {
            let alone = rows.clone().zip(sums.iter().zip(diagonal)).filter(|(_, (sum, diagonal))| sum == diagonal);
            dirichlet.extend(alone.map(|(row, (_, &diagonal))| dirichlet_row(row, diagonal)));
        }
        for (axis, ties) in level.ties.iter_mut().enumerate().take(a.layout.axes()) {
            for (tie, entry) in ties[places.clone()].iter_mut().zip(&a.upper(axis)[rows.clone()]) {
                *tie = tie_of(unit * entry);
                (suits, most) = (suits & (unit * entry <= 0.0), most.max(tie.to_bits()));
            }
        }
    });
    // A neighbour's tie to a known value is part of its excess.
    for i in dirichlet.iter().map(|&(row, _)| row as usize) {
        level.excess[first + i] = 0.0;
        for (axis, stride) in (0..a.layout.axes()).map(|axis| (axis, a.layout.stride(axis))) {
            level.excess[first + i - stride] += std::mem::take(&mut level.ties[axis][first + i - stride]);
            level.excess[first + i + stride] += tie_of(unit * a.lower(axis)[i]);
            level.ties[axis][first + i] = 0.0;
        }
    }
    suits.then_some(f32::from_bits(most))
}
