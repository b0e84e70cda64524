//! The factorization itself, a row at a time.

use std::collections::BTreeMap;

use crate::memory::Array;
use crate::sparse::Step;
use crate::sparse::block::invert_pivot;

/// Points are numbered in a cube of 3 × 3 × 3, first index fastest, so the lower ones come before the centre.
pub(super) const POINTS: usize = 27;
pub(super) const CENTRE: usize = POINTS / 2;

pub(super) fn step(point: usize) -> Step {
    [point % 3, point / 3 % 3, point / 9].map(|index| index as isize - 1)
}

pub(super) fn point(step: Step) -> Option<usize> {
    step.iter().rev().try_fold(0, |point, &s| (s.abs() <= 1).then(|| 3 * point + (s + 1) as usize))
}

/// Where a share of one product of `L` and `U` goes.
struct Term {
    /// Counts the row's lower points, and all upper points of the factors.
    lower: usize,
    upper: usize,
    point: usize,
    weight: f64,
}

pub(super) struct Elimination {
    alpha: f64,
    /// The upper points of the factors.
    uppers: Vec<usize>,
    /// Those entries of each finished row, times its inverted pivot.
    finished: Array<f64>,
    /// By the set of points that a row has.
    terms: BTreeMap<u32, Vec<Term>>,
    /// For each lower point, what one unit of its entry in `L` adds to the row of `M`.
    effects: [[f64; POINTS]; CENTRE],
    coupling: [f64; CENTRE * CENTRE],
}

/// What the unknown at `offset` stands for in a row that `has` a set of points.
fn spread(alpha: f64, has: u32, offset: Step) -> [f64; POINTS] {
    let (mut row, has) = ([0.0; POINTS], |point: usize| has >> point & 1 == 1);
    if let Some(point) = point(offset).filter(|&point| has(point)) {
        row[point] = 1.0;
        return row;
    }
    row[CENTRE] = alpha;
    for (along, stride) in offset.into_iter().zip([1, 3, 9]) {
        let point = CENTRE.wrapping_add_signed(along.signum() * stride);
        let share = alpha * along.abs() as f64 * f64::from(has(point));
        row[point] += share;
        row[CENTRE] -= share;
    }
    row
}

fn terms(alpha: f64, has: u32, uppers: &[usize]) -> Vec<Term> {
    let mut terms = Vec::new();
    for (lower, k) in (0..CENTRE).filter(|&k| has >> k & 1 == 1).enumerate() {
        for (upper, &u) in uppers.iter().enumerate() {
            let shares = spread(alpha, has, std::array::from_fn(|d| step(k)[d] + step(u)[d])).into_iter().enumerate();
            terms.extend(shares.filter(|share| share.1 != 0.0).map(|(point, weight)| Term {
                lower,
                upper,
                point,
                weight,
            }));
        }
    }
    terms
}

/// Gaussian elimination without pivoting, on a matrix by columns that is near a unit lower triangle.
fn solve_nearly_triangular(matrix: &mut [f64], x: &mut [f64]) {
    let n = x.len();
    for k in 0..n {
        for i in k + 1..n {
            if matrix[k * n + i] != 0.0 {
                let factor = matrix[k * n + i] / matrix[k * n + k];
                (k + 1..n).for_each(|j| matrix[j * n + i] -= factor * matrix[j * n + k]);
                x[i] -= factor * x[k];
            }
        }
    }
    for k in (0..n).rev() {
        x[k] = (x[k] - (k + 1..n).map(|j| matrix[j * n + k] * x[j]).sum::<f64>()) / matrix[k * n + k];
    }
}

impl Elimination {
    /// For so many `rows`, and factors with these `points`.
    pub fn new(alpha: f64, rows: usize, points: impl Iterator<Item = usize>) -> Self {
        let uppers: Vec<_> = points.filter(|&point| point > CENTRE).collect();
        let (finished, terms) = (Array::zeros(rows * uppers.len()), BTreeMap::new());
        Self { alpha, uppers, finished, terms, effects: [[0.0; POINTS]; CENTRE], coupling: [0.0; CENTRE * CENTRE] }
    }

    /// Factors row `i`, once the rows of its lower points are done. `entries` gives the point, the column and the matrix's value
    /// for each point that the row has. Returns the factors' entries by point, and the inverted pivot; `None` if there is none.
    #[inline(always)]
    pub fn row(
        &mut self,
        i: usize,
        entries: impl Iterator<Item = (usize, usize, f64)>,
    ) -> Option<([f64; POINTS], f64)> {
        let (mut has, mut row, mut columns) = (0u32, [0.0; POINTS], [0; POINTS]);
        entries.for_each(|(point, j, value)| (has, row[point], columns[point]) = (has | 1 << point, value, j));
        let (mut lower, mut count, mut left) = ([0; CENTRE], 0, has % (1 << CENTRE));
        while left != 0 {
            (lower[count], count, left) = (left.trailing_zeros() as usize, count + 1, left & (left - 1));
        }
        let (Self { alpha, uppers, finished, terms: known, effects, coupling }, lower) = (self, &lower[..count]);
        for (&k, effect) in lower.iter().zip(&mut *effects) {
            *effect = [0.0; POINTS];
            effect[k] = 1.0;
        }
        for term in known.entry(has).or_insert_with(|| terms(*alpha, has, uppers)) {
            effects[term.lower][term.point] +=
                term.weight * finished[columns[lower[term.lower]] * uppers.len() + term.upper];
        }

        // The extrapolation reaches back to lower points, so their entries solve a small system.
        let (diagonal, mut wanted) = (row[CENTRE], [0.0; CENTRE]);
        for (p, &k) in lower.iter().enumerate() {
            wanted[p] = row[k];
            (0..count).for_each(|q| coupling[q * count + p] = effects[q][k]);
        }
        solve_nearly_triangular(coupling, &mut wanted[..count]);
        for ((&k, effect), entry) in lower.iter().zip(&*effects).zip(wanted) {
            row[k] = entry;
            (CENTRE..POINTS).for_each(|point| row[point] -= entry * effect[point]);
        }
        let mut pivot = [row[CENTRE]];
        let is_regular = invert_pivot(1, &mut pivot, &[diagonal]);
        finished[i * uppers.len()..].iter_mut().zip(&*uppers).for_each(|(entry, &u)| *entry = pivot[0] * row[u]);
        is_regular.then_some((row, pivot[0]))
    }
}
