//! The arithmetic of one slice, so that each sweep is written once for scalars and for blocks.
//!
//! A [`Slab`] is eight scalar rows side by side, or one row of blocks. [`for_slabs`] compiles a loop body for each.

use std::array::from_fn;
use std::ops::{Add, Mul, Sub};

use super::simd::{gather, prefetch, prefetch_at, rolled};
use super::{Entry, LANES, NONE, View, block};

/// The part of a vector that belongs to a slab.
#[derive(Clone, Copy)]
pub(crate) struct Pack<const N: usize>(pub [f64; N]);

impl<const N: usize> Pack<N> {
    /// What stored `entries` stand for.
    #[inline(always)]
    pub fn widened<T: Entry>(view: View<T>, entries: &[T; N]) -> Self {
        Self(from_fn(|k| view.widened(entries[k])))
    }

    #[inline(always)]
    pub fn map(mut self, change: impl Fn(f64) -> f64) -> Self {
        for value in &mut self.0 {
            *value = change(*value);
        }
        self
    }
}

impl<const N: usize> Mul for Pack<N> {
    type Output = Self;

    #[inline(always)]
    fn mul(mut self, other: Self) -> Self {
        (0..N).for_each(|k| self.0[k] *= other.0[k]);
        self
    }
}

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

/// How many elements ahead of their use a stream is asked for. In a sweep that pays for the entries, and not for the vectors.
pub(super) const AHEAD: isize = 192;

/// # Safety
/// The methods check nothing. The slab and the views must be those of one [`SlicedLdu`](super::SlicedLdu), and each vector must
/// have its length; [`for_slabs`] sees to that.
pub(super) trait Slab<const N: usize>: Copy {
    /// The first unknown, and how many there are.
    fn span(self) -> (usize, usize);

    /// The slab's rows of `triangle`, times `x`.
    unsafe fn product<T: Entry>(self, triangle: View<T>, x: &[f64]) -> Pack<N>;

    /// The slab's blocks of a block diagonal matrix, times `x`.
    unsafe fn scale(self, diagonal: &[f64], x: Pack<N>) -> Pack<N>;

    /// The same for the matrix's own diagonal.
    #[inline(always)]
    unsafe fn times<T: Entry>(self, diagonal: View<T>, x: Pack<N>) -> Pack<N> {
        // SAFETY: a view has checked the length of its scalars.
        unsafe { self.scale(diagonal.scalars, x) }
    }

    #[inline(always)]
    unsafe fn load(self, x: &[f64]) -> Pack<N> {
        let (first, len) = self.span();
        let mut pack = [0.0; N];
        // SAFETY: by the trait.
        pack[..len].copy_from_slice(unsafe { x.get_unchecked(first..first + len) });
        Pack(pack)
    }

    #[inline(always)]
    unsafe fn store(self, x: &mut [f64], pack: Pack<N>) {
        let (first, len) = self.span();
        // SAFETY: by the trait.
        unsafe { x.get_unchecked_mut(first..first + len) }.copy_from_slice(&pack.0[..len]);
    }
}

/// `W` scalar rows: [`LANES`] of them, or one that a narrow wavefront has left alone.
#[derive(Clone, Copy)]
pub(super) struct Lanes<const W: usize> {
    pub slice: usize,
    pub first: usize,
    pub ahead: isize,
}

impl<const W: usize> Slab<W> for Lanes<W> {
    #[inline(always)]
    fn span(self) -> (usize, usize) {
        (self.first, W)
    }

    #[inline(always)]
    unsafe fn product<T: Entry>(self, triangle: View<T>, x: &[f64]) -> Pack<W> {
        let (View { start, columns, runs, values, .. }, mut sum) = (triangle, [0.0; W]);
        // SAFETY: the slice has whole layers of `W` slots, each with a value and a column, and with a run if there are
        // any. Columns are below the count of nodes, which is the length of `x`.
        unsafe {
            let (mut slot, end) =
                (*start.get_unchecked(self.slice) as usize, *start.get_unchecked(self.slice + 1) as usize);
            if W == 1 {
                prefetch(values, slot.wrapping_add_signed(2 * self.ahead));
                prefetch(columns, slot.wrapping_add_signed(2 * self.ahead));
            }
            while slot < end {
                let later = slot.wrapping_add_signed(2 * self.ahead);
                let run = if W == 1 || runs.is_empty() { NONE } else { *runs.get_unchecked(slot / LANES) };
                let known: [f64; W] = if run != NONE {
                    *x.as_ptr().add(run as usize).cast()
                } else {
                    (W > 1).then(|| prefetch(columns, later));
                    gather(x, &*columns.as_ptr().add(slot).cast())
                };
                (W > 1).then(|| prefetch(values, later));
                let entries: [T; W] = *values.as_ptr().add(slot).cast();
                (0..W).for_each(|lane| sum[lane] += entries[lane].into() * known[lane]);
                slot += W;
                rolled();
            }
        }
        Pack(sum.map(|sum| triangle.widened(sum)))
    }

    #[inline(always)]
    unsafe fn scale(self, diagonal: &[f64], x: Pack<W>) -> Pack<W> {
        // SAFETY: by the trait.
        let diagonal = unsafe { self.load(diagonal) };
        Pack(from_fn(|lane| diagonal.0[lane] * x.0[lane]))
    }
}

/// One row of blocks of at most `N` unknowns.
#[derive(Clone, Copy)]
pub(super) struct Row<const N: usize> {
    pub node: usize,
    pub size: usize,
    pub ahead: isize,
}

impl<const N: usize> Row<N> {
    /// `sum += block x`. Also asks for a block further along the sweep: that at `later`, or else in the same stream.
    #[inline(always)]
    fn add<T: Entry>(self, block: &[T], later: Option<*const T>, x: &[f64], sum: &mut [f64]) {
        let distance = self.ahead * 2 + self.ahead.signum() * 2 * block.len() as isize;
        let later = later.unwrap_or(block.as_ptr().wrapping_offset(distance));
        if N > block::TUNED {
            return block::add_large_product(self.size, block, later, x, sum);
        }
        (0..block.len()).step_by(64 / size_of::<T>()).for_each(|k| prefetch_at(later.wrapping_add(k)));
        block::add_product(N, block, x, sum);
    }

    /// The same for the block in a slot.
    #[inline(always)]
    fn add_slot<T: Entry>(self, part: View<T>, slot: usize, x: &[f64], sum: &mut [f64]) {
        let area = self.size * self.size;
        // Only doubles are used in place.
        let part = if T::EXACT { part } else { View { source: &[], ..part } };
        let later = part.source.get(slot.wrapping_add_signed(self.ahead.signum() * (2 + 256 / area as isize)));
        self.add(
            part.block(slot, area),
            later.map(|&at| part.values.as_ptr().wrapping_add(at as usize * area)),
            x,
            sum,
        );
    }
}

impl<const N: usize> Slab<N> for Row<N> {
    #[inline(always)]
    fn span(self) -> (usize, usize) {
        (self.node * self.size, self.size)
    }

    #[inline(always)]
    unsafe fn product<T: Entry>(self, triangle: View<T>, x: &[f64]) -> Pack<N> {
        let (b, slots, mut sum) = (self.size, triangle.slice(self.node), [0.0; N]);
        for (&j, slot) in triangle.columns[slots.clone()].iter().zip(slots) {
            self.add_slot(triangle, slot, &x[j as usize * b..], &mut sum);
        }
        Pack(sum.map(|sum| triangle.widened(sum)))
    }

    #[inline(always)]
    unsafe fn scale(self, diagonal: &[f64], x: Pack<N>) -> Pack<N> {
        let mut product = [0.0; N];
        let values = &diagonal[self.node * self.size * self.size..][..self.size * self.size];
        self.add(values, None, &x.0, &mut product);
        Pack(product)
    }

    #[inline(always)]
    unsafe fn times<T: Entry>(self, diagonal: View<T>, x: Pack<N>) -> Pack<N> {
        let mut product = [0.0; N];
        self.add_slot(diagonal, self.node, &x.0, &mut product);
        Pack(product.map(|sum| diagonal.widened(sum)))
    }
}

/// Runs `body` with `slab` bound to each of the `slices` of a schedule in turn, `forward` or else backward. It takes what
/// it uses by value. The list has the length of every vector that it gives the slab, and `pivots` are checked too.
macro_rules! for_slabs {
    ($schedule:expr, $slices:expr, $forward:expr, [$($len:expr),*], $($pivots:ident,)? |$slab:ident| $body:expr) => {{
        use $crate::sparse::LANES;
        use $crate::sparse::slab::{AHEAD, Lanes, Row, Slab as _};
        let (schedule, slices): (&$crate::sparse::Schedule, std::ops::Range<usize>) = (&$schedule, $slices);
        assert!(slices.end <= schedule.slices().end && [$($len),*].iter().all(|&len| len >= schedule.unknowns()));
        $(assert!($pivots.len() == schedule.unknowns() * schedule.block);)?
        let start = schedule.slice_start();
        $crate::sparse::block::with_size!(schedule.block, move |size, CAPACITY| for step in 0..slices.len() {
            let (slice, ahead) = if $forward { (slices.start + step, AHEAD) } else { (slices.end - 1 - step, -AHEAD) };
            // SAFETY: the slice is one of the schedule's, and the lengths have been checked.
            unsafe {
                let first = *start.get_unchecked(slice) as usize;
                if CAPACITY > 1 {
                    let $slab = Row::<CAPACITY> { node: slice, size, ahead };
                    $body
                } else if *start.get_unchecked(slice + 1) as usize - first == LANES {
                    let $slab = Lanes::<LANES> { slice, first, ahead };
                    $body
                } else {
                    let $slab = Lanes::<1> { slice, first, ahead };
                    $body
                }
            }
        })
    }};
}

pub(super) use for_slabs;
