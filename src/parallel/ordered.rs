//! A [`System`] in the numbering of a preconditioner, on the tuned kernels.

use std::sync::Arc;

use super::{Comm, Exchange, Shape, System};
use crate::memory::Array;
use crate::sparse::{Csr, Schedule, Split};

pub(crate) struct Ordered {
    pub local: Split,
    shape: Arc<Shape>,
    boundary: Array<u32>,
    remote: Array<f64>,
    exchange: Exchange,
    /// Blocks are swept where the system has them, without a copy.
    pub in_place: bool,
}

impl Ordered {
    /// Lays out the pattern. The values come with [`Self::load`].
    pub fn new(a: &System, schedule: Arc<Schedule>) -> Self {
        let position = &schedule.old_to_new;
        Self {
            in_place: false,
            shape: a.shape.clone(),
            boundary: a.shape.boundary.iter().map(|&i| position[i as usize]).collect(),
            remote: Array::zeros(a.remote().values.len()),
            exchange: a.shape.exchange.renumbered(|i| position[i]),
            local: Split::new(schedule, &a.shape.local, |entry| entry as u32),
        }
    }

    /// In the system's own numbering.
    pub fn unordered(a: &System) -> Self {
        Self::new(a, Arc::new(Schedule::for_product(a.nodes(), a.block)))
    }

    pub fn load(&mut self, a: &System) {
        if self.in_place && a.block > 1 {
            self.local.borrow(a.values.lend())
        } else {
            self.local.load(a.local().values)
        }
        self.remote.copy_from_slice(a.remote().values);
    }

    pub fn comm(&self) -> &Comm {
        self.exchange.comm()
    }

    pub fn schedule(&self) -> &Arc<Schedule> {
        &self.local.schedule
    }

    pub fn unknowns(&self) -> usize {
        self.schedule().unknowns()
    }

    /// Lets `interior` work on `y` while the ghosts of `x` travel, then adds `factor` times their part of `A x`.
    /// Collective.
    pub fn overlap(&self, factor: f64, x: &[f64], y: &mut [f64], interior: impl FnOnce(&mut [f64])) {
        if self.comm().is_serial() {
            return interior(y);
        }
        let block = self.schedule().block;
        let ghosts = self.exchange.fetch(block, x, || interior(y));
        let remote = Csr { pattern: &self.shape.remote, block, values: &self.remote };
        remote.add_product(factor, &ghosts, y, |k| self.boundary[k] as usize);
    }

    /// `y = A x`. Collective.
    pub fn multiply(&self, x: &[f64], y: &mut [f64]) {
        self.overlap(1.0, x, y, |y| self.local.multiply(x, y));
    }

    /// `r -= A x`. Collective.
    pub fn subtract_product(&self, x: &[f64], r: &mut [f64]) {
        self.overlap(-1.0, x, r, |r| self.local.subtract_product(x, r));
    }
}
