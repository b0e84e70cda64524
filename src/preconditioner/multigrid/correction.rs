//! The coarse half of a two-level method: `e = P A_c⁻¹ R r`.

use std::cell::RefCell;

use crate::error::Result;
use crate::krylov::{Method, Problem, Progress, Workspace};
use crate::parallel::DistributedMatrix;
use crate::preconditioner::{Share, Stage};
use crate::sparse::Schedule;
use crate::sparse::vector::scale;

/// Moves vectors and matrices between two levels. Vectors are in the numberings of the levels' preconditioners. All
/// methods are collective.
pub(super) trait Transfer: Send {
    /// Tells it those numberings, before any vector is moved.
    fn order(&mut self, fine: &Schedule, coarse: &Schedule);

    fn restrict(&self, fine: &[f64], coarse: &mut [f64]);
    fn prolong(&self, coarse: &[f64], fine: &mut [f64]);

    /// Gives `coarse` its values from those of `fine`.
    fn coarsen(&mut self, fine: &DistributedMatrix, coarse: &mut DistributedMatrix) -> Result<()>;
}

/// How the coarse system is solved.
#[derive(Clone, Copy)]
pub(super) enum Visit {
    /// By one application of its preconditioner.
    Once,
    /// By two steps of a method; by one if that gains `enough`.
    Twice { method: Method, enough: f64 },
}

pub(super) struct Correction {
    pub transfer: Box<dyn Transfer>,
    pub system: DistributedMatrix,
    pub solver: Box<dyn Stage>,
    pub visit: Visit,
    /// Multiplies the correction.
    pub omega: f64,
    /// For the coarse vectors, and for the method.
    pub work: RefCell<[Workspace; 2]>,
}

impl Correction {
    pub fn apply(&self, r: &[f64], e: &mut [f64]) {
        let [own, work] = &mut *self.work.borrow_mut();
        let [rhs, x] = own.vectors(self.system.unknowns());
        self.transfer.restrict(r, rhs);
        match self.visit {
            Visit::Once => self.solver.apply(rhs, x),
            Visit::Twice { method, enough } => {
                x.fill(0.0);
                let problem = Problem { a: self.solver.matrix(), m: &*self.solver, r: rhs, x };
                method.run(problem, work, &mut Progress::new(2, enough));
            }
        }
        if self.omega != 1.0 {
            scale(self.omega, x);
        }
        self.transfer.prolong(x, e);
    }

    pub fn refresh(&mut self, fine: &DistributedMatrix) -> Result<()> {
        self.transfer.coarsen(fine, &mut self.system)?;
        let system = &self.system;
        on_coarse(fine, system, || self.solver.refresh(system))
    }

    pub fn levels(&self, levels: &mut Vec<Share>) {
        levels.push(Share::of(&self.system));
        self.solver.coarse_levels(levels);
    }
}

/// Runs `work` on a coarse level. If that has moved to one rank, all still learn of its failure. Collective.
pub(super) fn on_coarse<T>(
    fine: &DistributedMatrix,
    coarse: &DistributedMatrix,
    work: impl FnOnce() -> Result<T>,
) -> Result<T> {
    if coarse.comm().is_serial() { fine.comm().agree(work) } else { work() }
}
