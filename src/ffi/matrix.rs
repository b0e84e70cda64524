//! Matrices in C.

use std::ffi::{c_char, c_int};

use super::arguments::{Out, array, checked, optional, size, sizes, text, with_vectors};
use super::boundary::call;
use super::layout::dw_layout;
use super::registry::{Opaque, destroy, get, get_optional, publish};
use crate::error::{Result, ensure, error};
use crate::handles::{entry_count, padded_cells};
use crate::{Format, Index, Matrix, Preconditioner};

/// A square sparse matrix, of scalars or of blocks.
pub struct dw_matrix;

impl Opaque for dw_matrix {
    type Handle = Matrix;
    const NAME: &'static str = "dw_matrix";
}

/// The arguments that all constructors have.
struct Common {
    layout: *const dw_layout,
    block_size: c_int,
    index_base: c_int,
    options: *const c_char,
    out: *mut *mut dw_matrix,
}

impl Common {
    /// `read` is given the index base and the numbers in a block, and finds the host's arrays for `make`.
    unsafe fn create<T>(
        self,
        read: impl FnOnce(usize, usize) -> Result<T>,
        make: impl FnOnce(Format, T) -> Result<Matrix>,
    ) -> c_int {
        call(|| {
            // SAFETY: by the caller.
            let (layout, options) = (get_optional(self.layout)?, unsafe { text(self.options) });
            let format = Format::default().layout(layout.as_ref()).options(&options);
            let (format, arrays, out) = checked(&format.comm(), || {
                let (block, base) = (size("block_size", self.block_size)?, size("index_base", self.index_base)?);
                crate::handles::check_sizes(0, block)?;
                // SAFETY: by the caller.
                Ok((format.block_size(block).index_base(base), read(base, block * block)?, unsafe {
                    Out::new(self.out)
                }?))
            })?;
            make(format, arrays).map(|matrix| publish(matrix, out))
        })
    }

    unsafe fn csr<I: Index + From<i32>>(
        self,
        n_nodes: i64,
        row_start: *const I,
        columns: *const I,
        values: *const f64,
    ) -> c_int {
        let no_rows = [I::from(self.index_base)];
        // SAFETY: by the caller; the other arrays are measured only by a `row_start` that has been checked.
        unsafe {
            let read = |base, area| {
                let row_start =
                    if n_nodes == 0 { &no_rows } else { array("row_start", row_start, size("n_nodes", n_nodes)? + 1)? };
                let entries = entry_count(row_start, base)?;
                Ok((row_start, array("columns", columns, entries)?, array("values", values, entries * area)?))
            };
            self.create(read, |format, (row_start, columns, values)| {
                Matrix::from_csr(format, row_start, columns, values)
            })
        }
    }
}

/// From compressed rows. `layout` is NULL on one process. Columns are local, may be in any order, and repeats are
/// summed. Blocks are row-major unless `options` has blocks=column-major.
/// Collective. Errors: DW_ERROR_PATTERN, DW_ERROR_VALUE, DW_ERROR_OPTIONS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_matrix_create_csr(
    layout: *const dw_layout,
    n_nodes: i64,
    block_size: c_int,
    index_base: c_int,
    row_start: *const i32,
    columns: *const i32,
    values: *const f64,
    options: *const c_char,
    out: *mut *mut dw_matrix,
) -> c_int {
    // SAFETY: by the header.
    unsafe { Common { layout, block_size, index_base, options, out }.csr(n_nodes, row_start, columns, values) }
}

/// dw_matrix_create_csr for 64-bit indices. Collective.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_matrix_create_csr64(
    layout: *const dw_layout,
    n_nodes: i64,
    block_size: c_int,
    index_base: c_int,
    row_start: *const i64,
    columns: *const i64,
    values: *const f64,
    options: *const c_char,
    out: *mut *mut dw_matrix,
) -> c_int {
    // SAFETY: by the header.
    unsafe { Common { layout, block_size, index_base, options, out }.csr(n_nodes, row_start, columns, values) }
}

/// A matrix of zeros on a CSR pattern, for direct assembly: dw_matrix_zero, dw_matrix_add_block, dw_matrix_assemble.
/// Collective. Errors: DW_ERROR_PATTERN, DW_ERROR_OPTIONS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_matrix_create_pattern(
    layout: *const dw_layout,
    n_nodes: i64,
    block_size: c_int,
    index_base: c_int,
    row_start: *const i32,
    columns: *const i32,
    options: *const c_char,
    out: *mut *mut dw_matrix,
) -> c_int {
    let no_rows = [index_base];
    // SAFETY: by the header; `columns` is measured only by a `row_start` that has been checked.
    unsafe {
        let read = |base, _| {
            let row_start =
                if n_nodes == 0 { &no_rows } else { array("row_start", row_start, size("n_nodes", n_nodes)? + 1)? };
            Ok([row_start, array("columns", columns, entry_count(row_start, base)?)?])
        };
        Common { layout, block_size, index_base, options, out }
            .create(read, |format, [start, columns]| Matrix::from_pattern(format, start, columns))
    }
}

/// Sets every value of a matrix from a pattern to zero, to begin an assembly. Not collective.
#[unsafe(no_mangle)]
pub extern "C" fn dw_matrix_zero(a: *mut dw_matrix) -> c_int {
    call(|| get(a)?.zero())
}

/// Adds a block to the entry in `row` and `column`, which count as the pattern's indices do.
/// Not collective. Errors: DW_ERROR_PATTERN, DW_ERROR_VALUE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_matrix_add_block(a: *mut dw_matrix, row: i64, column: i64, block: *const f64) -> c_int {
    call(|| {
        let a = get(a)?;
        // SAFETY: by the header.
        let block = unsafe { array("block", block, a.block_size().pow(2)) }?;
        a.add_block(size("row", row)?, size("column", column)?, block)
    })
}

/// Ends an assembly, and sums the blocks of shared nodes. Until then the matrix cannot be used. Collective.
#[unsafe(no_mangle)]
pub extern "C" fn dw_matrix_assemble(a: *mut dw_matrix) -> c_int {
    call(|| get(a)?.assemble())
}

/// From the row, column and block of each entry. Repeats are summed. Collective. Errors: as dw_matrix_create_csr.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_matrix_create_triplets(
    layout: *const dw_layout,
    n_nodes: i64,
    block_size: c_int,
    index_base: c_int,
    n_entries: i64,
    rows: *const i32,
    columns: *const i32,
    values: *const f64,
    options: *const c_char,
    out: *mut *mut dw_matrix,
) -> c_int {
    // SAFETY: by the header.
    unsafe {
        let read = |_, area| {
            let count = size("n_entries", n_entries)?;
            let indices = [array("rows", rows, count)?, array("columns", columns, count)?];
            Ok((size("n_nodes", n_nodes)?, indices, array("values", values, count * area)?))
        };
        Common { layout, block_size, index_base, options, out }
            .create(read, |format, (nodes, [rows, columns], values)| {
                Matrix::from_triplets(format, nodes, rows, columns, values)
            })
    }
}

/// From element matrices. Element e has the nodes from `connectivity[element_start[e]]` to before
/// `connectivity[element_start[e + 1]]`, and for m of them m * m blocks in `values`: row by row, or with
/// blocks=column-major column by column. Under an owned layout the rows of ghosts are left out.
/// Collective. Errors: as dw_matrix_create_csr.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_matrix_create_elements(
    layout: *const dw_layout,
    n_nodes: i64,
    block_size: c_int,
    index_base: c_int,
    n_elements: i64,
    element_start: *const i32,
    connectivity: *const i32,
    values: *const f64,
    options: *const c_char,
    out: *mut *mut dw_matrix,
) -> c_int {
    let no_elements = [index_base];
    // SAFETY: by the header; the other arrays are measured only by offsets that have been checked.
    unsafe {
        let read = |base, area| {
            let count = size("n_elements", n_elements)?;
            let start = if count == 0 { &no_elements } else { array("element_start", element_start, count + 1)? };
            let connectivity = array("connectivity", connectivity, entry_count(start, base)?)?;
            let blocks =
                size("the count of blocks", start.windows(2).map(|e| i64::from(e[1] - e[0]).pow(2)).sum::<i64>())?;
            Ok((size("n_nodes", n_nodes)?, [start, connectivity], array("values", values, blocks * area)?))
        };
        Common { layout, block_size, index_base, options, out }
            .create(read, |format, (nodes, [start, corners], values)| {
                Matrix::from_elements(format, nodes, start, corners, values)
            })
    }
}

/// From faces, as OpenFOAM keeps them: face f puts `upper[f]` in the row of its owner, and `lower[f]` in that of its
/// neighbour. `lower` is NULL if it equals `upper`. A processor face has a ghost of an owned layout as its neighbour,
/// and its `lower` is not used. Collective. Errors: as dw_matrix_create_csr.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_matrix_create_faces(
    layout: *const dw_layout,
    n_cells: i64,
    block_size: c_int,
    index_base: c_int,
    n_faces: i64,
    owner: *const i32,
    neighbour: *const i32,
    lower: *const f64,
    diagonal: *const f64,
    upper: *const f64,
    options: *const c_char,
    out: *mut *mut dw_matrix,
) -> c_int {
    // SAFETY: by the header.
    unsafe {
        let read = |_, area| {
            let (cells, faces) = (size("n_cells", n_cells)?, size("n_faces", n_faces)?);
            let values = face_values([lower, diagonal, upper], cells * area, faces * area)?;
            Ok((cells, [array("owner", owner, faces)?, array("neighbour", neighbour, faces)?], values))
        };
        Common { layout, block_size, index_base, options, out }
            .create(read, |format, (cells, [owner, neighbour], values)| {
                Matrix::from_faces(format, cells, owner, neighbour, values)
            })
    }
}

unsafe fn face_values<'a>(
    [lower, diagonal, upper]: [*const f64; 3],
    cells: usize,
    faces: usize,
) -> Result<[&'a [f64]; 3]> {
    // SAFETY: by the caller.
    unsafe {
        let upper = array("upper", upper, faces)?;
        Ok([optional("lower", lower, faces)?.unwrap_or(upper), array("diagonal", diagonal, cells)?, upper])
    }
}

unsafe fn stencil_values<'a>(coefficients: *const *const f64, points: usize, len: usize) -> Result<Vec<&'a [f64]>> {
    ensure!(points <= 19, Argument, "n_points is {points}: a stencil has 5, 7, 9 or 19");
    // SAFETY: by the caller.
    unsafe {
        array("coefficients", coefficients, points)?
            .iter()
            .map(|&point| array("an array of coefficients", point, len))
            .collect()
    }
}

/// From a stencil on a block of `cells` in each of `dim` directions, first index fastest, with an array for each point:
///    5: P W E S N         9: P W E S N SW SE NW NE
///    7: P W E S N B T    19: P W E S N B T SW SE NW NE BW BE TW TE BS BN TS TN
/// West, south and bottom are the lower first, second and third index. `options` may set neighbours=right, periodic=,
/// halo= and vector-halo=. `layout` is NULL, or from dw_layout_create_grid. `index_base` is for messages and hints.
/// Collective. Errors: DW_ERROR_VALUE, also for a coefficient that points outside the grid; DW_ERROR_OPTIONS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_matrix_create_stencil(
    layout: *const dw_layout,
    dim: c_int,
    cells: *const i64,
    block_size: c_int,
    index_base: c_int,
    n_points: c_int,
    coefficients: *const *const f64,
    options: *const c_char,
    out: *mut *mut dw_matrix,
) -> c_int {
    // SAFETY: by the header.
    unsafe {
        let read = |_, area| {
            ensure!((2..=3).contains(&dim), Argument, "dim is {dim}: a grid has 2 or 3 dimensions");
            let cells = sizes("cells", cells, dim as usize)?;
            let len = padded_cells(&cells, &text(options))? * area;
            Ok((cells, stencil_values(coefficients, size("n_points", n_points)?, len)?))
        };
        Common { layout, block_size, index_base, options, out }
            .create(read, |format, (cells, values)| Matrix::from_stencil(format, &cells, &values))
    }
}

/// `read` is given the lengths of the arrays that the matrix was made from, if they are as many as one of `forms`.
fn update<'a>(a: *mut dw_matrix, forms: &[usize], read: impl FnOnce(&[usize]) -> Result<Vec<&'a [f64]>>) -> c_int {
    call(|| {
        let a = get(a)?;
        a.update(&checked(&a.comm(), || {
            let lengths = a.value_counts();
            let right = match lengths.len() {
                1 => "values",
                3 => "faces",
                _ => "stencil",
            };
            ensure!(
                forms.contains(&lengths.len()),
                Argument,
                "this matrix takes new values through dw_matrix_update_{right}"
            );
            read(&lengths)
        })?)
    })
}

/// New values for a matrix from CSR arrays, triplets or elements, in the same order as at its creation. After an error
/// the old ones stay. Collective. Errors: DW_ERROR_VALUE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_matrix_update_values(a: *mut dw_matrix, values: *const f64) -> c_int {
    // SAFETY: by the header.
    update(a, &[1], |lengths| Ok(vec![unsafe { array("values", values, lengths[0]) }?]))
}

/// dw_matrix_update_values for a matrix from faces. Collective.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_matrix_update_faces(
    a: *mut dw_matrix,
    lower: *const f64,
    diagonal: *const f64,
    upper: *const f64,
) -> c_int {
    // SAFETY: by the header.
    update(a, &[3], |lengths| unsafe { face_values([lower, diagonal, upper], lengths[1], lengths[0]) }.map(Vec::from))
}

/// dw_matrix_update_values for a matrix from a stencil. Collective.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_matrix_update_stencil(a: *mut dw_matrix, coefficients: *const *const f64) -> c_int {
    // SAFETY: by the header.
    update(a, &[5, 7, 9, 19], |lengths| unsafe { stencil_values(coefficients, lengths.len(), lengths[0]) })
}

/// Gives `set` what `read` finds for the matrix.
fn hint<T>(
    a: *mut dw_matrix,
    read: impl FnOnce(&Matrix) -> Result<T>,
    set: impl FnOnce(&Matrix, T) -> Result<()>,
) -> c_int {
    call(|| get(a).and_then(|a| set(&a, checked(&a.comm(), || read(&a))?)))
}

/// Coordinates and velocity, node by node with `dim` components, for the orders `streamline` and `anisotropy`. One that
/// is NULL stays as it was. Collective. Errors: DW_ERROR_VALUE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_matrix_set_geometry(
    a: *mut dw_matrix,
    dim: c_int,
    coords: *const f64,
    velocity: *const f64,
) -> c_int {
    let read = |a: &Matrix| {
        ensure!(
            (1..=3).contains(&dim),
            Argument,
            "dim is {dim}: it must be 1, 2 or 3; in Fortran, each array must be (dim, nodes)"
        );
        let len = a.nodes() * dim as usize;
        // SAFETY: by the header.
        unsafe { Ok([optional("coords", coords, len)?, optional("velocity", velocity, len)?]) }
    };
    hint(a, read, |a, [coords, velocity]| a.set_geometry(dim as usize, coords, velocity))
}

/// The nodes at which `streamline` starts its first lines, in the matrix's index base. Without them it finds the inflow
/// itself. Collective. Errors: DW_ERROR_PATTERN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_matrix_set_inflow(a: *mut dw_matrix, count: i64, nodes: *const i64) -> c_int {
    // SAFETY: by the header.
    hint(a, |_| unsafe { array("nodes", nodes, size("count", count)?) }, Matrix::set_inflow)
}

/// Each node's group for method=deflated-cg, counted over all ranks from the matrix's index base. A lower number leaves
/// the node in no group. Collective. Errors: DW_ERROR_PATTERN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_matrix_set_groups(a: *mut dw_matrix, groups: *const i64) -> c_int {
    // SAFETY: by the header.
    hint(a, |a| unsafe { array("groups", groups, a.nodes()) }, Matrix::set_groups)
}

/// For each unknown of a saddle-point system 0 if it is a velocity, and 1 if it is a pressure.
/// Collective. Errors: DW_ERROR_PATTERN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_matrix_set_fields(a: *mut dw_matrix, fields: *const i32) -> c_int {
    // SAFETY: by the header.
    hint(a, |a| unsafe { array("fields", fields, a.nodes() * a.block_size()) }, Matrix::set_fields)
}

/// The diagonal of the mass matrix, for each unknown, by which pc=lsc scales. Collective. Errors: DW_ERROR_VALUE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_matrix_set_mass(a: *mut dw_matrix, mass: *const f64) -> c_int {
    // SAFETY: by the header.
    hint(a, |a| unsafe { array("mass", mass, a.nodes() * a.block_size()) }, Matrix::set_mass)
}

/// `count` vectors, one after another and without padding, that span the null space. They need not be orthogonal.
/// Collective. Errors: DW_ERROR_VALUE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_matrix_set_nullspace(a: *mut dw_matrix, count: c_int, vectors: *const f64) -> c_int {
    // SAFETY: by the header.
    let read = |a: &Matrix| unsafe { array("vectors", vectors, size("count", count)? * a.nodes() * a.block_size()) };
    hint(a, read, |a, vectors| a.set_nullspace(count as usize, vectors))
}

/// For pc=p-multigrid in a basis that is not hierarchical: the prolongation from blocks of `coarse_size` to those of the
/// next higher order, `fine_size`, row by row. It is the same for every node. Collective. Errors: DW_ERROR_VALUE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_matrix_set_prolongation(
    a: *mut dw_matrix,
    fine_size: c_int,
    coarse_size: c_int,
    block: *const f64,
) -> c_int {
    // SAFETY: by the header.
    let read = |_: &Matrix| unsafe {
        array("block", block, size("fine_size", fine_size)? * size("coarse_size", coarse_size)?)
    };
    hint(a, read, |a, block| a.set_prolongation(coarse_size as usize, block))
}

/// For pc=p-multigrid: the host's own matrix of a lower order, with blocks of `coarse_size` and otherwise in the order and
/// form of the values. It takes the place of the Galerkin one, and stays until it is given again.
/// Collective. Errors: DW_ERROR_VALUE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_matrix_set_lower_order(a: *mut dw_matrix, coarse_size: c_int, values: *const f64) -> c_int {
    let read = |a: &Matrix| {
        let (blocks, block) = (a.value_counts()[0] / a.block_size().pow(2), size("coarse_size", coarse_size)?);
        // SAFETY: by the header.
        unsafe { array("values", values, if block < a.block_size() { blocks * block * block } else { 0 }) }
    };
    hint(a, read, |a, values| a.set_lower_order(coarse_size as usize, values))
}

/// y = A x. They may be the same array. Collective. Errors: DW_ERROR_VALUE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_matrix_multiply(a: *const dw_matrix, x: *const f64, y: *mut f64) -> c_int {
    call(|| {
        let a = get(a)?;
        // SAFETY: by the header.
        unsafe { with_vectors(&a.comm(), a.vector_length(), ("x", x), ("y", y), |x, y| a.multiply(x, y)) }
    })
}

/// dw_preconditioner_condition for the matrix itself. Collective.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_matrix_condition(a: *const dw_matrix, steps: c_int, out: *mut f64) -> c_int {
    // SAFETY: by the header.
    call(|| unsafe { super::preconditioner::condition(&Preconditioner::new(&get(a)?, None, "none")?, steps, out) })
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
            "values" => a.value_counts()[0],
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
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_matrix_destroy(a: *mut *mut dw_matrix) -> c_int {
    // SAFETY: by the header.
    unsafe { destroy(a) }
}
