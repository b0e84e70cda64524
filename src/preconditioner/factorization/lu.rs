//! The complete factors of the entries between one rank's nodes: see [`crate::direct`].
//!
//! They are the best method for a small or two-dimensional coupled system, and for a matrix that many solves share. They also
//! solve a coarsest level, and with `schwarz` a subdomain.

use std::sync::Arc;

use crate::direct::{Factors, Settings, Symbolic};
use crate::error::Result;
use crate::krylov::Preconditioner;
use crate::parallel::{PermutedMatrix, SystemMatrix, uncopied};
use crate::preconditioner::{Context, Setup, Stage};

struct Lu {
    matrix: Box<dyn PermutedMatrix>,
    symbolic: Arc<Symbolic>,
    settings: Settings,
    factors: Option<Factors>,
}

/// Restriction leaves a residual inconsistent on the coarse level of an unsymmetric singular matrix, even if it was consistent.
pub(in crate::preconditioner) fn settings(context: Context) -> Settings {
    let may_be_singular = if context.coarse { !context.symmetric } else { context.is_singular };
    let (single, threads) = if context.coarse { (false, 1) } else { (context.single, context.threads) };
    Settings { symmetric: context.symmetric, single, may_be_singular, threads }
}

pub(in crate::preconditioner) fn new(setup: &Setup) -> Box<dyn Stage> {
    let (a, known) = (setup.a(), setup.analysis.clone().filter(|_| setup.comm().is_serial()));
    let symbolic = known.unwrap_or_else(|| Arc::new(Symbolic::new(&a.shape.local, a.block)));
    Box::new(Lu { matrix: uncopied(a), symbolic, settings: settings(setup.context), factors: None })
}

impl Preconditioner for Lu {
    fn apply(&self, r: &[f64], z: &mut [f64]) {
        match &self.factors {
            Some(factors) => factors.solve(r, z),
            None => z.fill(0.0),
        }
    }
}

impl Stage for Lu {
    fn matrix(&self) -> &dyn PermutedMatrix {
        &*self.matrix
    }

    fn refresh(&mut self, a: &dyn SystemMatrix) -> Result<()> {
        let was_rounded = self.factors.take().is_none_or(|factors| factors.is_single());
        self.settings.single &= was_rounded;
        a.comm().agree(|| {
            self.matrix.reload(a);
            self.factors = Some(Factors::new(a.assembled().local(), &self.symbolic, self.settings)?);
            Ok(())
        })
    }
}
