//! Matrix-free operators on rectangular spectral elements (Lott, 2008).

mod basis;
mod diagonalization;
mod flow;
mod mesh;
mod tensor;
mod transport;

pub(crate) use basis::{Basis, DEGREES};
pub(crate) use diagonalization::Diagonalization;
pub(crate) use flow::Flow;
pub(crate) use mesh::{Mesh, Side};
pub(crate) use tensor::{Axis, Dense, Separable, along};
pub(crate) use transport::Transport;
