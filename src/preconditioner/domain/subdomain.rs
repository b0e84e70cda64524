//! A preconditioner of a matrix that one rank has cut out for itself.

use crate::config::PcConfig;
use crate::error::Result;
use crate::krylov::Preconditioner;
use crate::memory::Array;
use crate::parallel::SystemMatrix;
use crate::parallel::permuted;
use crate::parallel::{Assembly, Comm, DistributedMatrix, Names, NodeMap, PermutedMatrix};
use crate::preconditioner::{Context, Hints, Setup, Stage};

/// Nothing here communicates.
pub(in crate::preconditioner) struct Subdomain {
    assembly: Assembly,
    system: DistributedMatrix,
    pub solver: Box<dyn Stage>,
}

/// The nodes of a subdomain, and where their values come from.
pub(in crate::preconditioner) struct Cut<'a> {
    pub nodes: usize,
    pub names: Names,
    pub hints: &'a Hints,
    /// The values, as [`Assembly::sum`] takes them.
    pub values: &'a [(f64, &'a [f64])],
}

impl Subdomain {
    /// `row` is as for [`Assembly::new`].
    pub fn new<R>(config: &PcConfig, setup: &Setup, cut: Cut, row: impl Fn(usize) -> R) -> Result<Self>
    where
        R: Iterator<Item = (usize, usize)> + Clone,
    {
        let (block, area) = (setup.a().block, setup.a().block.pow(2));
        let map = NodeMap::identity(&Comm::default(), cut.nodes);
        let (assembly, shape) = Assembly::new(&map, &[], cut.values.iter().map(|part| part.1.len() / area).sum(), row);
        let mut system = DistributedMatrix::new(shape, block, cut.names);
        assembly.sum(area, cut.values, &mut system.values);
        // Ranks could disagree on whether their subdomain solvers vary, so none does.
        let context = Context { jacobi_interface: false, flexible: false, is_own_transpose: false, ..setup.context };
        let solver = setup.of(&system, cut.hints, context).in_order(setup.host_order.clone()).build(config)?;
        Ok(Self { assembly, system, solver })
    }

    pub fn refresh(&mut self, values: &[(f64, &[f64])]) -> Result<()> {
        self.assembly.sum(self.system.block.pow(2), values, &mut self.system.values);
        self.solver.refresh(&self.system)
    }
}

/// A preconditioner of the entries within a region of a rank's nodes, and of the diagonal elsewhere.
pub(in crate::preconditioner) struct Masked {
    matrix: Box<dyn PermutedMatrix>,
    subdomain: Subdomain,
}

impl Masked {
    /// Collective.
    pub fn build(config: &PcConfig, setup: &Setup, inside: &[bool]) -> Result<Box<dyn Stage>> {
        let a = setup.a();
        a.comm().agree(|| {
            let cut = Cut {
                nodes: a.nodes(),
                names: a.names.clone(),
                hints: setup.hints,
                values: &[(1.0, a.local().values)],
            };
            let row = |i: usize| a.shape.local.entries(i).filter(move |&(_, j)| i == j || inside[i] && inside[j]);
            let subdomain = Subdomain::new(config, setup, cut, row)?;
            let matrix = permuted(a, subdomain.solver.matrix().schedule().clone());

            Ok(Box::new(Self { matrix, subdomain }) as _)
        })
    }
}

/// Clears the nodes at which `inside` differs from `kept`.
pub(in crate::preconditioner) fn keep(inside: &[bool], kept: bool, x: &mut [f64]) {
    let block = (x.len() / inside.len().max(1)).max(1);
    x.chunks_exact_mut(block).zip(inside).filter(|&(_, &inside)| inside != kept).for_each(|(x, _)| x.fill(0.0));
}

/// Córdoba's parallel form (section 4.4): `config` in the interior, and Jacobi on the interface.
pub(in crate::preconditioner) fn without_interface(config: &PcConfig, setup: &Setup) -> Result<Box<dyn Stage>> {
    let mut interior = Array::filled(setup.a().nodes(), true);
    setup.hints.interface.iter().for_each(|&i| interior[i as usize] = false);
    Masked::build(config, setup, &interior)
}

impl Preconditioner for Masked {
    fn apply(&self, r: &[f64], z: &mut [f64]) {
        self.subdomain.solver.apply(r, z);
    }

    fn apply_left(&self, r: &[f64], z: &mut [f64]) {
        self.subdomain.solver.apply_left(r, z);
    }

    fn apply_right(&self, r: &[f64], z: &mut [f64]) {
        self.subdomain.solver.apply_right(r, z);
    }
}

impl Stage for Masked {
    fn matrix(&self) -> &dyn PermutedMatrix {
        &*self.matrix
    }

    fn refresh(&mut self, a: &dyn SystemMatrix) -> Result<()> {
        let a = a.assembled();
        self.matrix.reload(a);
        a.comm().agree(|| self.subdomain.refresh(&[(1.0, a.local().values)]))
    }
}
