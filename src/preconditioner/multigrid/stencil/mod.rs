//! Multigrid that keeps every level a stencil, for a symmetric M-matrix of 5 or 7 points on one rank.
//!
//! ```text
//! z = M⁻¹ r      z += P A_c⁻¹ Pᵀ (r − A z)      z += M⁻¹ (r − A z)
//! ```
//!
//! `M` is DILU, which is exact along a line of strong couplings in any direction. `P` is constant on pairs of cells along
//! each axis whose couplings are strong (Mora, 2001, section 3.5). `A_c` is `Pᵀ A P` with the couplings along those axes
//! halved, as a discretization on the coarse cells would have them. So a V-cycle is enough, and it is symmetric and definite.
//! The levels and their vectors are in single precision; the method's product is that of the matrix itself.

mod level;
mod stage;

pub(super) use stage::new;
