//! Transfer to a lower polynomial order on the same elements (Diosady, 2007, chapter 5).
//!
//! In a hierarchical basis the lower order is the leading part of each block, and its Galerkin matrix the leading part
//! of each entry. Any other basis needs the host's prolongation block. The host may also give the coarse matrix itself.

use super::correction::Transfer;
use crate::error::{Result, ensure};
use crate::memory::Array;
use crate::parallel::{DistributedMatrix, Names};
use crate::sparse::Schedule;

pub(super) struct Modes {
    fine: usize,
    coarse: usize,
    /// `fine` rows of `coarse` numbers, unless the basis is hierarchical.
    prolongation: Option<Array<f64>>,
    /// Each fine node's number on the coarse level.
    position: Array<u32>,
    /// Room for a block that is lowered on one side.
    half: Array<f64>,
}

impl Modes {
    /// Also returns the coarse system, with blocks of `size`.
    pub fn new(
        a: &DistributedMatrix,
        size: usize,
        prolongation: Option<Array<f64>>,
    ) -> Result<(Self, DistributedMatrix)> {
        let (fits, b) = (prolongation.as_ref().is_none_or(|block| block.len() == a.block * size), a.block);
        ensure!(
            fits,
            Options,
            "the prolongation to blocks of {b} from blocks of {size} must have {b} rows: check coarse-block-sizes"
        );
        let mut modes = Self {
            fine: a.block,
            coarse: size,
            prolongation,
            position: Array::new(),
            half: Array::zeros(a.block * size),
        };
        let mut coarse = DistributedMatrix::on(a.shape.clone(), size, Names::Inner("a lower order"));
        modes.coarsen(a, &mut coarse)?;
        Ok((modes, coarse))
    }

    /// `out = Pᵀ x`, with the elements of each a stride apart.
    fn lower(&self, x: &[f64], x_stride: usize, out: &mut [f64], out_stride: usize) {
        for c in 0..self.coarse {
            out[c * out_stride] = match &self.prolongation {
                None => x[c * x_stride],
                Some(p) => (0..self.fine).map(|r| p[r * self.coarse + c] * x[r * x_stride]).sum(),
            };
        }
    }
}

impl Transfer for Modes {
    fn order(&mut self, fine: &Schedule, coarse: &Schedule) {
        self.position = fine.new_to_old.iter().map(|&i| coarse.old_to_new[i as usize]).collect();
    }

    fn restrict(&self, fine: &[f64], coarse: &mut [f64]) {
        (fine.chunks_exact(self.fine).zip(&self.position))
            .for_each(|(x, &i)| self.lower(x, 1, &mut coarse[i as usize * self.coarse..], 1));
    }

    fn prolong(&self, coarse: &[f64], fine: &mut [f64]) {
        for (out, &i) in fine.chunks_exact_mut(self.fine).zip(&self.position) {
            let x = &coarse[i as usize * self.coarse..][..self.coarse];
            for (r, out) in out.iter_mut().enumerate() {
                *out = match &self.prolongation {
                    None => x.get(r).copied().unwrap_or(0.0),
                    Some(p) => p[r * self.coarse..].iter().zip(x).map(|(p, x)| p * x).sum(),
                };
            }
        }
    }

    fn coarsen(&mut self, fine: &DistributedMatrix, coarse: &mut DistributedMatrix) -> Result<()> {
        coarse.lower_orders.clone_from(&fine.lower_orders);
        if let Some(given) = fine.lower_orders.get(&self.coarse) {
            coarse.values.copy_from_slice(given);
            return Ok(());
        }
        let (b, c) = (self.fine, self.coarse);
        let mut half = std::mem::take(&mut self.half);
        for (block, out) in fine.values.chunks_exact(b * b).zip(coarse.values.chunks_exact_mut(c * c)) {
            if self.prolongation.is_none() {
                out.chunks_exact_mut(c)
                    .zip(block.chunks_exact(b))
                    .for_each(|(out, column)| out.copy_from_slice(&column[..c]));
                continue;
            }
            (0..b).for_each(|column| self.lower(&block[column * b..], 1, &mut half[column * c..], 1));
            (0..c).for_each(|row| self.lower(&half[row..], c, &mut out[row..], c));
        }
        self.half = half;
        Ok(())
    }
}
