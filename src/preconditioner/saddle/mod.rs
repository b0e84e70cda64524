//! Saddle points: coupled velocity and pressure.

mod assembled;
mod blocks;
mod orthomin;
mod poisson;
mod spectral;
mod triangle;

pub(super) use orthomin::schur_orthomin;
pub(super) use triangle::lsc;
