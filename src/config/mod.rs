//! Typed settings. Option text becomes these at the boundary, in `options`, whose table also has every default.

mod matrix;
mod method;
mod order;
mod preconditioner;
mod solver;

pub(crate) use matrix::*;
pub(crate) use method::*;
pub(crate) use order::*;
pub(crate) use preconditioner::*;
pub(crate) use solver::*;
