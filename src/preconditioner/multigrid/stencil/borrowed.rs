//! The product of a matrix that is kept as a stencil, from its own arrays.

use std::sync::Arc;

use crate::memory::Loan;
use crate::parallel::{Comm, Operator, PermutedMatrix, StencilMatrix, SystemMatrix};
use crate::sparse::{Schedule, Stencil, StencilLayout};

/// The arrays are lent until they change.
pub(super) struct Borrowed {
    layout: StencilLayout,
    values: Loan,
    schedule: Arc<Schedule>,
    comm: Comm,
}

impl Borrowed {
    pub fn new(a: &StencilMatrix) -> Self {
        Self {
            layout: a.layout,
            values: a.values.lend(),
            schedule: Arc::new(Schedule::for_product(a.cells(), 1)),
            comm: Comm::default(),
        }
    }

    fn with(&self, work: impl FnOnce(Stencil)) {
        let values = self.values.upgrade().expect("a matrix in place is refreshed before it is used");
        work(Stencil { layout: self.layout, values: &values })
    }
}

impl Operator for Borrowed {
    fn comm(&self) -> &Comm {
        &self.comm
    }

    fn multiply(&self, x: &[f64], y: &mut [f64]) {
        self.with(|a| a.multiply(x, y));
    }
}

impl PermutedMatrix for Borrowed {
    fn schedule(&self) -> &Arc<Schedule> {
        &self.schedule
    }

    fn subtract_product(&self, x: &[f64], r: &mut [f64]) {
        self.with(|a| a.product(x, |rows, ax| r[rows].iter_mut().zip(ax).for_each(|(r, ax)| *r -= ax)));
    }

    fn reload(&mut self, a: &dyn SystemMatrix) {
        let a = a.stencil().expect("a matrix keeps its kind");
        (self.layout, self.values) = (a.layout, a.values.lend());
    }
}
