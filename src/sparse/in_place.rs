//! ILU(0) in the storage of a CSR matrix, and the matrix again from its factors (Diosady, 2007, sections 3.4 and 3.6).
//!
//! ```text
//! f_ij = a_ij − Σ_k f_ik P_k f_kj,  over the nodes k before both i and j in the order;  P_i⁻¹ is f_ii
//! ```
//!
//! The diagonal stays as it is, and the inverted pivots `P` are kept apart. The same sum gives each `a_ij` back, and so the
//! product with `A`: it leaves out just the fill that was dropped. Its cost grows with the square of a row's length.

use super::block::{self, with_size};
use super::{NONE, Pattern, inverse};
use crate::memory::Array;

/// The matrix comes back with the rounding errors of its factors, so those may outgrow their row only this much.
const MOST_GROWTH: f64 = 100.0;

pub(crate) struct InPlaceIlu {
    block: usize,
    pub order: Array<u32>,
    /// Each node's place in the order.
    rank: Array<u32>,
    pivots: Array<f64>,
}

/// Why a node has no factors.
pub(crate) enum Unfactored {
    Singular(usize),
    Unstable,
}

impl InPlaceIlu {
    pub fn new(block: usize, order: Array<u32>) -> Self {
        Self { block, rank: inverse(&order), pivots: Array::zeros(order.len() * block * block), order }
    }

    /// The entries of row `i` to the nodes before it, or else after it.
    #[inline(always)]
    fn side<'a>(&'a self, pattern: &'a Pattern, i: usize, before: bool) -> impl Iterator<Item = (usize, usize)> + 'a {
        pattern.entries(i).filter(move |&(_, j)| j != i && (self.rank[j] < self.rank[i]) == before)
    }

    /// Turns `row`, the blocks of row `i`, into its factors; or if it `restores`, the factors back into the row. The rows
    /// before it must be factors. `places` is [`NONE`] everywhere, before and after.
    fn eliminate(
        &self,
        (pattern, values): (&Pattern, &[f64]),
        i: usize,
        restores: bool,
        row: &mut [f64],
        room: &mut Room,
    ) {
        let Room { places, earlier, multiplier } = room;
        pattern.get(i).iter().zip(0..).for_each(|(&j, place)| places[j as usize] = place);
        earlier.clear();
        earlier.extend(self.side(pattern, i, true).map(|(_, k)| self.rank[k]));
        earlier.sort_unstable();
        if restores {
            earlier.reverse();
        }
        let sign = if restores { 1.0 } else { -1.0 };
        with_size!(
            self.block,
            |b, _CAPACITY| for k in earlier.iter().map(|&rank| self.order[rank as usize] as usize) {
                multiplier.fill(0.0);
                block::add_matrix_product(
                    b,
                    1.0,
                    &row[places[k] as usize * b * b..],
                    &self.pivots[k * b * b..],
                    multiplier,
                );
                for (entry, j) in
                    self.side(pattern, k, false).filter(|&(_, j)| places[j] != NONE && !(restores && j == i))
                {
                    block::add_matrix_product(
                        b,
                        sign,
                        multiplier,
                        &values[entry * b * b..],
                        &mut row[places[j] as usize * b * b..],
                    );
                }
            }
        );
        pattern.get(i).iter().for_each(|&j| places[j as usize] = NONE);
    }

    fn room(&self, pattern: &Pattern) -> Room {
        let longest = pattern.iter().map(<[u32]>::len).max().unwrap_or(0);
        Room {
            places: Array::filled(pattern.len(), NONE),
            earlier: Array::with_capacity(longest),
            multiplier: Array::zeros(self.block.pow(2)),
        }
    }

    /// Overwrites `values` with the factors. With the `sizes` of the scalar rows, it refuses factors from which the matrix would
    /// not come back well.  After a failure `values` is the matrix again.
    pub fn factor(&mut self, pattern: &Pattern, values: &mut [f64], sizes: Option<&[f64]>) -> Result<(), Unfactored> {
        let (b, area, mut room) = (self.block, self.block.pow(2), self.room(pattern));
        let mut row = Array::with_capacity(pattern.iter().map(<[u32]>::len).max().unwrap_or(0) * area);
        for done in 0..pattern.len() {
            let (i, span) = (self.order[done] as usize, self.span(pattern, done));
            row.clear();
            row.extend_from_slice(&values[span.clone()]);
            self.eliminate((pattern, values), i, false, &mut row, &mut room);
            let is_stable = |sizes: &[f64]| {
                row.chunks_exact(b)
                    .all(|column| column.iter().zip(&sizes[i * b..]).all(|(f, size)| f.abs() <= MOST_GROWTH * size))
            };
            let is_stable = sizes.is_none_or(is_stable);
            let (diagonal, pivot) = (pattern.diagonal(i) * area, &mut self.pivots[i * area..][..area]);
            pivot.copy_from_slice(&row[diagonal - span.start..][..area]);
            if !(block::invert_pivot(b, pivot, &values[diagonal..][..area]) && is_stable) {
                self.restore_first(done, pattern, values, &mut room);
                return Err(if is_stable { Unfactored::Singular(i) } else { Unfactored::Unstable });
            }
            row[diagonal - span.start..][..area].copy_from_slice(&values[diagonal..][..area]);
            values[span].copy_from_slice(&row);
        }
        Ok(())
    }

    /// Where the values are of the row at a place in the order.
    fn span(&self, pattern: &Pattern, rank: usize) -> std::ops::Range<usize> {
        let entries = pattern.range(self.order[rank] as usize);
        entries.start * self.block.pow(2)..entries.end * self.block.pow(2)
    }

    /// Turns the factors back into the matrix.
    pub fn restore(&self, pattern: &Pattern, values: &mut [f64]) {
        self.restore_first(pattern.len(), pattern, values, &mut self.room(pattern));
    }

    fn restore_first(&self, count: usize, pattern: &Pattern, values: &mut [f64], room: &mut Room) {
        let mut row = Array::new();
        for rank in (0..count).rev() {
            row.clear();
            row.extend_from_slice(&values[self.span(pattern, rank)]);
            self.eliminate((pattern, values), self.order[rank] as usize, true, &mut row, room);
            values[self.span(pattern, rank)].copy_from_slice(&row);
        }
    }

    /// The sum of the fill that a scalar row has dropped.
    pub fn dropped(&self, pattern: &Pattern, factors: &[f64], i: usize) -> f64 {
        let outside = |k: usize| {
            self.side(pattern, k, false)
                .filter(|&(_, j)| pattern.find(i, j).is_none())
                .map(|(kj, _)| factors[kj])
                .sum::<f64>()
        };
        self.side(pattern, i, true).map(|(ik, k)| factors[ik] * self.pivots[k] * outside(k)).sum()
    }

    /// `z = M⁻¹ r`, with `M = (P⁻¹ + L) P (P⁻¹ + U)`.
    pub fn solve(&self, pattern: &Pattern, factors: &[f64], r: &[f64], z: &mut [f64]) {
        let n = pattern.len();
        with_size!(self.block, |b, CAPACITY| for step in 0..2 * n {
            let (is_forward, mut known, mut solved) = (step < n, [0.0; CAPACITY], [0.0; CAPACITY]);
            let i = self.order[if is_forward { step } else { 2 * n - 1 - step }] as usize;
            for (entry, j) in self.side(pattern, i, is_forward) {
                block::add_product(b, &factors[entry * b * b..], &z[j * b..], &mut known);
            }
            (0..b).for_each(|c| known[c] = if is_forward { r[i * b + c] - known[c] } else { -known[c] });
            block::add_product(b, &self.pivots[i * b * b..], &known, &mut solved);
            (0..b).for_each(|c| z[i * b + c] = if is_forward { solved[c] } else { z[i * b + c] + solved[c] });
        })
    }

    /// Adds `factor` times what elimination has taken from the entries off the diagonal, times `x`, to `y`. With the product
    /// of the stored blocks, that makes `A x`. `marks` has an element a node.
    pub fn add_eliminated(
        &self,
        (pattern, factors): (&Pattern, &[f64]),
        factor: f64,
        x: &[f64],
        y: &mut [f64],
        marks: &mut [u32],
    ) {
        marks.fill(NONE);
        with_size!(self.block, |b, CAPACITY| for i in 0..pattern.len() {
            pattern.get(i).iter().for_each(|&j| marks[j as usize] = if j as usize == i { NONE } else { i as u32 });
            let mut sum = [0.0; CAPACITY];
            for (ik, k) in self.side(pattern, i, true) {
                let (mut reached, mut scaled) = ([0.0; CAPACITY], [0.0; CAPACITY]);
                for (kj, j) in
                    pattern.entries(k).filter(|&(_, j)| (marks[j] == i as u32) & (self.rank[j] > self.rank[k]))
                {
                    block::add_product(b, &factors[kj * b * b..], &x[j * b..], &mut reached);
                }
                block::add_product(b, &self.pivots[k * b * b..], &reached, &mut scaled);
                block::add_product(b, &factors[ik * b * b..], &scaled, &mut sum);
            }
            y[i * b..][..b].iter_mut().zip(sum).for_each(|(y, sum)| *y += factor * sum);
        })
    }
}

/// For the elimination of one row.
struct Room {
    /// Each column's place in the row.
    places: Array<u32>,
    /// The ranks of the row's earlier nodes.
    earlier: Array<u32>,
    multiplier: Array<f64>,
}
