//! Sweeps with `M = (P⁻¹ + L) P (P⁻¹ + U)` on a stencil's own triangles, a piece of a line at a time.
//!
//! What a piece takes from other lines is known, and so is vectorised. Only `y_i = t_i − w_i y_(i−1)` is left to wait on itself.

use std::ops::Range;

use super::{RUN, Stencil, add_terms};
use crate::sparse::row_sweeps::compensated_pivot;
use crate::sparse::simd::vectorized;

/// Solves that recurrence in place from the value `last`, or else `BACKWARD`. It waits once for two cells.
#[inline(always)]
fn recur<const BACKWARD: bool>(t: &mut [f64], w: &[f64], mut last: f64) {
    let (n, w) = (t.len(), &w[..t.len()]);
    let at = |k: usize| if BACKWARD { n - 1 - k } else { k };
    for (i, j) in (0..n / 2).map(|pair| (at(2 * pair), at(2 * pair + 1))) {
        (t[i], t[j]) = (t[i] - w[i] * last, (t[j] - w[j] * t[i]) + (w[j] * w[i]) * last);
        last = t[j];
    }
    if n % 2 == 1 {
        t[at(n - 1)] -= w[at(n - 1)] * last;
    }
}

impl Stencil<'_> {
    /// Cuts `rows` at the ends of the lines.
    #[inline(always)]
    fn pieces(self, rows: Range<usize>) -> impl DoubleEndedIterator<Item = Range<usize>> {
        let nx = self.layout.size[0];
        (rows.start / nx..rows.end.div_ceil(nx)).map(move |k| rows.start.max(k * nx)..rows.end.min((k + 1) * nx))
    }

    /// Finds the pivots of `compensated-sgs` in one of the runs. `carried` holds what earlier rows pass on.
    pub(super) fn compensate(self, rows: Range<usize>, theta: f64, carried: &mut [f64], pivots: &mut [f64]) {
        let (mut room, pivots) = ([0.0; RUN], &mut pivots[rows.clone()]);
        let sums = &mut room[..rows.len()];
        vectorized!(move {
            for direction in self.layout.directions() {
                sums.iter_mut().zip(&self.upper(direction)[rows.clone()]).for_each(|(sum, a)| *sum += a);
            }
            let own = carried[rows.clone()].iter_mut().zip(&self.diagonal()[rows.clone()]);
            for ((carried, diagonal), (inverse, sum)) in own.zip(pivots.iter_mut().zip(&mut *sums)) {
                *inverse = 1.0 / diagonal;
                (*carried, *sum) = (theta * *sum * *inverse, 0.0);
            }
            for (place, entries, j) in self.layout.directions().map(|direction| self.behind(direction, rows.clone())) {
                add_terms(&mut sums[place], 1.0, entries, &carried[j..]);
            }
            pivots.iter_mut().zip(&*sums).for_each(|(pivot, &sum)| *pivot = compensated_pivot(*pivot, sum));
        })
    }

    /// [`Self::forward`] in one of the runs, for its part of `r`.
    pub(super) fn forward_run(self, rows: Range<usize>, pivots: &[f64], r: &[f64], y: &mut [f64]) {
        let mut weights = [0.0; RUN];
        vectorized!(move for piece in self.pieces(rows.clone()) {
            let (known, own) = y[..piece.end].split_at_mut(piece.start);
            let (pivots, weights) = (&pivots[piece.clone()], &mut weights[..piece.len()]);
            own.copy_from_slice(&r[piece.start - rows.start..piece.end - rows.start]);
            // An entry whose column is not yet known would reach out of the box, and is zero.
            for (place, entries, j) in self.layout.directions().skip(1).map(|across| self.behind(across, piece.clone())) {
                add_terms(&mut own[place], -1.0, entries, &known[j..]);
            }
            own.iter_mut().zip(pivots).for_each(|(t, pivot)| *t *= pivot);
            let (place, along, _) = self.behind(0, piece);
            weights[place.clone()].iter_mut().zip(along.iter().zip(&pivots[place])).for_each(|(w, (a, p))| *w = a * p);
            recur::<false>(own, weights, known.last().copied().unwrap_or(0.0));
        })
    }

    /// `y = (P⁻¹ + L)⁻¹ r`.
    pub fn forward(self, pivots: &[f64], r: &[f64], y: &mut [f64]) {
        self.runs().for_each(|rows| self.forward_run(rows.clone(), pivots, &r[rows], y));
    }

    /// `y = (I + P U)⁻¹ y`. `finish` is given each run of rows with its part of the result.
    pub fn substitute(self, pivots: &[f64], y: &mut [f64], finish: &mut dyn FnMut(Range<usize>, &[f64])) {
        let mut room = [0.0; RUN];
        vectorized!(move for rows in self.runs().rev() {
            for piece in self.pieces(rows.clone()).rev() {
                let (own, known) = y[piece.start..].split_at_mut(piece.len());
                let (pivots, sums) = (&pivots[piece.clone()], &mut room[..piece.len()]);
                sums.fill(0.0);
                for (place, entries, j) in self.layout.directions().skip(1).map(|across| self.ahead(across, piece.clone())) {
                    let skipped = piece.end.saturating_sub(j).min(entries.len());
                    let known = &known[j.saturating_sub(piece.end)..];
                    add_terms(&mut sums[place][skipped..], 1.0, &entries[skipped..], known);
                }
                for ((t, sum), (pivot, along)) in own.iter_mut().zip(&mut *sums).zip(pivots.iter().zip(&self.upper(0)[piece])) {
                    (*t, *sum) = (*t - pivot * *sum, pivot * along);
                }
                recur::<true>(own, sums, known.first().copied().unwrap_or(0.0));
            }
            finish(rows.clone(), &y[rows]);
        })
    }

    /// As [`Csr::backward`](crate::sparse::Csr::backward).
    pub fn backward(self, pivots: &[f64], y: &mut [f64], from: Option<&[f64]>, x: &mut [f64]) {
        self.substitute(pivots, y, &mut |rows, steps| {
            from.inspect(|from| x[rows.clone()].copy_from_slice(&from[rows.clone()]));
            x[rows].iter_mut().zip(steps).for_each(|(x, step)| *x += step);
        });
    }
}
