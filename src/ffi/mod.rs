//! The C interface: checks, handles, and the boundary to the host's process. No numerics.
//!
//! The comments on the functions become those of `include/downwind.h`, whose head states the safety rules of them all.

#![allow(non_camel_case_types, clippy::missing_safety_doc, clippy::too_many_arguments)]

mod arguments;
mod boundary;
mod callback;
/// cbindgen:ignore
#[cfg(target_pointer_width = "64")]
mod external;
mod floating_point;
mod layout;
mod matrix;
mod permutation;
mod preconditioner;
mod registry;
mod solver;
mod status;
mod types;
