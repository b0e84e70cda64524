//! Transfer by the scaling filter of Daubechies's wavelet of four taps (Daubechies, 1988; Mora, 2001, section 3.6).
//!
//! Haar's filter is a grouping of 2 × 2 × 2 cells. This one overlaps its neighbours and represents slopes too, at the
//! price of wider coarse stencils. It halves one axis after another. At the edge of a rank's cells the weight that would
//! fall outside stays with the cell's own coarse cell, so constants are kept on grids of any size.

use std::cell::RefCell;

use super::correction::Transfer;
use super::grouping::REGULARIZATION;
use crate::error::Result;
use crate::krylov::Workspace;
use crate::memory::{Array, index};
use crate::ordering::Grid;
use crate::parallel::{Assembly, DistributedMatrix, GlobalIndex, Names, NodeMap};
use crate::sparse::Schedule;
use crate::sparse::vector::gather;

const ROOT_3: f64 = 1.7320508075688772;
/// For an even and for an odd cell, the weight of the coarse cell before its own. The two weights sum to 1.
const BEFORE: [f64; 2] = [(3.0 - ROOT_3) / 4.0, (1.0 - ROOT_3) / 4.0];

/// Along one axis each node is two weighted copies, which are then grouped.
struct Halving {
    map: NodeMap,
    /// Of the copies, those of the ghosts too.
    weights: Array<f64>,
    assembly: Assembly,
    /// The coarse matrix, as the next halving reads it. The last one's is the caller's.
    system: Option<DistributedMatrix>,
}

pub(super) struct Wavelet {
    halvings: Vec<Halving>,
    block: usize,
    /// The systems' numbers for the preconditioners', and the reverse, on the fine level and then on the coarse.
    numberings: Vec<[Array<u32>; 2]>,
    work: RefCell<Workspace>,
}

impl Halving {
    fn new(a: &DistributedMatrix, grid: &Grid, axis: usize) -> (Self, DistributedMatrix, Grid) {
        let (coarse, label) = grid.halved(std::array::from_fn(|d| d == axis));
        let (mut slot, mut weights) = (Array::with_capacity(2 * a.nodes()), Array::with_capacity(2 * a.nodes()));
        for (i, &own) in label.iter().enumerate() {
            let before = coarse.neighbour(
                own as usize,
                coarse.cell(own as usize),
                std::array::from_fn(|d| -isize::from(d == axis)),
            );
            let weight = if before.is_some() { BEFORE[grid.cell(i)[axis] % 2] } else { 0.0 };
            slot.extend([own, before.map_or(own, |node| node as u32)]);
            weights.extend([1.0 - weight, weight]);
        }
        weights.extend_from_slice(&a.shape.exchange.fetch(2, &weights.clone(), || ()));
        let map = NodeMap::local(a.comm(), coarse.nodes(), slot);
        let [first, second] = [0, 1].map(|copy| a.shape.exchange.fetch_words(|i| map.home(2 * i + copy).0));
        let beyond: Array<GlobalIndex> =
            first.iter().zip(&second).flat_map(|(&p, &q)| [GlobalIndex(p), GlobalIndex(q)]).collect();
        let rows = a.shape.rows();
        let row = |copy: usize| {
            rows.get(copy / 2).flat_map(move |(entry, j)| [0, 1].map(|c| (4 * entry + copy % 2 * 2 + c, 2 * j + c)))
        };
        let (assembly, shape) = Assembly::new(&map, &beyond, index(4 * a.shape.entries()) as usize, row);
        let (halving, mut system) = (
            Self { map, weights, assembly, system: None },
            DistributedMatrix::new(shape, a.block, Names::Inner("a coarse level")),
        );
        halving.sum(a, &mut system);
        (halving, system, coarse)
    }

    fn sum(&self, fine: &DistributedMatrix, coarse: &mut DistributedMatrix) {
        let (rows, area) = (fine.shape.rows(), fine.block.pow(2));
        let sums = &mut coarse.values[..];
        sums.fill(0.0);
        for i in 0..fine.nodes() {
            for ((entry, j), pair) in rows.get(i).flat_map(|entry| (0..4).map(move |pair| (entry, pair))) {
                let weight = self.weights[2 * i + pair / 2]
                    * self.weights[2 * j + pair % 2]
                    * (1.0 + f64::from(i == j) * REGULARIZATION);
                let at = self.assembly.target(4 * entry + pair).expect("no entry leaves its rank");
                sums[at * area..].iter_mut().zip(fine.entry(entry)).for_each(|(sum, value)| *sum += weight * value);
            }
        }
    }
}

impl Wavelet {
    /// Also returns the coarse system and its grid. Collective.
    pub fn new(a: &DistributedMatrix, grid: &Grid) -> (Self, DistributedMatrix, Grid) {
        let (first, mut system, mut grid) = Halving::new(a, grid, 0);
        let mut halvings = vec![first];
        for axis in 1..3 {
            if a.comm().any(grid.size[axis] > 1) {
                let (next, coarser, coarser_grid) = Halving::new(&system, &grid, axis);
                halvings.last_mut().expect("there is a first").system = Some(std::mem::replace(&mut system, coarser));
                halvings.push(next);
                grid = coarser_grid;
            }
        }
        (Self { halvings, block: a.block, numberings: Vec::new(), work: RefCell::default() }, system, grid)
    }
}

impl Transfer for Wavelet {
    fn order(&mut self, fine: &Schedule, coarse: &Schedule) {
        self.numberings =
            [fine, coarse].map(|schedule| [schedule.new_to_old.clone(), schedule.old_to_new.clone()]).into();
    }

    fn restrict(&self, fine: &[f64], coarse: &mut [f64]) {
        let (b, mut work) = (self.block, self.work.borrow_mut());
        let [values, copies] = work.vectors(2 * fine.len());
        gather(b, &self.numberings[0][1], 1.0, fine, values);
        for Halving { map, weights, .. } in &self.halvings {
            let copies = &mut copies[..map.slot.len() * b];
            copies.iter_mut().enumerate().for_each(|(k, copy)| *copy = weights[k / b] * values[k / b / 2 * b + k % b]);
            map.sum(b, copies, values);
        }
        gather(b, &self.numberings[1][0], 1.0, values, coarse);
    }

    fn prolong(&self, coarse: &[f64], fine: &mut [f64]) {
        let (b, mut work) = (self.block, self.work.borrow_mut());
        let [values, copies] = work.vectors(2 * fine.len());
        gather(b, &self.numberings[1][1], 1.0, coarse, values);
        for Halving { map, weights, .. } in self.halvings.iter().rev() {
            let copies = &mut copies[..map.slot.len() * b];
            map.spread(b, values, copies);
            let weighted = |copy: usize, c: usize| weights[copy] * copies[copy * b + c];
            (0..copies.len() / 2).for_each(|k| values[k] = weighted(k / b * 2, k % b) + weighted(k / b * 2 + 1, k % b));
        }
        gather(b, &self.numberings[0][0], 1.0, values, fine);
    }

    fn coarsen(&mut self, fine: &DistributedMatrix, coarse: &mut DistributedMatrix) -> Result<()> {
        let mut from = fine;
        for halving in &mut self.halvings {
            let Some(mut system) = halving.system.take() else {
                halving.sum(from, coarse);
                break;
            };
            halving.sum(from, &mut system);
            from = halving.system.insert(system);
        }
        Ok(())
    }
}
