//! Vector kernels on one rank. Sums are taken in a fixed order, so they repeat to the bit.

use std::array::from_fn;

use super::LANES;
use super::simd::{in_registers, or_zero, prefetch_at, vectorized};
use super::slab::AHEAD;

/// One pass over several vectors: `step` sees an element of each of `inputs`, updates one of each of `outputs`, and
/// returns terms whose sums are the result.
#[inline(always)]
pub(crate) fn fused<const I: usize, const O: usize, const S: usize>(
    inputs: [&[f64]; I],
    mut outputs: [&mut [f64]; O],
    step: impl Fn([f64; I], &mut [f64; O]) -> [f64; S],
) -> [f64; S] {
    let n = if O > 0 { outputs[0].len() } else { inputs[0].len() };
    assert!(inputs.iter().all(|v| v.len() == n) && outputs.iter().all(|v| v.len() == n));
    vectorized!({
        let inputs: [*const f64; I] = from_fn(|k| inputs[k].as_ptr());
        let outputs: [*mut f64; O] = from_fn(|k| outputs[k].as_mut_ptr());
        let mut sums = [[0.0; LANES]; S];
        let whole = n - n % LANES;
        for first in (0..whole).step_by(LANES) {
            // SAFETY: every vector has `n` elements, and the outputs are borrowed uniquely.
            unsafe {
                (0..I).for_each(|k| prefetch_at(inputs[k].wrapping_add(first + AHEAD as usize)));
                (0..O).for_each(|k| prefetch_at(outputs[k].wrapping_add(first + AHEAD as usize)));
                let read: [[f64; LANES]; I] = from_fn(|k| *inputs[k].add(first).cast());
                let mut written: [[f64; LANES]; O] = from_fn(|k| *outputs[k].add(first).cast());
                for lane in 0..LANES {
                    let mut values = from_fn(|k| written[k][lane]);
                    let terms = step(from_fn(|k| read[k][lane]), &mut values);
                    (0..O).for_each(|k| written[k][lane] = values[k]);
                    (0..S).for_each(|k| sums[k][lane] += terms[k]);
                }
                (0..O).for_each(|k| *outputs[k].add(first).cast() = written[k]);
            }
        }
        // Hiding the lanes keeps the compiler from vectorising across the sums instead of along them.
        let mut totals = std::hint::black_box(sums).map(|lanes| lanes.iter().sum());
        for at in whole..n {
            // SAFETY: as above.
            unsafe {
                let mut values = from_fn(|k| *outputs[k].add(at));
                let terms = step(from_fn(|k| *inputs[k].add(at)), &mut values);
                (0..O).for_each(|k| *outputs[k].add(at) = values[k]);
                (0..S).for_each(|k| totals[k] += terms[k]);
            }
        }
        totals
    })
}

/// [`fused`] without sums.
#[inline(always)]
pub(crate) fn update<const I: usize, const O: usize>(
    inputs: [&[f64]; I],
    outputs: [&mut [f64]; O],
    step: impl Fn([f64; I], &mut [f64; O]),
) {
    fused(inputs, outputs, |read, written| {
        step(read, written);
        []
    });
}

pub(crate) fn dot(x: &[f64], y: &[f64]) -> f64 {
    fused([x, y], [], |[x, y], []| [x * y])[0]
}

/// `y += factor x`.
pub(crate) fn add_scaled(factor: f64, x: &[f64], y: &mut [f64]) {
    update([x], [y], |[x], [y]| *y += factor * x);
}

pub(crate) fn scale(factor: f64, x: &mut [f64]) {
    update([], [x], |[], [x]| *x *= factor);
}

/// `dots[k] = vector(k) · x`, four to a pass.
pub(crate) fn dots<'a>(vector: impl Fn(usize) -> &'a [f64], x: &[f64], dots: &mut [f64]) {
    let whole = dots.len() - dots.len() % 4;
    for k in (0..whole).step_by(4) {
        let inputs = [x, vector(k), vector(k + 1), vector(k + 2), vector(k + 3)];
        dots[k..k + 4].copy_from_slice(&fused(inputs, [], |[x, a, b, c, d], []| [a * x, b * x, c * x, d * x]));
    }
    (whole..dots.len()).for_each(|k| dots[k] = dot(vector(k), x));
}

/// `y += factor Σ weights[k] vector(k)`, four to a pass.
pub(crate) fn add_combination<'a>(factor: f64, weights: &[f64], vector: impl Fn(usize) -> &'a [f64], y: &mut [f64]) {
    let whole = weights.len() - weights.len() % 4;
    for k in (0..whole).step_by(4) {
        let w: [f64; 4] = from_fn(|c| factor * weights[k + c]);
        update(from_fn(|c| vector(k + c)), [y], |[a, b, c, d], [y]| *y += w[0] * a + w[1] * b + w[2] * c + w[3] * d);
    }
    (whole..weights.len()).for_each(|k| add_scaled(factor * weights[k], vector(k), y));
}

/// The largest magnitude: infinite or NaN if any element is.
pub(crate) fn largest(x: &[f64]) -> f64 {
    // Magnitudes order as their bits do, with NaN on top.
    f64::from_bits(vectorized!(x.iter().fold(0, |most, v| v.abs().to_bits().max(most))))
}

/// The position of the largest magnitude, in one pass.
pub(crate) fn position_of_largest(x: &[f64]) -> Option<usize> {
    const RUN: usize = 512;
    let (k, run) = x.chunks(RUN).enumerate().max_by_key(|(_, run)| largest(run).to_bits())?;
    let most = largest(run).to_bits();
    run.iter().position(|value| value.abs().to_bits() == most).map(|within| k * RUN + within)
}

/// The position of the first NaN or infinity.
pub(crate) fn first_not_finite(x: &[f64]) -> Option<usize> {
    if largest(x).is_finite() { None } else { x.iter().position(|v| !v.is_finite()) }
}

/// The power of two that brings `size` into [1, 2), as nearly as a normal number can. Scaling by it is exact.
pub(crate) fn unit_scale(size: f64) -> f64 {
    let exponent = (size.to_bits() >> 52 & 0x7ff).clamp(1, 2045);
    f64::from_bits((2046 - exponent) << 52)
}

/// Evaluates `body` with `width` as a constant where it is small, so that no loop over a node remains.
macro_rules! with_width {
    ($width:ident, $body:expr) => { with_width!(@ $width, $body, 1 2 3 4 5 16) };
    (@ $width:ident, $body:expr, $($small:literal)*) => {
        match $width {
            $($small => {
                let $width: usize = $small;
                $body
            })*
            _ => $body,
        }
    };
}

/// Node `k` of `out` becomes `factor` times node `nodes[k]` of `x`.
pub(crate) fn gather(width: usize, nodes: &[u32], factor: f64, x: &[f64], out: &mut [f64]) {
    with_width!(
        width,
        for (out, &node) in out.chunks_exact_mut(width).zip(nodes) {
            out.iter_mut().zip(&x[node as usize * width..][..width]).for_each(|(out, x)| *out = factor * x);
        }
    )
}

/// The same without a factor. A node that `x` does not have gives zeros.
pub(crate) fn gather_or_zero(width: usize, nodes: &[u32], x: &[f64], out: &mut [f64]) {
    if width == 1 {
        return out.iter_mut().zip(nodes).for_each(|(out, &node)| *out = or_zero(x, node as usize));
    }
    with_width!(
        width,
        for (out, &node) in out.chunks_exact_mut(width).zip(nodes) {
            match x.get(node as usize * width..(node as usize + 1) * width) {
                Some(x) => out.copy_from_slice(x),
                None => out.fill(0.0),
            }
        }
    )
}

/// `out = onto +` what [`gather`] gives. Without `onto`, it is added to `out`.
pub(crate) fn gather_onto(width: usize, nodes: &[u32], factor: f64, x: &[f64], onto: Option<&[f64]>, out: &mut [f64]) {
    if let (1, Some(onto)) = (width, onto) {
        return out
            .iter_mut()
            .zip(nodes.iter().zip(onto))
            .for_each(|(out, (&node, onto))| *out = onto + factor * x[node as usize]);
    }
    onto.inspect(|onto| out.copy_from_slice(onto));
    with_width!(
        width,
        for (out, &node) in out.chunks_exact_mut(width).zip(nodes) {
            out.iter_mut().zip(&x[node as usize * width..][..width]).for_each(|(out, x)| *out += factor * x);
        }
    )
}

/// Adds `factor` times node `k` of `x` to node `nodes[k]` of `out`, if `out` has such a node.
pub(crate) fn scatter_add(width: usize, nodes: &[u32], factor: f64, x: &[f64], out: &mut [f64]) {
    let mut done = 0;
    if width == 1 {
        // Loads wait for the places of earlier stores, once some have met. So the places of a run are read first.
        for (x, &nodes) in x.as_chunks::<LANES>().0.iter().zip(nodes.as_chunks::<LANES>().0) {
            for (x, node) in x.iter().zip(in_registers(nodes)) {
                if let Some(out) = out.get_mut(node) {
                    *out += factor * x;
                }
            }
            done += LANES;
        }
    }
    with_width!(
        width,
        for (x, &node) in x[done..].chunks_exact(width).zip(&nodes[done..]) {
            if let Some(out) = out.get_mut(node as usize * width..(node as usize + 1) * width) {
                out.iter_mut().zip(x).for_each(|(out, x)| *out += factor * x);
            }
        }
    )
}

/// Scrambles a key with the finaliser of SplitMix64 (Steele, Lea and Flood, 2014).
pub(crate) fn scramble(key: u64) -> u64 {
    let mut z = key.wrapping_add(0x9e37_79b9_7f4a_7c15);
    z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}

/// A number in [−1, 1) that looks random and depends on `key` alone.
pub(crate) fn noise(key: u64) -> f64 {
    (scramble(key) >> 11) as f64 / (1u64 << 52) as f64 - 1.0
}
