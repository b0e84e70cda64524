//! A prolongation with weights, and its Galerkin product `Pᵀ A P` by rows (Gustavson, 1978).
//!
//! Each fine node takes a fixed number of weighted coarse nodes of its own rank.

use crate::memory::Array;
use crate::parallel::{Assembly, DistributedMatrix, GlobalIndex, Names, NodeMap};
use crate::sparse::{Lists, NONE};

pub(super) struct Interpolation {
    block: usize,
    reach: usize,
    /// `reach` of each for every fine node, and then for every ghost. The targets of ghosts count on from the coarse nodes.
    targets: Array<u32>,
    weights: Array<f64>,
    /// For each coarse node its places among those.
    sources: Lists,
    /// From the entries of the coarse rows, as they are found, to the coarse matrix.
    assembly: Assembly,
    /// The share by which the fine diagonal is raised.
    shift: f64,
}

/// Sums blocks by their columns.
struct Accumulator {
    area: usize,
    place: Array<u32>,
    columns: Array<u32>,
    sums: Array<f64>,
}

impl Accumulator {
    fn new(width: usize, area: usize) -> Self {
        Self { area, place: Array::filled(width, NONE), columns: Array::new(), sums: Array::new() }
    }

    #[inline(always)]
    fn add(&mut self, column: usize, factor: f64, block: &[f64]) {
        if self.place[column] == NONE {
            self.place[column] = self.columns.len() as u32;
            self.columns.push(column as u32);
            self.sums.extend(std::iter::repeat_n(0.0, self.area));
        }
        let sum = &mut self.sums[self.place[column] as usize * self.area..];
        sum.iter_mut().zip(block).for_each(|(sum, value)| *sum += factor * value);
    }

    fn clear(&mut self) {
        self.columns.iter().for_each(|&column| self.place[column as usize] = NONE);
        self.columns.clear();
        self.sums.clear();
    }
}

/// Gives `finish` each row of `Pᵀ A P`. Its columns come in the same order whatever the values.
fn product(
    a: &DistributedMatrix,
    (reach, targets, weights, sources): (usize, &[u32], &[f64], &Lists),
    shift: f64,
    mut finish: impl FnMut(&Accumulator),
) {
    let (rows, area, ghosts) = (a.shape.rows(), a.block.pow(2), a.shape.ghosts.len());
    let mut half = Accumulator::new(a.nodes() + ghosts, area);
    let mut whole = Accumulator::new(sources.len() + reach * ghosts, area);
    for places in sources.iter() {
        for (i, weight) in places.iter().map(|&place| (place as usize / reach, weights[place as usize])) {
            rows.get(i).for_each(|(entry, j)| half.add(j, weight * (1.0 + f64::from(i == j) * shift), a.entry(entry)));
        }
        for (&j, block) in half.columns.iter().zip(half.sums.chunks_exact(area)) {
            (j as usize * reach..).take(reach).for_each(|at| whole.add(targets[at] as usize, weights[at], block));
        }
        finish(&whole);
        half.clear();
        whole.clear();
    }
}

impl Interpolation {
    /// Also returns the coarse system, of so many `nodes` on this rank. Collective.
    pub fn new(
        a: &DistributedMatrix,
        nodes: usize,
        reach: usize,
        mut targets: Array<u32>,
        mut weights: Array<f64>,
        shift: f64,
    ) -> (Self, DistributedMatrix) {
        let (sources, exchange, mut beyond) = (Lists::by_label(nodes, &targets), &a.shape.exchange, Array::new());
        let as_numbers =
            |i: usize, out: &mut [f64]| out.iter_mut().zip(&targets[i * reach..]).for_each(|(out, &t)| *out = t.into());
        let theirs = exchange.fetch_with(reach, as_numbers);
        beyond.extend(
            theirs.iter().enumerate().map(|(k, &t)| GlobalIndex::new(a.shape.ghosts[k / reach].rank(), t as usize)),
        );
        drop(theirs);
        targets.extend(nodes as u32..(nodes + beyond.len()) as u32);
        weights.extend_from_slice(&exchange.fetch(reach, &weights.clone(), || ()));

        let mut rows = Lists::with_capacity(nodes, 0);
        product(a, (reach, &targets, &weights, &sources), shift, |row| {
            rows.items.extend_from_slice(&row.columns);
            rows.end_list();
        });
        let map = NodeMap::identity(a.comm(), nodes);
        let (assembly, shape) = Assembly::new(&map, &beyond, rows.items.len(), |i| rows.entries(i));
        let mut coarse = DistributedMatrix::new(shape, a.block, Names::Inner("a coarse level"));
        let interpolation = Self { block: a.block, reach, targets, weights, sources, assembly, shift };
        interpolation.coarsen(a, &mut coarse);
        (interpolation, coarse)
    }

    /// Gives `coarse` its values from those of `fine`.
    pub fn coarsen(&self, fine: &DistributedMatrix, coarse: &mut DistributedMatrix) {
        let (sums, area, mut entries) = (&mut coarse.values[..], self.block.pow(2), 0..);
        sums.fill(0.0);
        product(fine, (self.reach, &self.targets, &self.weights, &self.sources), self.shift, |row| {
            for (block, entry) in row.sums.chunks_exact(area).zip(&mut entries) {
                let at = self.assembly.target(entry).expect("no entry leaves its rank");
                sums[at * area..].iter_mut().zip(block).for_each(|(sum, value)| *sum += value);
            }
        });
    }

    /// Each fine node with its targets and their weights.
    fn terms(&self) -> impl Iterator<Item = (usize, usize, f64)> {
        let own = self.targets.iter().zip(&self.weights).take(self.sources.items.len());
        own.enumerate()
            .map(|(k, (&target, &weight))| (k / self.reach * self.block, target as usize * self.block, weight))
    }

    pub fn restrict(&self, fine: &[f64], coarse: &mut [f64]) {
        coarse[..self.sources.len() * self.block].fill(0.0);
        self.terms().for_each(|(i, j, weight)| (0..self.block).for_each(|c| coarse[j + c] += weight * fine[i + c]));
    }

    pub fn prolong(&self, coarse: &[f64], fine: &mut [f64]) {
        fine[..self.sources.items.len() / self.reach * self.block].fill(0.0);
        self.terms().for_each(|(i, j, weight)| (0..self.block).for_each(|c| fine[i + c] += weight * coarse[j + c]));
    }
}
