//! A start from the corrections of earlier solves (Fischer, 1998, his second method), for a symmetric definite matrix.
//!
//! ```text
//! c = (Dᵀ A D)⁻¹ Dᵀ r      x = D c      r −= A D c,  where the columns of D are the last two corrections
//! ```
//!
//! A flow changes in much the same way from step to step, so this often does the work of the first two iterations. It costs two
//! products and one reduction, and leaves the least error in the energy norm.

use super::{Operator, Progress, Workspace};
use crate::memory::Array;
use crate::sparse::vector::{fused, update};

/// The older correction is left out if no more than this share of its energy is its own.
const DEPENDENT: f64 = 1e-6;

/// In the numbering of the method, the newer first.
pub(crate) struct Corrections {
    steps: [Array<f64>; 2],
    has_any: bool,
}

impl Corrections {
    pub fn new(unknowns: usize) -> Self {
        Self { steps: [(); 2].map(|()| Array::zeros(unknowns)), has_any: false }
    }

    pub fn has_any(&self) -> bool {
        self.has_any
    }

    pub fn remember(&mut self, step: &[f64]) {
        self.steps.swap(0, 1);
        self.steps[0].copy_from_slice(step);
        self.has_any = true;
    }

    /// Moves from `r` to `x`, which is zero, what the corrections can solve; but only if that lowers the residual.
    /// Says whether it has. `progress` is told the residual as it was. Collective.
    pub fn start(
        &self,
        a: &dyn Operator,
        [r, x]: [&mut [f64]; 2],
        work: &mut Workspace,
        progress: &mut Progress,
    ) -> bool {
        let ([p, q], [d, e]) = (work.vectors(r.len()), self.steps.each_ref().map(|step| &step[..]));
        a.multiply(d, p);
        a.multiply(e, q);
        let [dr, er, dp, dq, eq, rr, size, rp, rq, pp, pq, qq] =
            a.comm().sum(fused([r, d, e, p, q], [], |[r, d, e, p, q], []| {
                [d * r, e * r, d * p, d * q, e * q, r * r, r.abs(), r * p, r * q, p * p, p * q, q * q]
            }));
        let own = eq - dq * dq / dp;
        let older = if own / eq > DEPENDENT { (er - dq / dp * dr) / own } else { 0.0 };
        let newer = (dr - dq * older) / dp;
        let left = rr + newer * (newer * pp - 2.0 * rp) + older * (older * qq + 2.0 * (newer * pq - rq));
        let gains = left < rr;
        if gains {
            progress.start(progress.norm([rr, size]));
            update([d, e, p, q], [x, r], |[d, e, p, q], [x, r]| {
                (*x, *r) = (newer * d + older * e, *r - (newer * p + older * q))
            });
        }
        gains
    }
}
