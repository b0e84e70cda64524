//! Multigrid: a smoother and a coarse correction, whose solver is again any preconditioner.

mod aggregation;
mod amg;
mod correction;
mod cycle;
mod deflation;
mod grouping;

pub(crate) use amg::{amg, on_smoother};
pub(crate) use deflation::Deflation;
pub(crate) use aggregation::knob;
