//! Fortran without modules: for each C function an external subroutine, whose name ends in `_`.
//!
//! It takes the function's arguments by address, and then `ierr`. The compiler adds the length of each string after those.

mod arguments;
mod callbacks;

use std::ffi::{c_char, c_int, c_void};

use arguments::{Address, Argument, Count, CountResult, Handle, Integer, Real, Sizes, Text, TextResult};
use callbacks::{Callback, Context, Monitor};

use super::status::DW_OK;

/// `routine = function(name: Kind, ...)`, where a string's kind is followed by `[name_length]`. A kind that depends
/// on an earlier argument names that in braces. The header does not say in which module a function is, so it is found by
/// its symbol.
macro_rules! routines {
    ($($routine:ident = $function:ident($($name:ident: $kind:ident $([$length:ident])? $({$of:ident})?),*);)*) => {$(
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $routine($($name: *mut c_void,)* ierr: *mut c_int $($(, $length: usize)?)*) {
            unsafe extern "C" {
                fn $function($($name: <$kind as Argument>::InC),*) -> c_int;
            }
            // SAFETY: by the reference, which gives the type of each argument.
            unsafe {
                $(let mut $name = $kind::new($name $(, $length)? $(, &$of)?);)*
                let status = $function($($name.in_c()),*);
                $(let status = $name.hand_back(status);)*
                ierr.write_unaligned(status);
            }
        }
    )*};
}

/// The same for a function whose result is text, which goes to one more argument.
macro_rules! text_routines {
    ($($routine:ident = $function:ident($($name:ident: $kind:ident),*);)*) => {$(
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $routine($($name: *mut c_void,)* text: *mut c_void, ierr: *mut c_int, length: usize) {
            unsafe extern "C" {
                fn $function($($name: <$kind as Argument>::InC),*) -> *const c_char;
            }
            // SAFETY: as above.
            unsafe {
                let mut text = TextResult::new(text, length);
                text.in_c().write($function($($kind::new($name).in_c()),*));
                ierr.write_unaligned(text.hand_back(DW_OK));
            }
        }
    )*};
}

include!("routines.rs");
