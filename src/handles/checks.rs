//! Checks of a host's arrays, with messages that say what is likely wrong.

use crate::error::{Result, ensure, error};
use crate::memory::{Array, MAX_INDEX};
use crate::sparse::simd::vectorized;
use crate::sparse::vector::first_not_finite;
use crate::sparse::{Lists, MAX_BLOCK};

/// An integer type that a host may use for its indices.
pub trait Index: Copy + sealed::Widen {}

pub(super) mod sealed {
    pub trait Widen {
        /// Saturates, since no valid index is that large.
        fn widened(self) -> i64;
    }
}

macro_rules! indices {
    ($($type:ty),*) => {$(
        impl Index for $type {}
        impl sealed::Widen for $type {
            #[inline(always)]
            fn widened(self) -> i64 {
                i64::try_from(self as i128).unwrap_or(i64::MAX)
            }
        }
    )*};
}
indices!(i32, i64, u32, u64, usize);

pub(crate) fn base(index_base: usize) -> Result<()> {
    ensure!(index_base <= 1, Argument, "index_base is {index_base}: it must be 0, as in C, or 1, as in Fortran");
    Ok(())
}

pub(crate) fn sizes(nodes: usize, block: usize) -> Result<()> {
    ensure!((1..=MAX_BLOCK).contains(&block), Argument, "block_size is {block}: it must be from 1 to {MAX_BLOCK}");
    let fits = nodes.checked_mul(block).is_some_and(|unknowns| unknowns <= MAX_INDEX);
    ensure!(
        fits,
        Memory,
        "{nodes} nodes of {block} unknowns exceed the limit of {MAX_INDEX} on a rank: use more ranks"
    );
    Ok(())
}

pub(super) fn length(name: &str, given: usize, expected: usize) -> Result<()> {
    ensure!(given == expected, Argument, "{name} has {given} elements, where {expected} are needed");
    Ok(())
}

/// `name` must be `len` finite numbers.
pub(super) fn vector(name: &str, values: &[f64], len: usize, base: usize) -> Result<()> {
    length(name, values.len(), len)?;
    finite(name, values, base, |_| true)
}

/// Every one of `values` that `counts` must be finite.
pub(super) fn finite(name: &str, values: &[f64], base: usize, counts: impl Fn(usize) -> bool) -> Result<()> {
    let wrong =
        first_not_finite(values).and_then(|from| (from..values.len()).find(|&k| !values[k].is_finite() && counts(k)));
    let Some(k) = wrong else { return Ok(()) };
    Err(error!(
        Value,
        "{name} holds {} at position {} (counting from {base}): every number must be finite",
        values[k],
        k + base
    ))
}

/// How many entries `row_start` describes. It reads no further than the first fault.
pub(crate) fn entry_count<I: Index>(row_start: &[I], base: usize) -> Result<usize> {
    self::base(base)?;
    let Some(first) = row_start.first().map(|first| first.widened()) else {
        return Err(error!(Argument, "row_start is empty: it needs one element more than there are nodes"));
    };
    let too_wide = "are these 32-bit indices given as 64-bit ones?";
    if first != base as i64 {
        let hint = match first {
            0 | 1 => &format!("the arrays seem to count from {first}, so pass index_base = {first}"),
            0x1_0000_0000.. => too_wide,
            _ => "the first row must start at the first entry",
        };
        return Err(error!(Pattern, "row_start begins with {first}, but index_base is {base}: {hint}"));
    }
    let is_wrong = |ends: &[I]| ends[1].widened() < ends[0].widened() || ends[1].widened() > MAX_INDEX as i64;
    let Some(k) = row_start.windows(2).position(is_wrong) else {
        return Ok((row_start[row_start.len() - 1].widened() - first) as usize);
    };
    let (from, to, row) = (row_start[k].widened(), row_start[k + 1].widened(), k + base);
    ensure!(
        to < from,
        Memory,
        "row_start reaches {to} after row {row}, above the limit of {MAX_INDEX} entries on a rank: {too_wide}"
    );
    let hint = match (size_of::<I>(), to, k % 2) {
        (4, 0, 0) => "are these 64-bit indices given as 32-bit ones? Then use dw_matrix_create_csr64",
        _ => "it must never fall, and have one element more than there are nodes",
    };
    Err(error!(Pattern, "row_start falls from {from} to {to} at row {row} (counting from {base}): {hint}"))
}

/// Indices of `count` things, from zero.
pub(super) fn indices<I: Index>(name: &str, given: &[I], base: usize, count: usize) -> Result<Array<u32>> {
    let shifted = move |index: &I| index.widened().wrapping_sub(base as i64) as u64;
    let (mut outside, mut narrow) = (false, Array::with_capacity(given.len()));
    vectorized!(for run in given.chunks(2048) {
        outside |= run.iter().fold(0u64, |any, index| any | u64::from(shifted(index) >= count as u64)) > 0;
        narrow.extend(run.iter().map(move |index| shifted(index) as u32));
    });
    let Some(k) = outside.then(|| given.iter().position(|index| shifted(index) >= count as u64)).flatten() else {
        return Ok(narrow);
    };
    let index = given[k].widened();
    let hint = match base {
        0 if index == count as i64 => "do the indices count from 1?",
        1 if index == 0 => "do the indices count from 0, or are they 64-bit ones given as 32-bit?",
        _ => "indices are local to a rank, and must have the integer size that the call names",
    };
    let last = (count + base) as i64 - 1;
    Err(error!(
        Pattern,
        "{name} holds {index} at position {} (counting from {base}), outside {base} to {last}: {hint}",
        k + base
    ))
}

/// Compressed rows of `width` columns.
pub(super) fn rows<I: Index>(row_start: &[I], columns: &[I], base: usize, width: usize) -> Result<Lists> {
    let entries = entry_count(row_start, base)?;
    length("columns", columns.len(), entries)?;
    let start = indices("row_start", row_start, base, entries + 1)?;
    let rows = Lists { start, items: indices("columns", columns, base, width)? };
    ensure!(
        size_of::<I>() > 4 || !has_wide_columns(&rows),
        Pattern,
        "every second column is 0: are the columns 64-bit indices, and row_start 32-bit ones? Both must have the size that the call names"
    );
    Ok(rows)
}

/// Whether the columns are the halves of wider ones. A real matrix with so many entries in one column has its diagonal, and
/// that column once a row.
fn has_wide_columns(rows: &Lists) -> bool {
    let is_odd = |&(row, i): &(&[u32], u32)| !row.contains(&i) || row.iter().filter(|&&j| j == 0).count() > 1;
    rows.len() > 2
        && rows.items.len() >= rows.len()
        && rows.items.iter().skip(1).step_by(2).all(|&j| j == 0)
        && 2 * rows.iter().zip(0..).filter(is_odd).count() > rows.len()
}
