//! Storage for everything that grows with the problem: counted, fallible, and on huge pages when large.

mod array;
mod limits;
mod lock;
mod meter;
mod pool;
mod shared;

pub(crate) use array::{Array, Plain};
pub(crate) use limits::{MAX_INDEX, index};
pub(crate) use lock::lock;
pub(crate) use meter::{charge, metered};
pub(crate) use pool::has_room;
pub(crate) use shared::{Lendable, Loan};
