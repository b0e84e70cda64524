//! A matrix as a weighted graph: one number for each direction of each edge.

use crate::memory::Array;
use crate::sparse::{Csr, Lists, NONE, Pattern, block};

/// Scalar entries stand for themselves. A block stands for its magnitude, which is positive if its trace has the
/// sign of the diagonal block's.
pub(crate) struct Couplings<'a> {
    matrix: Csr<'a>,
    /// [`Pattern::mirror`] of the matrix.
    pub mirror: Array<u32>,
    /// The pattern with its missing mirror entries, if there are any, and the mirror of that.
    completed: Option<(Pattern, Array<u32>)>,
    /// The weights, unless they are the matrix's own values.
    weights: Option<Array<f64>>,
}

/// A view of [`Couplings`] on a symmetric pattern.
#[derive(Clone, Copy)]
pub(crate) struct Graph<'a> {
    pub pattern: &'a Pattern,
    pub weights: &'a [f64],
    /// Of no use if it is its own transpose.
    pub mirror: &'a [u32],
    /// Each weight equals its mirror, which then need not be looked up.
    pub is_own_transpose: bool,
}

impl<'a> Couplings<'a> {
    pub fn new(matrix: Csr<'a>) -> Self {
        let (pattern, mirror) = (matrix.pattern, matrix.pattern.mirror());
        let symmetric = pattern.is_known_symmetric();
        let completed = (!symmetric).then(|| complete(pattern, &mirror));

        let weight = |i: usize, j: usize, entry: usize| match matrix.block {
            1 => matrix.values[entry],
            b => {
                let trace = |entry: usize| matrix.entry(entry).iter().step_by(b + 1).sum::<f64>();
                let is_positive = i == j || trace(entry) * trace(pattern.diagonal(i)) > 0.0;
                block::magnitude(b, matrix.entry(entry)) * if is_positive { 1.0 } else { -1.0 }
            }
        };
        let weights = (matrix.block > 1 || !symmetric).then(|| {
            let full = completed.as_ref().map_or(pattern, |(full, _)| full);
            let mut weights = Array::with_capacity(full.items.len());
            for i in 0..full.len() {
                let mut own = pattern.entries(i).peekable();
                let next = |(_, j)| own.next_if(|&(_, k)| k == j).map_or(0.0, |(entry, _)| weight(i, j, entry));
                weights.extend(full.entries(i).map(next));
            }
            weights
        });
        Self { matrix, mirror, completed, weights }
    }

    pub fn graph(&self) -> Graph<'_> {
        let own = (self.matrix.pattern, &self.mirror);
        let (pattern, mirror) = self.completed.as_ref().map_or(own, |(pattern, mirror)| (pattern, mirror));
        Graph {
            pattern,
            mirror,
            is_own_transpose: false,
            weights: self.weights.as_deref().unwrap_or(self.matrix.values),
        }
    }
}

impl<'a> Graph<'a> {
    /// That of a scalar matrix which is its own transpose, and so needs no mirror.
    pub fn of_symmetric(Csr { pattern, values, .. }: Csr<'a>) -> Self {
        Self { pattern, weights: values, mirror: &pattern.items, is_own_transpose: true }
    }

    pub fn nodes(&self) -> usize {
        self.pattern.len()
    }

    /// `(j, a_ij, a_ji)` for each `j` in row `i`, the diagonal among them.
    #[inline(always)]
    pub fn edges(self, i: usize) -> impl ExactSizeIterator<Item = (usize, f64, f64)> + Clone + 'a {
        let row = self.pattern.range(i);
        let pairs = self.weights[row.clone()].iter().zip(&self.mirror[row.clone()]);
        self.pattern.items[row].iter().zip(pairs).map(move |(&j, (&ij, at))| {
            (j as usize, ij, if self.is_own_transpose { ij } else { self.weights[*at as usize] })
        })
    }

    /// The other nodes of row `i`.
    #[inline(always)]
    pub fn neighbours(self, i: usize) -> impl Iterator<Item = usize> + Clone + 'a {
        self.pattern.get(i).iter().map(|&j| j as usize).filter(move |&j| j != i)
    }

    #[inline(always)]
    pub fn diagonal(self, i: usize) -> f64 {
        self.weights[self.pattern.diagonal(i)]
    }
}

fn complete(pattern: &Pattern, mirror: &[u32]) -> (Pattern, Array<u32>) {
    let n = pattern.len();
    let entries = (0..n).flat_map(|i| pattern.entries(i).map(move |(entry, j)| (entry, i as u32, j as u32)));
    let missing = Lists::grouped(n, entries.filter(|&(entry, ..)| mirror[entry] == NONE).map(|(_, i, j)| (j, i)));
    let mut rows = Lists::with_capacity(n, pattern.items.len() + missing.items.len());
    for i in 0..n {
        let first = rows.items.len();
        rows.items.extend_from_slice(pattern.get(i));
        rows.items.extend_from_slice(missing.get(i));
        rows.items[first..].sort();
        rows.end_list();
    }
    let full = Pattern::new(rows);
    let mirror = full.mirror();
    (full, mirror)
}
