//! The matrix handle: the library's copy of a host's matrix, and the way from the host's values to it.

use std::sync::{Arc, PoisonError, RwLock, RwLockReadGuard, RwLockWriteGuard};
use std::time::Instant;

use super::Layout;
use super::checks::{self, Index};
use super::direct::Direct;
use super::stencil::{Padding, Stencil};
use crate::error::{ErrorKind, Result, ensure, guarded};
use crate::memory::{Array, metered};
use crate::options::{Spec, table};
use crate::parallel::{Assembly, Comm, Names, NodeMap, Shape, System};
use crate::preconditioner::Hints;
use crate::solver::Operand;
use crate::sparse::block::{self, with_size};
use crate::sparse::vector::gather;
use crate::sparse::{Lists, Pattern};

/// How a host's arrays are to be read. The default is scalar, counting from 0, on one process.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Format<'a> {
    pub(super) layout: Option<&'a Layout>,
    pub(super) block: usize,
    pub(super) base: usize,
    pub(super) options: &'a str,
}

impl Default for Format<'_> {
    fn default() -> Self {
        Self { layout: None, block: 1, base: 0, options: "" }
    }
}

impl<'a> Format<'a> {
    /// How the nodes lie on the ranks.
    pub fn layout(self, layout: impl Into<Option<&'a Layout>>) -> Self {
        Self { layout: layout.into(), ..self }
    }

    /// The unknowns of a node.
    pub fn block_size(self, block: usize) -> Self {
        Self { block, ..self }
    }

    /// The first index: 0 or 1.
    pub fn index_base(self, base: usize) -> Self {
        Self { base, ..self }
    }

    /// Options of a matrix, such as `blocks=column-major`.
    pub fn options(self, options: &'a str) -> Self {
        Self { options, ..self }
    }

    pub(crate) fn comm(&self) -> Comm {
        self.layout.map(|layout| layout.comm().clone()).unwrap_or_default()
    }

    /// Checks itself for a matrix of `nodes`. Returns its options, and how many nodes a column can name.
    pub(super) fn check(&self, nodes: usize) -> Result<(Spec, usize)> {
        checks::base(self.base)?;
        checks::sizes(nodes, self.block)?;
        let expected = self.layout.map_or(nodes, Layout::nodes);
        ensure!(
            nodes == expected,
            Argument,
            "the matrix has {nodes} nodes, but its layout has {expected} on this rank"
        );
        Ok((Spec::settings(&table::MATRIX, self.options)?, nodes + self.layout.map_or(0, Layout::ghosts)))
    }
}

/// One of the arrays that hold a host's values.
pub(super) struct Source {
    pub name: &'static str,
    pub blocks: usize,
    /// Multiplies its values.
    pub factor: f64,
}

/// Where a constructor has found the entries.
pub(super) struct Entries {
    pub options: Spec,
    /// The columns of each of the host's rows.
    pub rows: Lists,
    /// For each of those, its position in the sources one after another. Empty if that is its own.
    pub positions: Array<u32>,
    pub sources: Vec<Source>,
    pub stencil: Option<Stencil>,
}

pub(super) struct State {
    pub operand: Operand,
    pub layout: Option<Layout>,
    pub base: usize,
    sources: Vec<Source>,
    stencil: Option<Stencil>,
    /// `None` if the host's values are already in place.
    pub assembly: Option<Assembly>,
    pub row_major: bool,
    pub direct: Option<Direct>,
    pub bytes: isize,
    /// What the latest values took to arrive.
    pub seconds: f64,
}

/// A square sparse matrix, of scalars or of blocks. It copies what it is given.
///
/// With a layout, constructors and methods are collective, and an error on one rank is an error on all.
#[derive(Clone)]
pub struct Matrix(Arc<RwLock<State>>);

impl Matrix {
    /// From compressed rows. Columns may be in any order, and repeats are summed.
    pub fn from_csr<I: Index>(format: Format, row_start: &[I], columns: &[I], values: &[f64]) -> Result<Self> {
        Self::create(format, Some(&[values]), || Entries::from_csr(format, row_start, columns))
    }

    /// From a `sprs` matrix in either storage. Later values come in the order of its `data()`.
    pub fn from_sprs<I: Index + sprs::SpIndex>(matrix: sprs::CsMatViewI<f64, I>) -> Result<Self> {
        let (rows, columns) = matrix.shape();
        ensure!(rows == columns, Argument, "the matrix is {rows} by {columns}: it must be square");
        if matrix.is_csr() {
            return Self::from_csr(Format::default(), &matrix.proper_indptr(), matrix.indices(), matrix.data());
        }
        let columns: Vec<I> = matrix.iter().map(|(_, (_, column))| column).collect();
        Self::from_triplets(Format::default(), rows, matrix.indices(), &columns, matrix.data())
    }

    /// `find` checks the host's index arrays, and must not communicate.
    pub(super) fn create(
        format: Format,
        values: Option<&[&[f64]]>,
        find: impl FnOnce() -> Result<Entries>,
    ) -> Result<Self> {
        let (start, comm, mut bytes) = (Instant::now(), format.comm(), 0);
        comm.check()?;
        let mut state = metered(&mut bytes, || {
            guarded(|| {
                let entries = comm.agree(find)?;
                comm.require_equal(ErrorKind::Argument, "block_size", &format.block.to_string())?;
                comm.require_equal(ErrorKind::Options, "the matrix's options", &entries.options.to_string())?;
                let mut state = State::new(format, entries);
                values.map_or(Ok(()), |values| state.load(values))?;
                Ok(state)
            })
        })?;
        (state.bytes, state.seconds) = (bytes, start.elapsed().as_secs_f64());
        Ok(Self(Arc::new(RwLock::new(state))))
    }

    pub(super) fn read(&self) -> RwLockReadGuard<'_, State> {
        self.0.read().unwrap_or_else(PoisonError::into_inner)
    }

    fn write(&self) -> RwLockWriteGuard<'_, State> {
        self.0.write().unwrap_or_else(PoisonError::into_inner)
    }

    /// Changes the state, and counts the bytes that this adds.
    pub(super) fn change(&self, work: impl FnOnce(&mut State) -> Result<()>) -> Result<()> {
        let (mut state, mut bytes) = (self.write(), 0);
        state.comm().check()?;
        let result = metered(&mut bytes, || guarded(|| work(&mut state)));
        state.bytes += bytes;
        result
    }

    pub(super) fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// New values, in the order and form of the first. After an error the old ones stay.
    pub fn update_values(&self, values: &[f64]) -> Result<()> {
        self.update(&[values])
    }

    pub(crate) fn update(&self, values: &[&[f64]]) -> Result<()> {
        let start = Instant::now();
        self.change(|state| state.load(values).map(|()| state.seconds = start.elapsed().as_secs_f64()))
    }

    /// For `p-multigrid`: the host's own matrix of a lower order, with blocks of `size` and otherwise in the order and form
    /// of the values. It takes the place of the Galerkin one, and stays until it is given again.
    pub fn set_lower_order(&self, size: usize, values: &[f64]) -> Result<()> {
        self.change(|state| {
            let (comm, block) = (state.comm().clone(), state.operand.system.block);
            comm.require_equal(ErrorKind::Argument, "the size of a lower order", &size.to_string())?;
            ensure!(
                (1..block).contains(&size),
                Argument,
                "a lower order has blocks of 1 to {}, not of {size}",
                block - 1
            );
            let mut stored = Array::zeros(state.operand.system.shape.entries() * size * size);
            comm.agree(|| state.check_values(size, &[values]))?;
            Self::arrange(state.assembly.as_ref(), &state.sources, (size, state.row_major), &[values], &mut stored);
            let is_new = state.operand.system.lower_orders.insert(size, Arc::new(stored)).is_none();
            state.operand.hints_version += u64::from(is_new);
            state.operand.values_version += 1;
            Ok(())
        })
    }

    /// Brings checked values into the order of the system.
    fn arrange(
        assembly: Option<&Assembly>,
        sources: &[Source],
        (block, row_major): (usize, bool),
        values: &[&[f64]],
        stored: &mut [f64],
    ) {
        let transpose = |blocks: &mut [f64]| {
            if row_major && block > 1 {
                with_size!(block, |b, _CAPACITY| blocks
                    .chunks_exact_mut(b * b)
                    .for_each(|entry| block::transpose(b, entry)));
            }
        };
        let Some(assembly) = assembly else {
            // A piece at a time, so that it is transposed while in cache.
            let piece = if row_major && block > 1 { (4096 / (block * block) + 1) * block * block } else { usize::MAX };
            return stored.chunks_mut(piece).zip(values[0].chunks(piece)).for_each(|(stored, values)| {
                stored.copy_from_slice(values);
                transpose(stored);
            });
        };
        let parts: Vec<_> = sources.iter().map(|source| source.factor).zip(values.iter().copied()).collect();
        assembly.sum(block * block, &parts, stored);
        transpose(stored);
    }

    /// The nodes that vectors cover on this rank.
    pub fn nodes(&self) -> usize {
        self.read().nodes()
    }

    /// The unknowns of a node.
    pub fn block_size(&self) -> usize {
        self.read().operand.system.block
    }

    /// The length of a vector on this rank, with any padding.
    pub fn vector_length(&self) -> usize {
        self.read().vector_length()
    }

    /// How many numbers each of the host's arrays of values holds.
    pub(crate) fn value_counts(&self) -> Vec<usize> {
        let state = self.read();
        state.sources.iter().map(|source| source.blocks * state.operand.system.block.pow(2)).collect()
    }

    pub(crate) fn comm(&self) -> Comm {
        self.read().comm().clone()
    }

    /// `y = A x`.
    pub fn multiply(&self, x: &[f64], y: &mut [f64]) -> Result<()> {
        let state = self.read();
        state.through(("x", x), (Output::Named("y"), y), |x, y| {
            y.fill(0.0);
            state.operand.system.add_product(1.0, x, y);
            Ok(())
        })
    }
}

impl State {
    fn new(format: Format, Entries { options, rows, positions, sources, stencil }: Entries) -> Self {
        let nodes = rows.len();
        let alone = format.layout.is_none() && positions.is_empty() && sources.len() == 1;
        let (assembly, shape) = match if alone { Pattern::checked(rows) } else { Err(rows) } {
            Ok(pattern) => (None, Shape::serial(pattern)),
            Err(rows) => {
                let identity;
                let (map, ghosts) = match format.layout {
                    Some(layout) => (&layout.inner.rows, layout.inner.ghost_homes()),
                    None => {
                        identity = NodeMap::local(&Comm::default(), nodes, (0..nodes as u32).collect());
                        (&identity, Array::new())
                    }
                };
                let position = |entry: usize| positions.get(entry).map_or(entry, |&at| at as usize);
                let row = |i| rows.entries(i).map(|(entry, j)| (position(entry), j));
                let (assembly, shape) =
                    Assembly::new(map, &ghosts, sources.iter().map(|source| source.blocks).sum(), row);
                (Some(assembly), shape)
            }
        };
        let table = format.layout.and_then(|layout| layout.inner.originals.clone());
        let interface = match format.layout.filter(|_| table.is_some()) {
            Some(shared) => shared.inner.rows.shared().map(|i| i as u32).collect::<Array<_>>(),
            None => shape.exchange.sent().map(|(i, _)| i as u32).chain(shape.boundary.iter().copied()).collect(),
        };
        let numbers = format.layout.and_then(|layout| layout.inner.numbers.clone());
        let hints = Hints {
            interface: interface.distinct(),
            block: stencil.as_ref().map(Stencil::grid),
            numbers,
            ..Hints::default()
        };
        let system = System::new(shape, format.block, Names::Host { base: format.base, table });
        let operand = Operand { system, hints, values_version: 0, hints_version: 0 };
        let (layout, base, row_major) = (format.layout.cloned(), format.base, options.word("blocks") == "row-major");
        Self { operand, layout, base, sources, stencil, assembly, row_major, direct: None, bytes: 0, seconds: 0.0 }
    }

    pub fn comm(&self) -> &Comm {
        self.operand.system.comm()
    }

    pub fn nodes(&self) -> usize {
        self.layout.as_ref().map_or(self.operand.system.nodes(), Layout::nodes)
    }

    pub fn unknowns(&self) -> usize {
        self.nodes() * self.operand.system.block
    }

    fn check_values(&self, block: usize, values: &[&[f64]]) -> Result<()> {
        let names: Vec<_> = self.sources.iter().map(|source| source.name).collect();
        ensure!(
            values.len() == names.len(),
            Argument,
            "this matrix takes its values as {}, as at its creation",
            names.join(", ")
        );
        let (area, mut first) = (block * block, 0);
        for (source, values) in self.sources.iter().zip(values) {
            checks::length(source.name, values.len(), source.blocks * area)?;
            // Padding may hold anything.
            let counts = |k: usize| self.assembly.as_ref().is_none_or(|assembly| assembly.uses(first + k / area));
            checks::finite(source.name, values, self.base, counts)?;
            first += source.blocks;
        }
        self.stencil.as_ref().map_or(Ok(()), |stencil| stencil.check_edges(values, area, self.base))
    }

    fn load(&mut self, values: &[&[f64]]) -> Result<()> {
        let block = self.operand.system.block;
        self.comm().agree(|| self.check_values(block, values))?;
        Matrix::arrange(
            self.assembly.as_ref(),
            &self.sources,
            (block, self.row_major),
            values,
            &mut self.operand.system.values,
        );
        self.operand.values_version += 1;
        self.direct.iter_mut().for_each(Direct::close);
        Ok(())
    }

    /// The owned part of something that the host gives for each of its nodes.
    pub fn owned_part(&self, width: usize, host: &[f64]) -> Array<f64> {
        let Some(layout) = &self.layout else { return host.into() };
        let mut owned = Array::zeros(self.operand.system.nodes() * width);
        layout.inner.take(width, host, &mut owned);
        owned
    }

    fn padding(&self) -> Option<&Padding> {
        self.stencil.as_ref().and_then(|stencil| stencil.vectors.as_ref())
    }

    pub fn vector_length(&self) -> usize {
        self.padding().map_or(self.nodes(), |padding| padding.cells) * self.operand.system.block
    }

    /// The places of the owned nodes in a host's vector, unless it is just those.
    fn places(&self) -> Option<&[u32]> {
        let originals = self.layout.as_ref().and_then(|layout| layout.inner.originals.as_deref());
        self.padding().map(|padding| &padding.interior).or(originals).map(|places| &places[..])
    }

    fn check_vector(&self, name: &str, v: &[f64]) -> Result<()> {
        checks::length(name, v.len(), self.vector_length())?;
        let counts = |k: usize| {
            let node = (k / self.operand.system.block) as u32;
            self.padding().is_none_or(|padding| padding.interior.binary_search(&node).is_ok())
        };
        checks::finite(name, v, self.base, counts)
    }

    /// Checks two of the host's vectors, and gives `work` their owned parts. `work` must leave `output` alone if it
    /// fails. Collective.
    pub fn through<T>(
        &self,
        (input_name, input): (&str, &[f64]),
        (role, output): (Output, &mut [f64]),
        work: impl FnOnce(&[f64], &mut [f64]) -> Result<T>,
    ) -> Result<T> {
        self.comm().check()?;
        self.comm().agree(|| {
            self.direct.iter().try_for_each(Direct::check_closed)?;
            self.check_vector(input_name, input)?;
            match role {
                Output::Guess => self.check_vector("the guess x", output),
                Output::Named(name) => checks::length(name, output.len(), input.len()),
            }
        })?;
        guarded(|| {
            let Some(places) = self.places() else { return work(input, output) };
            let block = self.operand.system.block;
            let [given, mut owned] = [input, output].map(|host| {
                let mut owned = Array::zeros(places.len() * block);
                gather(block, places, 1.0, host, &mut owned);
                owned
            });
            let result = work(&given, &mut owned)?;
            match self.layout.as_ref().filter(|_| self.padding().is_none()) {
                Some(layout) => layout.inner.give(block, &owned, output),
                None => (places.iter().zip(owned.chunks_exact(block)))
                    .for_each(|(&place, node)| output[place as usize * block..][..block].copy_from_slice(node)),
            }
            Ok(result)
        })
    }
}

/// Whether a vector that the library writes is also read.
pub(super) enum Output {
    Guess,
    Named(&'static str),
}
