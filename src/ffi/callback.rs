//! The host's own operators and preconditioners.

use std::ffi::{c_int, c_void};

use super::arguments::{Out, checked, size};
use super::boundary::{as_host, call};
use super::registry::{get_optional, get_together, publish};
use crate::error::{Result, error};
use crate::ffi::types::dw_layout;
use crate::ffi::types::dw_matrix;
use crate::ffi::types::dw_preconditioner;
use crate::ffi::types::dw_solver;
use crate::handles::Outcome;
use crate::{Format, Matrix, Preconditioner};

/// Computes y from x: two vectors of `length` numbers, as the host holds them. A result other than 0 ends the call that
/// it serves with DW_ERROR_CALLBACK, on every rank. It runs on the calling thread in the host's floating-point mode, and
/// may communicate. It may call the library, but not use the handle that called it or change that one's matrix.
pub type dw_callback =
    Option<unsafe extern "C" fn(length: i64, x: *const f64, y: *mut f64, context: *mut c_void) -> c_int>;

/// # Safety
/// The function and its context stay valid while the result lives.
unsafe fn closure(
    function: dw_callback,
    context: *mut c_void,
) -> Result<impl FnMut(&[f64], &mut [f64]) -> Outcome + Send + 'static> {
    let (function, context) =
        (function.ok_or_else(|| error!(Argument, "the callback is NULL"))?, context.expose_provenance());
    Ok(move |x: &[f64], y: &mut [f64]| {
        let context = std::ptr::with_exposed_provenance_mut(context);
        // SAFETY: by the caller, and both vectors have that length.
        match as_host(|| unsafe { function(x.len() as i64, x.as_ptr(), y.as_mut_ptr(), context) }) {
            0 => Ok(()),
            status => Err(format!("it returned {status}").into()),
        }
    })
}

/// A matrix that is known only by its product y = A x. Under a shared layout y must hold the full sums, as
/// dw_layout_assemble leaves them. Precondition it from another matrix, or by a callback; a method that needs entries says
/// so. The library keeps `multiply` and `context` while any handle made from the matrix lives. Collective.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_matrix_create_callback(
    layout: *const dw_layout,
    n_nodes: i64,
    block_size: c_int,
    index_base: c_int,
    multiply: dw_callback,
    context: *mut c_void,
    out: *mut *mut dw_matrix,
) -> c_int {
    call(|| {
        let layout = get_optional(layout)?;
        let format = Format::default().layout(layout.as_ref());
        // SAFETY: by the header.
        let (format, nodes, multiply, out) = checked(&format.comm(), || unsafe {
            let format = format.block_size(size("block_size", block_size)?).index_base(size("index_base", index_base)?);
            Ok((format, size("n_nodes", n_nodes)?, closure(multiply, context)?, Out::new(out)?))
        })?;
        Matrix::from_callback(format, nodes, multiply).map(|a| publish(a, out))
    })
}

/// The host's own preconditioner for the vectors of `a`. It may vary from call to call. The library keeps `apply` and
/// `context` while any handle made from the preconditioner lives. Collective.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_preconditioner_create_callback(
    a: *const dw_matrix,
    apply: dw_callback,
    context: *mut c_void,
    out: *mut *mut dw_preconditioner,
) -> c_int {
    call(|| {
        let a = get_together(a)?;
        // SAFETY: by the header.
        let (apply, out) = checked(&a.comm(), || unsafe { Ok((closure(apply, context)?, Out::new(out)?)) })?;
        Preconditioner::from_callback(&a, apply).map(|m| publish(m, out))
    })
}

/// A solve from zero as a preconditioner, however it ends: give the solver options such as "max-iterations=5". It varies
/// from call to call, so a host's own Krylov loop must be flexible. The solver stays the host's. Collective.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_preconditioner_create_solver(s: *mut dw_solver, out: *mut *mut dw_preconditioner) -> c_int {
    call(|| {
        let s = get_together(s)?;
        // SAFETY: by the header.
        let out = checked(&s.matrix().comm(), || unsafe { Out::new(out) })?;
        Preconditioner::from_solver(&s).map(|m| publish(m, out))
    })
}
