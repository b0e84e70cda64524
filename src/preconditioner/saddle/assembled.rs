//! The blocks of a saddle-point matrix that has entries.
//!
//! `Q` is the velocity mass, or else the diagonal of `F`. Stabilised elements, whose `C` is not zero, get SIMPLE's
//! `S = L` on the diagonal of `F` (Patankar and Spalding, 1972).

use super::blocks::{Blocks, effort};
use crate::config::{CycleConfig, DiluConfig, OrderConfig, PcConfig, SaddleConfig, Schur, Smoothing};
use crate::error::{Result, ensure};
use crate::memory::{Array, index};
use crate::parallel::SlicedMatrix;
use crate::parallel::SystemMatrix;
use crate::parallel::{DistributedMatrix, Exchange, ForeignRows, GlobalIndex, NodeMap, Operator};
use crate::preconditioner::inner::{Inner, Submatrix};
use crate::preconditioner::{Context, Hints, Setup, Share};
use crate::sparse::Lists;

/// The wide stencils of mixed elements leave a downwind order few independent rows, and gain no iterations from it.
fn velocity_solver() -> PcConfig {
    let smoother = PcConfig::Dilu(DiluConfig { order: OrderConfig::Given, boost: 0.5, ..Default::default() });
    PcConfig::amg(CycleConfig { smoother, omega: Some(1.4), ..Default::default() })
}
/// Krylov steps around it, if the outer method is `flexible`, do without symmetry.
fn pressure_solver(flexible: bool) -> PcConfig {
    PcConfig::amg(CycleConfig { smoothing: flexible.then_some(Smoothing::After), ..Default::default() })
}

/// The terms of `L`: a row of `D` times rows of `G`, which may lie on other ranks.
struct Product {
    foreign: ForeignRows,
    /// For each velocity, ghosts too, its entries in `G`: their places among the values, and their columns.
    places: Lists,
    columns: Array<u32>,
    terms: usize,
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

impl Product {
    /// `kinds` says for the nodes and then the ghosts of `a` which are pressures. Also returns the homes, in `map`, of the
    /// columns beyond this rank's nodes. Collective.
    fn new(
        a: &DistributedMatrix,
        gradient: &DistributedMatrix,
        kinds: &[bool],
        map: &NodeMap,
    ) -> (Self, Array<GlobalIndex>) {
        let (n, rank, foreign) = (a.nodes(), a.comm().rank(), ForeignRows::fetch(gradient, &a.shape.ghosts));
        let reached = a.shape.ghosts.iter().chain(&foreign.columns).filter(|home| home.rank() != rank);
        let outside = reached.copied().collect::<Array<_>>().distinct();
        let beyond = Exchange::request(a.comm(), &outside).fetch_words(|i| map.home(i).0);
        let column = |home: GlobalIndex| {
            if home.rank() == rank { home.index() } else { n + outside.partition_point(|&other| other < home) }
        };

        let (rows, mut places, mut columns) =
            (gradient.shape.rows(), Lists::with_capacity(kinds.len(), 0), Array::new());
        for (k, &is_pressure) in kinds.iter().enumerate() {
            let mut add = |place: usize, column: usize| {
                places.items.push(place as u32);
                columns.push(column as u32);
            };
            match k.checked_sub(n) {
                _ if is_pressure => {}
                None => rows.get(k).filter(|&(_, j)| j != k).for_each(|(entry, j)| {
                    add(entry, j.checked_sub(n).map_or(j, |ghost| column(gradient.shape.ghosts[ghost])));
                }),
                Some(ghost) => foreign.rows.entries(ghost).for_each(|(_, entry)| {
                    add(gradient.shape.entries() + entry, column(foreign.columns[entry]));
                }),
            }
            places.end_list();
        }
        // A pressure stands for itself, so that C comes through the same loop.
        let own = |k: usize| k.checked_sub(n).map_or(k, |ghost| column(a.shape.ghosts[ghost])) as u32;
        columns.extend((0..kinds.len()).map(own));
        (
            Self { foreign, places: places.trimmed(), columns: columns.trimmed(), terms: 0 },
            beyond.iter().map(|&word| GlobalIndex(word)).collect(),
        )
    }

    /// For an entry of a pressure's row in column `k`, the places in `columns` of its terms.
    fn terms_of(&self, k: usize, is_pressure: bool) -> std::ops::Range<usize> {
        if is_pressure { self.places.items.len() + k..self.places.items.len() + k + 1 } else { self.places.range(k) }
    }

    /// Collective.
    fn values(
        &self,
        a: &DistributedMatrix,
        gradient: &DistributedMatrix,
        kinds: &[bool],
        weights: &[f64],
    ) -> Array<f64> {
        let (mut all_weights, mut entries) = (Array::from(weights), Array::from(&gradient.values[..]));
        all_weights.extend_from_slice(&a.shape.exchange.fetch(1, weights, || ()));
        entries.extend_from_slice(&self.foreign.entries.fetch(1, &gradient.values, || ()));
        let (rows, mut values) = (a.shape.rows(), Array::with_capacity(self.terms));
        for (entry, k) in (0..a.nodes()).filter(|&i| kinds[i]).flat_map(|i| rows.get(i)) {
            let factor = a.values[entry] * all_weights[k];
            match kinds[k] {
                true => values.push(-a.values[entry]),
                false => values.extend(self.places.get(k).iter().map(|&place| factor * entries[place as usize])),
            }
        }
        values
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
    let has_no_diagonal = |i: usize| local.values[local.pattern.diagonal(i)] == 0.0;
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
            rows.get(i).filter(move |&(_, j)| kinds[i] == from && kinds[j] != from)
        })
    };
    let (gradient, divergence) = (between(false, "the gradient"), between(true, "the divergence"));
    let beyond = velocities.homes_of_ghosts(&a.shape);
    let momentum = Submatrix::new(&velocities, &beyond, &a.values, "the velocity block", |i| rows.get(i));

    let is_stabilised =
        (0..n).filter(|&i| kinds[i]).any(|i| rows.get(i).any(|(entry, j)| kinds[j] && a.values[entry] != 0.0));
    let commutes = config.schur.map_or(!comm.any(is_stabilised), |schur| schur == Schur::Commutator);
    let mass = setup.hints.mass.clone().filter(|_| commutes);
    let weights = weights(a, &kinds, mass.as_deref());
    let (mut product, beyond) = Product::new(a, &gradient.system, &kinds, &pressures);
    let mut first_term = Array::with_capacity(n);
    for i in 0..n {
        first_term.push(index(product.terms));
        product.terms +=
            rows.get(i).filter(|_| kinds[i]).map(|(_, k)| product.terms_of(k, kinds[k]).len()).sum::<usize>();
    }
    let terms =
        |i: usize| rows.get(i).flat_map(|(_, k)| &product.columns[product.terms_of(k, kinds[k])]).map(|&j| j as usize);
    let values = product.values(a, &gradient.system, &kinds, &weights);
    let poisson = Submatrix::new(&pressures, &beyond, &values, "the pressure's Poisson matrix", |i| {
        (first_term[i] as usize..).zip(terms(i))
    });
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
