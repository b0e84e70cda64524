//! Symmetry and connectedness of a matrix that is kept as a stencil.

use super::profile::{ASYMMETRY, FIXING};
use crate::sparse::Stencil;

/// Whether it is symmetric, but for Dirichlet rows.
pub(super) fn is_symmetric(a: Stencil) -> bool {
    let is_dirichlet = |row: usize| {
        let (diagonal, others) = a.diagonal_and_others(row);
        diagonal.abs() > FIXING * others
    };
    let along = |axis: usize| {
        let mut pairs = a.upper(axis).iter().zip(a.lower(axis)).enumerate();
        pairs.all(|(i, (p, q))| {
            (p - q).abs() <= ASYMMETRY * p.abs() || is_dirichlet(i) || is_dirichlet(i + a.layout.stride(axis))
        })
    };
    a.layout.is_halved || (0..a.layout.axes()).all(along)
}

/// Whether the links along the first axis, and those between the first cells of the lines, are all there. Then the cells are
/// one region.
pub(super) fn is_plainly_connected(a: Stencil) -> bool {
    let [nx, ny, nz] = a.layout.size;
    let has_link = |k: usize| {
        if k % ny + 1 < ny { a.upper(1)[k * nx] != 0.0 } else { k + 1 == ny * nz || a.upper(2)[k * nx] != 0.0 }
    };
    a.upper(0).chunks_exact(nx).all(|line| line[..nx - 1].iter().fold(true, |all, &entry| all & (entry != 0.0)))
        && (0..ny * nz).all(has_link)
}
