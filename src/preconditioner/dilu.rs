//! Diagonal incomplete LU (Pommerell, 1992): `d_i = a_ii − Σ a_ij d_j⁻¹ a_ji` over the earlier neighbours `j`.
//!
//! It is ILU(0) wherever no three nodes are mutually adjacent. Its triangles are those of `A`, so it stores only the
//! pivots, and gets the product with `A` at half price.
//!
//! Off-diagonal entries with the sign of the diagonal, as stabilised finite elements have, can make a sweep amplify
//! errors. `boost` adds a share of them to the pivots, which cures that and changes nothing in an M-matrix.
//! `damping` does the same for the entries that reach other ranks: a sweep that ignores a strong one does not smooth
//! across it (Baker, Falgout, Kolev and Yang, 2011).

use std::hint::select_unpredictable;

use super::triangular::{Factorization, Form, Triangular, in_sweep_order, invert_pivot, singular};
use super::{Setup, Stage};
use crate::error::Result;
use crate::memory::Array;
use crate::options::Spec;
use crate::parallel::System;
use crate::sparse::block::{self, with_size};
use crate::sparse::simd::{or_zero, prefetch};
use crate::sparse::{LANES, NONE, Split};

/// How many slots ahead their mirror entries are asked for.
const AHEAD: usize = 96;

struct Dilu {
    /// For each slot of `L`, the position of its mirror entry among the system's values.
    mirror: Array<u32>,
    boost: f64,
    damping: f64,
}

pub(super) fn new(spec: &Spec, setup: &Setup) -> Result<Box<dyn Stage>> {
    let mirror = &setup.couplings().mirror;
    let matrix = in_sweep_order(setup, &setup.order_of(spec)?.new_to_old);
    let mirror = matrix
        .local
        .lower
        .source()
        .iter()
        .map(|&at| *select_unpredictable(at == NONE, &NONE, &mirror[(at as usize).min(mirror.len() - 1)]))
        .collect();
    Ok(Box::new(Triangular::new(
        setup,
        matrix,
        None,
        Form::Both,
        Dilu { mirror, boost: spec.real("boost"), damping: spec.real("damping") },
    )))
}

impl Factorization for Dilu {
    fn factor(&mut self, a: &System, matrix: &Split, _: &mut Option<Split>, pivots: &mut [f64]) -> Result<()> {
        let Split { schedule, lower, diagonal, upper, .. } = matrix;
        let (boost, remote) = (self.boost, a.remote());
        pivots.copy_from_slice(diagonal);
        for (k, &i) in a.shape.boundary.iter().enumerate().filter(|_| a.block == 1) {
            let pivot = &mut pivots[schedule.old_to_new[i as usize] as usize];
            *pivot +=
                self.damping * remote.values[remote.pattern.range(k)].iter().map(|v| v.copysign(*pivot)).sum::<f64>();
        }
        let mut scratch = Array::zeros(a.block * a.block);
        let (values, mirrors, columns, entries) =
            (a.local().values, &self.mirror[..], lower.columns(), &lower.values[..]);
        with_size!(a.block, move |b, _CAPACITY| {
            let area = b * b;
            for slice in schedule.slices() {
                let (rows, slots) = (schedule.rows(slice), lower.slice(slice));
                let (known, own) = pivots[..rows.end * area].split_at_mut(rows.start * area);
                let lane_mask = if rows.len() == LANES { LANES - 1 } else { 0 };
                for (k, slot) in slots.enumerate() {
                    let (j, mirror) = (columns[slot] as usize, mirrors[slot] as usize);
                    if b == 1 {
                        own[k & lane_mask] -= entries[slot] * known[j] * or_zero(values, mirror);
                        mirrors.get(slot + AHEAD).inspect(|&&later| prefetch(values, later as usize));
                    } else if let Some(mirror) = values.get(mirror * area..) {
                        scratch[..area].fill(0.0);
                        block::add_matrix_product(b, 1.0, &entries[slot * area..], &known[j * area..], &mut scratch);
                        block::add_matrix_product(b, -1.0, &scratch, mirror, own);
                    }
                }
                if b == 1 && boost > 0.0 {
                    let signs = &diagonal[rows.clone()];
                    for entries in [&entries[lower.slice(slice)], &upper.values[upper.slice(slice)]] {
                        for layer in entries.chunks_exact(rows.len()) {
                            for ((pivot, &entry), &diagonal) in own.iter_mut().zip(layer).zip(signs) {
                                *pivot += select_unpredictable((entry < 0.0) == (diagonal < 0.0), boost * entry, 0.0);
                            }
                        }
                    }
                }
                for (pivot, new) in own.chunks_exact_mut(area).zip(rows) {
                    if !invert_pivot(b, pivot, &diagonal[new * area..]) {
                        return Err(singular(a, schedule, new));
                    }
                }
            }
            Ok(())
        })
    }
}
