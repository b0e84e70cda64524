//! Sparse direct solves on one rank, by the multifrontal method (Duff and Reid, 1983) without pivoting.
//!
//! ```text
//! P S A S Pᵀ = L D Uᵀ, with S a scaling, P an order of the graph of A + Aᵀ, and U = L if A is symmetric
//! ```
//!
//! The pattern alone fixes the work and the memory, so both are known before any number is computed. A pivot that is too small
//! is replaced, and an outer iteration removes the difference (Li and Demmel, 1998). Factors that fail a trial solve give way
//! to more careful ones.

mod counts;
mod dissection;
mod factors;
mod front;
mod graph;
mod multifrontal;
mod qr;
mod separator;
mod substitution;
mod symbolic;

pub(crate) use factors::{Factors, PASSES, PartialFactors, Settings};
pub(crate) use graph::mean_level_width;
pub(crate) use symbolic::{Size, Symbolic};
