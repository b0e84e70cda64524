//! ILU(0) whose factors take the place of the matrix (Diosady, 2007, section 3.4), for a host that is short of memory.
//!
//! Only the values of a handle are given up that way. Any other matrix, such as a coarse level, is factored in a copy.

use std::sync::Arc;

use super::dilu;
use crate::config::{DiluConfig, OrderConfig};
use crate::error::{Result, error};
use crate::krylov::{Operator, Preconditioner};
use crate::memory::Array;
use crate::parallel::{Comm, FactorSlot, FactoredMatrix, PermutedMatrix, SystemMatrix};
use crate::preconditioner::triangular::singular_node;
use crate::preconditioner::{Setup, Stage};
use crate::sparse::{Schedule, Unfactored};

struct InPlace {
    order: Array<u32>,
    slot: FactorSlot,
    /// The factors, if they are not the handle's.
    copy: Option<Arc<FactoredMatrix>>,
    schedule: Arc<Schedule>,
    comm: Comm,
}

/// The numbers come with the first refresh.
pub(in crate::preconditioner) fn new(order: OrderConfig, is_dilu: bool, setup: &Setup) -> Result<Box<dyn Stage>> {
    if is_dilu {
        return dilu::new(DiluConfig { order, in_place: true, ..Default::default() }, setup);
    }
    let (a, order) = (setup.operator, setup.order_of(order)?.new_to_old.clone());
    let schedule = Arc::new(Schedule::for_product(a.nodes(), a.block()));
    Ok(Box::new(InPlace { order, slot: FactorSlot::default(), copy: None, schedule, comm: a.comm().clone() }))
}

/// Where no three nodes are neighbours of each other, only the pivots differ from the matrix. Blocks are then swept where they
/// are, and a product costs less than usual. Collective.
pub(in crate::preconditioner) fn is_dilu(setup: &Setup) -> bool {
    setup.a().block > 1 && !setup.comm().any(setup.a().shape.local.has_any_triangle())
}

impl InPlace {
    fn factors(&self) -> Arc<FactoredMatrix> {
        let claimed = || self.slot.get()?.upgrade();
        self.copy.clone().or_else(claimed).expect("a matrix in place is refreshed before it is used")
    }
}

impl Preconditioner for InPlace {
    fn apply(&self, r: &[f64], z: &mut [f64]) {
        self.factors().solve(r, z);
    }
}

impl Stage for InPlace {
    fn matrix(&self) -> &dyn PermutedMatrix {
        self
    }

    fn refresh(&mut self, a: &dyn SystemMatrix) -> Result<()> {
        (self.slot, self.copy) = Default::default();
        let copy = a.comm().agree(|| {
            if a.factorable().is_some_and(|offer| offer.slot.set((self.slot.clone(), self.order.clone())).is_ok()) {
                return Ok(None);
            }
            FactoredMatrix::new(&mut a.assembled().clone(), self.order.clone(), false).map(Some).map_err(|cause| {
                match cause {
                    Unfactored::Singular(node) => singular_node(a.assembled(), node),
                    Unfactored::Unstable => error!(Setup, "the factors of ILU(0) have overflowed: use pc=auto"),
                }
            })
        })?;
        self.copy = copy.map(Arc::new);
        Ok(())
    }
}

impl Operator for InPlace {
    fn comm(&self) -> &Comm {
        &self.comm
    }

    fn multiply(&self, x: &[f64], y: &mut [f64]) {
        self.factors().multiply(x, y);
    }
}

impl PermutedMatrix for InPlace {
    fn schedule(&self) -> &Arc<Schedule> {
        &self.schedule
    }

    fn subtract_product(&self, x: &[f64], r: &mut [f64]) {
        self.factors().add_product(-1.0, x, r);
    }

    fn reload(&mut self, a: &dyn SystemMatrix) {
        self.refresh(a).unwrap_or_else(|error| error.raise());
    }
}
