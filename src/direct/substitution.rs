//! The two triangular solves for one vector. They read each number of the factors once, and in order.
//!
//! A front's columns are stored in groups of up to four: the triangle below the group's diagonal, and then its later rows. A
//! narrow front has one group, stored row by row, which works on the vector where it is. A wide one works on a dense copy, and
//! stores tiles of four rows, of which the last is filled up with zeros.

use super::front::Real;
use super::symbolic::Symbolic;
use crate::memory::Array;
use crate::sparse::simd::{prefetch_at, rolled, vectorized};

pub(super) const GROUP: usize = 4;
/// How many bytes ahead of their use numbers are asked for.
const AHEAD: isize = 2048;

pub(super) struct Triangles<T: Copy> {
    /// `L`, and `U` unless it is the same.
    pub sides: [Array<T>; 2],
    pub pivots: Array<T>,
}

#[inline(always)]
fn triangle_len(count: usize) -> usize {
    count * count.saturating_sub(1) / 2
}

/// The numbers of a wide front's group of `count` columns, with so many `rows` from its first diagonal on.
#[inline(always)]
fn group_len(count: usize, rows: usize) -> usize {
    triangle_len(count) + count * (rows - count).next_multiple_of(GROUP)
}

/// The numbers that one side of a front stores.
#[inline(always)]
pub(super) fn front_len(width: usize, below: usize) -> usize {
    if width <= GROUP {
        return triangle_len(width) + width * below;
    }
    let (whole, rows) = (width / GROUP, width + below);
    whole * group_len(GROUP, rows) - GROUP * GROUP * triangle_len(whole)
        + group_len(width % GROUP, width % GROUP + below)
}

/// Stores a `panel` of so many `rows` in `packed`, which is zero.
pub(super) fn pack<T: Real>(panel: &[T], rows: usize, mut packed: &mut [T]) {
    let is_narrow = panel.len() <= GROUP * rows;
    for (columns, first) in panel.chunks(GROUP * rows).zip((0..).step_by(GROUP)) {
        let count = columns.len() / rows;
        let len = if is_narrow { packed.len() } else { group_len(count, rows - first) };
        let (triangle, rest) = packed.split_off_mut(..len).expect("it has room").split_at_mut(triangle_len(count));
        for (k, column) in columns.chunks_exact(rows).enumerate() {
            (k + 1..count).for_each(|i| triangle[triangle_len(i) + k] = column[first + i]);
            let later = &column[first + count..];
            if is_narrow {
                rest.chunks_exact_mut(count).zip(later).for_each(|(row, &entry)| row[k] = entry);
                continue;
            }
            let (runs, last) = later.as_chunks::<GROUP>();
            let tiles = rest.as_chunks_mut::<GROUP>().0;
            runs.iter().enumerate().for_each(|(run, &entries)| tiles[run * count + k] = entries);
            last.iter().enumerate().for_each(|(lane, &entry)| tiles[runs.len() * count + k][lane] = entry);
        }
    }
}

#[inline(always)]
fn ask_for<T>(value: &T, bytes_on: isize) {
    prefetch_at(std::ptr::from_ref(value).wrapping_byte_offset(bytes_on));
}

#[inline(always)]
fn solve_lower<T: Real, const K: usize>(triangle: &[T], x: &mut [f64]) -> [f64; K] {
    let x = x.first_chunk_mut::<K>().expect("it has the pivots' rows");
    let mut y = *x;
    for i in 1..K {
        for k in 0..i {
            y[i] -= triangle[triangle_len(i) + k].into() * y[k];
        }
    }
    *x = y;
    y
}

#[inline(always)]
fn solve_upper<T: Real, const K: usize>(triangle: &[T], mut y: [f64; K], x: &mut [f64]) {
    for k in (0..K).rev() {
        y[k] = x[k] - y[k];
        for i in k + 1..K {
            y[k] -= triangle[triangle_len(i) + k].into() * y[i];
        }
    }
    x[..K].copy_from_slice(&y);
}

/// Forward through a front of `K` pivots, which start at `first`.
#[inline(always)]
fn forward_narrow<T: Real, const K: usize>(values: &[T], first: usize, below: &[u32], x: &mut [f64]) {
    let (triangle, rest) = values.split_at(triangle_len(K));
    let y = solve_lower::<T, K>(triangle, &mut x[first..]);
    for (entries, &row) in rest.as_chunks::<K>().0.iter().zip(below) {
        ask_for(entries, AHEAD);
        let mut sum = entries[0].into() * y[0];
        for k in 1..K {
            sum += entries[k].into() * y[k];
        }
        x[row as usize] -= sum;
        rolled();
    }
}

#[inline(always)]
fn backward_narrow<T: Real, const K: usize>(values: &[T], first: usize, below: &[u32], x: &mut [f64]) {
    let (triangle, rest) = values.split_at(triangle_len(K));
    let mut sums = [0.0; K];
    // The nearest rows, which have only just been solved, come last.
    for (entries, &row) in rest.as_chunks::<K>().0.iter().zip(below).rev() {
        ask_for(entries, -AHEAD);
        for k in 0..K {
            sums[k] += entries[k].into() * x[row as usize];
        }
        rolled();
    }
    solve_upper(triangle, sums, &mut x[first..]);
}

/// The triangle and the tiles of a group.
#[inline(always)]
fn tiled<T, const K: usize>(values: &[T]) -> (&[T], &[[[T; GROUP]; K]]) {
    let (triangle, rest) = values.split_at(triangle_len(K));
    (triangle, rest.as_chunks().0.as_chunks().0)
}

#[inline(always)]
fn forward_wide<T: Real, const K: usize>(values: &[T], w: &mut [f64]) {
    let (triangle, tiles) = tiled::<T, K>(values);
    let y = solve_lower::<T, K>(triangle, w);
    for (tile, out) in tiles.iter().zip(w[K..].as_chunks_mut::<GROUP>().0) {
        ask_for(tile, AHEAD);
        ask_for(tile, AHEAD + 64);
        let mut sums = *out;
        for k in 0..K {
            for lane in 0..GROUP {
                sums[lane] -= tile[k][lane].into() * y[k];
            }
        }
        *out = sums;
        rolled();
    }
}

#[inline(always)]
fn backward_wide<T: Real, const K: usize>(values: &[T], w: &mut [f64]) {
    let (triangle, tiles) = tiled::<T, K>(values);
    let mut sums = [[0.0; GROUP]; K];
    for (tile, known) in tiles.iter().zip(w[K..].as_chunks::<GROUP>().0).rev() {
        ask_for(tile, -AHEAD);
        ask_for(tile, -AHEAD - 64);
        for k in 0..K {
            for lane in 0..GROUP {
                sums[k][lane] += tile[k][lane].into() * known[lane];
            }
        }
        rolled();
    }
    // Hiding the lanes keeps the compiler from vectorising across the columns instead of along them.
    let (sums, mut totals) = (std::hint::black_box(sums), [0.0; K]);
    for (total, [a, b, c, d]) in totals.iter_mut().zip(sums) {
        *total = (a + b) + (c + d);
    }
    solve_upper(triangle, totals, w);
}

/// Calls a kernel with a `count` of at most [`GROUP`] as its constant.
macro_rules! with_count {
    ($count:expr, $kernel:ident($($argument:expr),*)) => {
        match $count {
            1 => $kernel::<T, 1>($($argument),*),
            2 => $kernel::<T, 2>($($argument),*),
            3 => $kernel::<T, 3>($($argument),*),
            _ => $kernel::<T, GROUP>($($argument),*),
        }
    };
}

impl<T: Real> Triangles<T> {
    /// `x = D⁻¹ L⁻¹ x`. `w` has room for any front's rows, and a tile more.
    pub fn forward(&self, symbolic: &Symbolic, x: &mut [f64], w: &mut [f64]) {
        let mut rest = &self.sides[0][..];
        vectorized!(move {
            let mut next = |len: usize| rest.split_off(..len).expect("each front has its numbers");
            for front in 0..symbolic.fronts() {
                let (pivots, below) = (symbolic.pivots(front), symbolic.below.get(front));
                let (width, rows) = (pivots.len(), pivots.len() + below.len());
                if width <= GROUP {
                    let values = next(front_len(width, below.len()));
                    with_count!(width, forward_narrow(values, pivots.start, below, x));
                    continue;
                }
                w[..width].copy_from_slice(&x[pivots.clone()]);
                w[width..rows + GROUP].fill(0.0);
                for first in (0..width).step_by(GROUP) {
                    let values = next(group_len(GROUP.min(width - first), rows - first));
                    with_count!(width - first, forward_wide(values, &mut w[first..]));
                }
                x[pivots].copy_from_slice(&w[..width]);
                for (&row, term) in below.iter().zip(&w[width..]) {
                    x[row as usize] += term;
                }
            }
            for (x, &pivot) in x.iter_mut().zip(&self.pivots[..]) {
                *x /= pivot.into();
            }
        })
    }

    /// `x = U⁻ᵀ x`.
    pub fn backward(&self, symbolic: &Symbolic, x: &mut [f64], w: &mut [f64]) {
        let mut rest = &self.sides[usize::from(!self.sides[1].is_empty())][..];
        vectorized!(move {
            let mut last = |len: usize| rest.split_off(rest.len() - len..).expect("each front has its numbers");
            for front in (0..symbolic.fronts()).rev() {
                let (pivots, below) = (symbolic.pivots(front), symbolic.below.get(front));
                let (width, rows) = (pivots.len(), pivots.len() + below.len());
                if width <= GROUP {
                    let values = last(front_len(width, below.len()));
                    with_count!(width, backward_narrow(values, pivots.start, below, x));
                    continue;
                }
                w[..width].copy_from_slice(&x[pivots.clone()]);
                for (known, &row) in w[width..].iter_mut().zip(below) {
                    *known = x[row as usize];
                }
                w[rows..][..GROUP].fill(0.0);
                for first in (0..width.div_ceil(GROUP)).rev().map(|group| group * GROUP) {
                    let values = last(group_len(GROUP.min(width - first), rows - first));
                    with_count!(width - first, backward_wide(values, &mut w[first..]));
                }
                x[pivots].copy_from_slice(&w[..width]);
            }
        })
    }
}
