//! Several steps of a preconditioner as one.

use std::cell::RefCell;

use crate::error::Result;
use crate::krylov::{Preconditioner, Workspace};
use crate::parallel::PermutedMatrix;
use crate::parallel::SystemMatrix;
use crate::preconditioner::{Product, Stage};
use crate::sparse::vector::add_scaled;

pub(super) struct Repeated {
    once: Box<dyn Stage>,
    times: usize,
    work: RefCell<Workspace>,
}

impl Repeated {
    pub fn boxed(once: Box<dyn Stage>, times: usize) -> Box<dyn Stage> {
        if times == 1 { once } else { Box::new(Self { once, times, work: RefCell::default() }) }
    }
}

impl Preconditioner for Repeated {
    fn apply(&self, r: &[f64], z: &mut [f64]) {
        let mut work = self.work.borrow_mut();
        let [mut residual, mut next, step] = work.vectors(r.len());
        self.once.presmooth(r, z, residual);
        for _ in 2..self.times {
            self.once.presmooth(residual, step, next);
            add_scaled(1.0, step, z);
            (residual, next) = (next, residual);
        }
        self.once.apply(residual, step);
        add_scaled(1.0, step, z);
    }
}

impl Stage for Repeated {
    fn matrix(&self) -> &dyn PermutedMatrix {
        self.once.matrix()
    }

    fn refresh(&mut self, a: &dyn SystemMatrix) -> Result<()> {
        self.once.refresh(a)
    }

    fn postsmooth(&self, r: &mut [f64], e: &mut [f64], scratch: &mut Workspace, product: Product) {
        let mut work = self.work.borrow_mut();
        let [copy] = work.vectors(r.len());
        for _ in 1..self.times {
            copy.copy_from_slice(r);
            self.once.postsmooth(copy, e, scratch, None);
        }
        self.once.postsmooth(r, e, scratch, product);
    }
}
