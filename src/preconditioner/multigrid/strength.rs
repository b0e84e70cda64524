//! The strong couplings of each node, which aggregates follow.

use crate::memory::Array;
use crate::ordering::Graph;
use crate::parallel::DistributedMatrix;
use crate::sparse::block;
use crate::sparse::simd::{prefetch, rolled};

/// A coupling is strong from this share of its node's strongest. It is above the quarter that the diagonal couplings of stretched
/// bilinear elements reach.
pub(super) const STRONG: f32 = 0.3;
/// A node whose diagonal is this many times the sum of its other entries needs no coarse level.
const DOMINANT: f64 = 3.0;
/// How many entries ahead of their use values and columns are asked for.
pub(super) const AHEAD: usize = 160;

/// The strength of a coupling is the mean of `a_ij` and `a_ji`, against the sign of the diagonal.
#[derive(Clone, Copy)]
pub(super) struct Coupling {
    pub node: u32,
    /// As a share of the strongest of its row.
    pub share: f32,
}

pub(super) struct StrongCouplings {
    start: Array<u32>,
    /// Those within the rank.
    all: Array<Coupling>,
    /// The strength of each node's strongest, which may reach another rank.
    pub strongest: Array<f64>,
    pub is_dominant: Array<bool>,
}

impl StrongCouplings {
    /// If the matrix `has_constraints`, a row without a diagonal has no couplings.
    pub fn new(a: &DistributedMatrix, graph: Graph, has_constraints: bool) -> Self {
        let (n, entries) = (graph.nodes(), graph.weights.len());
        let mut couplings = Self {
            start: Array::zeros(n + 1),
            all: Array::lazy(entries + 1),
            strongest: Array::zeros(n),
            is_dominant: Array::zeros(n),
        };
        for (k, &i) in a.shape.boundary.iter().enumerate() {
            let sizes = a.shape.remote.range(k).map(|entry| block::magnitude(a.block, a.remote().entry(entry)));
            couplings.strongest[i as usize] = sizes.fold(0.0, f64::max);
        }
        match (has_constraints && a.block == 1, graph.is_own_transpose) {
            (false, false) => couplings.find::<false, false>(graph),
            (false, true) => couplings.find::<false, true>(graph),
            (true, false) => couplings.find::<true, false>(graph),
            (true, true) => couplings.find::<true, true>(graph),
        }
        couplings
    }

    /// `strongest` comes with the largest entry that each row has on other ranks.
    #[inline(never)]
    fn find<const CONSTRAINED: bool, const SYMMETRIC: bool>(&mut self, graph: Graph) {
        let strengths = &mut Array::<f64>::zeros(graph.pattern.longest())[..];
        let mut all = self.all.appender(graph.weights.len());
        let outputs = self.strongest.iter_mut().zip(self.is_dominant.iter_mut()).zip(&mut self.start[1..]);
        let (all_weights, columns, diagonals) = (graph.weights, &graph.pattern.items[..], graph.pattern.diagonals());
        let rows = graph.pattern.start.windows(2).map(|ends| ends[0] as usize..ends[1] as usize).zip(diagonals);
        for ((row, &diagonal), ((own, is_dominant), end)) in rows.zip(outputs) {
            let (diagonal, columns, weights) =
                (all_weights[diagonal as usize], &columns[row.clone()], &all_weights[row.clone()]);
            let (strengths, mirrors) = (&mut strengths[..row.len()], &graph.mirror[row.clone()]);
            prefetch(all_weights, row.start + AHEAD);
            prefetch(columns, AHEAD);
            let (sign, mut strongest, mut sum) = (0.5f64.copysign(-diagonal), *own, *own - diagonal.abs());
            for k in 0..row.len() {
                let (ij, ji) = (weights[k], if SYMMETRIC { weights[k] } else { all_weights[mirrors[k] as usize] });
                let is_free = !CONSTRAINED || diagonal != 0.0 && graph.diagonal(columns[k] as usize) != 0.0;
                let strength = if is_free { sign * (ij + ji) } else { 0.0 };
                strongest = if strength > strongest { strength } else { strongest };
                (strengths[k], sum) = (strength, sum + ij.abs());
                rolled();
            }
            // No store waits for the division to know its place.
            let (scale, least) = (1.0 / strongest, (f64::from(STRONG) * strongest).max(f64::MIN_POSITIVE));
            for (&node, &strength) in columns.iter().zip(&*strengths) {
                all.push_if(strength >= least, Coupling { node, share: (scale * strength) as f32 });
                rolled();
            }
            (*own, *is_dominant, *end) = (strongest, diagonal.abs() >= DOMINANT * sum, all.len() as u32);
        }
    }

    #[inline(always)]
    pub fn of(&self, i: usize) -> &[Coupling] {
        &self.all[self.start[i] as usize..self.start[i + 1] as usize]
    }
}
