//! The limits of 32-bit indices.

use crate::error::error;

/// The largest count of nodes, or of stored blocks, on one rank.
pub(crate) const MAX_INDEX: usize = i32::MAX as usize - 1;

/// Narrows a count to an index, or raises an error.
#[inline]
pub(crate) fn index(count: usize) -> u32 {
    if count > MAX_INDEX {
        error!(Memory, "{count} entries on one rank exceed the limit of {MAX_INDEX}: use more ranks or less fill")
            .raise();
    }
    count as u32
}
