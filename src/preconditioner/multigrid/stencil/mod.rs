//! Multigrid that keeps its levels as stencils, for a symmetric matrix on a box of cells on each rank.
//!
//! ```text
//! z = M⁻¹ r      z += P A_c⁻¹ Pᵀ (r − A z)      z += M⁻¹ (r − A z)
//! ```
//!
//! `M` is DILU, which is exact along a line of strong couplings in any direction. `P` is constant on pairs of cells along
//! each axis, wherever the cells are thin along it (Mora, 2001, section 3.5). `A_c` is `Pᵀ A P` with each coupling divided by
//! the growth of its length, as a discretization on the coarse cells would have it. So a V-cycle is enough, and it is symmetric
//! and definite. The levels have 5 or 7 points, in single precision; the method's product is that of the matrix itself.
//!
//! Couplings to other ranks, and across a periodic side, are a short list beside the stencil. Once a level that spans ranks is
//! small, `amg` takes over and moves it to fewer ranks.

mod bottom;
mod cut;
mod from_rows;
mod from_stencil;
mod level;
mod pairing;
mod recurrence;
mod stage;
mod transfer;

pub(super) use stage::new;
