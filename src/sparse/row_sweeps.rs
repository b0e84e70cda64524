//! Residuals and sweeps on a CSR matrix as it is stored, fused into as few passes as can be.
//!
//! The sweeps apply `M = (P⁻¹ + L) P (P⁻¹ + U)`. For scalars `P⁻¹ = D − θ diag(L D⁻¹ U 1)`, and for blocks `P⁻¹ = D`.

use super::Csr;
use super::block::{self, with_size};
use super::simd::{prefetch, rolled, vectorized};

/// A pivot gives up at most this share of its diagonal, whatever the signs and sizes of the other entries.
const MOST_COMPENSATION: f64 = 0.5;
/// How many entries ahead of their use values and columns are asked for.
const AHEAD: usize = 160;

/// What a pass over the rows can measure of each on the way.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum RowMeasure {
    /// `Σ a_ij`.
    Sum,
    /// `Σ |a_ij|`.
    Size,
}

impl RowMeasure {
    /// The bits of an entry that count.
    fn mask(self) -> u64 {
        if self == Self::Sum { u64::MAX } else { u64::MAX >> 1 }
    }

    #[inline(always)]
    pub fn of(self, entry: f64) -> f64 {
        f64::from_bits(entry.to_bits() & self.mask())
    }
}

/// The inverted pivot of a row with this `inverse` of its diagonal.
#[inline(always)]
pub(super) fn compensated_pivot(inverse: f64, compensation: f64) -> f64 {
    let share = compensation * inverse;
    let share = if share > 0.0 { share } else { 0.0 };
    inverse / (1.0 - if share < MOST_COMPENSATION { share } else { MOST_COMPENSATION })
}

/// The forward half of a sweep, `y = (P⁻¹ + L)⁻¹ r`.
pub(crate) struct Forward<'a> {
    pub y: &'a mut [f64],
    /// The inverted pivots `P`.
    pub pivots: &'a mut [f64],
    /// If the pivots are to be computed on the way: θ, and room for a vector.
    pub factor: Option<(f64, &'a mut [f64])>,
}

impl Forward<'_> {
    pub fn reborrow(&mut self) -> Forward<'_> {
        Forward {
            y: self.y,
            pivots: self.pivots,
            factor: self.factor.as_mut().map(|(theta, room)| (*theta, &mut **room)),
        }
    }
}

/// One pass from the first row to the last. It computes `r = b − A x`, and whatever else is asked for.
pub(crate) struct Pass<'a> {
    /// `None` if `r` holds it.
    pub b: Option<&'a [f64]>,
    pub x: &'a [f64],
    pub r: &'a mut [f64],
    pub measure: Option<(RowMeasure, &'a mut [f64])>,
    pub forward: Option<Forward<'a>>,
}

impl Csr<'_> {
    pub fn pass(self, pass: Pass) {
        let n = self.nodes() * self.block;
        let Pass { b, x, r, measure, forward } = &pass;
        assert!(self.values.len() == self.pattern.items.len() * self.block.pow(2));
        assert!([b.unwrap_or(x), x, r].iter().all(|v| v.len() == n) && measure.iter().all(|m| m.1.len() == n));
        assert!(forward.iter().all(|f| f.y.len() == n && f.pivots.len() == n * self.block));
        assert!(forward.iter().flat_map(|f| &f.factor).all(|factor| factor.1.len() == n));
        let factors = forward.as_ref().map(|forward| forward.factor.is_some());
        // SAFETY: the lengths have just been checked.
        unsafe {
            match (factors, measure.is_some()) {
                _ if self.block > 1 => self.block_pass(pass),
                (None, false) => self.scalar_pass::<false, false, false>(pass),
                (None, true) => self.scalar_pass::<false, false, true>(pass),
                (Some(false), false) => self.scalar_pass::<true, false, false>(pass),
                (Some(false), true) => self.scalar_pass::<true, false, true>(pass),
                (Some(true), false) => self.scalar_pass::<true, true, false>(pass),
                (Some(true), true) => self.scalar_pass::<true, true, true>(pass),
            }
        }
    }

    /// # Safety
    /// Every vector that the constants call for has an element a row, and `values` one an entry.
    #[inline(never)]
    unsafe fn scalar_pass<const SWEEPS: bool, const FACTORS: bool, const MEASURES: bool>(self, pass: Pass) {
        let Pass { b, x, r, measure, forward } = pass;
        let (kind, measured) = measure.unwrap_or((RowMeasure::Sum, &mut []));
        let Forward { y, pivots, factor } = forward.unwrap_or(Forward { y: &mut [], pivots: &mut [], factor: None });
        let (theta, carried) = factor.unwrap_or((0.0, &mut []));
        let (start, diagonals, columns, values) =
            (&self.pattern.start[..], self.pattern.diagonals(), &self.pattern.items[..], self.values);
        let (r, mask) = (r.as_mut_ptr(), kind.mask());
        let b = b.map_or(r.cast_const(), <[f64]>::as_ptr);
        let counted = move |entry: f64| f64::from_bits(entry.to_bits() & mask);
        // SAFETY: a pattern's rows lie among its entries, and its columns among its rows; the rest by the caller.
        vectorized!(move unsafe {
            let entry = |k: usize| (*values.get_unchecked(k), *columns.get_unchecked(k) as usize);
            for (i, (&diagonal, ends)) in diagonals.iter().zip(start.windows(2)).enumerate() {
                let (first, diagonal, end) = (ends[0] as usize, diagonal as usize, ends[1] as usize);
                prefetch(values, first + AHEAD);
                prefetch(columns, first + AHEAD);
                let own = if SWEEPS { *values.get_unchecked(diagonal) } else { 0.0 };
                let (mut product, mut measure) = if SWEEPS { (own * x.get_unchecked(i), counted(own)) } else { (0.0, 0.0) };
                let (mut upper, mut lower, mut compensation) = (0.0, 0.0, 0.0);
                for (a, j) in (if SWEEPS { diagonal + 1 } else { first }..end).map(entry) {
                    product += a * x.get_unchecked(j);
                    (upper, measure) = (upper + a, measure + counted(a));
                    rolled();
                }
                for (a, j) in (first..diagonal).filter(|_| SWEEPS).map(entry) {
                    product += a * x.get_unchecked(j);
                    (lower, measure) = (lower + a * y.get_unchecked(j), measure + counted(a));
                    if FACTORS {
                        compensation += a * carried.get_unchecked(j);
                    }
                    rolled();
                }
                // Taken from `b` one by one, large terms that cancel would swallow it.
                let residual = *b.add(i) - product;
                *r.add(i) = residual;
                if MEASURES {
                    *measured.get_unchecked_mut(i) = measure;
                }
                if FACTORS {
                    // No pivot waits for the one before it, which would take longer than all the rest of the row.
                    let inverse = 1.0 / own;
                    *carried.get_unchecked_mut(i) = theta * upper * inverse;
                    *pivots.get_unchecked_mut(i) = compensated_pivot(inverse, compensation);
                }
                if SWEEPS {
                    *y.get_unchecked_mut(i) = pivots.get_unchecked(i) * (residual - lower);
                }
            }
        })
    }

    fn block_pass(self, Pass { b: rhs, x, r, mut measure, mut forward }: Pass) {
        with_size!(self.block, |b, CAPACITY| for i in (0..self.nodes()).take_while(|_| CAPACITY > 1) {
            let (mut product, mut lower, own) = ([0.0; CAPACITY], [0.0; CAPACITY], i * b..(i + 1) * b);
            for (entry, j) in self.pattern.entries(i) {
                prefetch(self.values, entry * b * b + 2 * AHEAD);
                block::add_product(b, &self.values[entry * b * b..], &x[j * b..], &mut product);
                if let Some(forward) = forward.as_ref().filter(|_| j < i) {
                    block::add_product(b, &self.values[entry * b * b..], &forward.y[j * b..], &mut lower);
                }
            }
            own.clone().zip(product).for_each(|(k, product)| r[k] = rhs.unwrap_or(r)[k] - product);
            if let Some((kind, measured)) = &mut measure {
                let (row, mut sums) = (self.pattern.range(i), [0.0; CAPACITY]);
                for column in self.values[row.start * b * b..row.end * b * b].chunks_exact(b) {
                    sums.iter_mut().zip(column).for_each(|(sum, &a)| *sum += kind.of(a));
                }
                measured[own.clone()].copy_from_slice(&sums[..b]);
            }
            let Some(Forward { y, pivots, factor }) = &mut forward else { continue };
            let pivot = &mut pivots[i * b * b..][..b * b];
            if factor.is_some() {
                pivot.copy_from_slice(&self.values[self.pattern.diagonal(i) * b * b..][..b * b]);
                block::invert(b, pivot);
            }
            lower.iter_mut().zip(&r[own.clone()]).for_each(|(lower, r)| *lower = r - *lower);
            y[own.clone()].fill(0.0);
            block::add_product(b, pivot, &lower, &mut y[own]);
        })
    }

    /// The backward half of a sweep: `y = (I + P U)⁻¹ y`, and `x = from + y`. Without `from`, `x += y`.
    pub fn backward(self, pivots: &[f64], y: &mut [f64], from: Option<&[f64]>, x: &mut [f64]) {
        let n = self.nodes() * self.block;
        assert!(self.values.len() == self.pattern.items.len() * self.block.pow(2) && pivots.len() == n * self.block);
        assert!([y, from.unwrap_or(x), x].iter().all(|v| v.len() == n));
        if self.block > 1 {
            return with_size!(
                self.block,
                |b, CAPACITY| for i in (0..self.nodes()).rev().take_while(|_| CAPACITY > 1) {
                    let (mut upper, mut step) = ([0.0; CAPACITY], [0.0; CAPACITY]);
                    for entry in self.pattern.diagonal(i) + 1..self.pattern.range(i).end {
                        let j = self.pattern.items[entry] as usize;
                        block::add_product(b, &self.values[entry * b * b..], &y[j * b..], &mut upper);
                    }
                    block::add_product(b, &pivots[i * b * b..], &upper, &mut step);
                    for (k, step) in (i * b..(i + 1) * b).zip(step) {
                        y[k] -= step;
                        x[k] = from.unwrap_or(x)[k] + y[k];
                    }
                }
            );
        }
        let (start, diagonals, columns, values) =
            (&self.pattern.start[..], self.pattern.diagonals(), &self.pattern.items[..], self.values);
        let x = x.as_mut_ptr();
        let from = from.map_or(x.cast_const(), <[f64]>::as_ptr);
        // SAFETY: as in `scalar_pass`, and the lengths have just been checked.
        vectorized!(move unsafe {
            for i in (0..n).rev() {
                let (diagonal, end) = (*diagonals.get_unchecked(i) as usize, *start.get_unchecked(i + 1) as usize);
                prefetch(values, diagonal.wrapping_sub(AHEAD));
                prefetch(columns, diagonal.wrapping_sub(AHEAD));
                let (pivot, mut solved) = (*pivots.get_unchecked(i), *y.get_unchecked(i));
                // The nearest neighbour, which has only just been solved, comes last.
                for k in (diagonal + 1..end).rev() {
                    solved -= pivot * values.get_unchecked(k) * y.get_unchecked(*columns.get_unchecked(k) as usize);
                    rolled();
                }
                *y.get_unchecked_mut(i) = solved;
                *x.add(i) = *from.add(i) + solved;
            }
        })
    }
}
