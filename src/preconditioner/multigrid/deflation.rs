//! Deflation by groups of nodes (Nicolaides, 1987; Córdoba, section 4.3.1), for CG under any preconditioner.
//!
//! ```text
//! z = M⁻¹ r    z += Z (Zᵀ A Z)⁻¹ Zᵀ (r − A z), where a column of Z is 1 on one group
//! ```
//!
//! This is the form that Tang, Nabben, Vuik and Erlangga (2009) call A-DEF2 and find the most robust: CG starts from
//! the coarse solution, and a coarse correction follows every application of the preconditioner.

use std::cell::RefCell;

use super::aggregation::aggregate;
use super::correction::{Correction, Transfer, Visit, on_coarse};
use super::grouping::{Grouping, merged};
use super::strength::StrongCouplings;
use crate::config::PcConfig;
use crate::error::Result;
use crate::krylov::{Operator, Preconditioner, Workspace};
use crate::memory::Array;
use crate::ordering::Couplings;
use crate::parallel::{DistributedMatrix, GlobalIndex, NodeMap, PermutedMatrix};
use crate::preconditioner::{Hints, LevelKind, Setup, Share};
use crate::sparse::NONE;
use crate::sparse::vector::{add_scaled, update};

/// The coarse system is small, and rank 0 solves it.
pub(crate) struct Deflation {
    correction: Correction,
    work: RefCell<Workspace>,
}

impl Deflation {
    /// On the host's groups, or else on at most about `most` aggregates. Vectors are numbered as in `matrix`. Collective.
    pub fn new(setup: &Setup, matrix: &dyn PermutedMatrix, most: usize) -> Result<Self> {
        let (a, comm) = (setup.operator.entries_for("method=deflated-cg")?, setup.comm());
        let map = if comm.any(setup.hints.groups.is_some()) {
            let groups = setup.hints.groups.clone().unwrap_or_else(|| Array::filled(a.nodes(), NONE));
            let [count] = comm.max([f64::from(groups.iter().map(|group| group.wrapping_add(1)).max().unwrap_or(0))]);
            let home =
                |&group: &u32| if group == NONE { GlobalIndex::NOWHERE } else { GlobalIndex::new(0, group as usize) };
            NodeMap::new(comm, if comm.rank() == 0 { count as usize } else { 0 }, groups.iter().map(home))
        } else {
            let (label, count) = aggregates(a, most);
            merged(comm, label, count, comm.size(), 0)
        };
        let (mut grouping, system) = Grouping::new(a, map, true, true);
        let solver =
            on_coarse(a, &system, || setup.of(&system, &Hints::default(), Default::default()).build(&PcConfig::Lu))?;
        grouping.order(matrix.schedule(), solver.matrix().schedule());
        let (transfer, work) = (Box::new(grouping), Default::default());
        let correction = Correction {
            transfer,
            system,
            solver,
            visit: Visit::Once,
            description: (LevelKind::Groups, "lu"),
            omega: 1.0,
            has_failed: false,
            work,
        };
        Ok(Self { correction, work: RefCell::default() })
    }

    pub fn refresh(&mut self, a: &DistributedMatrix) -> Result<()> {
        self.correction.refresh(a)
    }

    pub fn levels(&self, levels: &mut Vec<Share>) {
        self.correction.levels(levels);
    }

    pub fn around<'a>(&'a self, a: &'a dyn PermutedMatrix, m: &'a dyn Preconditioner) -> impl Preconditioner + 'a {
        Deflated { deflation: self, a, m }
    }
}

/// Aggregates of aggregates, until they are few enough. Collective.
fn aggregates(a: &DistributedMatrix, most: usize) -> (Array<u32>, usize) {
    let (comm, mut coarse) = (a.comm(), None::<DistributedMatrix>);
    let mut label: Array<u32> = (0..a.nodes() as u32).collect();
    loop {
        let system = coarse.as_ref().unwrap_or(a);
        let before = comm.total(system.nodes());
        let size = before.div_ceil(most).clamp(2, 4);
        let couplings = StrongCouplings::new(system, Couplings::new(system.local()).graph(), false);
        let step = aggregate(system, &couplings, size, false);
        let after = comm.total(step.count);
        label.iter_mut().for_each(|label| *label = *step.label.get(*label as usize).unwrap_or(&NONE));
        if after <= most {
            return (label, step.count);
        }
        if 10 * after > 9 * before {
            // What will not aggregate is grouped by its numbers.
            let run = after.div_ceil(most);
            label.iter_mut().filter(|label| **label != NONE).for_each(|label| *label /= run as u32);
            return (label, step.count.div_ceil(run));
        }
        coarse = Some(Grouping::new(system, NodeMap::local(comm, step.count, step.label), false, false).1);
    }
}

struct Deflated<'a> {
    deflation: &'a Deflation,
    a: &'a dyn PermutedMatrix,
    m: &'a dyn Preconditioner,
}

impl Preconditioner for Deflated<'_> {
    fn apply(&self, r: &[f64], z: &mut [f64]) {
        let mut work = self.deflation.work.borrow_mut();
        let [residual, e] = work.vectors(r.len());
        self.m.apply_and_multiply(self.a as &dyn Operator, r, z, residual);
        update([r], [residual], |[r], [residual]| *residual = r - *residual);
        self.deflation.correction.apply(residual, e);
        add_scaled(1.0, e, z);
    }

    fn deflate(&self, r: &mut [f64], x: &mut [f64]) {
        self.deflation.correction.apply(r, x);
        self.a.subtract_product(x, r);
    }
}
