//! Left and split preconditioning, as right preconditioning of `M_L⁻¹ A x = M_L⁻¹ r`.

use std::cell::RefCell;

use super::{End, Method, Operator, Preconditioner, Problem, Progress, TwoPassForm, Workspace};
use crate::parallel::Comm;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Right,
    Left,
    Split,
}

struct Transformed<'a> {
    a: &'a dyn Operator,
    m: &'a dyn Preconditioner,
    side: Side,
    product: RefCell<&'a mut [f64]>,
}

impl Transformed<'_> {
    fn left(&self, r: &[f64], z: &mut [f64]) {
        if self.side == Side::Left { self.m.apply(r, z) } else { self.m.apply_left(r, z) }
    }
}

impl Operator for Transformed<'_> {
    fn comm(&self) -> &Comm {
        self.a.comm()
    }

    fn multiply(&self, x: &[f64], y: &mut [f64]) {
        let mut product = self.product.borrow_mut();
        self.a.multiply(x, &mut product);
        self.left(&product, y);
    }
}

impl Preconditioner for Transformed<'_> {
    fn apply(&self, r: &[f64], z: &mut [f64]) {
        if self.side == Side::Left { z.copy_from_slice(r) } else { self.m.apply_right(r, z) }
    }
}

/// The same system at less cost.
struct TwoPasses<'a> {
    comm: &'a Comm,
    m: &'a dyn TwoPassForm,
    room: RefCell<&'a mut [f64]>,
}

impl Operator for TwoPasses<'_> {
    fn comm(&self) -> &Comm {
        self.comm
    }

    fn multiply(&self, _: &[f64], _: &mut [f64]) {
        unreachable!("BiCGSTAB multiplies only what it has just preconditioned")
    }
}

impl Preconditioner for TwoPasses<'_> {
    fn apply(&self, r: &[f64], z: &mut [f64]) {
        self.m.begin(r, z, None);
    }

    fn apply_and_multiply(&self, _: &dyn Operator, r: &[f64], z: &mut [f64], az: &mut [f64]) {
        self.m.begin(r, z, Some(az));
        self.m.finish(z, az, &mut self.room.borrow_mut());
    }
}

impl Method {
    /// [`Method::run`] with the preconditioner on `side`. One that varies can only stand on the right, and for CG and
    /// Richardson the side makes no difference. Otherwise `x` has to be zero.
    pub fn run_on(self, side: Side, problem: Problem, work: &mut Workspace, progress: &mut Progress) -> End {
        if side == Side::Right || problem.m.varies() || matches!(self, Self::Cg | Self::Richardson { .. }) {
            return self.run(problem, work, progress);
        }
        work.nested(|own, work| {
            if let (Side::Split, Self::Bicgstab, Some(m)) = (side, self, problem.m.two_pass_form()) {
                let [room] = own.vectors(problem.r.len());
                m.finish(problem.x, problem.r, room);
                let system = TwoPasses { comm: problem.a.comm(), m, room: RefCell::new(room) };
                return self.run(Problem { a: &system, m: &system, ..problem }, work, progress);
            }
            let [r, product] = own.vectors(problem.r.len());
            let system = Transformed { a: problem.a, m: problem.m, side, product: RefCell::new(product) };
            system.left(problem.r, r);
            self.run(Problem { a: &system, m: &system, r, x: problem.x }, work, progress)
        })
    }
}
