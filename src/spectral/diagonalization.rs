//! Fast diagonalization (Lynch, Rice and Thomas, 1964; Lott, 2008, section 3.3): the inverse of a separable operator,
//! at the cost of a few products.
//!
//! Convection makes the eigenpairs complex, and at a high cell Péclet number their basis ill-conditioned. Such an axis
//! gets a Schur form instead, whose basis is unitary, and the solve substitutes along it (Bartels and Stewart, 1972).

use std::ops::{Mul, Sub};
use std::sync::Mutex;

use faer::traits::ComplexField;
use faer::{Accum, Mat, c64};

use super::tensor::along;
use super::{Axis, Dense, Separable};
use crate::error::{Result, error};
use crate::memory::{Array, lock};
use crate::parallel::Action;
use crate::sparse::dense::{deflating_reflection, eigenpairs, inverse, product};
use crate::sparse::vector::{largest, unit_scale};

/// The bases of all axes together may amplify rounding this much.
const CONDITION: f64 = 1e4;
/// A sum of eigenvalues below this share of the largest is zero, and its mode is left out.
const SINGULAR: f64 = 1e-14;

/// `M^½ (M⁻¹ A) M^−½ = Z T Z⁻¹`, with `T` upper triangular.
struct Form {
    basis: Mat<c64>,
    inverse: Mat<c64>,
    values: Vec<c64>,
    /// `T`, unless it is diagonal.
    triangle: Option<Mat<c64>>,
}

impl Form {
    fn new(Axis { operator, mass }: &Axis, most_condition: f64) -> Option<Self> {
        let (n, unit) = (mass.len(), unit_scale(largest(&operator.values)));
        let balanced = Mat::from_fn(n, n, |i, j| unit * operator.view()[(i, j)] * (mass[i] / mass[j]).sqrt());
        let (values, vectors) = balanced.is_all_finite().then(|| eigenpairs(balanced.as_ref()))??;
        let basis = Mat::from_fn(n, n, |i, j| vectors[(i, j)] / vectors.col(j).norm_l2());
        let inverse = inverse(basis.clone());
        if inverse.norm_l2() <= most_condition * (n as f64).sqrt() {
            return Some(Self {
                basis,
                inverse,
                values: values.iter().map(|value| value / unit).collect(),
                triangle: None,
            });
        }
        // One eigenvector is always accurate, however near the others are. Each is turned into the next unit vector.
        let (mut triangle, mut basis) = (Mat::from_fn(n, n, |i, j| c64::from(balanced[(i, j)])), Mat::identity(n, n));
        for k in 0..n - 1 {
            let mut turn = Mat::<c64>::identity(n, n);
            turn.get_mut(k.., k..).copy_from(deflating_reflection(triangle.get(k.., k..))?);
            (triangle, basis) = (product(&product(&turn, &triangle), &turn), product(&basis, &turn));
        }
        let triangle = Mat::from_fn(n, n, |i, j| triangle[(i, j)] / unit);
        let values = (0..n).map(|k| triangle[(k, k)]).collect();
        Some(Self { inverse: basis.adjoint().to_owned(), basis, values, triangle: Some(triangle) })
    }

    fn is_real(&self) -> bool {
        self.triangle.is_none() && self.values.iter().all(|value| value.im == 0.0)
    }
}

trait Scalar: ComplexField + Copy + From<f64> + Mul<Output = Self> + Sub<Output = Self> + 'static {
    fn of(value: c64) -> Self;
    fn real(self) -> f64;
}

impl Scalar for f64 {
    fn of(value: c64) -> Self {
        value.re
    }
    fn real(self) -> f64 {
        self
    }
}

impl Scalar for c64 {
    fn of(value: c64) -> Self {
        value
    }
    fn real(self) -> f64 {
        self.re
    }
}

/// One axis of the inverse.
struct Modes<T: Copy> {
    stride: usize,
    into: Dense<T>,
    back: Dense<T>,
    triangle: Option<Dense<T>>,
}

struct Inverse<T: Copy> {
    axes: Vec<Modes<T>>,
    /// One over the sum of each mode's eigenvalues.
    gains: Array<T>,
    scratch: Mutex<[Array<T>; 2]>,
}

impl<T: Scalar> Inverse<T> {
    fn boxed(a: &Separable, forms: &[Form]) -> Box<dyn Action> {
        let (mut sums, mut axes) = (Array::filled(1, c64::from(a.shift)), Vec::new());
        for (Form { basis, inverse, values, triangle }, Axis { mass, .. }) in forms.iter().zip(&a.axes) {
            let n = mass.len();
            axes.push(Modes {
                stride: sums.len(),
                into: Dense::from_fn(n, n, |i, j| T::of(inverse[(i, j)] / mass[j].sqrt())),
                back: Dense::from_fn(n, n, |i, j| T::of(basis[(i, j)] / mass[i].sqrt())),
                triangle: triangle.as_ref().map(|triangle| Dense::from_fn(n, n, |i, j| T::of(triangle[(i, j)]))),
            });
            sums = values.iter().flat_map(|value| sums.iter().map(move |sum| sum + value)).collect();
        }
        let least = SINGULAR * sums.iter().fold(0.0, |most, sum| sum.norm().max(most));
        let gains: Array<T> =
            sums.iter().map(|sum| if sum.norm() > least { T::of(sum.finv()) } else { 0.0.into() }).collect();
        Box::new(Self { axes, scratch: Mutex::new([gains.clone(), gains.clone()]), gains })
    }

    fn substitute(&self, w: &mut [T]) {
        for at in (0..w.len()).rev() {
            for (stride, triangle) in self.axes.iter().filter_map(|axis| Some((axis.stride, axis.triangle.as_ref()?))) {
                let triangle = triangle.view();
                let i = at / stride % triangle.nrows();
                w[at] =
                    (i + 1..triangle.nrows()).fold(w[at], |sum, k| sum - triangle[(i, k)] * w[at + (k - i) * stride]);
            }
            w[at] *= self.gains[at];
        }
    }
}

impl<T: Scalar> Action for Inverse<T> {
    fn apply(&self, r: &[f64], z: &mut [f64]) {
        let [w, next] = &mut *lock(&self.scratch);
        let mut transform = |w: &mut Array<T>, matrix: fn(&Modes<T>) -> &Dense<T>| {
            for axis in &self.axes {
                along(matrix(axis).view(), axis.stride, w, Accum::Replace, next);
                std::mem::swap(w, next);
            }
        };
        w.iter_mut().zip(r).for_each(|(w, &r)| *w = r.into());
        transform(w, |axis| &axis.into);
        self.substitute(w);
        transform(w, |axis| &axis.back);
        z.iter_mut().zip(&*w).for_each(|(z, w)| *z = w.real());
    }
}

/// The inverse of a [`Separable`], in real arithmetic if its eigenvalues allow.
pub(crate) struct Diagonalization(Box<dyn Action>);

impl Diagonalization {
    pub fn new(a: &Separable) -> Result<Self> {
        let most_condition = CONDITION.powf(1.0 / a.axes.len() as f64);
        let forms: Option<Vec<_>> = a.axes.iter().map(|axis| Form::new(axis, most_condition)).collect();
        let forms =
            forms.ok_or_else(|| error!(Setup, "an element's operator overflows: check its size and coefficients"))?;
        let make = if forms.iter().all(Form::is_real) { Inverse::<f64>::boxed } else { Inverse::<c64>::boxed };
        Ok(Self(make(a, &forms)))
    }
}

impl Action for Diagonalization {
    fn apply(&self, r: &[f64], z: &mut [f64]) {
        self.0.apply(r, z);
    }
}
