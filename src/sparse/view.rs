//! The parts of a [`SlicedLdu`](super::SlicedLdu) as the kernels hold them, in double or single precision.

use std::ops::Range;

/// A number type in which entries are stored. Sums are always taken in double precision.
pub(crate) trait Entry: Copy + PartialOrd + Into<f64> {
    const EXACT: bool;
    const ZERO: Self;
    fn rounded(value: f64) -> Self;
}

impl Entry for f64 {
    const EXACT: bool = true;
    const ZERO: Self = 0.0;
    #[inline(always)]
    fn rounded(value: f64) -> Self {
        value
    }
}

impl Entry for f32 {
    const EXACT: bool = false;
    const ZERO: Self = 0.0;
    #[inline(always)]
    fn rounded(value: f64) -> Self {
        value as f32
    }
}

/// A strict triangle, or the diagonal.
#[derive(Clone, Copy)]
pub(crate) struct View<'a, T> {
    pub(super) start: &'a [u32],
    pub(crate) columns: &'a [u32],
    /// Empty, or for each layer of a full slice, at an eighth of its first slot: its first column if the others follow
    /// that one by one, as they do on a structured grid, and otherwise [`NONE`](super::NONE).
    pub(super) runs: &'a [u32],
    /// In multiples of `unit`, a power of two.
    pub(crate) values: &'a [T],
    pub(super) unit: f64,
    /// Empty, unless the values are the CSR matrix's own: then where each block is among them.
    pub(super) source: &'a [u32],
    /// The diagonal of a scalar matrix, which is never rounded.
    pub(super) scalars: &'a [f64],
}

impl<'a, T: Entry> View<'a, T> {
    /// The block of `area` numbers in a slot, or in the diagonal that of a node.
    #[inline(always)]
    pub fn block(self, slot: usize, area: usize) -> &'a [T] {
        &self.values[self.source.get(slot).map_or(slot, |&at| at as usize) * area..][..area]
    }

    #[inline(always)]
    pub fn slice(self, slice: usize) -> Range<usize> {
        self.start[slice] as usize..self.start[slice + 1] as usize
    }

    /// What a stored number, or a sum of products with such, stands for.
    #[inline(always)]
    pub fn widened(self, stored: impl Into<f64>) -> f64 {
        if T::EXACT { stored.into() } else { self.unit * stored.into() }
    }
}

/// The lower triangle, the diagonal and the upper triangle.
pub(crate) enum Views<'a> {
    Double([View<'a, f64>; 3]),
    Single([View<'a, f32>; 3]),
}

/// Evaluates `body` on the three [`View`]s of a split matrix, compiled for each precision.
macro_rules! with_views {
    ($split:expr, |$views:pat_param| $body:expr) => {
        $split.lend_views(|views| match views {
            $crate::sparse::Views::Double($views) => $body,
            $crate::sparse::Views::Single($views) => $body,
        })
    };
}

pub(crate) use with_views;
