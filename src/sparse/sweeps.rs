//! The tuned products and sweeps. `P` is a block diagonal of inverted pivots.
//!
//! Where the factors share `L` and `U` with `A = L + D + U`, a sweep already computes half of the product with its own
//! result. The kernels can keep that half (Eisenstat, 1981), and [`SlicedLdu::add_part`] supplies the other.

use std::ops::Range;

use super::slab::for_slabs;
use super::{SlicedLdu, with_views};

/// One of the two strict triangles, and so the direction of a sweep.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Lower,
    Upper,
}

impl Part {
    pub fn opposite(self) -> Self {
        if self == Self::Lower { Self::Upper } else { Self::Lower }
    }
}

impl SlicedLdu {
    pub fn slices(&self) -> Range<usize> {
        self.schedule.slices()
    }

    /// `y = A x`.
    pub fn multiply(&self, x: &[f64], y: &mut [f64]) {
        self.product(x, y, false);
    }

    /// `r -= A x`.
    pub fn subtract_product(&self, x: &[f64], r: &mut [f64]) {
        self.product(x, r, true);
    }

    #[inline(never)]
    fn product(&self, x: &[f64], y: &mut [f64], subtracts: bool) {
        with_views!(self, |[lower, diagonal, upper]| {
            for_slabs!(self.schedule, self.slices(), true, [x.len(), y.len()], |s| {
                let product = s.product(lower, x) + s.product(upper, x) + s.times(diagonal, s.load(x));
                s.store(y, if subtracts { s.load(y) - product } else { product })
            });
        });
    }

    /// `y += T x` on `slices`, for a triangle `T`. With `onto = (v, sign)`, `y = v + sign (y + T x)`.
    pub fn add_part(&self, part: Part, slices: Range<usize>, x: &[f64], y: &mut [f64], onto: Option<(&[f64], f64)>) {
        with_views!(self, |[lower, _, upper]| {
            let triangle = if part == Part::Lower { lower } else { upper };
            for_slabs!(
                self.schedule,
                slices,
                true,
                [x.len(), y.len(), onto.map_or(usize::MAX, |(v, _)| v.len())],
                |s| {
                    let sum = s.load(y) + s.product(triangle, x);
                    s.store(y, if let Some((v, sign)) = onto { s.load(v) + sum * sign } else { sum })
                }
            );
        });
    }

    /// `z = P r`.
    pub fn scale(&self, pivots: &[f64], r: &[f64], z: &mut [f64]) {
        for_slabs!(self.schedule, self.slices(), true, [r.len(), z.len()], pivots, |s| s
            .store(z, s.scale(pivots, s.load(r))));
    }

    /// `z = (P⁻¹ + T)⁻¹ r` on `slices`. With `half`, also `half = (D + T) z`.
    pub fn solve(&self, part: Part, slices: Range<usize>, pivots: &[f64], r: &[f64], z: &mut [f64], mut half: Half) {
        with_views!(self, |[lower, diagonal, upper]| {
            let triangle = if part == Part::Lower { lower } else { upper };
            for_slabs!(self.schedule, slices, part == Part::Lower, [r.len(), z.len(), len(&half)], pivots, |s| {
                let known = s.product(triangle, z);
                let solved = s.scale(pivots, s.load(r) - known);
                s.store(z, solved);
                if let Some(half) = &mut half {
                    s.store(half, known + s.times(diagonal, solved));
                }
            });
        });
    }

    /// `z = (I + P U)⁻¹ z` on `slices`. With `half`, also `half = (D + U) z`.
    pub fn substitute(&self, slices: Range<usize>, pivots: &[f64], z: &mut [f64], mut half: Half) {
        with_views!(self, |[_, diagonal, upper]| {
            for_slabs!(self.schedule, slices, false, [z.len(), len(&half)], pivots, |s| {
                let known = s.product(upper, z);
                let solved = s.load(z) - s.scale(pivots, known);
                s.store(z, solved);
                if let Some(half) = &mut half {
                    s.store(half, known + s.times(diagonal, solved));
                }
            });
        });
    }

    /// `y = (I + L P)⁻¹ (y + L z)`, without a product of its own for `L z`. `known` is room for `P y − z`.
    pub fn solve_with_product(&self, pivots: &[f64], z: &[f64], y: &mut [f64], known: &mut [f64]) {
        with_views!(self, |[lower, ..]| {
            for_slabs!(self.schedule, self.slices(), true, [z.len(), y.len(), known.len()], pivots, |s| {
                let solved = s.load(y) - s.product(lower, known);
                s.store(y, solved);
                s.store(known, s.scale(pivots, solved) - s.load(z));
            });
        });
    }

    /// Improves a correction `e` for the residual `r` by one step with `M = (P⁻¹ + L) P (P⁻¹ + U)`:
    /// `e += M⁻¹ (r − A e)`, in three half passes instead of four. The step is left in `step`, which holds `r` at first unless that is given. With `half`, also
    /// `half = (D + U) e − r`, for the new `e`.
    pub fn postsmooth(&self, pivots: &[f64], r: Option<&[f64]>, e: &mut [f64], step: &mut [f64], mut half: Half) {
        self.postsmooth_forward(pivots, r, e, step, half.as_deref_mut());
        with_views!(self, |[_, diagonal, upper]| {
            for_slabs!(self.schedule, self.slices(), false, [e.len(), step.len(), len(&half)], pivots, |s| {
                let (old, known) = (s.load(e), s.product(upper, step));
                let own = s.load(step) - old - s.scale(pivots, known);
                s.store(step, own);
                s.store(e, old + own);
                if let Some(half) = &mut half {
                    s.store(half, s.load(half) + known + s.times(diagonal, own));
                }
            });
        });
    }

    /// With `y` the forward solution for `r − A e`, stores `y + e` in `sum`, so that one product with `L` serves both.
    fn postsmooth_forward(&self, pivots: &[f64], r: Option<&[f64]>, e: &[f64], sum: &mut [f64], mut half: Half) {
        with_views!(self, |[lower, diagonal, upper]| {
            for_slabs!(
                self.schedule,
                self.slices(),
                true,
                [r.unwrap_or(e).len(), e.len(), sum.len(), len(&half)],
                pivots,
                |s| {
                    let old = s.load(e);
                    let known = s.product(upper, e) + s.times(diagonal, old) - s.load(r.unwrap_or(sum));
                    s.store(sum, old - s.scale(pivots, known + s.product(lower, sum)));
                    if let Some(half) = &mut half {
                        s.store(half, known);
                    }
                }
            );
        });
    }
}

fn len(half: &Half) -> usize {
    half.as_ref().map_or(usize::MAX, |half| half.len())
}

/// Where a sweep leaves its half of a product, if that is wanted.
pub(crate) type Half<'a> = Option<&'a mut [f64]>;
