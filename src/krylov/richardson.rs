//! Richardson's iteration (1911), `x += ω M⁻¹ r`: any preconditioner as a stationary solver.

use super::progress::stop_if;
use super::{End, Problem, Progress, Workspace};
use crate::sparse::vector::{dot, fused};

pub(super) fn run(omega: f64, Problem { a, m, r, x }: Problem, work: &mut Workspace, progress: &mut Progress) -> End {
    let [z, az] = work.vectors(r.len());
    stop_if!(progress.start(a.comm().sum([dot(r, r)])[0].sqrt()));
    loop {
        m.apply_and_multiply(a, r, z, az);
        stop_if!(progress.step(advance(a, omega, z, az, x, r)));
    }
}

/// `x += alpha p` and `r -= alpha q`. Returns the norm of `r`.
pub(super) fn advance(a: &dyn super::Operator, alpha: f64, p: &[f64], q: &[f64], x: &mut [f64], r: &mut [f64]) -> f64 {
    let squares = fused([p, q], [x, r], |[p, q], [x, r]| {
        *x += alpha * p;
        *r -= alpha * q;
        [*r * *r]
    });
    a.comm().sum(squares)[0].sqrt()
}
