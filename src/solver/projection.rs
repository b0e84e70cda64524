//! A first guess from earlier solutions (Fischer, 1998, his first method).
//!
//! It adds the combination that leaves the least residual, so it holds for any matrix and never makes a guess worse.

use crate::memory::Array;
use crate::parallel::SystemMatrix;
use crate::sparse::vector::{add_combination, dot, dots, largest, scale, unit_scale};

/// A solution adds nothing if no more than this share of its image is new.
const DEPENDENT: f64 = 1e-11;

#[derive(Default)]
pub(super) struct Projection {
    /// Vectors, and their products with the matrix, which are orthonormal.
    basis: Vec<[Array<f64>; 2]>,
    values_version: u64,
}

impl Projection {
    /// Says whether it has anything to offer. New values cost a product for each vector. Collective.
    pub fn update(&mut self, a: &dyn SystemMatrix, values_version: u64) -> bool {
        if std::mem::replace(&mut self.values_version, values_version) != values_version {
            std::mem::take(&mut self.basis).into_iter().for_each(|pair| self.add(a, pair));
        }
        !self.basis.is_empty()
    }

    /// The weights of the images in `v`.
    fn weights(&self, a: &dyn SystemMatrix, v: &[f64]) -> Vec<f64> {
        let mut weights = vec![0.0; self.basis.len()];
        dots(|k| &self.basis[k][1], v, &mut weights);
        a.comm().sum_each(&mut weights);
        weights
    }

    /// Improves `x`, whose residual is `r`. Collective.
    pub fn improve(&self, a: &dyn SystemMatrix, r: &[f64], x: &mut [f64]) {
        add_combination(1.0, &self.weights(a, r), |k| &self.basis[k][0], x);
    }

    /// Takes in a solution. With the `most` vectors already, it starts again from that one. Collective.
    pub fn remember(&mut self, a: &dyn SystemMatrix, values_version: u64, solution: &[f64], most: usize) {
        self.update(a, values_version);
        if self.basis.len() >= most {
            self.basis.clear();
        }
        self.add(a, [solution.into(), Array::zeros(solution.len())]);
    }

    fn add(&mut self, a: &dyn SystemMatrix, [mut x, mut image]: [Array<f64>; 2]) {
        a.multiply(&x, &mut image);
        let unit = unit_scale(a.comm().max([largest(&image)])[0]);
        [&mut x, &mut image].into_iter().for_each(|v| scale(unit, v));
        let length = |v: &[f64]| a.comm().sum([dot(v, v)])[0].sqrt();
        let before = length(&image);
        for _ in 0..2 {
            let weights = self.weights(a, &image);
            add_combination(-1.0, &weights, |k| &self.basis[k][0], &mut x);
            add_combination(-1.0, &weights, |k| &self.basis[k][1], &mut image);
        }
        let after = length(&image);
        if after > DEPENDENT * before {
            [&mut x, &mut image].into_iter().for_each(|v| scale(1.0 / after, v));
            self.basis.push([x, image]);
        }
    }
}
