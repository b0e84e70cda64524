//! One level of a multigrid cycle.
//!
//! ```text
//! z = S⁻¹ r    z += ω P A_c⁻¹ R (r − A z)    z += S⁻¹ (r − A z), with S the smoother; the first step may be left out
//! ```

use std::cell::RefCell;

use super::correction::Correction;
use super::lag::Lag;
use crate::error::Result;
use crate::krylov::{Operator, Preconditioner, Workspace};
use crate::memory::Array;
use crate::parallel::{DistributedMatrix, PermutedMatrix, SystemMatrix};
use crate::preconditioner::{Product, Share, Stage};
use crate::sparse::vector::add_scaled;

pub(super) struct Level {
    smoother: Box<dyn Stage>,
    correction: Correction,
    /// Further corrections, in other subspaces, which are added to the first.
    details: Vec<Correction>,
    /// Whether the smoother also runs before the correction, as symmetry needs.
    presmooths: bool,
    varies: bool,
    lag: Lag,
    /// Room for the diagonal of a matrix of blocks whose levels lag.
    diagonal: Array<f64>,
    work: RefCell<[Workspace; 2]>,
}

/// The diagonal entries of `a`: those of a scalar matrix in the smoother's numbering, and those of blocks by way of `room`.
fn diagonal<'a>(smoother: &'a dyn Stage, a: &DistributedMatrix, room: &'a mut Array<f64>) -> &'a [f64] {
    if a.block == 1 {
        return smoother.matrix().sliced().map_or(&[], |a| &a.local.diagonal);
    }
    for (own, &at) in room.chunks_exact_mut(a.block).zip(a.shape.local.diagonals()) {
        own.iter_mut().zip(a.entry(at as usize).iter().step_by(a.block + 1)).for_each(|(own, entry)| *own = *entry);
    }
    room
}

impl Level {
    pub fn boxed(
        smoother: Box<dyn Stage>,
        (correction, details): (Correction, Vec<Correction>),
        presmooths: bool,
        varies: bool,
        (lag, a): (f64, &DistributedMatrix),
    ) -> Box<dyn Stage> {
        let mut room = Array::zeros(if lag > 0.0 && a.block > 1 { a.unknowns() } else { 0 });
        let lag = Lag::new(lag, diagonal(&*smoother, a, &mut room));
        Box::new(Self {
            smoother,
            correction,
            details,
            presmooths,
            varies,
            lag,
            diagonal: room,
            work: RefCell::default(),
        })
    }

    fn correct(&self, r: &[f64], e: &mut [f64], scratch: &mut Workspace) {
        self.correction.apply(r, e);
        for correction in &self.details {
            let [more] = scratch.vectors(r.len());
            correction.apply(r, more);
            add_scaled(1.0, more, e);
        }
    }

    fn cycle(&self, r: &[f64], z: &mut [f64], product: Product) {
        let [work, scratch] = &mut *self.work.borrow_mut();
        if !self.presmooths {
            let [spare] = work.vectors(r.len());
            self.correct(r, z, scratch);
            return self.smoother.postsmooth_keeping(r, z, spare, scratch, product);
        }
        let [residual, e] = work.vectors(r.len());
        self.smoother.presmooth(r, z, residual);
        self.correct(residual, e, scratch);
        self.smoother.postsmooth(residual, e, scratch, product);
        add_scaled(1.0, e, z);
    }
}

impl Preconditioner for Level {
    fn apply(&self, r: &[f64], z: &mut [f64]) {
        self.cycle(r, z, None);
    }

    fn apply_and_multiply(&self, _: &dyn Operator, r: &[f64], z: &mut [f64], az: &mut [f64]) {
        self.cycle(r, z, Some((r, az)));
    }

    fn varies(&self) -> bool {
        self.varies || self.smoother.varies()
    }
}

impl Stage for Level {
    fn matrix(&self) -> &dyn PermutedMatrix {
        self.smoother.matrix()
    }

    fn refresh(&mut self, a: &dyn SystemMatrix) -> Result<()> {
        self.smoother.refresh(a)?;
        if !self.lag.is_over(a, diagonal(&*self.smoother, a.assembled(), &mut self.diagonal), || false) {
            return Ok(());
        }
        [&mut self.correction]
            .into_iter()
            .chain(&mut self.details)
            .try_for_each(|correction| correction.refresh(a.assembled()))
    }

    fn coarse_levels(&self, levels: &mut Vec<Share>) {
        self.correction.levels(levels);
    }
}
