//! The arithmetic of one slice, so that each sweep is written once for scalars and for blocks.
//!
//! A [`Slab`] is eight scalar rows side by side, or one row of blocks. [`for_slabs`] compiles a loop body for each.

use std::array::from_fn;
use std::ops::{Add, Mul, Sub};

use super::simd::{gather, prefetch};
use super::split::View;
use super::{LANES, block};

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

/// How many elements ahead of their use each stream is asked for. The processor's own prefetcher loses track of so many
/// streams, above all in a backward sweep.
pub(crate) const AHEAD: isize = 192;

pub(crate) trait Slab<const N: usize>: Copy {
    /// The first unknown, and how many there are.
    fn span(self) -> (usize, usize);

    /// [`AHEAD`], with the sign of the sweep.
    fn ahead(self) -> isize;

    /// The slab's rows of `triangle`, times `x`.
    fn product(self, triangle: View, x: &[f64]) -> Pack<N>;

    /// The slab's blocks of a block diagonal matrix, times `x`.
    fn scale(self, diagonal: &[f64], x: Pack<N>) -> Pack<N>;

    /// The same for the matrix's own diagonal.
    #[inline(always)]
    fn times(self, diagonal: View, x: Pack<N>) -> Pack<N> {
        self.scale(diagonal.values, x)
    }

    #[inline(always)]
    fn load(self, x: &[f64]) -> Pack<N> {
        let (first, len) = self.span();
        prefetch(x, first.wrapping_add_signed(self.ahead()));
        let mut pack = [0.0; N];
        pack[..len].copy_from_slice(&x[first..first + len]);
        Pack(pack)
    }

    #[inline(always)]
    fn store(self, x: &mut [f64], pack: Pack<N>) {
        let (first, len) = self.span();
        prefetch(x, first.wrapping_add_signed(self.ahead()));
        x[first..first + len].copy_from_slice(&pack.0[..len]);
    }
}

/// [`LANES`] scalar rows.
#[derive(Clone, Copy)]
pub(crate) struct Lanes {
    pub slice: usize,
    pub first: usize,
    pub ahead: isize,
}

impl Slab<LANES> for Lanes {
    #[inline(always)]
    fn ahead(self) -> isize {
        self.ahead
    }

    #[inline(always)]
    fn span(self) -> (usize, usize) {
        (self.first, LANES)
    }

    #[inline(always)]
    fn product(self, triangle: View, x: &[f64]) -> Pack<LANES> {
        assert!(x.len() >= triangle.nodes);
        let slots = triangle.slice(self.slice);
        let columns = triangle.columns[slots.clone()].as_chunks::<LANES>().0;
        let mut sum = [0.0; LANES];
        for (columns, values) in columns.iter().zip(triangle.values[slots].as_chunks::<LANES>().0) {
            prefetch(values, (2 * self.ahead) as usize);
            prefetch(columns, (2 * self.ahead) as usize);
            // SAFETY: the columns of a triangle are below its count of nodes, and `x` is at least that long.
            let x = unsafe { gather(x, columns) };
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
    pub ahead: isize,
}

impl<const N: usize> Row<N> {
    /// The block in a slot. Also asks for one further along the sweep.
    #[inline(always)]
    fn fetch<'a>(self, part: View<'a>, slot: usize) -> &'a [f64] {
        let area = self.size * self.size;
        if N == 1 {
            return &part.values[slot..=slot];
        }
        match part.source.get(slot.wrapping_add_signed(self.ahead.signum() * (2 + 256 / area as isize))) {
            Some(&later) => (0..area).step_by(8).for_each(|k| prefetch(part.values, later as usize * area + k)),
            None => self.prefetch_later(part.block(slot, area)),
        }
        part.block(slot, area)
    }

    /// Asks for as much of a stream as `block` takes, further along the sweep.
    #[inline(always)]
    fn prefetch_later<T>(self, block: &[T]) {
        let distance = self.ahead * 2 + self.ahead.signum() * 2 * block.len() as isize;
        (0..block.len()).step_by(64 / size_of::<T>()).for_each(|k| prefetch(block, k.wrapping_add_signed(distance)));
    }
}

impl<const N: usize> Slab<N> for Row<N> {
    #[inline(always)]
    fn ahead(self) -> isize {
        self.ahead
    }

    #[inline(always)]
    fn span(self) -> (usize, usize) {
        (self.node * self.size, self.size)
    }

    #[inline(always)]
    fn product(self, triangle: View, x: &[f64]) -> Pack<N> {
        let (b, slots, mut sum) = (self.size, triangle.slice(self.slice), [0.0; N]);
        if N == 1 {
            // Narrow wavefronts leave many rows alone, so this path is nearly as hot as that of the lanes.
            assert!(x.len() >= triangle.nodes);
            prefetch(triangle.values, slots.start.wrapping_add_signed(self.ahead));
            prefetch(triangle.columns, slots.start.wrapping_add_signed(self.ahead));
            let entries = triangle.values[slots.clone()].iter().zip(&triangle.columns[slots]);
            // SAFETY: the columns of a triangle are below its count of nodes, and `x` is at least that long.
            sum[0] = entries.fold(0.0, |sum, (value, &j)| sum + value * unsafe { x.get_unchecked(j as usize) });
            return Pack(sum);
        }
        for (&j, slot) in triangle.columns[slots.clone()].iter().zip(slots) {
            block::add_product(b, self.fetch(triangle, slot), &x[j as usize * b..], &mut sum);
        }
        Pack(sum)
    }

    #[inline(always)]
    fn scale(self, diagonal: &[f64], x: Pack<N>) -> Pack<N> {
        let mut product = [0.0; N];
        let values = &diagonal[self.node * self.size * self.size..][..self.size * self.size];
        self.prefetch_later(values);
        block::add_product(self.size, values, &x.0, &mut product);
        Pack(product)
    }

    #[inline(always)]
    fn times(self, diagonal: View, x: Pack<N>) -> Pack<N> {
        let mut product = [0.0; N];
        block::add_product(self.size, self.fetch(diagonal, self.node), &x.0, &mut product);
        Pack(product)
    }
}

/// Runs `body` with `slab` bound to each of the `slices` of a schedule in turn, `forward` or else backward.
/// It takes what it uses by value.
macro_rules! for_slabs {
    ($schedule:expr, $slices:expr, $forward:expr, |$slab:ident| $body:expr) => {{
        use $crate::sparse::slab::{AHEAD, Lanes, Row, Slab as _};
        let (schedule, slices): (&$crate::sparse::Schedule, std::ops::Range<usize>) = (&$schedule, $slices);
        let ahead = if $forward { AHEAD } else { -AHEAD };
        let start = schedule.slice_start();
        $crate::sparse::block::with_size!(schedule.block, move |size, CAPACITY| for step in 0..slices.len() {
            let slice = if ahead > 0 { slices.start + step } else { slices.end - 1 - step };
            let rows = if CAPACITY == 1 { start[slice] as usize..start[slice + 1] as usize } else { slice..slice + 1 };
            if CAPACITY == 1 && rows.end - rows.start == $crate::sparse::LANES {
                let $slab = Lanes { slice, first: rows.start, ahead };
                $body
            } else {
                let $slab = Row::<CAPACITY> { slice, node: rows.start, size, ahead };
                $body
            }
        })
    }};
}
pub(crate) use for_slabs;
