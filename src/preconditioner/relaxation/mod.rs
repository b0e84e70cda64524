//! Splittings of the matrix: point and line relaxation.

pub(super) mod compensated;
pub(super) mod gauss_seidel;
pub(super) mod jacobi;
pub(super) mod lines;
mod repeated;
