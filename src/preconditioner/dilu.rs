//! Diagonal incomplete LU (Pommerell, 1992): `d_i = a_ii − Σ a_ij d_j⁻¹ a_ji` over the earlier neighbours `j`.
//!
//! It is ILU(0) wherever no three nodes are mutually adjacent. Its triangles are those of `A`, so it stores only the
//! pivots, and gets the product with `A` at half price. So it also works *in place* (Diosady, 2007, section 3.4): it sweeps
//! the matrix's own blocks, and leaves them as they are for everyone else.
//!
//! Off-diagonal entries with the sign of the diagonal, as stabilised finite elements have, can make a sweep amplify
//! errors. `boost` adds a share of them to the pivots, which cures that and changes nothing in an M-matrix.
//! `relax` moves a share of the dropped fill to the pivots, so that `M` nearly keeps the row sums of `A` (Axelsson and
//! Lindskog, 1986): a better preconditioner for an M-matrix, and a worse smoother.
//! `damping` does what `boost` does for the entries that reach other ranks: a sweep that ignores a strong one does not smooth
//! across it (Baker, Falgout, Kolev and Yang, 2011).

use std::hint::select_unpredictable;

use super::triangular::{Factorization, Form, Triangular, in_sweep_order, invert_pivot, singular};
use super::{Setup, Stage};
use crate::error::{Result, ensure};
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
    relax: f64,
}

pub(super) fn new(spec: &Spec, setup: &Setup) -> Result<Box<dyn Stage>> {
    let is_filled = spec.takes("level") && spec.integer("level") > 0;
    ensure!(!is_filled, Options, "fill has no place in the matrix: use ilu(in-place=true) with level=0 only");
    let mirror = &setup.couplings().mirror;
    let mut matrix = in_sweep_order(setup, &setup.order_of(spec)?.new_to_old);
    matrix.in_place = spec.word("in-place") == "true";
    let share = |key| if spec.takes(key) { spec.real(key) } else { 0.0 };
    let source = matrix.local.lower.source();
    let mirror_of = |slot: usize| {
        source.get(slot + AHEAD).inspect(|&&later| prefetch(mirror, later as usize));
        *select_unpredictable(source[slot] == NONE, &NONE, &mirror[(source[slot] as usize).min(mirror.len() - 1)])
    };
    let mirror = (0..source.len()).map(mirror_of).collect();
    Ok(Box::new(Triangular::new(
        setup,
        matrix,
        None,
        Form::Both,
        Dilu { mirror, boost: share("boost"), damping: share("damping"), relax: share("relax") },
    )))
}

impl Factorization for Dilu {
    fn factor(&mut self, a: &System, matrix: &Split, _: &mut Option<Split>, pivots: &mut [f64]) -> Result<()> {
        let Split { schedule, lower, diagonal, upper, .. } = matrix;
        let (boost, remote) = (self.boost, a.remote());
        let (local, area) = (a.local(), a.block * a.block);
        let own_diagonal = |new: usize| local.entry(local.pattern.diagonal(schedule.new_to_old[new] as usize));
        match a.block {
            1 => pivots.copy_from_slice(diagonal),
            _ => pivots
                .chunks_exact_mut(area)
                .enumerate()
                .for_each(|(new, pivot)| pivot.copy_from_slice(own_diagonal(new))),
        }
        for (k, &i) in a.shape.boundary.iter().enumerate().filter(|_| a.block == 1) {
            let pivot = &mut pivots[schedule.old_to_new[i as usize] as usize];
            *pivot +=
                self.damping * remote.values[remote.pattern.range(k)].iter().map(|v| v.copysign(*pivot)).sum::<f64>();
        }
        // For each finished row, its pivot times the share of its upper entries that later pivots take over.
        let (relax, mut carried) = (self.relax, Array::<f64>::zeros(if self.relax > 0.0 { a.nodes() } else { 0 }));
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
                        own[k & lane_mask] -= entries[slot]
                            * ((1.0 - relax) * known[j] * or_zero(values, mirror) + carried.get(j).unwrap_or(&0.0));
                        mirrors.get(slot + AHEAD).inspect(|&&later| prefetch(values, later as usize));
                    } else if let Some(mirror) = values.get(mirror * area..) {
                        scratch[..area].fill(0.0);
                        block::add_matrix_product(
                            b,
                            1.0,
                            local.entry(lower.source()[slot] as usize),
                            &known[j * area..],
                            &mut scratch,
                        );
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
                for (pivot, new) in own.chunks_exact_mut(area).zip(rows.clone()) {
                    if !invert_pivot(b, pivot, if b == 1 { &diagonal[new..] } else { own_diagonal(new) }) {
                        return Err(singular(a, schedule, new));
                    }
                }
                if b == 1 && relax > 0.0 {
                    for layer in upper.values[upper.slice(slice)].chunks_exact(rows.len()) {
                        (carried[rows.clone()].iter_mut().zip(layer).zip(&*own))
                            .for_each(|((sum, entry), pivot)| *sum += relax * pivot * entry);
                    }
                }
            }
            Ok(())
        })
    }
}
