//! A host's EXTERNAL subroutine takes its arguments by address, so C is given a function that calls it.

use std::collections::BTreeSet;
use std::ffi::{c_int, c_void};
use std::ptr;
use std::sync::Mutex;

use super::arguments::Argument;
use crate::ffi::callback::dw_callback;
use crate::ffi::solver::dw_monitor;
use crate::memory::lock;

/// `SUBROUTINE F(LENGTH, X, Y, CONTEXT, IERR)`
type HostCallback = unsafe extern "C" fn(&i32, *const f64, *mut f64, *mut c_void, &mut i32);
/// `SUBROUTINE F(ITERATION, RESIDUAL, CONTEXT, ISTOP)`
type HostMonitor = unsafe extern "C" fn(&i32, &f64, *mut c_void, &mut i32);

/// The addresses of a subroutine and of the host's own context.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Closure {
    subroutine: usize,
    context: usize,
}

impl Closure {
    /// # Safety
    /// `context` is that of a [`Context`], whose subroutine has the type `F`.
    unsafe fn open<F>(context: *mut c_void) -> (F, *mut c_void) {
        // SAFETY: by the caller.
        let Self { subroutine, context } = unsafe { context.cast::<Self>().read() };
        let subroutine = ptr::with_exposed_provenance::<c_void>(subroutine);
        // SAFETY: by the caller.
        (unsafe { std::mem::transmute_copy(&subroutine) }, ptr::with_exposed_provenance_mut(context))
    }
}

/// What C takes for the context. The C interface does not say when it has done with one, so each stays for good. A host
/// that names the same pair again gets the same one.
pub(super) struct Context(&'static Closure);

impl Context {
    pub fn new<C>(address: *mut c_void, subroutine: &Subroutine<C>) -> Self {
        static CLOSURES: Mutex<BTreeSet<&'static Closure>> = Mutex::new(BTreeSet::new());
        let wanted = Closure { subroutine: subroutine.address, context: address.expose_provenance() };
        let mut closures = lock(&CLOSURES);
        let closure = closures.get(&wanted).copied().unwrap_or_else(|| Box::leak(Box::new(wanted)));
        closures.insert(closure);
        Self(closure)
    }
}

impl Argument for Context {
    type InC = *mut c_void;

    fn in_c(&mut self) -> *mut c_void {
        ptr::from_ref(self.0).cast_mut().cast()
    }
}

/// The host's subroutine, and the function of C's type `C` that calls it.
pub(super) struct Subroutine<C> {
    address: usize,
    caller: C,
}

pub(super) type Callback = Subroutine<dw_callback>;
pub(super) type Monitor = Subroutine<dw_monitor>;

impl Callback {
    pub fn new(address: *mut c_void) -> Self {
        Self { address: address.expose_provenance(), caller: (!address.is_null()).then_some(call_back) }
    }
}

impl Monitor {
    pub fn new(address: *mut c_void) -> Self {
        Self { address: address.expose_provenance(), caller: (!address.is_null()).then_some(monitor) }
    }
}

impl<C: Copy> Argument for Subroutine<C> {
    type InC = C;

    fn in_c(&mut self) -> C {
        self.caller
    }
}

/// A rank's unknowns fit a default integer, and so do the iterations of any solve that ends.
unsafe extern "C" fn call_back(length: i64, x: *const f64, y: *mut f64, context: *mut c_void) -> c_int {
    let mut ierr = 0;
    // SAFETY: the library hands back the context that came with this function, and vectors of that length.
    unsafe {
        let (subroutine, context) = Closure::open::<HostCallback>(context);
        subroutine(&(length as i32), x, y, context, &mut ierr);
    }
    ierr
}

unsafe extern "C" fn monitor(iteration: i64, residual: f64, context: *mut c_void) -> c_int {
    let mut stop = 0;
    // SAFETY: as above.
    unsafe {
        let (subroutine, context) = Closure::open::<HostMonitor>(context);
        subroutine(&(iteration as i32), &residual, context, &mut stop);
    }
    stop
}
