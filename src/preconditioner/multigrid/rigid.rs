//! Transfer by aggregates that move as rigid bodies, for elasticity and viscous stress (Vaněk, Mandel and Brezina, 1996).
//!
//! ```text
//! u_i = u_G + ω_G × (x_i − x_G) / h      ω_i = ω_G / h
//! ```
//!
//! A coarse node has the translation `u` and the rotation `ω` of its aggregate `G`. Each level measures lengths in a typical
//! radius `h` of its aggregates, so that both have the same size.

use std::cell::RefCell;

use super::correction::Transfer;
use super::grouping::REGULARIZATION;
use crate::error::Result;
use crate::krylov::Workspace;
use crate::memory::Array;
use crate::ordering::Field;
use crate::parallel::{Assembly, DistributedMatrix, DistributedPattern, GlobalIndex, Names, NodeMap};
use crate::sparse::Schedule;
use crate::sparse::vector::gather;

/// An aggregate on one straight line cannot turn about it. So each rotation is held by this share of the translations' stiffness.
const HOLD: f64 = 1e-10;

pub(super) struct RigidBodies {
    map: NodeMap,
    assembly: Assembly,
    motion: Motion,
    /// `(x_i − x_G) / h` of each fine node and then of each ghost; and of the nodes in the preconditioner's numbering.
    arms: Array<f64>,
    ordered_arms: Array<f64>,
    work: RefCell<Workspace>,
}

/// The unknowns of a rigid body.
pub(super) fn modes(dim: usize) -> usize {
    dim * (dim + 1) / 2
}

/// The block of the prolongation.
#[derive(Clone, Copy)]
struct Motion {
    dim: usize,
    /// Of a fine node: `dim`, or as many as a body has.
    unknowns: usize,
    /// `1 / h`.
    scale: f64,
}

/// For each rotation, the axis that it turns from and the one that it turns to.
const PLANES: [[usize; 2]; 3] = [[0, 1], [1, 2], [2, 0]];

impl Motion {
    /// `Pᵀ` on one node's unknowns.
    #[inline(always)]
    fn restrict(self, arm: &[f64], fine: impl Fn(usize) -> f64) -> [f64; 6] {
        let mut coarse = [0.0; 6];
        (0..self.dim).for_each(|c| coarse[c] = fine(c));
        for (c, [from, to]) in (self.dim..modes(self.dim)).zip(PLANES) {
            coarse[c] = arm[from] * coarse[to] - arm[to] * coarse[from]
                + if c < self.unknowns { self.scale * fine(c) } else { 0.0 };
        }
        coarse
    }

    #[inline(always)]
    fn prolong(self, arm: &[f64], coarse: &[f64], fine: &mut [f64]) {
        fine[..self.dim].copy_from_slice(&coarse[..self.dim]);
        for (c, [from, to]) in (self.dim..modes(self.dim)).zip(PLANES) {
            (fine[to], fine[from]) = (fine[to] + arm[from] * coarse[c], fine[from] - arm[to] * coarse[c]);
            fine.get_mut(c).into_iter().for_each(|rotation| *rotation = self.scale * coarse[c]);
        }
    }

    /// `out += P_iᵀ A_ij P_j`.
    #[inline(always)]
    fn add_projected(self, [own, other]: [&[f64]; 2], block: &[f64], out: &mut [f64]) {
        let (b, m, mut half) = (self.unknowns, modes(self.dim), [[0.0; 6]; 6]);
        (0..b).for_each(|column| half[column] = self.restrict(own, |row| block[column * b + row]));
        for row in 0..m {
            let projected = self.restrict(other, |column| half[column][row]);
            (0..m).for_each(|column| out[column * m + row] += projected[column]);
        }
    }
}

impl RigidBodies {
    /// Also returns the coarse system, which is on one rank if it is `gathered`, and its coordinates. Collective.
    pub fn new(
        a: &DistributedMatrix,
        map: NodeMap,
        gathered: bool,
        dim: usize,
        coords: &[f64],
    ) -> (Self, DistributedMatrix, Field) {
        let (mut counts, mut centres, mut arms) =
            (Array::zeros(map.owned), Array::zeros(map.owned * dim), Array::zeros(a.nodes() * dim));
        map.sum(1, &Array::filled(a.nodes(), 1.0), &mut counts);
        map.sum(dim, coords, &mut centres);
        centres.iter_mut().enumerate().for_each(|(k, centre)| *centre /= counts[k / dim].max(1.0));
        map.spread(dim, &centres, &mut arms);
        for (k, arm) in arms.iter_mut().enumerate() {
            *arm = if map.home(k / dim) == GlobalIndex::NOWHERE { 0.0 } else { coords[k] - *arm };
        }
        let [squares, count] = a.comm().sum([arms.iter().map(|arm| arm * arm).sum(), a.nodes() as f64]);
        let scale = Some((count / squares).sqrt()).filter(|scale| scale.is_normal()).unwrap_or(1.0);
        arms.iter_mut().chain(&mut *centres).for_each(|length| *length *= scale);
        arms.extend_from_slice(&a.shape.exchange.fetch(dim, &arms.clone(), || ()));

        let (assembly, shape) = Assembly::galerkin(&map, &a.shape);
        let shape = if gathered { DistributedPattern::serial(shape.local) } else { shape };
        let mut coarse = DistributedMatrix::new(shape, modes(dim), Names::Inner("a coarse level"));
        let motion = Motion { dim, unknowns: a.block, scale };
        let bodies = Self { map, assembly, motion, arms, ordered_arms: Array::new(), work: RefCell::default() };
        bodies.sum(a, &mut coarse);
        (bodies, coarse, Field { dim, values: centres })
    }

    fn sum(&self, fine: &DistributedMatrix, coarse: &mut DistributedMatrix) {
        let (Motion { dim, .. }, m, shape, sums) = (self.motion, coarse.block, &*fine.shape, &mut coarse.values[..]);
        let arm = |node: usize| &self.arms[node * dim..][..dim];
        sums.fill(0.0);
        let mut boundary = shape.boundary.iter().enumerate().peekable();
        for i in 0..fine.nodes() {
            for (entry, j) in shape.row(i, boundary.next_if(|&(_, &row)| row as usize == i).map(|(k, _)| k)) {
                let Some(at) = self.assembly.target(entry) else { continue };
                let (arms, block, out) = ([arm(i), arm(j)], fine.entry(entry), &mut sums[at * m * m..]);
                // The finest level is worth loops of a known length.
                match (dim, fine.block) {
                    (2, 2) => Motion { dim: 2, unknowns: 2, ..self.motion }.add_projected(arms, block, out),
                    (3, 3) => Motion { dim: 3, unknowns: 3, ..self.motion }.add_projected(arms, block, out),
                    _ => self.motion.add_projected(arms, block, out),
                }
            }
        }
        let shipped = |entry: usize, out: &mut [f64]| {
            let (i, j) = shape.place_of(entry);
            out.fill(0.0);
            self.motion.add_projected([arm(i), arm(j)], fine.entry(entry), out);
        };
        self.assembly.add_shipped(m * m, shipped, sums);
        for &diagonal in coarse.shape.local.diagonals() {
            let block = &mut sums[diagonal as usize * m * m..][..m * m];
            let stiffness: f64 = (0..dim).map(|c| block[c * (m + 1)]).sum();
            (0..m).for_each(|c| block[c * (m + 1)] += stiffness * if c < dim { REGULARIZATION } else { HOLD });
        }
    }
}

impl Transfer for RigidBodies {
    fn order(&mut self, fine: &Schedule, coarse: &Schedule) {
        self.map = self.map.renumbered(&fine.new_to_old, &coarse.old_to_new);
        gather(
            self.motion.dim,
            &fine.new_to_old,
            1.0,
            &self.arms,
            self.ordered_arms.sized(fine.nodes() * self.motion.dim),
        );
    }

    fn restrict(&self, fine: &[f64], coarse: &mut [f64]) {
        let (Motion { dim, unknowns, .. }, m, mut work) = (self.motion, modes(self.motion.dim), self.work.borrow_mut());
        let [loads] = work.vectors(self.map.slot.len() * m);
        for ((load, arm), node) in
            loads.chunks_exact_mut(m).zip(self.ordered_arms.chunks_exact(dim)).zip(fine.chunks_exact(unknowns))
        {
            load.copy_from_slice(&self.motion.restrict(arm, |c| node[c])[..m]);
        }
        self.map.sum(m, loads, coarse);
    }

    fn prolong(&self, coarse: &[f64], fine: &mut [f64]) {
        let (Motion { dim, unknowns, .. }, m, mut work) = (self.motion, modes(self.motion.dim), self.work.borrow_mut());
        let [motions] = work.vectors(self.map.slot.len() * m);
        self.map.spread(m, coarse, motions);
        for ((motion, arm), node) in
            motions.chunks_exact(m).zip(self.ordered_arms.chunks_exact(dim)).zip(fine.chunks_exact_mut(unknowns))
        {
            self.motion.prolong(arm, motion, node);
        }
    }

    fn coarsen(&mut self, fine: &DistributedMatrix, coarse: &mut DistributedMatrix) -> Result<()> {
        self.sum(fine, coarse);
        Ok(())
    }
}
