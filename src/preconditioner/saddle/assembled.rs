//! The blocks of a saddle-point matrix that has entries.
//!
//! `Q` is the velocity mass, or else the diagonal of `F`. Stabilised elements, whose `C` is not zero, get SIMPLE's
//! `S = L` on the diagonal of `F` (Patankar and Spalding, 1972).

use super::blocks::{Blocks, effort};
use super::poisson::Product;
use crate::config::{CycleConfig, DiluConfig, OrderConfig, PcConfig, SaddleConfig, Schur, Smoothing};
use crate::error::{Result, ensure};
use crate::memory::{Array, index};
use crate::parallel::SlicedMatrix;
use crate::parallel::SystemMatrix;
use crate::parallel::{DistributedMatrix, GlobalIndex, NodeMap, Operator};
use crate::preconditioner::inner::{Inner, Submatrix};
use crate::preconditioner::{Context, Hints, Setup, Share};

/// The wide stencils of mixed elements leave a downwind order few independent rows, and gain no iterations from it.
fn velocity_solver() -> PcConfig {
    let smoother = PcConfig::Dilu(DiluConfig { order: OrderConfig::Given, boost: 0.5, ..Default::default() });
    PcConfig::amg(CycleConfig { smoother, omega: Some(1.4), ..Default::default() })
}
/// Krylov steps around it, if the outer method is `flexible`, do without symmetry.
fn pressure_solver(flexible: bool) -> PcConfig {
    PcConfig::amg(CycleConfig { smoothing: flexible.then_some(Smoothing::After), ..Default::default() })
}

pub(super) struct Assembled {
    /// The matrix with each unknown as a node, if it has blocks.
    scalars: Option<Submatrix>,
    is_pressure: Array<bool>,
    mass: Option<Array<f64>>,
    weights: Array<f64>,
    commutes: bool,
    gradient: Coupling,
    divergence: Coupling,
    momentum: Submatrix,
    poisson: Submatrix,
    product: Product,
    velocity: Inner,
    pressure: Inner,
}

/// `G` or `D`, on the tuned kernels.
struct Coupling {
    piece: Submatrix,
    matrix: SlicedMatrix,
}

impl Coupling {
    fn new(piece: Submatrix, single: bool) -> Self {
        let mut matrix = SlicedMatrix::unordered(&piece.system);
        matrix.single = single;
        matrix.load(&piece.system);
        Self { piece, matrix }
    }

    fn load(&mut self, values: &[f64]) {
        self.piece.load(values);
        self.matrix.load(&self.piece.system);
    }
}

/// `Q⁻¹`. A velocity with no diagonal of its own is weighed by its row.
fn weights(a: &DistributedMatrix, is_pressure: &[bool], mass: Option<&[f64]>) -> Array<f64> {
    let local = a.local();
    let diagonal = |i: usize| mass.map_or(local.values[local.pattern.diagonal(i)], |mass| mass[i]);
    let size =
        |i: usize| if diagonal(i) != 0.0 { diagonal(i) } else { local.scalar_row(i).map(|entry| entry.1.abs()).sum() };
    (0..a.nodes()).map(|i| if is_pressure[i] || size(i) == 0.0 { 0.0 } else { 1.0 / size(i) }).collect()
}

/// Collective.
fn scalars(a: &DistributedMatrix) -> Submatrix {
    let (b, rows) = (a.block, a.shape.rows());
    let unknowns =
        |home: &GlobalIndex| (0..b).map(|c| GlobalIndex::new(home.rank(), home.index() * b + c)).collect::<Vec<_>>();
    let beyond: Array<GlobalIndex> = a.shape.ghosts.iter().flat_map(unknowns).collect();
    let row = |i: usize| {
        rows.get(i / b).flat_map(move |(entry, j)| (0..b).map(move |c| ((entry * b + c) * b + i % b, j * b + c)))
    };
    index(a.values.len());
    Submatrix::new(&NodeMap::identity(a.comm(), a.unknowns()), &beyond, &a.values, "the matrix", row)
}

pub(super) fn new(config: &SaddleConfig, setup: &Setup) -> Result<Assembled> {
    let scalars = (setup.a().block > 1).then(|| scalars(setup.a()));
    let a = scalars.as_ref().map_or(setup.a(), |scalars| &scalars.system);
    let (comm, n, local) = (a.comm(), a.nodes(), a.local());
    let has_no_diagonal = |i: usize| local.values[local.pattern.diagonal(i)] == 0.0 || a.lacks_diagonal(i);
    let mut kinds = setup.hints.pressure.clone().unwrap_or_else(|| (0..n).map(has_no_diagonal).collect());
    let both = comm.any(kinds.contains(&true)) && comm.any(kinds.contains(&false));
    ensure!(
        both,
        Options,
        "a saddle-point preconditioner needs velocities and pressures: label them with dw_matrix_set_fields, or --fields"
    );
    kinds.extend(a.shape.exchange.fetch_words(|i| kinds[i].into()).iter().map(|&word| word > 0).collect::<Vec<_>>());
    let (kinds, rows) = (kinds, a.shape.rows());

    let map_of = |kind: bool| NodeMap::selecting(comm, kinds[..n].iter().map(|&own| own == kind));
    let (whole, velocities, pressures) = (NodeMap::identity(comm, n), map_of(false), map_of(true));
    let between = |from: bool, name| {
        let kinds = &kinds;
        Submatrix::new(&whole, &a.shape.ghosts, &a.values, name, |i| {
            rows.get(i).take_while(move |_| kinds[i] == from).filter(move |&(_, j)| kinds[j] != from)
        })
    };
    let (gradient, divergence) = (between(false, "the gradient"), between(true, "the divergence"));
    let beyond = velocities.homes_of_ghosts(&a.shape);
    let momentum = Submatrix::new(&velocities, &beyond, &a.values, "the velocity block", |i| rows.get(i));

    let is_stabilised = (0..n)
        .filter(|&i| kinds[i])
        .any(|i| rows.get(i).any(|(entry, j)| kinds[j] && a.values[entry] != 0.0 && (j != i || !a.lacks_diagonal(i))));
    let commutes = config.schur.map_or(!comm.any(is_stabilised), |schur| schur == Schur::Commutator);
    let mass = setup.hints.mass.clone().filter(|_| commutes);
    let weights = weights(a, &kinds, mass.as_deref());
    let (mut product, beyond) = Product::new(a, &gradient.system, &kinds, &pressures);
    let values = product.values(a, &gradient.system, &kinds, &weights);
    let name = "the pressure's Poisson matrix";
    let poisson = Submatrix::new(&pressures, &beyond, &values, name, |i| product.rows.entries(i));
    drop(values);

    let inner = |chosen: &PcConfig,
                 usual: PcConfig,
                 system: &DistributedMatrix,
                 map,
                 symmetric,
                 steps: Option<usize>| {
        let context =
            Context { symmetric, flexible: setup.context.flexible, single: setup.context.single, ..Context::default() };
        let solver = setup.of(system, &Hints::default(), context).build(chosen.named().unwrap_or(&usual))?;
        Ok(Inner::new(map, solver, effort(steps.unwrap_or(3), setup)))
    };
    let Context { symmetric, flexible, .. } = setup.context;
    let velocity =
        inner(&config.velocity, velocity_solver(), &momentum.system, &velocities, symmetric, config.velocity_steps)?;
    let pressure =
        inner(&config.pressure, pressure_solver(flexible), &poisson.system, &pressures, true, config.pressure_steps)?;
    let [gradient, divergence] = [gradient, divergence].map(|piece| Coupling::new(piece, setup.context.single));
    drop(rows);
    let is_pressure = kinds;
    Ok(Assembled {
        scalars,
        is_pressure,
        mass,
        weights,
        commutes,
        gradient,
        divergence,
        momentum,
        poisson,
        product,
        velocity,
        pressure,
    })
}

impl Blocks for Assembled {
    fn is_pressure(&self, unknown: usize) -> bool {
        self.is_pressure[unknown]
    }

    fn weights(&self) -> Option<&[f64]> {
        self.commutes.then_some(&self.weights)
    }

    fn gradient(&self, p: &[f64], u: &mut [f64]) {
        self.gradient.matrix.multiply(p, u);
    }

    fn divergence(&self, u: &[f64], p: &mut [f64]) {
        self.divergence.matrix.multiply(u, p);
    }

    fn convect(&self, u: &[f64], v: &mut [f64]) {
        self.velocity.multiply(u, v);
    }

    fn solve_velocity(&self, r: &[f64], u: &mut [f64]) {
        self.velocity.solve(r, u);
    }

    fn solve_poisson(&self, r: &[f64], p: &mut [f64]) {
        self.pressure.solve(r, p);
    }

    fn varies(&self) -> bool {
        self.velocity.varies() || self.pressure.varies()
    }

    fn refresh(&mut self, a: &dyn SystemMatrix) -> Result<()> {
        let a = a.assembled();
        self.scalars.iter_mut().for_each(|scalars| scalars.load(&a.values));
        let a = self.scalars.as_ref().map_or(a, |scalars| &scalars.system);
        self.gradient.load(&a.values);
        self.divergence.load(&a.values);
        self.momentum.load(&a.values);
        self.weights = weights(a, &self.is_pressure, self.mass.as_deref());
        self.poisson.load(&self.product.values(a, &self.gradient.piece.system, &self.is_pressure, &self.weights));
        self.velocity.solver.refresh(&self.momentum.system)?;
        self.pressure.solver.refresh(&self.poisson.system)
    }

    fn coarse_levels(&self, levels: &mut Vec<Share>) {
        self.velocity.solver.coarse_levels(levels);
    }
}
