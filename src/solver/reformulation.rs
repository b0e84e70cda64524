//! The host's equations in a form that suits the methods better: with other blocks, or with scaled rows.
//!
//! The unknowns and their order stay the host's, and the stopping test never sees this matrix.

use std::ops::Range;

use crate::analysis::{VersionedMatrix, are_components_uncoupled, equilibrating, find_components, symmetrizing};
use crate::auto::thresholds::SMALL_ROWS;
use crate::memory::{Array, index};
use crate::parallel::{Assembly, DistributedMatrix, GlobalIndex, Names, NodeMap, StoredMatrix};
use crate::preconditioner::Hints;
use crate::sparse::NONE;
use crate::sparse::simd::or_zero;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum RowScaling {
    Symmetric,
    UnitSize,
}

pub(super) struct Reformulation {
    pub matrix: VersionedMatrix,
    /// For each value its place among the host's, unless the blocks are the host's.
    sources: Option<Array<u32>>,
    /// What multiplies the host's rows.
    pub scaling: Option<(RowScaling, Array<f64>)>,
}

/// The unknowns of a node, if that is not the host's block size. Collective.
fn better_block_size(a: &VersionedMatrix, looks: bool) -> Option<usize> {
    let (matrix, Hints { components, pressure, prolongations, .. }) = (a.matrix(), &a.hints);
    let looks = looks && !a.comm().any(pressure.is_some() || !prolongations.is_empty()) && a.hints.block.is_none();
    let size = match (matrix.block(), *components) {
        _ if matrix.matrix_free().is_some() => return None,
        (1, Some(given)) => Some(given).filter(|&k| !a.comm().any(!matrix.nodes().is_multiple_of(k)))?,
        _ if !looks || a.comm().total(matrix.unknowns()) < SMALL_ROWS => return None,
        (1, None) => find_components(&matrix.assembled().shape.local, |votes| a.comm().sum_each(votes)),
        _ => {
            (matrix.assembled().lower_orders.is_empty() && are_components_uncoupled(matrix.assembled())).then_some(1)?
        }
    };
    (size != matrix.block()).then_some(size)
}

/// Scalar rows `k` to a node, and each value's source. Collective.
fn in_blocks(a: &DistributedMatrix, k: usize) -> (DistributedMatrix, Array<u32>) {
    let (rows, ghosts, n) = (a.shape.rows(), &a.shape.ghosts, a.nodes());
    let map = NodeMap::local(a.comm(), n / k, (0..n as u32).map(|i| i / k as u32).collect());
    let beyond: Array<_> = ghosts.iter().map(|ghost| GlobalIndex::new(ghost.rank(), ghost.index() / k)).collect();
    let (assembly, shape) = Assembly::new(&map, &beyond, a.shape.entries(), |i| rows.get(i));
    let mut sources = Array::filled(index(shape.entries() * k * k) as usize, NONE);
    for i in 0..n {
        rows.get(i).for_each(|(entry, j)| {
            let column = j.checked_sub(n).map_or(j, |ghost| ghosts[ghost].index()) as u32 % k as u32;
            assembly.target(entry).inspect(|at| sources[(at * k + column as usize) * k + i % k] = entry as u32);
        });
    }
    (DistributedMatrix::new(shape, k, Names::Grouped(k, Box::new(a.names.clone()))), sources)
}

/// The diagonals of the blocks as scalar rows, and each value's source. Collective.
fn in_scalars(a: &DistributedMatrix) -> (DistributedMatrix, Array<u32>) {
    let (rows, b) = (a.shape.rows(), a.block);
    let unknowns = |ghost: &GlobalIndex| {
        (0..b).map({
            let (rank, first) = (ghost.rank(), ghost.index() * b);
            move |c| GlobalIndex::new(rank, first + c)
        })
    };
    let beyond: Array<_> = a.shape.ghosts.iter().flat_map(unknowns).collect();
    let row = |i: usize| rows.get(i / b).map(move |(entry, j)| (entry * b + i % b, j * b + i % b));
    let (assembly, shape) =
        Assembly::new(&NodeMap::identity(a.comm(), a.unknowns()), &beyond, a.shape.entries() * b, row);
    let mut sources = Array::filled(shape.entries(), NONE);
    for (entry, c) in (0..index(a.values.len()) as usize / (b * b)).flat_map(|entry| (0..b).map(move |c| (entry, c))) {
        assembly.target(entry * b + c).inspect(|&at| sources[at] = (entry * b * b + c * (b + 1)) as u32);
    }
    (DistributedMatrix::new(shape, 1, Names::Split(b, Box::new(a.names.clone()))), sources)
}

impl Reformulation {
    /// With the blocks that the host has named by `components=`, or if it `looks`, that the matrix shows. Collective.
    pub fn reblocked(a: &VersionedMatrix, looks: bool) -> Option<Self> {
        let size = better_block_size(a, looks)?;
        a.comm().watch();
        let (matrix, sources) =
            if size == 1 { in_scalars(a.matrix().assembled()) } else { in_blocks(a.matrix().assembled(), size) };
        Some(Self::new(a, matrix, Some(sources)))
    }

    fn new(a: &VersionedMatrix, matrix: DistributedMatrix, sources: Option<Array<u32>>) -> Self {
        let matrix = VersionedMatrix {
            hints_version: u64::MAX,
            ..VersionedMatrix::new(StoredMatrix::Sparse(matrix), Hints::default())
        };
        let mut form = Self { matrix, sources, scaling: None };
        form.follow(a);
        form
    }

    /// Scales the rows of `form`, or else of `a`, and says whether such factors exist. Collective.
    pub fn scale(form: &mut Option<Self>, a: &VersionedMatrix, kind: RowScaling) -> bool {
        let rows = form.as_ref().map_or(a, |form| &form.matrix).matrix();
        let factors =
            if kind == RowScaling::Symmetric { symmetrizing(rows.assembled()) } else { Some(equilibrating(rows)) };
        let Some(factors) = factors else { return false };
        let form = form.get_or_insert_with(|| Self::new(a, a.matrix().assembled().clone(), None));
        form.scaling = Some((kind, factors));
        form.load(a);
        true
    }

    /// Takes new values and hints, and says whether the blocks still suit them. Collective.
    pub fn follow(&mut self, a: &VersionedMatrix) -> bool {
        let (own, given) = (self.matrix.stored.block(), a.stored.block());
        if self.matrix.version() == a.version() {
            return true;
        }
        if self.matrix.hints_version != a.hints_version {
            self.matrix.hints = a.hints.reblocked(given, own);
        }
        let is_first = self.matrix.values_version == 0;
        self.load(a);
        is_first || own >= given || are_components_uncoupled(a.matrix().assembled())
    }

    fn load(&mut self, a: &VersionedMatrix) {
        let (own, given) = (self.matrix.stored.sparse_mut().expect("it is a copy of entries"), a.matrix().assembled());
        let (shape, b, values) = (&own.shape, own.block, &mut own.values[..]);
        match &self.sources {
            Some(sources) => {
                values.iter_mut().zip(sources).for_each(|(own, &at)| *own = or_zero(&given.values, at as usize))
            }
            None => values.copy_from_slice(&given.values),
        }
        if let Some((_, factors)) = &self.scaling {
            let shifted = |row: Range<usize>| row.start + shape.local.items.len()..row.end + shape.local.items.len();
            let remote = shape.boundary.iter().enumerate().map(|(k, &i)| (i as usize, shifted(shape.remote.range(k))));
            for (i, row) in (0..shape.local.len()).map(|i| (i, shape.local.range(i))).chain(remote) {
                for column in values[row.start * b * b..row.end * b * b].chunks_exact_mut(b) {
                    column.iter_mut().zip(&factors[i * b..]).for_each(|(value, factor)| *value *= factor);
                }
            }
        }
        (self.matrix.values_version, self.matrix.hints_version) = a.version();
    }

    pub fn row_scaling(&self) -> Option<&[f64]> {
        self.scaling.as_ref().map(|(_, factors)| &factors[..])
    }
}
