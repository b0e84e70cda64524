//! The preconditioners of the form `M = (P⁻¹ + L) P (P⁻¹ + U)`, or one factor of it.
//!
//! Jacobi, Gauss-Seidel, line solves and the incomplete factorizations differ only in how they find `L`, `U` and the
//! inverted pivots `P`. They all apply them here, on the tuned kernels.

use std::ops::Range;

use super::stage::{postsmooth_plainly, presmooth_plainly};
use super::{Product, Setup, Stage};
use crate::config::PcConfig;
use crate::error::{Error, Result, error};
use crate::krylov::{Operator, Preconditioner, TwoPassForm, Workspace, places};
use crate::memory::Array;
use crate::parallel::SlicedMatrix;
use crate::parallel::SystemMatrix;
use crate::parallel::{DistributedMatrix, PermutedMatrix};
use crate::sparse::vector::{scale, update};
use crate::sparse::{Part, Schedule, SlicedLdu};

/// Several vectors take turns on runs of about so many entries, which stay in cache meanwhile.
const SHARED_RUN: usize = 8192;

/// Computes the numbers of a [`Triangular`].
pub(super) trait Factorization: Send + 'static {
    /// `matrix` holds the values of `a`. Without `factors`, its own triangles serve as `L` and `U`.
    fn factor(
        &mut self,
        a: &DistributedMatrix,
        matrix: &SlicedLdu,
        factors: &mut Option<SlicedLdu>,
        pivots: &mut [f64],
    ) -> Result<()>;

    /// See [`Stage::retune`].
    fn retune(&mut self, _config: &PcConfig) {}

    /// `N = M − A` within the rank, if the product with that is the cheaper way to `A M⁻¹ r = r − N M⁻¹ r`.
    fn remainder(&self) -> Option<&SlicedLdu> {
        None
    }
}

/// Which factors make up `M`.
pub(super) enum Form {
    Diagonal,
    One(Part),
    Both,
    /// Both, on one run of slices after another: these are where the runs start.
    Staged(Array<u32>),
}

pub(super) struct Triangular<F> {
    matrix: SlicedMatrix,
    factors: Option<SlicedLdu>,
    pivots: Array<f64>,
    form: Form,
    /// Multiplies every result.
    gain: f64,
    /// Whether a one-way sweep after a correction runs the other way, which keeps a cycle symmetric.
    returns: bool,
    /// The last refresh has failed on this rank, and the others have yet to hear of it.
    has_failed: bool,
    rule: F,
}

impl<F: Factorization> Triangular<F> {
    /// The numbers come with the first refresh.
    pub fn new(setup: &Setup, matrix: SlicedMatrix, factors: Option<SlicedLdu>, form: Form, rule: F) -> Self {
        let pivots = Array::zeros(matrix.unknowns() * setup.a().block);
        Self { matrix, factors, pivots, form, gain: 1.0, returns: setup.context.symmetric, has_failed: false, rule }
    }

    pub fn with_gain(self, gain: f64) -> Self {
        Self { gain, ..self }
    }

    /// With new values if it `loads`. Collective.
    fn factor(&mut self, a: &DistributedMatrix, loads: bool) -> Result<()> {
        let mut work = || {
            if loads {
                self.matrix.load(a);
            }
            self.rule.factor(a, &self.matrix.local, &mut self.factors, &mut self.pivots)
        };
        self.has_failed = true;
        a.comm().agree_soon(|| work().map(|()| self.has_failed = false))
    }

    fn factors(&self) -> &SlicedLdu {
        self.factors.as_ref().unwrap_or(&self.matrix.local)
    }

    /// Whether a sweep's own sums are half of the product with `A`.
    fn shares_triangles(&self) -> bool {
        self.factors.is_none() && self.gain == 1.0
    }

    /// [`SlicedLdu::postsmooth`], where the ghosts of `e` have been taken from the residual.
    fn postsmooth_shared(&self, r: Option<&[f64]>, e: &mut [f64], step: &mut [f64], mut product: Product) {
        let a = &self.matrix.local;
        a.postsmooth(&self.pivots, r, e, step, product.as_mut().map(|(_, az)| &mut **az));
        if let Some((rhs, az)) = product {
            // Only the ghosts of the step are not yet counted.
            self.matrix
                .with_halo_exchange(1.0, step, az, |az| a.add_part(Part::Lower, a.slices(), e, az, Some((rhs, 1.0))));
        }
    }

    /// `z = M⁻¹ r`, and `y = A z` or, with `onto = (v, sign)`, `y = v + sign A z`. False if there is no short cut.
    fn sweep_and_finish(&self, r: &[f64], z: &mut [f64], y: &mut [f64], onto: Option<(&[f64], f64)>) -> bool {
        let (a, pivots) = (&self.matrix.local, &self.pivots[..]);
        let missing = match self.form {
            Form::One(part) if self.shares_triangles() => {
                a.solve(part, a.slices(), pivots, r, z, Some(y));
                part.opposite()
            }
            Form::Both if self.shares_triangles() => {
                a.solve(Part::Lower, a.slices(), pivots, r, z, None);
                a.substitute(a.slices(), pivots, z, Some(y));
                Part::Lower
            }
            _ => {
                let Some(remainder) = self.rule.remainder() else { return false };
                self.apply(r, z);
                let (from, sign) = onto.unwrap_or((r, 1.0));
                self.matrix.with_halo_exchange(sign, z, y, |y| {
                    remainder.multiply(z, y);
                    let kept = f64::from(onto.is_some());
                    update([r, from], [y], |[r, from], [y]| *y = kept * from + sign * (r - *y));
                });
                return true;
            }
        };
        self.matrix.with_halo_exchange(onto.map_or(1.0, |(_, sign)| sign), z, y, |y| {
            a.add_part(missing, a.slices(), z, y, onto)
        });
        true
    }
}

impl<F: Factorization> Preconditioner for Triangular<F> {
    fn apply(&self, r: &[f64], z: &mut [f64]) {
        if self.has_failed {
            return z.fill(0.0);
        }
        let (factors, pivots) = (self.factors(), &self.pivots[..]);
        let mut both = |slices: Range<usize>| {
            factors.solve(Part::Lower, slices.clone(), pivots, r, z, None);
            factors.substitute(slices, pivots, z, None);
        };
        match &self.form {
            Form::Both => both(factors.slices()),
            Form::Staged(start) => start.windows(2).for_each(|run| both(run[0] as usize..run[1] as usize)),
            Form::Diagonal => factors.scale(pivots, r, z),
            Form::One(part) => factors.solve(*part, factors.slices(), pivots, r, z, None),
        }
        if self.gain != 1.0 {
            scale(self.gain, z);
        }
    }

    fn apply_and_multiply(&self, a: &dyn Operator, r: &[f64], z: &mut [f64], az: &mut [f64]) {
        if !self.sweep_and_finish(r, z, az, None) {
            self.apply(r, z);
            a.multiply(z, az);
        }
    }

    fn shares_passes(&self) -> bool {
        matches!(self.form, Form::Both) && self.shares_triangles()
    }

    fn apply_and_multiply_each(&self, count: usize, r: &[f64], z: &mut [f64], az: &mut [f64]) {
        let (a, pivots, each) = (&self.matrix.local, &self.pivots[..], places(count, r.len()));
        let (slices, entries) = (a.slices().end, a.lower.columns().len() * a.schedule.block.pow(2));
        let step = (SHARED_RUN * slices / entries.max(1)).max(1);
        let runs = (0..slices).step_by(step).map(|first| first..slices.min(first + step));
        let turns = |run: Range<usize>| each.clone().map(move |one| (run.clone(), one));
        for (run, one) in runs.clone().flat_map(turns) {
            a.solve(Part::Lower, run, pivots, &r[one.clone()], &mut z[one], None);
        }
        for (run, one) in runs.clone().rev().flat_map(turns) {
            a.substitute(run, pivots, &mut z[one.clone()], Some(&mut az[one]));
        }
        for (run, one) in runs.flat_map(turns) {
            a.add_part(Part::Lower, run, &z[one.clone()], &mut az[one], None);
        }
        each.for_each(|one| self.matrix.with_halo_exchange(1.0, &z[one.clone()], &mut az[one], |_| ()));
    }

    fn two_pass_form(&self) -> Option<&dyn TwoPassForm> {
        self.shares_passes().then_some(self)
    }

    fn apply_left(&self, r: &[f64], z: &mut [f64]) {
        match self.form {
            Form::Both if !self.has_failed => {
                self.factors().solve(Part::Lower, self.factors().slices(), &self.pivots, r, z, None)
            }
            _ => z.copy_from_slice(r),
        }
    }

    fn apply_right(&self, r: &[f64], z: &mut [f64]) {
        if self.has_failed || !matches!(self.form, Form::Both) {
            return self.apply(r, z);
        }
        z.iter_mut().zip(r).for_each(|(z, r)| *z = self.gain * r);
        self.factors().substitute(self.factors().slices(), &self.pivots, z, None);
    }
}

/// `M_L = I + L P` and `M_R = P⁻¹ + U`.
impl<F: Factorization> TwoPassForm for Triangular<F> {
    fn begin(&self, r: &[f64], z: &mut [f64], mut part: Option<&mut [f64]>) {
        let a = &self.matrix.local;
        a.solve(Part::Upper, a.slices(), &self.pivots, r, z, part.as_deref_mut());
        part.into_iter().for_each(|part| self.matrix.with_halo_exchange(1.0, z, part, |_| ()));
    }

    fn finish(&self, z: &[f64], part: &mut [f64], room: &mut [f64]) {
        self.matrix.local.solve_with_product(&self.pivots, z, part, room);
    }
}

impl<F: Factorization> Stage for Triangular<F> {
    fn matrix(&self) -> &dyn PermutedMatrix {
        &self.matrix
    }

    fn refresh(&mut self, a: &dyn SystemMatrix) -> Result<()> {
        self.factor(a.assembled(), true)
    }

    fn retune(&mut self, config: &PcConfig, a: &dyn SystemMatrix) -> Result<()> {
        self.rule.retune(config);
        self.factor(a.assembled(), false)
    }

    fn presmooth(&self, r: &[f64], z: &mut [f64], residual: &mut [f64]) {
        if !self.sweep_and_finish(r, z, residual, Some((r, -1.0))) {
            presmooth_plainly(self, r, z, residual);
        }
    }

    fn postsmooth_keeping(
        &self,
        r: &[f64],
        e: &mut [f64],
        spare: &mut [f64],
        scratch: &mut Workspace,
        product: Product,
    ) {
        if self.shares_passes() && self.matrix.comm().is_serial() {
            return self.postsmooth_shared(Some(r), e, spare, product);
        }
        spare.copy_from_slice(r);
        self.postsmooth(spare, e, scratch, product);
    }

    fn postsmooth(&self, r: &mut [f64], e: &mut [f64], scratch: &mut Workspace, product: Product) {
        let (a, factors) = (&self.matrix, self.factors());
        match self.form {
            Form::Both if self.shares_triangles() => {
                a.with_halo_exchange(-1.0, e, r, |_| ());
                self.postsmooth_shared(None, e, r, product);
            }
            Form::One(part) if self.returns && self.factors.is_none() => {
                let back = |r: &[f64], z: &mut [f64]| {
                    factors.solve(part.opposite(), factors.slices(), &self.pivots, r, z, None)
                };
                postsmooth_plainly(a, back, r, e, scratch, product);
            }
            _ => postsmooth_plainly(a, |r, z| self.apply(r, z), r, e, scratch, product),
        }
    }
}

/// The matrix of `setup` in `order`, renumbered by wavefront.
pub(super) fn in_sweep_order(setup: &Setup, order: &[u32]) -> SlicedMatrix {
    SlicedMatrix::scheduled(setup.a(), Schedule::for_sweep(&setup.a().shape.local, setup.a().block, order))
}

/// The error for the node that is number `new` in `schedule`.
#[cold]
pub(super) fn singular(a: &DistributedMatrix, schedule: &Schedule, new: usize) -> Error {
    singular_node(a, schedule.new_to_old[new] as usize)
}

#[cold]
pub(super) fn singular_node(a: &DistributedMatrix, node: usize) -> Error {
    let what = if a.block == 1 { "a zero or missing diagonal entry" } else { "a singular diagonal block" };
    let node = a.name(node);
    error!(Setup, "{node} has {what}, which this preconditioner must invert: use pc=auto or pc=lu, or mend the matrix")
}
