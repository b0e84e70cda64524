//! Matrices in C.

mod create;
mod hints;
mod saddle;
mod spectral;
mod values;

use std::ffi::{c_char, c_int};

use crate::Preconditioner;
use crate::error::error;
use crate::ffi::arguments::{Out, text, with_vectors};
use crate::ffi::boundary::call;
use crate::ffi::registry::{destroy, get, get_together};
use crate::ffi::types::dw_matrix;

/// y = A x. They may be the same array. Collective. Errors: DW_ERROR_VALUE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_matrix_multiply(a: *const dw_matrix, x: *const f64, y: *mut f64) -> c_int {
    call(|| {
        let a = get_together(a)?;
        // SAFETY: by the header.
        unsafe { with_vectors((&a.comm(), false), a.vector_length(), ("x", x), ("y", y), |x, y| a.multiply(x, y)) }
    })
}

/// dw_preconditioner_condition for the matrix itself. Collective.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_matrix_condition(a: *const dw_matrix, steps: c_int, out: *mut f64) -> c_int {
    // SAFETY: by the header.
    call(|| unsafe {
        crate::ffi::preconditioner::condition(&Preconditioner::new(&get_together(a)?, None, "none")?, steps, out)
    })
}

/// On this rank: "nodes", "block-size", "vector-length", or "values", the length of the first array of values.
/// Not collective. Errors: DW_ERROR_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_matrix_get_int(a: *const dw_matrix, name: *const c_char, out: *mut i64) -> c_int {
    call(|| {
        // SAFETY: by the header.
        let (a, name, out) = unsafe { (get(a)?, text(name), Out::new(out)?) };
        out.write(match &*crate::options::normalized(name.trim()) {
            "nodes" => a.nodes(),
            "block-size" => a.block_size(),
            "vector-length" => a.vector_length(),
            "values" => a.value_counts().first().copied().unwrap_or(0),
            _ => {
                return Err(error!(
                    Argument,
                    "a matrix has no `{name}`: ask for nodes, block-size, vector-length or values"
                ));
            }
        } as i64);
        Ok(())
    })
}

/// Lets go of a matrix, and sets `*a` to NULL. Handles that were made from it keep working.
/// Collective if it is the last handle on its layout.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_matrix_destroy(a: *mut *mut dw_matrix) -> c_int {
    // SAFETY: by the header.
    unsafe { destroy(a) }
}
