//! Saddle points from their blocks.

use std::ffi::{c_char, c_int};

use super::create::{Common, offsets};
use super::values::update;
use crate::error::{Result, error};
use crate::ffi::arguments::{array, optional, size};
use crate::ffi::types::dw_layout;
use crate::ffi::types::dw_matrix;
use crate::handles::{entry_count, in_block};
use crate::{Block, Matrix};

/// A rectangular matrix of scalars in compressed rows. `n_columns` counts any ghosts.
#[repr(C)]
pub struct dw_block {
    n_rows: i64,
    n_columns: i64,
    row_start: *const i32,
    columns: *const i32,
    values: *const f64,
}

impl dw_block {
    /// # Safety
    /// The arrays have the lengths that `n_rows` and a valid `row_start` imply.
    unsafe fn read<'a>(&self, base: usize, no_rows: &'a [i32; 1]) -> Result<Block<'a, i32>> {
        // SAFETY: by the caller.
        unsafe {
            let row_start = offsets("row_start", self.row_start, size("n_rows", self.n_rows)?, no_rows)?;
            let (width, entries) = (size("n_columns", self.n_columns)?, entry_count(row_start, base)?);
            Ok(Block {
                width,
                row_start,
                columns: array("columns", self.columns, entries)?,
                values: array("values", self.values, entries)?,
            })
        }
    }
}

/// The saddle-point matrix [F G; D C], with its fields labelled. `c` may be NULL. Vectors, and a layout, hold the
/// velocities and then the pressures; so do the ghosts of an owned layout. A block's columns count its own field: this
/// rank's unknowns, then the ghosts. Collective. Errors: as dw_matrix_create_csr; DW_ERROR_PATTERN also for shapes that
/// do not fit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_matrix_create_saddle(
    layout: *const dw_layout,
    index_base: c_int,
    f: *const dw_block,
    g: *const dw_block,
    d: *const dw_block,
    c: *const dw_block,
    options: *const c_char,
    out: *mut *mut dw_matrix,
) -> c_int {
    let no_rows = [index_base];
    // SAFETY: by the header.
    unsafe {
        let read = |base, _| {
            let block = |k: usize| {
                in_block(
                    k,
                    optional("the block", [f, g, d, c][k], 1)?.map(|block| block[0].read(base, &no_rows)).transpose(),
                )
            };
            let needed = |k: usize| block(k)?.map_or_else(|| in_block(k, Err(error!(Argument, "it is NULL"))), Ok);
            Ok(([needed(0)?, needed(1)?, needed(2)?], block(3)?))
        };
        Common { layout, block_size: 1, index_base, options, out }
            .create(read, |format, (blocks, c)| Matrix::from_saddle(format, blocks, c))
    }
}

/// dw_matrix_update_values for a matrix from blocks. `c` is not read if it had no C. Collective.
/// Errors: DW_ERROR_VALUE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_matrix_update_saddle(
    a: *mut dw_matrix,
    f: *const f64,
    g: *const f64,
    d: *const f64,
    c: *const f64,
) -> c_int {
    // SAFETY: by the header.
    let read = |k: usize, len| in_block(k, unsafe { array("values", [f, g, d, c][k], len) });
    update(a, &[4], |lengths| (0..4).map(|k| read(k, lengths[k])).collect())
}
