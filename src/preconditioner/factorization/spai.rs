//! A sparse approximate inverse (Grote and Huckle, 1997; Mora, 2001, section 3.4.1), on the pattern of the matrix.
//!
//! Each row minimises `‖mᵀA − eᵀ‖₂` by itself. Applying it is a product, with no sweep to wait on.

use super::fill::DENSE_ROW;
use crate::error::Result;
use crate::krylov::Preconditioner;
use crate::memory::Array;
use crate::parallel::PermutedMatrix;
use crate::parallel::SlicedMatrix;
use crate::parallel::SystemMatrix;
use crate::preconditioner::triangular::singular;
use crate::preconditioner::{Setup, Stage};
use crate::sparse::vector::unit_scale;
use crate::sparse::{Csr, SlicedLdu, block};

/// The most unknowns of one least-squares problem. A longer row gets only its diagonal, and no other row uses it.
const LARGEST: usize = 2 * DENSE_ROW;
/// Keeps the normal equations of dependent rows regular.
const RIDGE: f64 = 1e-13;

struct Spai {
    matrix: SlicedMatrix,
    inverse: SlicedLdu,
}

pub(in crate::preconditioner) fn new(setup: &Setup) -> Box<dyn Stage> {
    let matrix = SlicedMatrix::unordered(setup.a());
    Box::new(Spai { inverse: matrix.local.clone(), matrix })
}

/// The values of the inverse, or the node whose rows are empty.
fn approximate(a: Csr) -> std::result::Result<Array<f64>, usize> {
    let (b, unknowns) = (a.block, a.nodes() * a.block);
    let unit = |row| unit_scale(a.scalar_row(row).fold(0.0, |most: f64, entry| most.max(entry.1.abs())));
    let units: Array<f64> = (0..unknowns).map(unit).collect();
    let is_short = |node: usize| a.pattern.get(node).len() * b <= LARGEST;
    let (mut values, mut scattered) = (Array::zeros(a.values.len()), Array::zeros(unknowns));
    let (mut chosen, mut gram, mut image) = (Array::new(), Array::new(), Array::new());
    for i in 0..a.nodes() {
        chosen.clear();
        chosen.extend(a.pattern.entries(i).filter(|&(_, j)| j == i || is_short(i) && is_short(j)));
        let (size, row) = (chosen.len() * b, |k: usize| chosen[k / b].1 * b + k % b);
        gram.clear();
        image.clear();
        for k in 0..size {
            a.scalar_row(row(k)).for_each(|(column, value)| scattered[column] = units[row(k)] * value);
            let dot =
                |l| a.scalar_row(row(l)).map(|(column, value)| units[row(l)] * value * scattered[column]).sum::<f64>();
            gram.extend((0..size).map(|l| dot(l) * if l == k { 1.0 + RIDGE } else { 1.0 }));
            image.extend_from_slice(&scattered[i * b..][..b]);
            a.scalar_row(row(k)).for_each(|(column, _)| scattered[column] = 0.0);
        }
        if !block::invert(size, &mut gram) {
            return Err((0..size)
                .map(row)
                .find(|&row| a.scalar_row(row).all(|entry| entry.1 == 0.0))
                .map_or(i, |row| row / b));
        }
        for (k, r) in (0..size).flat_map(|k| (0..b).map(move |r| (k, r))) {
            let weight: f64 = (0..size).map(|l| gram[k * size + l] * image[l * b + r]).sum();
            values[(chosen[k / b].0 * b + k % b) * b + r] = units[row(k)] * weight;
        }
    }
    Ok(values)
}

impl Preconditioner for Spai {
    fn apply(&self, r: &[f64], z: &mut [f64]) {
        self.inverse.multiply(r, z);
    }
}

impl Stage for Spai {
    fn matrix(&self) -> &dyn PermutedMatrix {
        &self.matrix
    }

    fn refresh(&mut self, a: &dyn SystemMatrix) -> Result<()> {
        let a = a.assembled();
        self.matrix.load(a);
        let values =
            a.comm().agree(|| approximate(a.local()).map_err(|node| singular(a, self.matrix.schedule(), node)))?;
        self.inverse.load(&values);
        Ok(())
    }
}
