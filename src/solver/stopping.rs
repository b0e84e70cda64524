//! The one stopping test. It only ever sees a residual that was recomputed from the host's own values.

use super::profile::Profile;
use crate::memory::Array;
use crate::options::Spec;
use crate::parallel::{Comm, System};
use crate::sparse::vector::{fused, largest, unit_scale};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Norm {
    L2,
    L1,
    Max,
}

impl Norm {
    /// Of `x` on all ranks, for entries of any size. Collective.
    pub fn of(self, comm: &Comm, x: &[f64]) -> f64 {
        let rescaled = || {
            let [most] = comm.max([largest(x)]);
            let unit = unit_scale(most);
            if most.is_finite() {
                comm.sum(fused([x], [], |[x], []| [(unit * x).powi(2)]))[0].sqrt() / unit
            } else {
                most
            }
        };
        match self {
            Self::Max => comm.max([largest(x)])[0],
            Self::L1 => comm.sum(fused([x], [], |[x], []| [x.abs()]))[0],
            Self::L2 => match comm.sum(fused([x], [], |[x], []| [x * x])) {
                [squares @ 1e-200..1e200] => squares.sqrt(),
                _ => rescaled(),
            },
        }
    }
}

/// The size of a residual: as it is, and with penalty rows weighed down.
///
/// A penalty row puts a huge number in `b`, and would satisfy a relative tolerance for all other rows. So the test has
/// to hold for both sizes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Size {
    pub plain: f64,
    weighted: f64,
}

pub(super) struct Test {
    norm: Norm,
    /// What the reported residual is relative to.
    pub reference: f64,
    tolerance: Size,
}

impl Test {
    /// For the right-hand side `b`, and the guess `x` with its residual `r`. Collective.
    pub fn new(options: &Spec, rtol: f64, a: &System, profile: &Profile, [b, x, r]: [&[f64]; 3]) -> Self {
        let norm = match options.word("norm") {
            "l2" => Norm::L2,
            "max" => Norm::Max,
            _ => Norm::L1,
        };
        let mut test = Self { norm, reference: 0.0, tolerance: Size { plain: 0.0, weighted: 0.0 } };
        let mut atol = options.real("atol");
        let size = |v: &[f64]| test.size(a, profile, v);
        let mut reference = size(if options.word("relative-to") == "initial" { r } else { b });
        if options.word("norm") == "openfoam" {
            let terms = size(&openfoam_terms(a, b, x, r));
            atol *= terms.plain;
            reference = if options.word("relative-to") == "initial" { reference } else { terms };
        }
        test.reference = reference.plain;
        test.tolerance =
            Size { plain: atol.max(rtol * reference.plain), weighted: atol.max(rtol * reference.weighted) };
        test
    }

    /// Collective.
    pub fn size(&self, a: &System, profile: &Profile, r: &[f64]) -> Size {
        let plain = self.norm.of(a.comm(), r);
        if !profile.penalties {
            return Size { plain, weighted: plain };
        }
        let mut weighted = Array::from(r);
        profile.fixed.iter().for_each(|fixed| weighted[fixed.row] *= fixed.weight);
        Size { plain, weighted: self.norm.of(a.comm(), &weighted) }
    }

    /// How many times too large a residual is. It has converged if this is at most 1.
    pub fn excess(&self, size: Size) -> f64 {
        let ratio = |size: f64, tolerance: f64| if size == 0.0 { 0.0 } else { size / tolerance.max(f64::MIN_POSITIVE) };
        if size.plain.is_finite() {
            ratio(size.plain, self.tolerance.plain).max(ratio(size.weighted, self.tolerance.weighted))
        } else {
            f64::INFINITY
        }
    }

    /// Orders iterates, whatever the tolerance.
    pub fn rank(size: Size) -> f64 {
        if size.weighted.is_nan() { f64::INFINITY } else { size.weighted }
    }

    pub fn relative(&self, size: f64) -> f64 {
        if self.reference > 0.0 { size / self.reference } else { size }
    }
}

/// `|A x − A x̄| + |b − A x̄|`, with `x̄` the mean of `x`, by which OpenFOAM divides its residuals.
fn openfoam_terms(a: &System, b: &[f64], x: &[f64], r: &[f64]) -> Array<f64> {
    let [sum, count] = a.comm().sum([x.iter().sum(), x.len() as f64]);
    let mut terms = Array::zeros(x.len());
    a.add_product(1.0, &Array::filled(x.len(), sum / count.max(1.0)), &mut terms);
    terms.iter_mut().zip(b.iter().zip(r)).for_each(|(mean, (b, r))| *mean = (b - r - *mean).abs() + (b - *mean).abs());
    terms
}
