//! BiCGSTAB (van der Vorst, 1992): for any matrix, in little memory, with three reductions a step.
//!
//! ```text
//! y = M⁻¹ p    v = A y    α = (r̂ · r) / (r̂ · v)    s = r − α v
//! z = M⁻¹ s    t = A z    ω = (t · s) / (t · t)    x += α y + ω z    r⁺ = s − ω t
//! β = (α / ω) (r̂ · r⁺) / (r̂ · r)    p = r⁺ + β (p − ω v)
//! ```
//!
//! The shadow vector is random. The usual choice, the first residual, breaks down when the right-hand side is sparse,
//! as boundary conditions make it.

use super::progress::stop_if;
use super::{End, Problem, Progress, Workspace};
use crate::sparse::vector::{add_scaled, fused, noise, update};

const BREAKDOWN: End = End::Breakdown("BiCGSTAB broke down: use method=gmres or a stronger preconditioner");

/// The least cosine between `s` and `t` that a step assumes (Sleijpen and van der Vorst, 1995), once the true one is
/// so small that ω would vanish.
const LEAST_COSINE: f64 = 0.05;

pub(super) fn run(Problem { a, m, r, x }: Problem, work: &mut Workspace, progress: &mut Progress) -> End {
    let [shadow, p, y, v, z, t] = work.vectors(r.len());
    let (comm, seed) = (a.comm(), progress.seed << 48 | (a.comm().rank() as u64) << 32);
    shadow.iter_mut().zip(seed..).for_each(|(value, key)| *value = noise(key));
    let [mut rr, mut rho] = comm.sum(fused([r, shadow], [p], |[r, shadow], [p]| {
        *p = r;
        [r * r, shadow * r]
    }));
    stop_if!(progress.start(rr.sqrt()));

    loop {
        m.apply_and_multiply(a, p, y, v);
        let [sigma, rv, vv] = comm.sum(fused([shadow, r, v], [], |[shadow, r, v], []| [shadow * v, r * v, v * v]));
        let alpha = rho / sigma;
        if !alpha.is_normal() {
            return BREAKDOWN;
        }
        // From here to the end of the step, `r` is the textbook's `s`.
        add_scaled(-alpha, v, r);
        let halfway = (rr - alpha * (2.0 * rv - alpha * vv)).max(0.0).sqrt();
        if progress.reaches(halfway) && vv.is_finite() {
            add_scaled(alpha, y, x);
            stop_if!(progress.step(halfway));
        }

        m.apply_and_multiply(a, r, z, t);
        let [ts, tt, ss] = comm.sum(fused([t, r], [], |[t, s], []| [t * s, t * t, s * s]));
        let least = LEAST_COSINE * (ss / tt).sqrt();
        let omega = if (ts / tt).abs() < least { least.copysign(ts) } else { ts / tt };
        if !omega.is_normal() {
            add_scaled(alpha, y, x);
            return progress.step(ss.sqrt()).unwrap_or(BREAKDOWN);
        }
        let previous = rho;
        [rr, rho] = comm.sum(fused([y, z, t, shadow], [x, r], |[y, z, t, shadow], [x, r]| {
            *x += alpha * y + omega * z;
            *r -= omega * t;
            [*r * *r, shadow * *r]
        }));
        stop_if!(progress.step(rr.sqrt()));
        let beta = rho / previous * (alpha / omega);
        update([r, v], [p], |[r, v], [p]| *p = r + beta * (*p - omega * v));
    }
}
