//! Sparse QR, by faer: the last resort. No entry can grow in it, where even partial pivoting fails on the cyclic matrix of a
//! periodic orbit (Wright, 1993). It takes several times the work and memory of LU.

use std::cell::RefCell;

use faer::dyn_stack::{MemBuffer, MemStack, StackReq};
use faer::sparse::linalg::qr::{QrRef, SymbolicQr, factorize_symbolic_qr};
use faer::sparse::{SparseColMatRef, SymbolicSparseColMatRef};
use faer::{Conj, MatMut, Par};

use super::factors::require_room;
use crate::error::{Result, error};
use crate::memory::Array;
use crate::sparse::{Csr, Lists};

pub(super) struct Qr {
    symbolic: SymbolicQr<u32>,
    indices: Array<u32>,
    values: Array<f64>,
    scratch: RefCell<MemBuffer>,
}

// SAFETY: the scratch buffer is plain memory that nothing else points to.
unsafe impl Send for Qr {}

fn scratch(size: StackReq) -> Result<MemBuffer> {
    MemBuffer::try_new(size).map_err(|_| error!(Memory, "out of memory: no room for {} more bytes", size.size_bytes()))
}

impl Qr {
    /// Of a scalar matrix whose entries are at most about 1, with `shift` added to the size of its diagonal.
    pub fn new(a: Csr, shift: f64) -> Result<Self> {
        let (n, rows) = (a.nodes(), a.pattern.labels_of_entries());
        let mut columns = Lists::grouped(n, a.pattern.items.iter().copied().zip(0..));
        let shifted = |&entry: &u32| {
            let (value, is_diagonal) =
                (a.values[entry as usize], a.pattern.items[entry as usize] == rows[entry as usize]);
            value + (f64::from(is_diagonal) * shift).copysign(value)
        };
        let entries: Array<f64> = columns.items.iter().map(shifted).collect();
        columns.items.iter_mut().for_each(|entry| *entry = rows[*entry as usize]);
        let pattern = SymbolicSparseColMatRef::new_checked(n, n, &columns.start, None, &columns.items);
        // faer aborts where some of its own allocations fail.
        require_room((8 * size_of_val(&*columns.items) + 32 * size_of_val(&*columns.start)) as f64)?;
        let symbolic = factorize_symbolic_qr(pattern, Default::default())
            .map_err(|_| error!(Memory, "the QR factors are too large: use an iterative method"))?;
        let work = symbolic.factorize_numeric_qr_scratch::<f64>(Par::Seq, Default::default());
        require_room(8.0 * symbolic.len_val() as f64 + 4.0 * symbolic.len_idx() as f64 + work.size_bytes() as f64)?;
        let mut indices = Array::zeros(symbolic.len_idx());
        let mut values = Array::zeros(symbolic.len_val());
        let (matrix, mut work) = (SparseColMatRef::new(pattern, &entries), scratch(work)?);
        symbolic.factorize_numeric_qr(
            &mut indices,
            &mut values,
            matrix,
            Par::Seq,
            MemStack::new(&mut work),
            Default::default(),
        );
        let scratch = RefCell::new(scratch(symbolic.solve_in_place_scratch::<f64>(1, Par::Seq))?);
        Ok(Self { symbolic, indices, values, scratch })
    }

    pub fn solve(&self, x: &mut [f64]) {
        // SAFETY: the arrays have been filled by a factorization with this analysis.
        let factors = unsafe { QrRef::new_unchecked(&self.symbolic, &self.indices, &self.values) };
        let x = MatMut::from_column_major_slice_mut(x, self.symbolic.nrows(), 1);
        factors.solve_in_place_with_conj(Conj::No, x, Par::Seq, MemStack::new(&mut self.scratch.borrow_mut()));
    }
}
