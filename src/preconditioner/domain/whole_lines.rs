//! Another preconditioner, on a partition that cuts no line of strong couplings (after Diosady, 2007, section 6.3).
//!
//! ```text
//! z = Πᵀ M⁻¹ Π r,  where Π moves each line to the rank that has most of it, and M preconditions Π A Πᵀ
//! ```
//!
//! A sweep solves a line across a boundary layer nearly exactly, but only within a rank. A partitioner that knows nothing of
//! the lines costs up to three times the iterations.

use std::cell::RefCell;
use std::sync::Arc;

use crate::config::PcConfig;
use crate::error::Result;
use crate::krylov::{Operator, Preconditioner, Workspace};
use crate::memory::Array;
use crate::ordering::Field;
use crate::parallel::{
    Assembly, Comm, DistributedMatrix, Names, NodeMap, PermutedMatrix, SystemMatrix, with_whole_lines,
};
use crate::preconditioner::hints::common_dimension;
use crate::preconditioner::{Context, Hints, Setup, Share, Stage};
use crate::sparse::Schedule;
use crate::sparse::vector::add_scaled;

struct WholeLines {
    /// To the inner preconditioner's numbering.
    map: NodeMap,
    assembly: Assembly,
    system: DistributedMatrix,
    inner: Box<dyn Stage>,
    schedule: Arc<Schedule>,
    work: RefCell<Workspace>,
    product: RefCell<Array<f64>>,
}

pub(in crate::preconditioner) fn build(inner: &PcConfig, setup: &Setup) -> Result<Box<dyn Stage>> {
    let (a, comm) = (setup.a(), setup.comm());
    if comm.is_serial() {
        return setup.build(inner);
    }
    let map = with_whole_lines(a);
    let (assembly, shape) = Assembly::galerkin(&map, &a.shape);
    let mut system = DistributedMatrix::new(shape, a.block, Names::Inner("the matrix with whole lines"));
    assembly.sum(a.block.pow(2), &[(1.0, &a.values)], &mut system.values);
    let [coords, velocity] = [&setup.hints.coords, &setup.hints.velocity].map(|field| {
        let dim = common_dimension(comm, field.as_ref(), a.nodes())?;
        let mut values = Array::zeros(map.owned * dim);
        map.sum(dim, field.as_ref().map_or(&[], |field| &field.values), &mut values);
        Some(Field { dim, values })
    });
    let interface = system.shape.boundary.clone();
    let hints =
        Hints { coords, velocity, interface, prolongations: setup.hints.prolongations.clone(), ..Hints::default() };
    let context = Context { is_own_transpose: !comm.any(!setup.context.is_own_transpose), ..setup.context };
    let (inner, schedule) =
        (setup.of(&system, &hints, context).build(inner)?, Schedule::for_product(a.nodes(), a.block));
    let map = map.renumbered(&schedule.new_to_old, &inner.matrix().schedule().old_to_new);
    Ok(Box::new(WholeLines {
        map,
        assembly,
        system,
        inner,
        schedule: Arc::new(schedule),
        work: RefCell::default(),
        product: RefCell::default(),
    }))
}

impl WholeLines {
    /// Lets `work` turn `x` into the `results`, on the other partition.
    fn moved<const N: usize>(&self, x: &[f64], results: [&mut [f64]; N], work: impl FnOnce(&[f64], [&mut [f64]; 2])) {
        let mut room = self.work.borrow_mut();
        let [given, first, second] = room.vectors(self.system.unknowns());
        self.map.sum(self.system.block, x, given);
        work(given, [first, second]);
        results
            .into_iter()
            .zip([first, second])
            .for_each(|(result, own)| self.map.spread(self.system.block, own, result));
    }
}

impl Preconditioner for WholeLines {
    fn apply(&self, r: &[f64], z: &mut [f64]) {
        self.moved(r, [z], |r, [z, _]| self.inner.apply(r, z));
    }

    fn apply_and_multiply(&self, _: &dyn Operator, r: &[f64], z: &mut [f64], az: &mut [f64]) {
        self.moved(r, [z, az], |r, [z, az]| self.inner.apply_and_multiply(self.inner.matrix(), r, z, az));
    }

    fn varies(&self) -> bool {
        self.inner.varies()
    }
}

impl Stage for WholeLines {
    fn matrix(&self) -> &dyn PermutedMatrix {
        self
    }

    fn refresh(&mut self, a: &dyn SystemMatrix) -> Result<()> {
        self.assembly.sum(self.system.block.pow(2), &[(1.0, &a.assembled().values)], &mut self.system.values);
        self.inner.refresh(&self.system)
    }

    fn coarse_levels(&self, levels: &mut Vec<Share>) {
        self.inner.coarse_levels(levels);
    }
}

impl Operator for WholeLines {
    fn comm(&self) -> &Comm {
        self.map.comm()
    }

    fn multiply(&self, x: &[f64], y: &mut [f64]) {
        self.moved(x, [y], |x, [y, _]| self.inner.matrix().multiply(x, y));
    }
}

impl PermutedMatrix for WholeLines {
    fn schedule(&self) -> &Arc<Schedule> {
        &self.schedule
    }

    fn subtract_product(&self, x: &[f64], r: &mut [f64]) {
        let mut product = self.product.borrow_mut();
        self.multiply(x, product.sized(r.len()));
        add_scaled(-1.0, &product, r);
    }

    fn reload(&mut self, a: &dyn SystemMatrix) {
        self.refresh(a).unwrap_or_else(|error| error.raise());
    }

    fn is_rounded(&self) -> bool {
        self.inner.matrix().is_rounded()
    }
}
