//! Products from a matrix's own compressed rows, for a preconditioner that takes too few of them to pay for a copy.

use std::sync::Arc;

use super::{Comm, DistributedMatrix, DistributedPattern, Operator, PermutedMatrix, SystemMatrix};
use crate::memory::{Array, WeakValues};
use crate::sparse::vector::scale;
use crate::sparse::{Pass, Schedule};

/// The matrix's own entries, until they change.
pub(crate) struct Borrowed {
    pub shape: Arc<DistributedPattern>,
    values: WeakValues,
    pub schedule: Arc<Schedule>,
}

pub(crate) fn uncopied(a: &DistributedMatrix) -> Box<dyn PermutedMatrix> {
    Box::new(Borrowed::new(a))
}

impl Borrowed {
    pub fn new(a: &DistributedMatrix) -> Self {
        Self {
            shape: a.shape.clone(),
            values: a.values.lend(),
            schedule: Arc::new(Schedule::for_product(a.nodes(), a.block)),
        }
    }

    pub fn values(&self) -> Arc<Array<f64>> {
        self.values.upgrade().expect("a matrix in place is refreshed before it is used")
    }
}

impl Operator for Borrowed {
    fn comm(&self) -> &Comm {
        self.shape.exchange.comm()
    }

    fn multiply(&self, x: &[f64], y: &mut [f64]) {
        y.fill(0.0);
        self.subtract_product(x, y);
        scale(-1.0, y);
    }
}

impl PermutedMatrix for Borrowed {
    fn schedule(&self) -> &Arc<Schedule> {
        &self.schedule
    }

    fn subtract_product(&self, x: &[f64], r: &mut [f64]) {
        self.shape.pass(self.schedule.block, &self.values(), Pass { b: None, x, r, measure: None, forward: None });
    }

    fn reload(&mut self, a: &dyn SystemMatrix) {
        self.values = a.assembled().values.lend();
    }
}
