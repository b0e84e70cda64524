//! Sparse LU with partial pivoting, by faer, of the entries between one rank's nodes.
//!
//! ```text
//! P D A Q = L U, with D scaling the rows to unit size
//! ```
//!
//! It is the last resort, the solver of a coarsest level, and with `schwarz` an exact subdomain solver.

use std::cell::RefCell;

use faer::dyn_stack::{MemBuffer, MemStack, StackReq};
use faer::sparse::linalg::LuError;
use faer::sparse::linalg::lu::{LuRef, NumericLu, SymbolicLu, factorize_symbolic_lu};
use faer::sparse::{SparseColMatRef, SymbolicSparseColMatRef};
use faer::{Conj, MatMut, Par};

use crate::error::{Error, Result, ensure, error};
use crate::krylov::Preconditioner;
use crate::memory::{Array, charge, has_room, index};
use crate::parallel::PermutedMatrix;
use crate::parallel::SlicedMatrix;
use crate::parallel::SystemMatrix;
use crate::preconditioner::{Setup, Stage};
use crate::sparse::vector::{largest, noise, unit_scale};
use crate::sparse::{Csr, Lists, NONE};

/// A singular matrix is factored again with its diagonal shifted by these shares of each row's largest entry. The
/// outer iteration removes the difference, if the system has a solution.
const SHIFTS: [f64; 3] = [0.0, 1e-12, 1e-8];

/// With rows scaled to unit size, a solution this much larger than its right-hand side comes of a vanished pivot.
const BLOWN_UP: f64 = 1e100;

struct Lu {
    matrix: SlicedMatrix,
    /// The rows of unknowns. faer reads them as the columns of the transpose.
    rows: Lists,
    row_scale: Array<f64>,
    symbolic: SymbolicLu<u32>,
    numeric: NumericLu<u32, f64>,
    scratch: RefCell<MemBuffer>,
    /// What faer's factors are counted as, since it does not tell.
    charged: isize,
    has_factors: bool,
}

// SAFETY: the scratch buffer is plain memory that nothing else points to.
unsafe impl Send for Lu {}

fn out_of_memory<E>(_: E) -> Error {
    error!(Memory, "out of memory in the sparse LU factorization: use an iterative method, such as the default")
}

/// faer aborts where some of its allocations fail, so it is only called with room for `bytes`, and for its own buffers.
fn require_room(bytes: usize) -> Result<()> {
    const BUFFERS: usize = 16 << 20;
    has_room(bytes.saturating_add(BUFFERS)).then_some(()).ok_or_else(|| out_of_memory(()))
}

fn scratch(size: StackReq) -> Result<MemBuffer> {
    MemBuffer::try_new(size).map_err(out_of_memory)
}

fn transposed(rows: &Lists) -> SymbolicSparseColMatRef<'_, u32> {
    SymbolicSparseColMatRef::new_checked(rows.len(), rows.len(), &rows.start, None, &rows.items)
}

fn analyse(a: Csr) -> Result<(Lists, SymbolicLu<u32>)> {
    let mut rows = Lists::with_capacity(a.nodes() * a.block, index(a.values.len()) as usize);
    for row in 0..a.nodes() * a.block {
        rows.items.extend(a.scalar_row(row).map(|(column, _)| column as u32));
        rows.end_list();
    }
    require_room(8 * size_of_val(&*rows.items) + 32 * size_of_val(&*rows.start))?;
    let symbolic = factorize_symbolic_lu(transposed(&rows), Default::default()).map_err(out_of_memory)?;
    Ok((rows, symbolic))
}

/// A bound on the bytes of the factors, or some number above `enough`. Whatever the pivoting, each factor lies within
/// the Cholesky factor of `A Aᵀ` (George and Ng, 1987), whose rows are walked here along the elimination tree.
fn bound(rows: &Lists, order: &[u32], enough: usize) -> usize {
    let n = rows.len();
    let (mut parent, mut visited, mut first) = (Array::filled(n, NONE), Array::filled(n, NONE), Array::filled(n, NONE));
    let mut bytes = 0;
    for (&row, k) in order.iter().zip(0..) {
        visited[k as usize] = k;
        for &column in rows.get(row as usize) {
            first[column as usize] = first[column as usize].min(k);
            let mut j = first[column as usize] as usize;
            while std::mem::replace(&mut visited[j], k) != k {
                parent[j] = parent[j].min(k);
                (j, bytes) = (parent[j] as usize, bytes + 2 * size_of::<f64>());
            }
        }
        if bytes > enough {
            break;
        }
    }
    bytes + n * size_of::<f64>()
}

/// A bound on the bytes that the LU factors of `a` would take, or some number above `enough`.
pub(crate) fn factor_bytes(a: Csr, enough: usize) -> Result<usize> {
    let (rows, symbolic) = analyse(a)?;
    Ok(bound(&rows, symbolic.col_perm().arrays().0, enough))
}

pub(in crate::preconditioner) fn new(setup: &Setup) -> Result<Box<dyn Stage>> {
    let (rows, symbolic) = analyse(setup.a().local())?;
    let scratch = RefCell::new(scratch(symbolic.solve_transpose_in_place_scratch::<f64>(1, Par::Seq))?);
    let (matrix, row_scale) = (SlicedMatrix::unordered(setup.a()), Array::zeros(rows.len()));
    let charged = bound(&rows, symbolic.col_perm().arrays().0, 1 << 40) as isize;
    charge(charged);
    Ok(Box::new(Lu {
        matrix,
        rows,
        row_scale,
        symbolic,
        numeric: NumericLu::new(),
        scratch,
        charged,
        has_factors: false,
    }))
}

impl Lu {
    /// Says whether the factors can be used.
    fn factor(&mut self, a: Csr, shift: f64) -> Result<bool> {
        let mut values = Array::with_capacity(a.values.len());
        for (row, scale) in self.row_scale.iter_mut().enumerate() {
            let size = a.scalar_row(row).fold(0.0, |most: f64, (_, value)| most.max(value.abs()));
            // An empty row, such as that of a group without nodes, becomes a row of the identity.
            let shift = if size == 0.0 { 1.0 } else { shift };
            *scale = if size == 0.0 { 1.0 } else { unit_scale(size) };
            let shifted = |(column, value): (usize, f64)| {
                if column == row { *scale * value + shift.copysign(value) } else { *scale * value }
            };
            values.extend(a.scalar_row(row).map(shifted));
        }
        let mut scratch = scratch(self.symbolic.factorize_numeric_lu_scratch::<f64>(Par::Seq, Default::default()))?;
        if !std::mem::replace(&mut self.has_factors, true) {
            // Its vectors grow by doubling.
            require_room(2 * self.charged as usize + size_of_val(&*values))
                .inspect_err(|_| self.has_factors = false)?;
        }
        let (matrix, stack) = (SparseColMatRef::new(transposed(&self.rows), &values), MemStack::new(&mut scratch));
        match self.symbolic.factorize_numeric_lu(&mut self.numeric, matrix, Par::Seq, stack, Default::default()) {
            Err(LuError::SymbolicSingular { .. }) => return Ok(false),
            result => result.map_err(out_of_memory)?,
        };
        let mut probe: Array<f64> = (0..self.rows.len() as u64).map(noise).collect();
        self.solve(&mut probe);
        Ok(largest(&probe) < BLOWN_UP)
    }

    fn solve(&self, z: &mut [f64]) {
        let (factors, rows) = (LuRef::new_unchecked(&self.symbolic, &self.numeric), z.len());
        let z = MatMut::from_column_major_slice_mut(z, rows, 1);
        factors.solve_transpose_in_place_with_conj(
            Conj::No,
            z,
            Par::Seq,
            MemStack::new(&mut self.scratch.borrow_mut()),
        );
    }
}

impl Preconditioner for Lu {
    fn apply(&self, r: &[f64], z: &mut [f64]) {
        z.iter_mut().zip(r.iter().zip(&self.row_scale)).for_each(|(z, (r, scale))| *z = r * scale);
        self.solve(z);
    }
}

impl Stage for Lu {
    fn matrix(&self) -> &dyn PermutedMatrix {
        &self.matrix
    }

    fn refresh(&mut self, a: &dyn SystemMatrix) -> Result<()> {
        let a = a.assembled();
        self.matrix.load(a);
        a.comm().agree(|| {
            let mut usable = false;
            for shift in SHIFTS {
                usable = usable || self.factor(a.local(), shift)?;
            }
            ensure!(usable, Setup, "the matrix is singular beyond what LU can mend: check its boundary conditions");
            Ok(())
        })
    }
}

impl Drop for Lu {
    fn drop(&mut self) {
        charge(-self.charged);
    }
}
