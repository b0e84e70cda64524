//! Richardson's iteration (1911), `x += ω M⁻¹ r`: any preconditioner as a stationary solver.

use super::progress::stop_if;
use super::{End, Problem, Progress, Workspace};
use crate::sparse::vector::fused;

pub(super) fn run(omega: f64, Problem { a, m, r, x }: Problem, work: &mut Workspace, progress: &mut Progress) -> End {
    let [z, az] = work.vectors(r.len());
    stop_if!(progress.start(progress.norm(a.comm().sum(fused([r], [], |[r], []| [r * r, r.abs()])))));
    loop {
        m.apply_and_multiply(a, r, z, az);
        stop_if!(progress.step(progress.norm(advance(a, omega, z, az, x, r))));
    }
}

/// `x += alpha p` and `r -= alpha q`. Returns the sums of the squares and of the magnitudes of `r`.
pub(super) fn advance(
    a: &dyn super::Operator,
    alpha: f64,
    p: &[f64],
    q: &[f64],
    x: &mut [f64],
    r: &mut [f64],
) -> [f64; 2] {
    a.comm().sum(advance_locally(alpha, p, q, x, r))
}

/// The same, with this rank's part of the sums.
pub(super) fn advance_locally(alpha: f64, p: &[f64], q: &[f64], x: &mut [f64], r: &mut [f64]) -> [f64; 2] {
    fused([p, q], [x, r], |[p, q], [x, r]| {
        *x += alpha * p;
        *r -= alpha * q;
        [*r * *r, r.abs()]
    })
}
