//! GMRESR (van der Vorst and Vuik, 1994): Orthomin, with a few steps of GMRES as its preconditioner.
//!
//! ```text
//! z minimises ‖r − A z‖ over M⁻¹ span(r, A M⁻¹ r, …), and takes the place of M⁻¹ r in a step of Orthomin
//! ```
//!
//! It converges nearly like full GMRES, with far fewer vectors.

use std::cell::RefCell;

use super::{End, Operator, Preconditioner, Problem, Progress, Workspace, gmres, orthomin};

/// The inner steps end early once they have gained this much.
const INNER_REDUCTION: f64 = 1e-10;

struct Inner<'a> {
    a: &'a dyn Operator,
    m: &'a dyn Preconditioner,
    steps: usize,
    work: RefCell<&'a mut Workspace>,
}

impl Preconditioner for Inner<'_> {
    fn apply(&self, r: &[f64], z: &mut [f64]) {
        self.work.borrow_mut().nested(|own, work| {
            let [copy] = own.vectors(r.len());
            copy.copy_from_slice(r);
            z.fill(0.0);
            let (problem, mut progress) =
                (Problem { a: self.a, m: self.m, r: copy, x: z }, Progress::new(self.steps, INNER_REDUCTION));
            gmres::run(self.steps, false, problem, work, &mut progress);
        });
    }
}

pub(super) fn run(steps: usize, keep: usize, problem: Problem, work: &mut Workspace, progress: &mut Progress) -> End {
    work.nested(|outer, inner| {
        let inner = Inner { a: problem.a, m: problem.m, steps, work: RefCell::new(inner) };
        orthomin::run(keep, Problem { m: &inner, ..problem }, outer, progress)
    })
}
