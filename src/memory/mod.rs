//! Storage for everything that grows with the problem: counted, fallible, and on huge pages when large.

mod array;
mod limits;
mod lock;
mod meter;
mod pool;
mod shared;

pub(crate) use array::{Array, Plain};
pub(crate) use limits::{MAX_INDEX, fits, index};
pub(crate) use lock::lock;
pub(crate) use meter::{charge, metered};
pub(crate) use shared::{SharedValues, WeakValues};
