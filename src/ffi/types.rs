//! The opaque types of the header.

use super::registry::Opaque;
use crate::parallel::Comm;
use crate::{Layout, Matrix, Permutation, Preconditioner, Solver};

/// How a host's nodes lie on its MPI ranks.
pub struct dw_layout;

impl Opaque for dw_layout {
    type Handle = Layout;
    const NAME: &'static str = "dw_layout";

    fn comm(handle: &Self::Handle) -> Option<Comm> {
        Some(handle.comm().clone())
    }
}

/// A square sparse matrix, of scalars or of blocks.
pub struct dw_matrix;

impl Opaque for dw_matrix {
    type Handle = Matrix;
    const NAME: &'static str = "dw_matrix";

    fn comm(handle: &Self::Handle) -> Option<Comm> {
        Some(handle.comm())
    }
}

/// An order of one rank's nodes, cut into lines.
pub struct dw_permutation;

impl Opaque for dw_permutation {
    type Handle = Permutation;
    const NAME: &'static str = "dw_permutation";

    fn comm(_: &Self::Handle) -> Option<Comm> {
        None
    }
}

/// A preconditioner of a matrix: set up at its first use after the values have changed. It is a fixed linear
/// operator, unless it comes of a callback or a solver.
pub struct dw_preconditioner;

impl Opaque for dw_preconditioner {
    type Handle = Preconditioner;
    const NAME: &'static str = "dw_preconditioner";

    fn comm(handle: &Self::Handle) -> Option<Comm> {
        Some(handle.matrix().comm())
    }
}

/// Solves systems with one matrix, over any number of new values.
pub struct dw_solver;

impl Opaque for dw_solver {
    type Handle = Solver;
    const NAME: &'static str = "dw_solver";

    fn comm(handle: &Self::Handle) -> Option<Comm> {
        Some(handle.matrix().comm())
    }
}
