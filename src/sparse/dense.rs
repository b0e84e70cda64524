//! Small dense factorizations on the calling thread. faer's convenient forms read a global setting, which belongs to the host.

use faer::diag::Diag;
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::evd::{
    ComputeEigenvectors, evd_cplx, evd_real, evd_scratch, self_adjoint_evd, self_adjoint_evd_scratch,
};
use faer::linalg::lu::partial_pivoting::{factor, inverse};
use faer::linalg::matmul::matmul;
use faer::linalg::svd::{ComputeSvdVectors, svd, svd_scratch};
use faer::traits::ComplexField;
use faer::traits::math_utils::one;
use faer::{Accum, Mat, MatRef, Par, c64};

pub(crate) fn product<T: ComplexField>(left: &Mat<T>, right: &Mat<T>) -> Mat<T> {
    let mut out = Mat::zeros(left.nrows(), right.ncols());
    matmul(&mut out, Accum::Replace, left, right, one(), Par::Seq);
    out
}

/// By LU with partial pivoting.
pub(crate) fn inverse<T: ComplexField>(mut a: Mat<T>) -> Mat<T> {
    let n = a.nrows();
    let (mut out, mut forward, mut back) = (Mat::zeros(n, n), vec![0usize; n], vec![0; n]);
    let factoring = factor::lu_in_place_scratch::<usize, T>(n, n, Par::Seq, Default::default());
    let mut room = MemBuffer::new(factoring.or(inverse::inverse_scratch::<usize, T>(n, Par::Seq)));
    let stack = MemStack::new(&mut room);
    let (_, rows) = factor::lu_in_place(a.as_mut(), &mut forward, &mut back, Par::Seq, stack, Default::default());
    inverse::inverse(out.as_mut(), a.as_ref(), a.as_ref(), rows, Par::Seq, stack);
    out
}

fn eigen_room<T: ComplexField>(n: usize) -> MemBuffer {
    MemBuffer::new(evd_scratch::<T>(n, ComputeEigenvectors::No, ComputeEigenvectors::Yes, Par::Seq, Default::default()))
}

/// The eigenvalues, and the eigenvectors in columns. That of a real value is real.
pub(crate) fn eigenpairs(a: MatRef<f64>) -> Option<(Vec<c64>, Mat<c64>)> {
    let n = a.nrows();
    let (mut re, mut im, mut u, mut room) = (Diag::zeros(n), Diag::zeros(n), Mat::zeros(n, n), eigen_room::<f64>(n));
    let stack = MemStack::new(&mut room);
    evd_real(a, re.as_mut(), im.as_mut(), None, Some(u.as_mut()), Par::Seq, stack, Default::default()).ok()?;
    // A conjugate pair has its real part in one column, and its imaginary part in the next.
    let (mut vectors, mut j) = (Mat::from_fn(n, n, |i, j| c64::from(u[(i, j)])), 0);
    while j < n {
        for i in (0..n).filter(|_| im[j] != 0.0) {
            vectors[(i, j)] = c64::new(u[(i, j)], u[(i, j + 1)]);
            vectors[(i, j + 1)] = vectors[(i, j)].conj();
        }
        j += 1 + usize::from(im[j] != 0.0);
    }
    Some(((0..n).map(|k| c64::new(re[k], im[k])).collect(), vectors))
}

/// The same for a symmetric matrix, whose eigenvectors are orthonormal.
pub(crate) fn symmetric_eigenpairs(a: MatRef<f64>) -> Option<(Vec<f64>, Mat<f64>)> {
    let (n, mut values, mut vectors) = (a.nrows(), Diag::zeros(a.nrows()), Mat::zeros(a.nrows(), a.nrows()));
    let mut room =
        MemBuffer::new(self_adjoint_evd_scratch::<f64>(n, ComputeEigenvectors::Yes, Par::Seq, Default::default()));
    self_adjoint_evd(
        a,
        values.as_mut(),
        Some(vectors.as_mut()),
        Par::Seq,
        MemStack::new(&mut room),
        Default::default(),
    )
    .ok()?;
    Some((values.column_vector().iter().copied().collect(), vectors))
}

/// A unitary reflection whose first column is an eigenvector of `a`.
pub(crate) fn deflating_reflection(a: MatRef<c64>) -> Option<Mat<c64>> {
    let n = a.nrows();
    let (mut values, mut u, mut room) = (Diag::zeros(n), Mat::zeros(n, n), eigen_room::<c64>(n));
    evd_cplx(a, values.as_mut(), None, Some(u.as_mut()), Par::Seq, MemStack::new(&mut room), Default::default())
        .ok()?;
    let mut v = u.col(0).to_owned();
    let shift = c64::from_polar(v.norm_l2(), v[0].arg());
    v[0] += shift;
    let factor = 2.0 / v.squared_norm_l2();
    Some(Mat::from_fn(n, n, |i, j| f64::from(i == j) - factor * v[i] * v[j].conj()))
}

pub(crate) fn singular_values(a: MatRef<f64>) -> Option<Vec<f64>> {
    let (mut values, no) = (Diag::zeros(a.nrows().min(a.ncols())), ComputeSvdVectors::No);
    let mut room = MemBuffer::new(svd_scratch::<f64>(a.nrows(), a.ncols(), no, no, Par::Seq, Default::default()));
    svd(a, values.as_mut(), None, None, Par::Seq, MemStack::new(&mut room), Default::default()).ok()?;
    Some(values.column_vector().iter().copied().collect())
}
