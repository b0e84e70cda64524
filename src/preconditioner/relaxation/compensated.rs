//! Symmetric Gauss-Seidel with row-sum compensation, in the host's order and on the matrix's own storage.
//!
//! ```text
//! M = (E + L) E⁻¹ (E + U)      e_i = a_ii − θ Σ_(j<i) a_ij (Σ_(k>j) a_jk) / a_jj,  kept within a_ii / 2 and a_ii
//! ```
//!
//! With θ = 1, `M` nearly keeps the row sums of `A`, so one step removes most of a smooth residual. It is the first term of
//! the recurrence of Dupont, Kendall and Rachford (1968). Blocks get no compensation. It needs no order, no copy and no pass
//! of its own for the pivots, which makes it the method for a solve of a few steps on a dominant matrix.

use std::cell::RefCell;

use crate::error::Result;
use crate::krylov::{Preconditioner, Workspace};
use crate::memory::Array;
use crate::parallel::{Borrowed, PermutedMatrix, SystemMatrix};
use crate::preconditioner::triangular::singular;
use crate::preconditioner::{Setup, Stage};
use crate::sparse::vector::first_not_finite;
use crate::sparse::{Csr, Forward, Pass};

struct Compensated {
    matrix: Borrowed,
    theta: f64,
    /// With a vector of zeros.
    pivots: RefCell<(Array<f64>, Array<f64>)>,
    work: RefCell<Workspace>,
}

pub(in crate::preconditioner) fn new(theta: f64, setup: &Setup) -> Box<dyn Stage> {
    let a = setup.a();
    let pivots = RefCell::new((Array::zeros(a.unknowns() * a.block), Array::zeros(a.unknowns())));
    let matrix = Borrowed::new(a);
    Box::new(Compensated { matrix, theta, pivots, work: RefCell::default() })
}

impl Compensated {
    /// `z = M⁻¹ r`, which finds the pivots on the way if it `factors`.
    fn sweep(&self, r: &[f64], z: &mut [f64], factors: bool) {
        let (pattern, block, values) = (&self.matrix.shape.local, self.matrix.schedule.block, self.matrix.values());
        let local = Csr { pattern, block, values: &values[..pattern.items.len() * block * block] };
        let ((pivots, zeros), mut work) = (&mut *self.pivots.borrow_mut(), self.work.borrow_mut());
        let [copy, y] = work.vectors(r.len());
        let forward = Some(Forward { y, pivots, factor: factors.then_some((self.theta, &mut *z)) });
        local.pass(Pass { b: Some(r), x: zeros, r: copy, measure: None, forward });
        local.backward(pivots, y, Some(zeros), z);
    }
}

impl Preconditioner for Compensated {
    fn apply(&self, r: &[f64], z: &mut [f64]) {
        self.sweep(r, z, false);
    }
}

impl Stage for Compensated {
    fn matrix(&self) -> &dyn PermutedMatrix {
        &self.matrix
    }

    fn refresh(&mut self, a: &dyn SystemMatrix) -> Result<()> {
        self.matrix.reload(a);
        a.comm().agree(|| {
            self.sweep(&Array::zeros(a.unknowns()), &mut Array::zeros(a.unknowns()), true);
            let failed = first_not_finite(&self.pivots.get_mut().0).map(|at| at / a.block().pow(2));
            failed.map_or(Ok(()), |node| Err(singular(a.assembled(), &self.matrix.schedule, node)))
        })
    }
}
