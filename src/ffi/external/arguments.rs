//! From what Fortran passes to what C takes. Each `new` trusts that its address holds the type that the reference names.
//! Numbers in a COMMON block need not be aligned.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::{ptr, slice};

use crate::ffi::boundary::set_message;
use crate::ffi::status::{DW_ERROR_MEMORY, DW_OK};

/// One argument, for the time of a call.
pub(super) trait Argument: Sized {
    type InC;

    fn in_c(&mut self) -> Self::InC;

    /// Gives the host any result of a call that has ended with `status`, and returns the status for the host.
    unsafe fn hand_back(self, status: c_int) -> c_int {
        status
    }
}

/// A number that Fortran holds as `F`, and C takes by value as `C`.
pub(super) struct Number<F, C>(F, std::marker::PhantomData<C>);

pub(super) type Integer = Number<i32, c_int>;
pub(super) type Count = Number<i32, i64>;
pub(super) type Real = Number<f64, f64>;

impl<F, C> Number<F, C> {
    pub unsafe fn new(address: *mut c_void) -> Self {
        // SAFETY: by the caller.
        Self(unsafe { address.cast::<F>().read_unaligned() }, std::marker::PhantomData)
    }
}

impl<F: Copy + Into<C>, C> Argument for Number<F, C> {
    type InC = C;

    fn in_c(&mut self) -> C {
        self.0.into()
    }
}

/// An array, or the place for a result that both languages hold alike.
pub(super) struct Address(*mut c_void);

impl Address {
    pub fn new(address: *mut c_void) -> Self {
        Self(address)
    }
}

impl Argument for Address {
    type InC = *mut c_void;

    fn in_c(&mut self) -> *mut c_void {
        self.0
    }
}

/// A default integer for each direction of a grid. There are none if the count of directions will be refused.
pub(super) struct Sizes(Option<[i64; 3]>);

impl Sizes {
    pub unsafe fn new(address: *mut c_void, dim: &Integer) -> Self {
        let mut sizes = [0; 3];
        let Some(given) = sizes.get_mut(..dim.0 as usize).filter(|_| !address.is_null()) else { return Self(None) };
        for (direction, size) in given.iter_mut().enumerate() {
            // SAFETY: by the caller.
            *size = unsafe { address.cast::<i32>().add(direction).read_unaligned() }.into();
        }
        Self(Some(sizes))
    }
}

impl Argument for Sizes {
    type InC = *const i64;

    fn in_c(&mut self) -> *const i64 {
        self.0.as_ref().map_or(ptr::null(), |sizes| sizes.as_ptr())
    }
}

/// An INTEGER*8, with 0 for none.
pub(super) struct Handle(usize);

impl Handle {
    pub unsafe fn new(address: *mut c_void) -> Self {
        // SAFETY: by the caller.
        Self(if address.is_null() { 0 } else { unsafe { address.cast::<usize>().read_unaligned() } })
    }
}

impl Argument for Handle {
    type InC = *mut c_void;

    fn in_c(&mut self) -> *mut c_void {
        ptr::without_provenance_mut(self.0)
    }
}

/// A default integer that gets a 64-bit result.
pub(super) struct CountResult {
    place: *mut i32,
    count: i64,
}

impl CountResult {
    pub fn new(address: *mut c_void) -> Self {
        Self { place: address.cast(), count: 0 }
    }
}

impl Argument for CountResult {
    type InC = *mut i64;

    fn in_c(&mut self) -> *mut i64 {
        &mut self.count
    }

    unsafe fn hand_back(self, status: c_int) -> c_int {
        if status < DW_OK {
            return status;
        }
        let Ok(count) = i32::try_from(self.count) else {
            set_message(&format!("the result is {}, which does not fit a default integer", self.count));
            return DW_ERROR_MEMORY;
        };
        // SAFETY: by the caller of `new`.
        unsafe { self.place.write_unaligned(count) };
        status
    }
}

/// Some compilers pass a string's length in 4 bytes, and leave the rest of the word undefined.
fn string_length(word: usize) -> usize {
    word as u32 as usize
}

/// A string without its padding, and with a zero byte after it.
pub(super) struct Text(Vec<u8>);

impl Text {
    pub unsafe fn new(address: *mut c_void, length: usize) -> Self {
        if address.is_null() {
            return Self(vec![0]);
        }
        // SAFETY: by the caller.
        let padded = unsafe { slice::from_raw_parts(address.cast::<u8>(), string_length(length)) };
        Self([padded.trim_ascii_end(), &[0]].concat())
    }
}

impl Argument for Text {
    type InC = *const c_char;

    fn in_c(&mut self) -> *const c_char {
        self.0.as_ptr().cast()
    }
}

/// A string that gets the library's text, cut or padded as by an assignment.
pub(super) struct TextResult {
    place: *mut [u8],
    text: *const c_char,
}

impl TextResult {
    pub fn new(address: *mut c_void, length: usize) -> Self {
        Self { place: ptr::slice_from_raw_parts_mut(address.cast(), string_length(length)), text: ptr::null() }
    }
}

impl Argument for TextResult {
    type InC = *mut *const c_char;

    fn in_c(&mut self) -> *mut *const c_char {
        &mut self.text
    }

    unsafe fn hand_back(self, status: c_int) -> c_int {
        // SAFETY: by the caller of `new`.
        if let (Some(place), false) = (unsafe { self.place.as_mut() }, self.text.is_null()) {
            // SAFETY: the library's texts end in a zero byte.
            let text = unsafe { CStr::from_ptr(self.text) }.to_bytes();
            let length = text.len().min(place.len());
            place[..length].copy_from_slice(&text[..length]);
            place[length..].fill(b' ');
        }
        status
    }
}
