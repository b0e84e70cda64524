//! Orthomin (Vinsome, 1976): minimises the residual along a direction that is orthogonal, under `A`, to the last few.
//!
//! ```text
//! p = M⁻¹ r − Σ β_k p_k, with β_k = (A M⁻¹ r · A p_k) / (A p_k · A p_k) for the kept directions p_k
//! α = (r · A p) / (A p · A p)    x += α p    r −= α A p
//! ```
//!
//! It allows any preconditioner, varying or not, and never restarts, so it suits a strong one such as a K-cycle.

use super::progress::stop_if;
use super::richardson::advance;
use super::{End, Problem, Progress, Workspace};
use crate::sparse::vector::{add_combination, dots, fused};

pub(super) fn run(keep: usize, Problem { a, m, r, x }: Problem, work: &mut Workspace, progress: &mut Progress) -> End {
    let slots = keep + 1;
    let ([], [mut directions, mut images], small) = work.carve(r.len(), [slots; 2], 2 * slots);
    let (squares, weights) = small.split_at_mut(slots);
    loop {
        let step = progress.steps;
        let ((p, older_p), (q, older_q)) = (directions.with_others(step % slots), images.with_others(step % slots));
        m.apply_and_multiply(a, r, p, q);
        if step > 0 {
            let (weights, slot) = (&mut weights[..step.min(keep)], |age: usize| (step - 1 - age) % slots);
            dots(|age| older_q(slot(age)), q, weights);
            a.comm().sum_each(weights);
            weights.iter_mut().enumerate().for_each(|(age, weight)| *weight /= squares[slot(age)]);
            add_combination(-1.0, weights, |age| older_p(slot(age)), p);
            add_combination(-1.0, weights, |age| older_q(slot(age)), q);
        }
        let [qq, qr, rr, size] = a.comm().sum(fused([q, r], [], |[q, r], []| [q * q, q * r, r * r, r.abs()]));
        stop_if!(progress.start(progress.norm([rr, size])));
        if !(qr / qq).is_normal() {
            return End::Breakdown("Orthomin found no direction that lowers the residual: use method=gmres");
        }
        squares[step % slots] = qq;
        stop_if!(progress.step(progress.norm(advance(a, qr / qq, p, q, x, r))));
    }
}
