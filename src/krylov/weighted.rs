//! A norm with a weight for each row: `W A x = W r`, preconditioned by `M⁻¹ W⁻¹`. The preconditioned matrix keeps its eigenvalues.

use std::cell::RefCell;

use super::{End, Method, Operator, Preconditioner, Problem, Progress, Workspace};
use crate::parallel::Comm;
use crate::sparse::vector::update;

struct Weighted<'a> {
    a: &'a dyn Operator,
    m: &'a dyn Preconditioner,
    weights: &'a [f64],
    room: RefCell<&'a mut [f64]>,
}

fn weigh(weights: &[f64], y: &mut [f64]) {
    update([weights], [y], |[weight], [y]| *y *= weight);
}

impl Weighted<'_> {
    fn with_plain(&self, r: &[f64], work: impl FnOnce(&[f64])) {
        let mut plain = self.room.borrow_mut();
        update([r, self.weights], [&mut plain], |[r, weight], [plain]| *plain = r / weight);
        work(&plain);
    }
}

impl Operator for Weighted<'_> {
    fn comm(&self) -> &Comm {
        self.a.comm()
    }

    fn multiply(&self, x: &[f64], y: &mut [f64]) {
        self.a.multiply(x, y);
        weigh(self.weights, y);
    }
}

impl Preconditioner for Weighted<'_> {
    fn apply(&self, r: &[f64], z: &mut [f64]) {
        self.with_plain(r, |r| self.m.apply(r, z));
    }

    fn apply_and_multiply(&self, _: &dyn Operator, r: &[f64], z: &mut [f64], az: &mut [f64]) {
        self.with_plain(r, |r| self.m.apply_and_multiply(self.a, r, z, az));
        weigh(self.weights, az);
    }

    fn varies(&self) -> bool {
        self.m.varies()
    }
}

impl Method {
    /// [`Method::run`] in the norm of these `weights`. It suits any method but CG.
    pub fn run_weighted(self, weights: &[f64], problem: Problem, work: &mut Workspace, progress: &mut Progress) -> End {
        work.nested(|own, work| {
            let [room] = own.vectors(weights.len());
            let system = Weighted { a: problem.a, m: problem.m, weights, room: RefCell::new(room) };
            weigh(weights, problem.r);
            self.run(Problem { a: &system, m: &system, ..problem }, work, progress)
        })
    }
}
