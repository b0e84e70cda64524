//! The arithmetic of one slice, so that each sweep is written once for scalars and for blocks.
//!
//! A [`Slab`] is eight scalar rows side by side, or one row of blocks. [`for_slabs`] compiles a loop body for each.

use std::array::from_fn;
use std::ops::{Add, Mul, Sub};

use super::{LANES, Triangle, block};

/// The part of a vector that belongs to a slab.
#[derive(Clone, Copy)]
pub(crate) struct Pack<const N: usize>(pub [f64; N]);

impl<const N: usize> Add for Pack<N> {
    type Output = Self;

    #[inline(always)]
    fn add(mut self, other: Self) -> Self {
        (0..N).for_each(|k| self.0[k] += other.0[k]);
        self
    }
}

impl<const N: usize> Sub for Pack<N> {
    type Output = Self;

    #[inline(always)]
    fn sub(mut self, other: Self) -> Self {
        (0..N).for_each(|k| self.0[k] -= other.0[k]);
        self
    }
}

impl<const N: usize> Mul<f64> for Pack<N> {
    type Output = Self;

    #[inline(always)]
    fn mul(mut self, factor: f64) -> Self {
        (0..N).for_each(|k| self.0[k] *= factor);
        self
    }
}

pub(crate) trait Slab<const N: usize>: Copy {
    /// The first unknown, and how many there are.
    fn span(self) -> (usize, usize);

    /// The slab's rows of `triangle`, times `x`.
    fn product(self, triangle: &Triangle, x: &[f64]) -> Pack<N>;

    /// The slab's blocks of a block diagonal matrix, times `x`.
    fn scale(self, diagonal: &[f64], x: Pack<N>) -> Pack<N>;

    #[inline(always)]
    fn load(self, x: &[f64]) -> Pack<N> {
        let (first, len) = self.span();
        let mut pack = [0.0; N];
        pack[..len].copy_from_slice(&x[first..first + len]);
        Pack(pack)
    }

    #[inline(always)]
    fn store(self, x: &mut [f64], pack: Pack<N>) {
        let (first, len) = self.span();
        x[first..first + len].copy_from_slice(&pack.0[..len]);
    }
}

/// [`LANES`] scalar rows.
#[derive(Clone, Copy)]
pub(crate) struct Lanes {
    pub slice: usize,
    pub first: usize,
}

impl Slab<LANES> for Lanes {
    #[inline(always)]
    fn span(self) -> (usize, usize) {
        (self.first, LANES)
    }

    #[inline(always)]
    fn product(self, triangle: &Triangle, x: &[f64]) -> Pack<LANES> {
        assert!(x.len() >= triangle.slots.nodes);
        let slots = triangle.slice(self.slice);
        let columns = triangle.columns()[slots.clone()].as_chunks::<LANES>().0;
        let mut sum = [0.0; LANES];
        for (columns, values) in columns.iter().zip(triangle.values[slots].as_chunks::<LANES>().0) {
            // SAFETY: the columns of a triangle are below its count of nodes, and `x` is at least that long.
            let x: [f64; LANES] = from_fn(|lane| unsafe { *x.get_unchecked(columns[lane] as usize) });
            (0..LANES).for_each(|lane| sum[lane] += values[lane] * x[lane]);
        }
        Pack(sum)
    }

    #[inline(always)]
    fn scale(self, diagonal: &[f64], x: Pack<LANES>) -> Pack<LANES> {
        let diagonal = self.load(diagonal);
        Pack(from_fn(|lane| diagonal.0[lane] * x.0[lane]))
    }
}

/// One row of blocks of at most `N` unknowns.
#[derive(Clone, Copy)]
pub(crate) struct Row<const N: usize> {
    pub slice: usize,
    pub node: usize,
    pub size: usize,
}

impl<const N: usize> Slab<N> for Row<N> {
    #[inline(always)]
    fn span(self) -> (usize, usize) {
        (self.node * self.size, self.size)
    }

    #[inline(always)]
    fn product(self, triangle: &Triangle, x: &[f64]) -> Pack<N> {
        let (b, slots) = (self.size, triangle.slice(self.slice));
        let blocks = triangle.values[slots.start * b * b..slots.end * b * b].chunks_exact(b * b);
        let mut sum = [0.0; N];
        for (&j, values) in triangle.columns()[slots].iter().zip(blocks) {
            block::add_product(b, values, &x[j as usize * b..], &mut sum);
        }
        Pack(sum)
    }

    #[inline(always)]
    fn scale(self, diagonal: &[f64], x: Pack<N>) -> Pack<N> {
        let mut product = [0.0; N];
        block::add_product(self.size, &diagonal[self.node * self.size * self.size..], &x.0, &mut product);
        Pack(product)
    }
}

/// Runs `body` with `slab` bound to each of the `slices` of a schedule in turn.
macro_rules! for_slabs {
    ($schedule:expr, $slices:expr, |$slab:ident| $body:expr) => {{
        use $crate::sparse::slab::{Lanes, Row, Slab as _};
        let schedule: &$crate::sparse::Schedule = &$schedule;
        $crate::sparse::block::with_size!(schedule.block, |size, CAPACITY| for slice in $slices {
            let rows = if CAPACITY == 1 { schedule.rows(slice) } else { slice..slice + 1 };
            if CAPACITY == 1 && rows.end - rows.start == $crate::sparse::LANES {
                let $slab = Lanes { slice, first: rows.start };
                $body
            } else {
                let $slab = Row::<CAPACITY> { slice, node: rows.start, size };
                $body
            }
        })
    }};
}
pub(crate) use for_slabs;
