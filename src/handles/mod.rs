//! The five handles: the public face of the library, in the host's own numbering.
//!
//! They check what the host gives them, so that all below can trust its input. A handle is cheap to clone, keeps alive
//! what it was made from, and may be dropped at any time.

mod checks;
mod direct;
mod hints;
mod layout;
mod line_graph;
mod matrix;
mod permutation;
mod preconditioner;
mod scattered;
mod solver;
mod stencil;

use std::sync::{Mutex, MutexGuard, PoisonError};

pub use checks::Index;
pub(crate) use checks::{base as check_base, entry_count, sizes as check_sizes};
pub use layout::Layout;
pub use line_graph::LineGraph;
pub use matrix::{Format, Matrix};
pub use permutation::Permutation;
pub use preconditioner::Preconditioner;
pub use solver::Solver;
pub(crate) use stencil::padded_cells;

/// What a lock guards is whole whenever it is released, by unwinding too: a failed set-up leaves no preconditioner.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
