//! A matrix that is kept as a stencil, on one rank. Methods that need compressed rows get a copy when they first ask.

use std::sync::{Arc, OnceLock};

use super::{Comm, DistributedMatrix, DistributedPattern, Names};
use crate::memory::{Array, Lendable};
use crate::sparse::{Stencil, StencilLayout};

pub(crate) struct StencilMatrix {
    pub layout: StencilLayout,
    pub values: Lendable,
    pub comm: Comm,
    names: Names,
    shape: OnceLock<Arc<DistributedPattern>>,
    compressed: OnceLock<DistributedMatrix>,
}

impl StencilMatrix {
    /// Its values come with [`Self::load`].
    pub fn new(size: [usize; 3], names: Names) -> Self {
        let (layout, (comm, shape, compressed)) = (StencilLayout { size, is_halved: true }, Default::default());
        Self { layout, values: Array::new().into(), comm, names, shape, compressed }
    }

    /// Takes new values. `line(point, k)` gives the coefficients of the `k`-th line of cells, for the points P, W, E, S, N, B
    /// and T; `sign` multiplies all but P. Those that reach out of the box must be zero.
    pub fn load<'a>(&mut self, sign: f64, line: impl Fn(usize, usize) -> &'a [f64]) {
        let ([nx, ny, nz], axes) = (self.layout.size, self.layout.axes());
        // The entries back to the cells of a line, as far as there are any.
        let back = |axis: usize, k: usize| match axis {
            0 => &line(1, k)[1..],
            _ => Some(k + [1, ny][axis - 1])
                .filter(|&next| next < ny * nz)
                .map_or(&[][..], |next| line(1 + 2 * axis, next)),
        };
        let mirrors = |axis: usize, k: usize| {
            back(axis, k).iter().zip(line(2 + 2 * axis, k)).fold(true, |same, (p, q)| same & (p == q))
        };
        let layout =
            StencilLayout { is_halved: (0..ny * nz).all(|k| (0..axes).all(|axis| mirrors(axis, k))), ..self.layout };
        self.compressed.take();
        if self.values.len() != layout.len() {
            self.values = Array::zeros(layout.len()).into();
        }
        self.layout = layout;
        for (array, values) in self.values.chunks_exact_mut(layout.cells()).enumerate() {
            for (k, values) in values.chunks_exact_mut(nx).enumerate() {
                let (given, factor) = match array {
                    0 => (line(0, k), 1.0),
                    _ if array <= axes => (line(2 * array, k), sign),
                    _ => (back(array - 1 - axes, k), sign),
                };
                values.iter_mut().zip(given).for_each(|(value, given)| *value = factor * given);
            }
        }
    }

    pub fn view(&self) -> Stencil<'_> {
        Stencil { layout: self.layout, values: &self.values }
    }

    pub fn cells(&self) -> usize {
        self.layout.cells()
    }

    pub fn points(&self) -> usize {
        1 + 2 * self.layout.axes()
    }

    pub fn compressed(&self) -> &DistributedMatrix {
        self.compressed.get_or_init(|| {
            let shape = self.shape.get_or_init(|| Arc::new(DistributedPattern::serial(self.view().pattern()))).clone();
            let values = self.view().compressed_values(shape.entries()).into();
            DistributedMatrix { shape, block: 1, values, names: self.names.clone(), lower_orders: Default::default() }
        })
    }
}
