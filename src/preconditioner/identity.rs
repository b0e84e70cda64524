//! No preconditioner.

use super::{Setup, Stage};
use crate::error::Result;
use crate::krylov::Preconditioner;
use crate::options::Spec;
use crate::parallel::{Ordered, System};

struct Identity(Ordered);

pub(super) fn new(_: &Spec, setup: &Setup) -> Result<Box<dyn Stage>> {
    Ok(Box::new(Identity(Ordered::unordered(setup.a))))
}

impl Preconditioner for Identity {
    fn apply(&self, r: &[f64], z: &mut [f64]) {
        z.copy_from_slice(r);
    }
}

impl Stage for Identity {
    fn matrix(&self) -> &Ordered {
        &self.0
    }

    fn refresh(&mut self, a: &System) -> Result<()> {
        self.0.load(a);
        Ok(())
    }
}
