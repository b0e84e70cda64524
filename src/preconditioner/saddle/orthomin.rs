//! Orthomin(1) on the pressure's Schur complement (Houzeaux, Aubry and Vázquez, 2011; Córdoba, section 6.3).
//!
//! After a momentum solve, each step finds a pressure and the velocity that it drives, and goes as far along both as
//! lowers the continuity residual most. One step under `method=richardson` is the segregated scheme: two momentum
//! solves and one of the continuity equation.

use std::cell::RefCell;

use super::triangle::BlockTriangle;
use crate::config::SaddleConfig;
use crate::error::{Result, ensure};
use crate::krylov::{Method, Operator, Preconditioner, Problem, Progress, Workspace};
use crate::parallel::SystemMatrix;
use crate::parallel::{Comm, PermutedMatrix};
use crate::preconditioner::{Setup, Share, Stage};
use crate::sparse::vector::update;

struct Orthomin {
    triangle: BlockTriangle,
    steps: usize,
    work: RefCell<[Workspace; 2]>,
}

pub(in crate::preconditioner) fn schur_orthomin(
    steps: usize,
    config: &SaddleConfig,
    setup: &Setup,
) -> Result<Box<dyn Stage>> {
    let triangle = BlockTriangle::new(config, setup)?;
    let advice = "name it in a solver's options, with side=right; or use pc=lsc";
    ensure!(setup.context.flexible, Options, "pc=schur-orthomin is no fixed linear operator: {advice}");
    Ok(Box::new(Orthomin { triangle, steps, work: RefCell::default() }))
}

impl Orthomin {
    fn keep_pressures(&self, y: &mut [f64]) {
        (0..y.len()).filter(|&i| !self.triangle.blocks.is_pressure(i)).for_each(|i| y[i] = 0.0);
    }
}

/// The continuity equations alone. On a pressure with the velocity that it drives, they are the Schur complement.
impl Operator for Orthomin {
    fn comm(&self) -> &Comm {
        self.matrix().comm()
    }

    fn multiply(&self, x: &[f64], y: &mut [f64]) {
        self.matrix().multiply(x, y);
        self.keep_pressures(y);
    }
}

impl Preconditioner for Orthomin {
    fn apply(&self, r: &[f64], z: &mut [f64]) {
        let [own, work] = &mut *self.work.borrow_mut();
        let [residual] = own.vectors(r.len());
        self.triangle.blocks.solve_velocity(r, z);
        self.triangle.blocks.divergence(z, residual);
        update([r], [residual], |[r], [residual]| *residual = r - *residual);
        self.keep_pressures(residual);
        let problem = Problem { a: self, m: &self.triangle, r: residual, x: z };
        Method::Orthomin { keep: 1 }.run(problem, work, &mut Progress::new(self.steps, 1e-3));
    }

    fn varies(&self) -> bool {
        true
    }
}

impl Stage for Orthomin {
    fn matrix(&self) -> &dyn PermutedMatrix {
        self.triangle.matrix()
    }

    fn refresh(&mut self, a: &dyn SystemMatrix) -> Result<()> {
        self.triangle.refresh(a)
    }

    fn coarse_levels(&self, levels: &mut Vec<Share>) {
        self.triangle.coarse_levels(levels);
    }
}
