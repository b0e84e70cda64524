//! Conjugate gradients (Hestenes and Stiefel, 1952), for symmetric definite systems of either sign.
//!
//! ```text
//! z = M⁻¹ r      β = −(z · A p) / (p · A p)      p = z + β p
//! α = (z · r) / (p · A p)      x += α p      r −= α A p
//! ```
//!
//! This is the flexible form (Notay, 2000), which tolerates a preconditioner that varies. It multiplies `z` rather than
//! `p`, which a sweep does at half the cost, and needs two passes over the vectors a step. Across ranks the norm of the next
//! residual comes from the same dot products as α, so a step needs one reduction. The 1-norm is taken to fall as the 2-norm does,
//! and is summed only where that would end the run.

use super::progress::stop_if;
use super::richardson::advance_locally;
use super::{End, Problem, Progress, Workspace};
use crate::sparse::vector::fused;

const INDEFINITE: End = End::Breakdown("CG met an indefinite or singular matrix: use method=gmres or method=auto");

/// A squared norm that cancellation has brought below this share of the last is computed again.
const CANCELLED: f64 = 1e-10;
/// So is a 1-norm, if this share of what is foreseen would end the run.
const CLOSE: f64 = 0.7;

pub(super) fn run(Problem { a, m, r, x }: Problem, work: &mut Workspace, progress: &mut Progress) -> End {
    let ([z, az, p, q], comm) = (work.vectors(r.len()), a.comm());
    let foresees = !comm.is_serial();
    // The norm of r − α q, from r · r, r · q, q · q and the 1-norm of r; or else from this rank's sums for it.
    let next_norm = |progress: &Progress, alpha: f64, [rr, rq, qq, size]: [f64; 4], sums: [f64; 2]| {
        let foreseen = rr - alpha * (2.0 * rq - alpha * qq);
        let norm = progress.norm([foreseen, size * (foreseen / rr).sqrt()]);
        let is_close = progress.follows_l1 && progress.reaches(CLOSE * norm);
        if foresees && foreseen > CANCELLED * rr && !is_close { norm } else { progress.norm(comm.sum(sums)) }
    };
    let [first, size] = fused([r], [], |[r], []| [r * r, r.abs()]);
    m.deflate(r, x);
    m.apply_and_multiply(a, r, p, q);
    let [pr, pq, rr, rq, qq] = fused([r, p, q], [], |[r, p, q], []| [p * r, p * q, r * r, r * q, q * q]);
    let [first, size, pr, mut pq, rr, rq, qq] = comm.sum([first, size, pr, pq, rr, rq, qq]);
    stop_if!(progress.start(progress.norm([first, size])));
    if !(pr / pq).is_finite() {
        return INDEFINITE;
    }
    stop_if!(progress.step(next_norm(progress, pr / pq, [rr, rq, qq, size], advance_locally(pr / pq, p, q, x, r))));
    loop {
        m.apply_and_multiply(a, r, z, az);
        let [zr, zaz, zq, rr, ra, rq, aa, aq, qq, size] = comm.sum(if foresees {
            fused([z, r, az, q], [], |[z, r, a, q], []| {
                [z * r, z * a, z * q, r * r, r * a, r * q, a * a, a * q, q * q, r.abs()]
            })
        } else {
            let sums = fused([z, r, az, q], [], |[z, r, az, q], []| [z * r, z * az, z * q]);
            std::array::from_fn(|k| sums.get(k).copied().unwrap_or(0.0))
        });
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
        let dots = [rr, ra + beta * rq, aa + beta * (2.0 * aq + beta * qq), size];
        stop_if!(progress.step(next_norm(progress, alpha, dots, sums)));
    }
}
