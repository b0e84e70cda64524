//! Preconditioners in C.

use std::ffi::{c_char, c_int};

use super::arguments::{Out, checked, size, text, with_vectors};
use super::boundary::call;
use super::registry::{destroy, get, get_optional, get_together, publish};
use crate::Preconditioner;
use crate::error::Result;
use crate::ffi::types::dw_matrix;
use crate::ffi::types::dw_permutation;
use crate::ffi::types::dw_preconditioner;

/// The preconditioner that `pc` names, such as "gauss-seidel(sweep=symmetric)". NULL is "auto". `order` is NULL, or
/// takes the place of every order= in it. "interface=jacobi" may follow the name.
/// Collective. Errors: DW_ERROR_OPTIONS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_preconditioner_create(
    a: *const dw_matrix,
    order: *const dw_permutation,
    pc: *const c_char,
    out: *mut *mut dw_preconditioner,
) -> c_int {
    call(|| {
        let a = get_together(a)?;
        // SAFETY: by the header.
        let (order, pc, out) = checked(&a.comm(), || unsafe { Ok((get_optional(order)?, text(pc), Out::new(out)?)) })?;
        Preconditioner::new(&a, order.as_ref(), &pc).map(|m| publish(m, out))
    })
}

/// Two preconditioners of one matrix as one. `how` is "additive", "multiplicative" or "restricted", with arguments such
/// as "multiplicative(omega=0.5)". The parts stay the host's. Collective. Errors: DW_ERROR_OPTIONS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_preconditioner_compose(
    first: *const dw_preconditioner,
    second: *const dw_preconditioner,
    how: *const c_char,
    out: *mut *mut dw_preconditioner,
) -> c_int {
    call(|| {
        let first = get_together(first)?;
        // SAFETY: by the header.
        let (second, how, out) =
            checked(&first.matrix().comm(), || unsafe { Ok((get(second)?, text(how), Out::new(out)?)) })?;
        Preconditioner::compose(&first, &second, &how).map(|m| publish(m, out))
    })
}

/// Sets up now, so that the time and any error come here and not at the first use.
/// Collective. Errors: DW_ERROR_SETUP, DW_ERROR_OPTIONS.
#[unsafe(no_mangle)]
pub extern "C" fn dw_preconditioner_set_up(m: *mut dw_preconditioner) -> c_int {
    call(|| get_together(m)?.set_up())
}

/// z = M^-1 r, for a host's own Krylov loop. They may be the same array.
/// Collective. Errors: DW_ERROR_VALUE, and those of dw_preconditioner_set_up.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_preconditioner_apply(m: *mut dw_preconditioner, r: *const f64, z: *mut f64) -> c_int {
    call(|| {
        let m = get_together(m)?;
        // SAFETY: by the header.
        unsafe {
            with_vectors((&m.matrix().comm(), false), m.matrix().vector_length(), ("r", r), ("z", z), |r, z| {
                m.apply(r, z)
            })
        }
    })
}

pub(super) unsafe fn condition(m: &Preconditioner, steps: c_int, out: *mut f64) -> Result<()> {
    // SAFETY: by the caller.
    let (steps, out) = checked(&m.matrix().comm(), || Ok((size("steps", steps)?, unsafe { Out::new(out) }?)))?;
    m.condition(steps).map(|estimate| out.write(estimate))
}

/// Estimates the condition number of the preconditioned matrix from `steps` steps of Arnoldi's process: the ratio of its
/// extreme eigenvalues if matrix and preconditioner are symmetric, or else of its extreme singular values. The estimate
/// grows towards the true number with the steps; 100 are a fair start.
/// Collective. Errors: those of dw_preconditioner_set_up.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_preconditioner_condition(m: *mut dw_preconditioner, steps: c_int, out: *mut f64) -> c_int {
    // SAFETY: by the header.
    call(|| unsafe { condition(&get_together(m)?, steps, out) })
}

/// Lets go of a preconditioner, and sets `*m` to NULL. Collective if it is the last handle on its layout.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_preconditioner_destroy(m: *mut *mut dw_preconditioner) -> c_int {
    // SAFETY: by the header.
    unsafe { destroy(m) }
}
