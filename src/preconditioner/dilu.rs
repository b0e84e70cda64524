//! Diagonal incomplete LU (Pommerell, 1992): `d_i = a_ii − Σ a_ij d_j⁻¹ a_ji` over the earlier neighbours `j`.
//!
//! It is ILU(0) wherever no three nodes are mutually adjacent. Its triangles are those of `A`, so it stores only the
//! pivots, and gets the product with `A` at half price.

use super::triangular::{Factorization, Form, Triangular, in_sweep_order, invert_pivot, singular};
use super::{Setup, Stage};
use crate::error::Result;
use crate::memory::Array;
use crate::options::Spec;
use crate::parallel::System;
use crate::sparse::block::{self, with_size};
use crate::sparse::{LANES, NONE, Split};

struct Dilu {
    /// For each slot of `L`, the position of its mirror entry among the system's values.
    mirror: Array<u32>,
}

pub(super) fn new(spec: &Spec, setup: &Setup) -> Result<Box<dyn Stage>> {
    let matrix = in_sweep_order(setup, &setup.order_of(spec)?.new_to_old);
    let mirror = &setup.couplings().mirror;
    let mirror = matrix.local.lower.source().iter().map(|&at| *mirror.get(at as usize).unwrap_or(&NONE)).collect();
    Ok(Box::new(Triangular::new(setup, matrix, None, Form::Both, Dilu { mirror })))
}

impl Factorization for Dilu {
    fn factor(&mut self, a: &System, matrix: &Split, _: &mut Option<Split>, pivots: &mut [f64]) -> Result<()> {
        let Split { schedule, lower, diagonal, .. } = matrix;
        let mut scratch = Array::zeros(a.block * a.block);
        let values = a.local().values;
        with_size!(a.block, |b, _CAPACITY| {
            let area = b * b;
            for slice in schedule.slices() {
                let (rows, slots) = (schedule.rows(slice), lower.slice(slice));
                let (known, own) = pivots[..rows.end * area].split_at_mut(rows.start * area);
                own.copy_from_slice(&diagonal[rows.start * area..rows.end * area]);
                let lane_mask = if rows.len() == LANES { LANES - 1 } else { 0 };
                for (k, slot) in slots.enumerate() {
                    let (j, mirror) = (lower.columns()[slot] as usize, self.mirror[slot] as usize);
                    if b == 1 {
                        own[k & lane_mask] -= lower.values[slot] * known[j] * values.get(mirror).unwrap_or(&0.0);
                    } else if let Some(mirror) = values.get(mirror * area..) {
                        scratch[..area].fill(0.0);
                        block::add_matrix_product(b, 1.0, &lower.values[slot * area..], &known[j * area..], &mut scratch);
                        block::add_matrix_product(b, -1.0, &scratch, mirror, own);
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
