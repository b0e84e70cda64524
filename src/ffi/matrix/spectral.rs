//! Spectral elements, and one tensor-product element.

use std::ffi::{c_char, c_int};

use super::create::Common;
use crate::error::{Result, ensure};
use crate::ffi::arguments::{array, array_mut, checked, optional, size, sizes};
use crate::ffi::boundary::call;
use crate::ffi::registry::get_together;
use crate::ffi::types::dw_layout;
use crate::ffi::types::dw_matrix;
use crate::handles::{check_axes, check_degree};
use crate::{Elements, Matrix, spectral_points};

/// The points and weights on [-1, 1] of elements of a degree: degree + 1 of Gauss-Lobatto-Legendre, or if `pressure` is
/// not 0, degree - 1 of Gauss. Not collective.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_spectral_points(
    degree: c_int,
    pressure: c_int,
    points: *mut f64,
    weights: *mut f64,
) -> c_int {
    call(|| {
        let (places, shares) = spectral_points(size("degree", degree)?, pressure != 0)?;
        // SAFETY: by the header. Each borrow ends before the next begins.
        unsafe {
            array_mut("weights", weights, shares.len())?;
            array_mut("points", points, places.len())?.copy_from_slice(&places);
            array_mut("weights", weights, shares.len())?.copy_from_slice(&shares);
        }
        Ok(())
    })
}

/// The weak form of -viscosity Laplace(u) + wind . grad(u) + reaction u on rectangular spectral elements of degree 2 to
/// 32, without entries. It is the Laplacian until dw_matrix_update_spectral. For each element, `connectivity` has the
/// nodes of its (degree + 1)^2 points, x fastest; `sizes` its width and height; and `sides`, for west, east, south and
/// north, 0 if that is interior, 1 if Dirichlet and 2 for an outflow. A Dirichlet node has a row of the identity, so b holds
/// its value. Each element is on one rank.
/// With equations=oseen in `options` it is that operator on two velocities, with a pressure. A vector then holds the x
/// velocity of all nodes, the y velocity, and the pressure at the (degree - 1)^2 Gauss points of each element.
/// Collective. Errors: as dw_matrix_create_csr.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_matrix_create_spectral(
    layout: *const dw_layout,
    n_nodes: i64,
    degree: c_int,
    index_base: c_int,
    n_elements: i64,
    connectivity: *const i32,
    sizes: *const f64,
    sides: *const i32,
    options: *const c_char,
    out: *mut *mut dw_matrix,
) -> c_int {
    // SAFETY: by the header.
    unsafe {
        let read = |_, _| {
            let (degree, count) = (size("degree", degree)?, size("n_elements", n_elements)?);
            check_degree(degree)?;
            let connectivity = array("connectivity", connectivity, count * (degree + 1).pow(2))?;
            let (sizes, sides) = (array("sizes", sizes, 2 * count)?, array("sides", sides, 4 * count)?);
            Ok((size("n_nodes", n_nodes)?, Elements { degree, connectivity, sizes, sides }))
        };
        Common { layout, block_size: 1, index_base, options, out }
            .create(read, |format, (nodes, elements)| Matrix::from_spectral(format, nodes, elements))
    }
}

/// New coefficients for a matrix from spectral elements. `wind` has two components at each node, node by node, or is NULL
/// for none. Collective. Errors: DW_ERROR_VALUE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_matrix_update_spectral(
    a: *mut dw_matrix,
    viscosity: f64,
    reaction: f64,
    wind: *const f64,
) -> c_int {
    call(|| {
        let a = get_together(a)?;
        // SAFETY: by the header.
        a.update_spectral(
            viscosity,
            reaction,
            checked(&a.comm(), || unsafe { optional("wind", wind, 2 * a.spectral_nodes()) })?,
        )
    })
}

/// One element's My x Ax + Ay x Mx + shift My x Mx, or its like for `dim` 3, which pc=fast-diagonalization inverts. Axis d
/// has `points[d]` points. `operators` holds the dense A of one axis after another, row by row unless `options` has
/// blocks=column-major, and `masses` the diagonals of M. Vectors have x fastest.
/// Not collective. Errors: DW_ERROR_VALUE, DW_ERROR_OPTIONS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_matrix_create_tensor(
    dim: c_int,
    points: *const i64,
    operators: *const f64,
    masses: *const f64,
    shift: f64,
    options: *const c_char,
    out: *mut *mut dw_matrix,
) -> c_int {
    // SAFETY: by the header.
    unsafe {
        let read = |_, _| -> Result<Vec<_>> {
            ensure!((2..=3).contains(&dim), Argument, "dim is {dim}: an element has 2 or 3 axes");
            let points = sizes("points", points, dim as usize)?;
            check_axes(&points)?;
            let mut operators = array("operators", operators, points.iter().map(|n| n * n).sum())?;
            let mut masses = array("masses", masses, points.iter().sum())?;
            Ok(points.iter().filter_map(|&n| operators.split_off(..n * n).zip(masses.split_off(..n))).collect())
        };
        Common { layout: std::ptr::null(), block_size: 1, index_base: 0, options, out }
            .create(read, |format, axes| Matrix::from_tensor(format, &axes, shift))
    }
}
