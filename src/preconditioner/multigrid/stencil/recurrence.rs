//! `t_i += w_i t_(i∓1)` along a line of cells.
//!
//! Each cell waits for the one before it. So runs of eight are first solved on their own, by doubling (Kogge and Stone, 1973),
//! and only the step from run to run has to wait.

use std::array::from_fn;

const RUN: usize = 8;
/// In each step of the doubling, the cell that each one takes in. Only the last step joins the two halves of a run.
const SOURCES: [[Option<usize>; RUN]; 3] = [
    [None, Some(0), Some(1), Some(2), None, Some(4), Some(5), Some(6)],
    [None, None, Some(0), Some(1), None, None, Some(4), Some(5)],
    [None, None, None, None, Some(3), Some(3), Some(3), Some(3)],
];

/// Solves the recurrence from the first cell to the last, or else `BACKWARD`.
#[inline(always)]
pub(super) fn recur<const BACKWARD: bool>(t: &mut [f32], w: &[f32]) {
    let w = &w[..t.len()];
    let ((runs, rest), (weights, last_weights)) = match BACKWARD {
        false => (t.as_chunks_mut::<RUN>(), w.as_chunks::<RUN>()),
        true => (swapped(t.as_rchunks_mut::<RUN>()), swapped(w.as_rchunks::<RUN>())),
    };
    let mut last = solve_runs::<BACKWARD>(runs, weights);
    for k in (0..rest.len()).map(|k| in_turn::<BACKWARD>(k, last_weights.len())) {
        rest[k] += last_weights[k] * last;
        last = rest[k];
    }
}

fn swapped<P, Q>((first, second): (P, Q)) -> (Q, P) {
    (second, first)
}

/// The place that is `k`-th in turn among `count`.
#[inline(always)]
fn in_turn<const BACKWARD: bool>(k: usize, count: usize) -> usize {
    if BACKWARD { count - 1 - k } else { k }
}

/// Returns the value of the last cell.
fn solve_runs<const BACKWARD: bool>(runs: &mut [[f32; RUN]], weights: &[[f32; RUN]]) -> f32 {
    #[cfg(target_arch = "x86_64")]
    if crate::sparse::simd::has_vectors() {
        // SAFETY: the processor has these instructions.
        return unsafe { with_avx2::<BACKWARD>(runs, weights) };
    }
    plainly::<BACKWARD>(runs, weights)
}

fn plainly<const BACKWARD: bool>(runs: &mut [[f32; RUN]], weights: &[[f32; RUN]]) -> f32 {
    let (mut last, turn) = (0.0, |lane: usize| in_turn::<BACKWARD>(lane, RUN));
    for k in (0..runs.len()).map(|k| in_turn::<BACKWARD>(k, weights.len())) {
        let (mut t, mut w) = (runs[k], weights[k]);
        for source in SOURCES {
            let before = |values: &[f32; RUN], lane: usize| source[turn(lane)].map(|at| values[turn(at)]);
            t = from_fn(|lane| t[lane] + w[lane] * before(&t, lane).unwrap_or(0.0));
            w = from_fn(|lane| w[lane] * before(&w, lane).unwrap_or(1.0));
        }
        runs[k] = from_fn(|lane| t[lane] + w[lane] * last);
        last = runs[k][turn(RUN - 1)];
    }
    last
}

/// The same arithmetic. The compiler does not find these shuffles by itself.
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn with_avx2<const BACKWARD: bool>(runs: &mut [[f32; RUN]], weights: &[[f32; RUN]]) -> f32 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    let (zeros, ones) = (_mm256_setzero_ps(), _mm256_set1_ps(1.0));
    let ends = |v: __m256| if BACKWARD { _mm256_permute_ps::<0x00>(v) } else { _mm256_permute_ps::<0xff>(v) };
    // The sources of each step, with `none` where there is none.
    let source = |step: usize, v: __m256, none: __m256| match (step, BACKWARD) {
        (0, false) => _mm256_blend_ps::<0x11>(_mm256_permute_ps::<0x90>(v), none),
        (0, true) => _mm256_blend_ps::<0x88>(_mm256_permute_ps::<0xf9>(v), none),
        (1, false) => _mm256_shuffle_ps::<0x40>(none, v),
        (1, true) => _mm256_shuffle_ps::<0x0e>(v, none),
        (_, false) => _mm256_permute2f128_ps::<0x02>(ends(v), none),
        (_, true) => _mm256_permute2f128_ps::<0x21>(ends(v), none),
    };
    let end = |v: __m256| {
        if BACKWARD {
            _mm256_broadcastss_ps(_mm256_castps256_ps128(v))
        } else {
            _mm256_permute2f128_ps::<0x11>(ends(v), v)
        }
    };
    let mut last = zeros;
    for k in 0..runs.len() {
        let k = in_turn::<BACKWARD>(k, runs.len());
        // SAFETY: both types are eight numbers.
        let [mut t, mut w] = unsafe { transmute::<[[f32; RUN]; 2], [__m256; 2]>([runs[k], weights[k]]) };
        for step in 0..SOURCES.len() {
            t = _mm256_add_ps(t, _mm256_mul_ps(w, source(step, t, zeros)));
            w = _mm256_mul_ps(w, source(step, w, ones));
        }
        // SAFETY: as above.
        runs[k] = unsafe { transmute::<__m256, [f32; RUN]>(_mm256_add_ps(t, _mm256_mul_ps(w, last))) };
        last = _mm256_add_ps(end(t), _mm256_mul_ps(end(w), last));
    }
    _mm256_cvtss_f32(last)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sparse::vector::noise;

    fn check<const BACKWARD: bool>(len: usize) {
        let [given, w] = [0, 1000].map(|first| (first..).take(len).map(|key| noise(key) as f32).collect::<Vec<_>>());
        let (mut t, mut last) = (given.clone(), 0.0);
        recur::<BACKWARD>(&mut t, &w);
        for k in (0..len).map(|k| in_turn::<BACKWARD>(k, len)) {
            last = given[k] + w[k] * last;
            assert!((t[k] - last).abs() < 1e-5);
        }
        let (mut plain, mut tuned) = (given.clone(), given);
        plainly::<BACKWARD>(plain.as_chunks_mut().0, w.as_chunks().0);
        solve_runs::<BACKWARD>(tuned.as_chunks_mut().0, w.as_chunks().0);
        assert_eq!(plain, tuned);
    }

    #[test]
    fn lines_of_any_length_are_solved_both_ways_with_the_same_bits_on_every_processor() {
        (0..40).for_each(|len| _ = [check::<false>(len), check::<true>(len)]);
    }
}
