//! Preconditioners that are only applied: the identity, a host's callback, another solver, or fast diagonalization.

use std::sync::Arc;

use super::{Setup, Stage};
use crate::error::Result;
use crate::krylov::Preconditioner;
use crate::parallel::SystemMatrix;
use crate::parallel::{Action, Identity, PermutedMatrix, unpermuted};
use crate::spectral::{Diagonalization, Separable};

struct Applied {
    matrix: Box<dyn PermutedMatrix>,
    action: Arc<dyn Action>,
    varies: bool,
}

/// `action` as the preconditioner of `a`, whatever values that takes.
pub(super) fn stage(a: &dyn SystemMatrix, action: Arc<dyn Action>, varies: bool) -> Box<dyn Stage> {
    let matrix = unpermuted(a);
    Box::new(Applied { matrix, action, varies })
}

pub(super) fn identity(a: &dyn SystemMatrix) -> Box<dyn Stage> {
    stage(a, Arc::new(Identity), false)
}

pub(super) fn fast_diagonalization(setup: &Setup) -> Result<Box<dyn Stage>> {
    let operator = setup.operator.action_for::<Separable>("pc=fast-diagonalization", "dw_matrix_create_tensor")?;
    Ok(stage(setup.operator, Arc::new(Diagonalization::new(&operator)?), false))
}

impl Preconditioner for Applied {
    fn apply(&self, r: &[f64], z: &mut [f64]) {
        self.action.apply(r, z);
    }

    fn varies(&self) -> bool {
        self.varies
    }
}

impl Stage for Applied {
    fn matrix(&self) -> &dyn PermutedMatrix {
        &*self.matrix
    }

    fn refresh(&mut self, a: &dyn SystemMatrix) -> Result<()> {
        self.matrix.reload(a);
        Ok(())
    }
}
