//! Conjugate gradients (Hestenes and Stiefel, 1952), for symmetric definite systems of either sign.
//!
//! ```text
//! z = M⁻¹ r      β = −(z · A p) / (p · A p)      p = z + β p
//! α = (z · r) / (p · A p)      x += α p      r −= α A p
//! ```
//!
//! This is the flexible form (Notay, 2000), which tolerates a preconditioner that varies. It multiplies `z` rather than
//! `p`, which a sweep does at half the cost, and needs two passes over the vectors and two reductions a step.

use super::progress::stop_if;
use super::richardson::advance;
use super::{End, Problem, Progress, Workspace};
use crate::sparse::vector::fused;

const INDEFINITE: End = End::Breakdown("CG met an indefinite or singular matrix: use method=gmres or method=auto");

pub(super) fn run(Problem { a, m, r, x }: Problem, work: &mut Workspace, progress: &mut Progress) -> End {
    let [z, az, p, q] = work.vectors(r.len());

    let [rr, size] = fused([r], [], |[r], []| [r * r, r.abs()]);
    m.deflate(r, x);
    m.apply_and_multiply(a, r, p, q);
    let [pr, pq] = fused([r, p, q], [], |[r, p, q], []| [p * r, p * q]);
    let [rr, size, pr, mut pq] = a.comm().sum([rr, size, pr, pq]);
    stop_if!(progress.start(progress.norm([rr, size])));
    if !(pr / pq).is_finite() {
        return INDEFINITE;
    }
    stop_if!(progress.step(progress.norm(advance(a, pr / pq, p, q, x, r))));
    loop {
        m.apply_and_multiply(a, r, z, az);
        let [zr, zaz, zq] = a.comm().sum(fused([z, r, az, q], [], |[z, r, az, q], []| [z * r, z * az, z * q]));
        let beta = -zq / pq;
        let curvature = zaz + beta * zq;
        let alpha = zr / curvature;
        if !(curvature / pq > 0.0 && alpha.is_finite()) {
            return INDEFINITE;
        }
        pq = curvature;
        let sums = fused([z, az], [p, q, x, r], |[z, az], [p, q, x, r]| {
            *p = z + beta * *p;
            *q = az + beta * *q;
            *x += alpha * *p;
            *r -= alpha * *q;
            [*r * *r, r.abs()]
        });
        stop_if!(progress.step(progress.norm(a.comm().sum(sums))));
    }
}
