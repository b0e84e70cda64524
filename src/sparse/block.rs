//! Dense kernels on the small column-major blocks of a matrix.
//!
//! They take the size as an argument and are always inlined: under [`with_size`] it is a constant up to 8, and the
//! loops unroll. Larger blocks go to faer.

use faer::linalg::matmul::matmul;
use faer::linalg::solvers::DenseSolveCore;
use faer::{Accum, MatMut, MatRef, Par};

/// The largest block size that gets code of its own.
pub(crate) const TUNED: usize = 8;

/// Evaluates `body`, vectorised, with `b` the block size and `CAPACITY` a constant that is no smaller.
macro_rules! with_size {
    ($size:expr, $($by_value:ident)? |$b:ident, $capacity:ident| $body:expr) => {{
        let size: usize = $size;
        $crate::sparse::block::with_size!(@ size, [$($by_value)?], $b, $capacity, $body, 1 2 3 4 5 6 7 8 32 512)
    }};
    (@ [$($by_value:ident)?] $body:expr) => {
        $crate::sparse::simd::vectorized!($($by_value)? $body)
    };
    (@ $size:ident, $by_value:tt, $b:ident, $capacity:ident, $body:expr, $($limit:literal)*) => {{
        $(if $size <= $limit {
            const $capacity: usize = $limit;
            $crate::sparse::block::with_size!(@ $by_value {
                let $b = if $capacity <= $crate::sparse::block::TUNED { $capacity } else { $size };
                $body
            })
        } else)* {
            unreachable!("block sizes are checked at creation")
        }
    }};
}
pub(crate) use with_size;

/// `y += A x`.
#[inline(always)]
pub(crate) fn add_product<T: Copy + Into<f64>>(b: usize, a: &[T], x: &[f64], y: &mut [f64]) {
    #[inline(always)]
    fn rows<const N: usize, T: Copy + Into<f64>>(b: usize, first: usize, a: &[T], x: &[f64], y: &mut [f64]) {
        let mut sum = [0.0; N];
        for (column, &x) in a.chunks_exact(b).zip(x) {
            sum.iter_mut().zip(&column[first..first + N]).for_each(|(sum, &a)| *sum += a.into() * x);
        }
        y[first..first + N].iter_mut().zip(sum).for_each(|(y, sum)| *y += sum);
    }
    let (a, x) = (&a[..b * b], &x[..b]);
    let mut first = 0;
    macro_rules! take {
        ($($count:literal)*) => {$(while b - first >= $count {
            rows::<$count, T>(b, first, a, x, y);
            first += $count;
        })*};
    }
    take!(24 16 8 4 2 1);
}

/// `C += factor A B`.
#[inline(always)]
pub(crate) fn add_matrix_product(b: usize, factor: f64, left: &[f64], right: &[f64], out: &mut [f64]) {
    let (left, right, out) = (&left[..b * b], &right[..b * b], &mut out[..b * b]);
    if b > TUNED {
        let view = |values| MatRef::from_column_major_slice(values, b, b);
        let out = MatMut::from_column_major_slice_mut(out, b, b);
        return matmul(out, Accum::Add, view(left), view(right), factor, Par::Seq);
    }
    for (out, right) in out.chunks_exact_mut(b).zip(right.chunks_exact(b)) {
        let mut sum = [0.0; TUNED];
        add_product(b, left, right, &mut sum);
        out.iter_mut().zip(sum).for_each(|(out, sum)| *out += factor * sum);
    }
}

/// Inverts a block in place, with partial pivoting. Says whether it was regular.
#[inline(always)]
pub(crate) fn invert(b: usize, a: &mut [f64]) -> bool {
    let a = &mut a[..b * b];
    if b > TUNED {
        let inverse = MatRef::from_column_major_slice(a, b, b).partial_piv_lu().inverse();
        MatMut::from_column_major_slice_mut(a, b, b).copy_from(inverse);
        return a.iter().all(|v| v.is_finite());
    }
    // Gauss-Jordan elimination by columns, which are contiguous.
    let mut swapped = [0; TUNED];
    for k in 0..b {
        let largest = (k + 1..b).fold(k, |best, c| if a[c * b + k].abs() > a[best * b + k].abs() { c } else { best });
        swapped[k] = largest;
        (0..b).for_each(|r| a.swap(k * b + r, largest * b + r));
        let scale = 1.0 / std::mem::replace(&mut a[k * b + k], 1.0);
        let mut pivot = [0.0; TUNED];
        for r in 0..b {
            a[k * b + r] *= scale;
            pivot[r] = a[k * b + r];
        }
        for c in (0..b).filter(|&c| c != k) {
            let factor = std::mem::take(&mut a[c * b + k]);
            (0..b).for_each(|r| a[c * b + r] -= factor * pivot[r]);
        }
    }
    for k in (0..b).rev() {
        (0..b).for_each(|c| a.swap(c * b + k, c * b + swapped[k]));
    }
    a.iter().all(|v| v.is_finite())
}

/// The mean size of a block's rows, in the 1-norm: `|a|` for a scalar, and 1 for an identity.
#[inline(always)]
pub(crate) fn magnitude(b: usize, a: &[f64]) -> f64 {
    a[..b * b].iter().map(|v| v.abs()).sum::<f64>() / b as f64
}

#[inline(always)]
pub(crate) fn transpose(b: usize, a: &mut [f64]) {
    (0..b).for_each(|c| (0..c).for_each(|r| a.swap(c * b + r, r * b + c)));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sparse::vector::noise;

    #[test]
    fn a_block_with_a_zero_diagonal_times_its_inverse_is_the_identity() {
        for b in 2..=13 {
            let a: Vec<f64> = (0..b * b).map(|k| if k % (b + 1) == 0 { 0.0 } else { noise(k as u64) }).collect();
            let (mut inverse, mut product) = (a.clone(), vec![0.0; b * b]);
            assert!(invert(b, &mut inverse));
            add_matrix_product(b, 1.0, &a, &inverse, &mut product);
            for (k, v) in product.iter().enumerate() {
                assert!((v - f64::from(k % (b + 1) == 0)).abs() < 1e-10, "size {b}");
            }
            assert!(!invert(b, &mut vec![1.0; b * b]));
        }
    }
}
