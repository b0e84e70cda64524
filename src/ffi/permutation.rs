//! Permutations in C.

use std::ffi::{c_char, c_int};

use super::arguments::{Out, array, array_mut, checked, optional, size, text};
use super::boundary::call;
use super::registry::{destroy, get, publish};
use crate::ffi::types::dw_matrix;
use crate::ffi::types::dw_permutation;
use crate::handles::{check_base, check_sizes, entry_count};
use crate::{Index, Permutation};

/// The order that `order` names, such as "streamline(min-cosine=0.2)", for the matrix as it is now. NULL is "downwind".
/// Nodes that another rank owns come last. Collective. Errors: DW_ERROR_OPTIONS, also for missing geometry.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_permutation_create(
    a: *const dw_matrix,
    order: *const c_char,
    out: *mut *mut dw_permutation,
) -> c_int {
    call(|| {
        let a = get(a)?;
        // SAFETY: by the header.
        let (order, out) = checked(&a.comm(), || unsafe { Ok((text(order), Out::new(out)?)) })?;
        Permutation::new(&a, &order).map(|permutation| publish(permutation, out))
    })
}

/// The host's own order. Consecutive nodes with the same label in `line_of_node` form a line; if that is NULL, those
/// that are neighbours do. Not collective. Errors: DW_ERROR_PATTERN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_permutation_create_from(
    n_nodes: i64,
    index_base: c_int,
    new_to_old: *const i64,
    line_of_node: *const i64,
    out: *mut *mut dw_permutation,
) -> c_int {
    // SAFETY: by the header.
    call(|| unsafe {
        let (n, base, out) = (size("n_nodes", n_nodes)?, size("index_base", index_base)?, Out::new(out)?);
        let (new_to_old, lines) = (array("new_to_old", new_to_old, n)?, optional("line_of_node", line_of_node, n)?);
        Permutation::from_indices(base, new_to_old, lines).map(|permutation| publish(permutation, out))
    })
}

/// Fills each array that is not NULL, with a number for each node. `line_of_node` is in the old numbering. Nodes and
/// lines count from `index_base`. Not collective. Errors: DW_ERROR_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_permutation_get(
    p: *const dw_permutation,
    index_base: c_int,
    new_to_old: *mut i64,
    old_to_new: *mut i64,
    line_of_node: *mut i64,
) -> c_int {
    call(|| {
        let (p, base) = (get(p)?, size("index_base", index_base)?);
        check_base(base)?;
        // SAFETY: by the header; one array is borrowed at a time, so they may even be the same.
        let output =
            |start: *mut i64| unsafe { array_mut("an output", start, if start.is_null() { 0 } else { p.nodes() }) };
        [new_to_old, old_to_new, line_of_node].into_iter().try_for_each(|start| output(start).map(drop))?;
        output(new_to_old)?.iter_mut().zip(p.new_to_old()).for_each(|(out, old)| *out = (old + base) as i64);
        output(line_of_node)?.iter_mut().zip(p.line_of_node()).for_each(|(out, line)| *out = (line + base) as i64);
        let old_to_new = output(old_to_new)?;
        p.new_to_old().zip(base as i64..).take(old_to_new.len()).for_each(|(old, new)| old_to_new[old] = new);
        Ok(())
    })
}

/// The lines of the nodes that this rank owns as a weighted graph, for a partition that cuts none: the arrays vwgt, xadj,
/// adjncy and adjwgt of METIS and ParMETIS, from 0. Lines count on through the ranks. `counts` gets this rank's first
/// line, its lines and its edges. The other arrays may be NULL, so a first call can find their lengths: lines, lines + 1,
/// edges and edges. The graph is symmetric if the matrix's pattern is. Collective. Errors: DW_ERROR_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_permutation_line_graph(
    p: *const dw_permutation,
    a: *const dw_matrix,
    counts: *mut i64,
    sizes: *mut i64,
    start: *mut i64,
    neighbours: *mut i64,
    weights: *mut i64,
) -> c_int {
    call(|| {
        let a = get(a)?;
        // SAFETY: by the header; one array is borrowed at a time.
        let output = |start: *mut i64, len: usize| unsafe { array_mut("an output", start, len) };
        let graph = checked(&a.comm(), || output(counts, 3).and(get(p)))?.line_graph(&a)?;
        let figures = vec![graph.first, graph.sizes.len(), graph.neighbours.len()];
        let outputs = [
            (counts, figures),
            (sizes, graph.sizes),
            (start, graph.start),
            (neighbours, graph.neighbours),
            (weights, graph.weights),
        ];
        outputs.into_iter().filter(|(start, _)| !start.is_null()).try_for_each(|(start, values)| {
            output(start, values.len())
                .map(|out| out.iter_mut().zip(values).for_each(|(out, value)| *out = value as i64))
        })
    })
}

/// Moves a vector of `block_size` numbers a node to the new numbering, or if `inverse` is not 0 back to the old one.
/// Not collective. Errors: DW_ERROR_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_permutation_apply(
    p: *const dw_permutation,
    block_size: c_int,
    inverse: c_int,
    v: *mut f64,
) -> c_int {
    call(|| {
        let (p, block) = (get(p)?, size("block_size", block_size)?);
        // SAFETY: by the header.
        let v = unsafe { array_mut("v", v, p.nodes() * block) }?;
        if inverse == 0 { p.apply(block, v) } else { p.apply_inverse(block, v) }
    })
}

unsafe fn apply_csr<I>(
    p: *const dw_permutation,
    block_size: c_int,
    base: c_int,
    row_start: *mut I,
    columns: *mut I,
    values: *mut f64,
) -> c_int
where
    I: Index + TryFrom<usize>,
{
    // SAFETY: by the caller; the other arrays are measured only by a `row_start` that has been checked.
    call(|| unsafe {
        let (p, block, base) = (get(p)?, size("block_size", block_size)?, size("index_base", base)?);
        check_sizes(p.nodes(), block)?;
        let row_start = array_mut("row_start", row_start, p.nodes() + 1)?;
        let entries = entry_count(row_start, base)?;
        p.apply_csr(
            block,
            base,
            row_start,
            array_mut("columns", columns, entries)?,
            array_mut("values", values, entries * block * block)?,
        )
    })
}

/// Renumbers the rows and columns of CSR arrays in place, and sorts each row. Ghost columns keep their numbers.
/// Not collective. Errors: DW_ERROR_PATTERN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_permutation_apply_csr(
    p: *const dw_permutation,
    block_size: c_int,
    index_base: c_int,
    row_start: *mut i32,
    columns: *mut i32,
    values: *mut f64,
) -> c_int {
    // SAFETY: by the header.
    unsafe { apply_csr(p, block_size, index_base, row_start, columns, values) }
}

/// dw_permutation_apply_csr for 64-bit indices, with the same errors. Not collective.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_permutation_apply_csr64(
    p: *const dw_permutation,
    block_size: c_int,
    index_base: c_int,
    row_start: *mut i64,
    columns: *mut i64,
    values: *mut f64,
) -> c_int {
    // SAFETY: by the header.
    unsafe { apply_csr(p, block_size, index_base, row_start, columns, values) }
}

/// Lets go of a permutation, and sets `*p` to NULL. Not collective.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dw_permutation_destroy(p: *mut *mut dw_permutation) -> c_int {
    // SAFETY: by the header.
    unsafe { destroy(p) }
}
