//! Estimates of extreme eigenvalues and singular values, by Arnoldi's process (1951).
//!
//! For a symmetric operator this is Lanczos's process with full reorthogonalisation. The estimates lie inside the
//! spectrum, so a condition number from them is too small until the steps suffice.

use faer::Mat;

use super::{Operator, Preconditioner, Workspace};
use crate::sparse::dense::{eigenpairs, singular_values};
use crate::sparse::vector::{add_combination, dot, dots, noise, scale};

/// A new direction below this share of `A z` means that the Ritz values are eigenvalues.
const EXHAUSTED: f64 = 1e-10;

/// An operator as a Krylov space sees it: a Hessenberg matrix with one row more than columns.
pub(crate) struct Projection(Mat<f64>);

/// Projects `A M⁻¹` on at most `steps` vectors. Collective.
pub(crate) fn project(a: &dyn Operator, m: &dyn Preconditioner, len: usize, steps: usize) -> Projection {
    let comm = a.comm();
    let steps = steps.min(comm.total(len));
    let mut work = Workspace::default();
    let ([z], [mut v], weights) = work.carve(len, [steps + 1], steps);
    let mut hessenberg = Mat::<f64>::zeros(steps + 1, steps);
    let normalise = |w: &mut [f64]| {
        let length = comm.sum([dot(w, w)])[0].sqrt();
        scale(1.0 / length, w);
        length
    };
    let first = v.with_others(0).0;
    first.iter_mut().zip((comm.rank() as u64) << 32..).for_each(|(value, key)| *value = noise(key));
    normalise(first);

    let mut taken = 0;
    while taken < steps {
        let ((w, earlier), weights) = (v.with_others(taken + 1), &mut weights[..=taken]);
        m.apply_and_multiply(a, earlier(taken), z, w);
        for _ in 0..2 {
            dots(earlier, w, weights);
            comm.sum_each(weights);
            add_combination(-1.0, weights, earlier, w);
            weights.iter().enumerate().for_each(|(k, weight)| hessenberg[(k, taken)] += weight);
        }
        let (size, length) = (hessenberg.col(taken).norm_l2(), normalise(w));
        if !(size + length).is_finite() {
            break;
        }
        hessenberg[(taken + 1, taken)] = length;
        taken += 1;
        if length <= EXHAUSTED * size {
            break;
        }
    }
    Projection(hessenberg.get(..taken + 1, ..taken).to_owned())
}

impl Projection {
    /// Real and imaginary parts.
    pub fn eigenvalues(&self) -> Vec<[f64; 2]> {
        let steps = self.0.ncols();
        let values = if steps > 0 { eigenpairs(self.0.get(..steps, ..)).map(|(values, _)| values) } else { None };
        values.unwrap_or_default().iter().map(|value| [value.re, value.im]).collect()
    }

    pub fn singular_values(&self) -> Vec<f64> {
        if self.0.ncols() > 0 { singular_values(self.0.as_ref()).unwrap_or_default() } else { Vec::new() }
    }
}
