//! What a method is given.

use crate::parallel::Operator;

pub(crate) trait Preconditioner {
    /// `z = M⁻¹ r`.
    fn apply(&self, r: &[f64], z: &mut [f64]);

    /// `z = M⁻¹ r` and `az = A z`. A preconditioner may assume that `a` is the matrix that it was built from.
    fn apply_and_multiply(&self, a: &dyn Operator, r: &[f64], z: &mut [f64], az: &mut [f64]) {
        self.apply(r, z);
        a.multiply(z, az);
    }

    /// Whether it has [`Self::apply_and_multiply_each`].
    fn shares_passes(&self) -> bool {
        false
    }

    /// [`Self::apply_and_multiply`] for `count` vectors one after another, which share each pass over the matrix.
    fn apply_and_multiply_each(&self, _count: usize, _r: &[f64], _z: &mut [f64], _az: &mut [f64]) {
        unreachable!("this preconditioner takes one vector at a time")
    }

    /// `z = M_L⁻¹ r`, where `M = M_L M_R`. One that has no such factors stands wholly on the right.
    fn apply_left(&self, r: &[f64], z: &mut [f64]) {
        z.copy_from_slice(r);
    }

    /// `z = M_R⁻¹ r`.
    fn apply_right(&self, r: &[f64], z: &mut [f64]) {
        self.apply(r, z);
    }

    /// Itself, if it has such a form for the matrix that it was built from.
    fn two_pass_form(&self) -> Option<&dyn TwoPassForm> {
        None
    }

    /// Moves from `r` to `x` the part of the problem that this preconditioner assumes to be solved. Only CG asks.
    fn deflate(&self, _r: &mut [f64], _x: &mut [f64]) {}

    /// Whether `z` is other than a fixed linear function of `r`.
    fn varies(&self) -> bool {
        false
    }
}

/// `M = M_L M_R`, whose factors have the triangles of `A`. `M_L⁻¹ A M_R⁻¹` then takes one pass over each (Eisenstat, 1981). `M_L` has
/// a unit diagonal, so a residual keeps the scale of its rows.
pub(crate) trait TwoPassForm {
    /// `z = M_R⁻¹ r`, and if that is wanted the part of `A z` that [`Self::finish`] needs.
    fn begin(&self, r: &[f64], z: &mut [f64], part: Option<&mut [f64]>);

    /// Turns that `part` into `M_L⁻¹ A z`. With a `z` of zero, it applies `M_L⁻¹` to it.
    fn finish(&self, z: &[f64], part: &mut [f64], room: &mut [f64]);
}

/// Shields a preconditioner that was built from another matrix than the operator.
pub(crate) struct Foreign<'a>(pub &'a dyn Preconditioner);

impl Preconditioner for Foreign<'_> {
    fn apply(&self, r: &[f64], z: &mut [f64]) {
        self.0.apply(r, z);
    }

    fn apply_left(&self, r: &[f64], z: &mut [f64]) {
        self.0.apply_left(r, z);
    }

    fn apply_right(&self, r: &[f64], z: &mut [f64]) {
        self.0.apply_right(r, z);
    }

    fn varies(&self) -> bool {
        self.0.varies()
    }
}

/// `A x = r`, preconditioned on the right by `m`. The method may overwrite `r`, and adds its correction to `x`, which GMRES needs to be zero.
pub(crate) struct Problem<'a> {
    pub a: &'a dyn Operator,
    pub m: &'a dyn Preconditioner,
    pub r: &'a mut [f64],
    pub x: &'a mut [f64],
}
