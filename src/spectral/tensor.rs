//! Tensor products of small dense matrices, applied one axis at a time (Lott, 2008, section 2.2).
//!
//! Arrays have their first index fastest. With N points along each of d axes, a product costs N^(d+1).

use std::sync::Mutex;

use faer::linalg::matmul::matmul;
use faer::traits::ComplexField;
use faer::{Accum, MatMut, MatRef, Par};

use crate::memory::{Array, lock};
use crate::parallel::Action;

/// A column-major matrix in counted memory.
#[derive(Clone)]
pub(crate) struct Dense<T: Copy = f64> {
    rows: usize,
    pub values: Array<T>,
}

impl<T: Copy> Dense<T> {
    pub fn from_fn(rows: usize, columns: usize, entry: impl Fn(usize, usize) -> T) -> Self {
        Self { rows, values: (0..rows * columns).map(|k| entry(k % rows, k / rows)).collect() }
    }

    pub fn view(&self) -> MatRef<'_, T> {
        MatRef::from_column_major_slice(&self.values, self.rows, self.values.len() / self.rows)
    }
}

/// Applies `a` along the axis of `x` whose points are `stride` apart.
pub(crate) fn along<T: ComplexField + From<f64>>(a: MatRef<T>, stride: usize, x: &[T], how: Accum, y: &mut [T]) {
    let (rows, columns) = a.shape();
    if stride == 1 {
        let x = MatRef::from_column_major_slice(x, columns, x.len() / columns);
        return matmul(MatMut::from_column_major_slice_mut(y, rows, x.ncols()), how, a, x, T::from(1.0), Par::Seq);
    }
    for (x, y) in x.chunks_exact(stride * columns).zip(y.chunks_exact_mut(stride * rows)) {
        let x = MatRef::from_column_major_slice(x, stride, columns);
        matmul(MatMut::from_column_major_slice_mut(y, stride, rows), how, x, a.transpose(), T::from(1.0), Par::Seq);
    }
}

/// `y = (second ⊗ first) x` on an element in two dimensions, or `y +=`.
pub(super) fn across([first, second]: [MatRef<f64>; 2], x: &[f64], how: Accum, y: &mut [f64], scratch: &mut [f64]) {
    let half = &mut scratch[..first.nrows() * second.ncols()];
    along(first, 1, x, Accum::Replace, half);
    along(second, first.nrows(), half, how, y);
}

/// A problem in one dimension: `M⁻¹ A`, and the diagonal `M`.
pub(crate) struct Axis {
    pub operator: Dense,
    pub mass: Array<f64>,
}

/// `M_y ⊗ A_x + A_y ⊗ M_x + shift M_y ⊗ M_x`, or its like in three dimensions.
pub(crate) struct Separable {
    pub axes: Vec<Axis>,
    pub shift: f64,
    mass: Array<f64>,
    scratch: Mutex<Array<f64>>,
}

impl Separable {
    pub fn new(axes: Vec<Axis>, shift: f64) -> Self {
        let product = |inner: Array<f64>, axis: &Axis| {
            axis.mass.iter().flat_map(|outer| inner.iter().map(move |inner| inner * outer)).collect::<Array<_>>()
        };
        let mass = axes.iter().fold(Array::filled(1, 1.0), product).trimmed();
        Self { axes, shift, scratch: Mutex::new(Array::zeros(mass.len())), mass }
    }

    /// The problem on the inner points, with zero on the sides.
    pub fn interior(&self) -> Self {
        let inner = |Axis { operator, mass }: &Axis| {
            let (n, whole) = (mass.len() - 2, operator.view());
            Axis { operator: Dense::from_fn(n, n, |i, j| whole[(i + 1, j + 1)]), mass: mass[1..=n].into() }
        };
        Self::new(self.axes.iter().map(inner).collect(), self.shift)
    }
}

impl Action for Separable {
    fn apply(&self, x: &[f64], y: &mut [f64]) {
        let (sum, mut stride) = (&mut lock(&self.scratch)[..], 1);
        sum.iter_mut().zip(x).for_each(|(sum, x)| *sum = self.shift * x);
        for axis in &self.axes {
            along(axis.operator.view(), stride, x, Accum::Add, sum);
            stride *= axis.mass.len();
        }
        y.iter_mut().zip(sum.iter().zip(&self.mass)).for_each(|(y, (sum, mass))| *y = mass * sum);
    }
}
