//! The vectors of a solve. None outlasts it, so the solvers of all matrices on one pattern take turns with one set.

use std::sync::Mutex;

use crate::krylov::Workspace;
use crate::memory::{Array, charge, lock};

/// The vectors of one right-hand side.
#[derive(Default)]
pub(super) struct Vectors {
    pub x: Array<f64>,
    pub r: Array<f64>,
    /// The best iterate, once that is neither the guess nor `x`.
    pub best: Array<f64>,
    /// What the stopping test has measured of each row.
    pub rows: Array<f64>,
    /// `b`, where that is not the host's own: rescaled, or less its part in the null space.
    pub source: Array<f64>,
    /// Room for such a `b`, or for the weights of the rows in a method's norm.
    pub spare: Array<f64>,
}

#[derive(Default)]
pub(super) struct Scratch {
    pub vectors: Vec<Vectors>,
    /// A residual and a step in the preconditioner's numbering; or the forward solution and the pivots of the short path.
    pub ordered: Workspace,
    pub method: Workspace,
}

impl Scratch {
    pub fn bytes(&self) -> usize {
        let of =
            |Vectors { x, r, best, rows, source, spare }: &Vectors| [x, r, best, rows, source, spare].map(Array::bytes);
        self.vectors.iter().flat_map(of).sum::<usize>() + self.ordered.bytes() + self.method.bytes()
    }
}

#[derive(Default)]
pub(crate) struct SharedScratch(Mutex<Scratch>);

impl SharedScratch {
    /// Lends the vectors to `work`, or new ones if they are in use. Also returns their bytes, which no handle counts.
    pub(super) fn lend<T>(&self, work: impl FnOnce(&mut Scratch) -> T) -> (T, usize) {
        let mut scratch = std::mem::take(&mut *lock(&self.0));
        let before = scratch.bytes();
        let (result, bytes) = (work(&mut scratch), scratch.bytes());
        let displaced = std::mem::replace(&mut *lock(&self.0), scratch);
        charge((before + displaced.bytes()) as isize - bytes as isize);
        (result, bytes)
    }
}
