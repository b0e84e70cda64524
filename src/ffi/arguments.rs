//! From C's pointers and signed sizes to Rust's types. Each function trusts that a pointer which is not null points to
//! what the header says.

use std::borrow::Cow;
use std::ffi::{CStr, c_char};
use std::ptr::NonNull;
use std::slice;

use crate::error::{Result, ensure, error};
use crate::memory::{Array, MAX_INDEX};
use crate::parallel::Comm;

/// A place for a result. It is checked before the work, and written only after success.
pub(super) struct Out<T>(NonNull<T>);

impl<T> Out<T> {
    pub unsafe fn new(place: *mut T) -> Result<Self> {
        NonNull::new(place).map(Self).ok_or_else(|| error!(Argument, "the pointer for the result is NULL"))
    }

    pub fn write(self, value: T) {
        // SAFETY: whoever made `self` has vouched for the place.
        unsafe { self.0.write(value) };
    }
}

pub(super) fn size(name: &str, value: impl Into<i64>) -> Result<usize> {
    let value = value.into();
    ensure!(value >= 0, Argument, "{name} is {value}: it must not be negative");
    ensure!(
        value <= MAX_INDEX as i64,
        Memory,
        "{name} is {value}, above the limit of {MAX_INDEX} on a rank: use more ranks"
    );
    Ok(value as usize)
}

fn check<T>(name: &str, start: *const T) -> Result<()> {
    ensure!(!start.is_null(), Argument, "{name} is NULL; in Fortran, that means too short or of the wrong shape");
    ensure!(start.is_aligned(), Argument, "{name} is not aligned for its type: has it the right size of number?");
    Ok(())
}

/// An array of no elements may be null.
pub(super) unsafe fn array<'a, T>(name: &str, start: *const T, len: usize) -> Result<&'a [T]> {
    // SAFETY: by the caller.
    if len == 0 { Ok(&[]) } else { check(name, start).map(|()| unsafe { slice::from_raw_parts(start, len) }) }
}

pub(super) unsafe fn array_mut<'a, T>(name: &str, start: *mut T, len: usize) -> Result<&'a mut [T]> {
    // SAFETY: by the caller.
    if len == 0 { Ok(&mut []) } else { check(name, start).map(|()| unsafe { slice::from_raw_parts_mut(start, len) }) }
}

pub(super) unsafe fn optional<'a, T>(name: &str, start: *const T, len: usize) -> Result<Option<&'a [T]>> {
    // SAFETY: by the caller.
    (!start.is_null()).then(|| unsafe { array(name, start, len) }).transpose()
}

pub(super) unsafe fn sizes(name: &str, start: *const i64, len: usize) -> Result<Vec<usize>> {
    // SAFETY: by the caller.
    unsafe { array(name, start, len) }?.iter().map(|&value| size(name, value)).collect()
}

/// Null is the empty text.
pub(super) unsafe fn text<'a>(start: *const c_char) -> Cow<'a, str> {
    // SAFETY: by the caller.
    if start.is_null() { "".into() } else { unsafe { CStr::from_ptr(start) }.to_string_lossy() }
}

/// Gives `work` an input and an output of `len` numbers. If they overlap, the input is a copy. `work` starts with an
/// agreement, which it leaves out under local checks unless it `reduces` anyway.
pub(super) unsafe fn with_vectors<T>(
    (comm, reduces): (&Comm, bool),
    len: usize,
    (input_name, input): (&str, *const f64),
    (output_name, output): (&str, *mut f64),
    work: impl FnOnce(&[f64], &mut [f64]) -> Result<T>,
) -> Result<T> {
    let (overlap, mut copy) = (input.addr().abs_diff(output.addr()) < len * size_of::<f64>(), Array::new());
    // SAFETY: by the caller; and the shared borrow of overlapping memory ends before the unique one begins.
    let (input, output) = checked_ahead(comm, reduces, || unsafe {
        let mut input = array(input_name, input, len)?;
        if overlap {
            copy.extend_from_slice(std::mem::take(&mut input));
        }
        Ok((input, array_mut(output_name, output, len)?))
    })?;
    work(if overlap { &copy } else { input }, output)
}

/// Converts the arguments of a collective call. A fault on one rank is an error on all.
pub(super) fn checked<T>(comm: &Comm, convert: impl FnOnce() -> Result<T>) -> Result<T> {
    comm.check()?;
    comm.agree(convert)
}

/// The same before a call that starts with an agreement of its own, which a rank with a fault joins. If the call `reduces`
/// for no other reason, it has none under local checks.
pub(super) fn checked_ahead<T>(comm: &Comm, reduces: bool, convert: impl FnOnce() -> Result<T>) -> Result<T> {
    comm.check()?;
    crate::error::guarded(convert)
        .or_else(|fault| if reduces || !comm.checks_locally() { comm.agree(|| Err(fault)) } else { Err(fault) })
}
