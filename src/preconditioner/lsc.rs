//! Saddle points `[F G; D C]`: the block-triangular preconditioner `[F G; 0 −S]` (Lott, 2008, section 4.3).
//!
//! With a diagonal `Q` and `L = D Q⁻¹ G − C`, the Schur complement is the least-squares commutator
//! `S⁻¹ = L⁻¹ (D Q⁻¹ F Q⁻¹ G) L⁻¹` (Elman et al., 2006), with `Q` the velocity mass or else the diagonal of `F`. Stabilised
//! elements, whose `C` is not zero, get SIMPLE's `S = L` on the diagonal of `F` (Patankar and Spalding, 1972).

use std::cell::RefCell;

use super::{Context, Hints, Setup, Share, Stage};
use crate::error::{Result, ensure};
use crate::krylov::{Method, Preconditioner, Problem, Progress, Workspace};
use crate::memory::{Array, index};
use crate::options::Spec;
use crate::options::table::Family;
use crate::parallel::{Assembly, Exchange, ForeignRows, Home, Names, NodeMap, Ordered, System};
use crate::sparse::vector::{add_scaled, scale, update};
use crate::sparse::{Lists, NONE};

/// The wide stencils of mixed elements leave a downwind order few independent rows, and gain no iterations from it.
const VELOCITY: &str = "amg(smoother=dilu(order=given, boost=0.6))";

/// A matrix that is summed from the entries of the whole, and the way to it.
struct Piece {
    assembly: Assembly,
    system: System,
}

/// `F` or `L`, with its solver.
struct Inner {
    piece: Piece,
    /// From all unknowns to its own, in the solver's numbering.
    map: NodeMap,
    solver: Box<dyn Stage>,
    /// Steps of Orthomin around the solver; with 0 it is applied once.
    steps: usize,
    work: RefCell<[Workspace; 2]>,
}

/// The terms of `L`: a row of `D` times rows of `G`, which may lie on other ranks.
struct Product {
    foreign: ForeignRows,
    /// For each velocity, ghosts too, its entries in `G`: their places among the values, and their columns.
    places: Lists,
    columns: Array<u32>,
    terms: usize,
}

struct Lsc {
    matrix: Ordered,
    is_pressure: Array<bool>,
    mass: Option<Array<f64>>,
    /// `Q⁻¹`, and zero at the pressures.
    weights: Array<f64>,
    commutes: bool,
    gradient: Piece,
    divergence: Piece,
    product: Product,
    velocity: Inner,
    pressure: Inner,
    work: RefCell<Workspace>,
}

impl Piece {
    fn new<R>(map: &NodeMap, beyond: &[Home], values: &[f64], name: &'static str, row: impl Fn(usize) -> R) -> Self
    where
        R: Iterator<Item = (usize, usize)> + Clone,
    {
        let (assembly, shape) = Assembly::new(map, beyond, values.len(), row);
        let mut piece = Self { assembly, system: System::new(shape, 1, Names::Inner(name)) };
        piece.load(values);
        piece
    }

    fn load(&mut self, values: &[f64]) {
        self.assembly.sum(1, &[(1.0, values)], &mut self.system.values);
    }

    fn multiply(&self, x: &[f64], y: &mut [f64]) {
        y.fill(0.0);
        self.system.add_product(1.0, x, y);
    }
}

impl Inner {
    fn new(spec: &Spec, context: Context, piece: Piece, map: &NodeMap, steps: usize) -> Result<Self> {
        let solver = super::build(spec, &Setup::new(&piece.system, &Hints::default(), context))?;
        let map =
            map.renumbered(&(0..map.slot.len() as u32).collect::<Array<_>>(), &solver.matrix().schedule().old_to_new);
        Ok(Self { piece, map, solver, steps, work: RefCell::default() })
    }

    fn refresh(&mut self, values: &[f64]) -> Result<()> {
        self.piece.load(values);
        self.solver.refresh(&self.piece.system)
    }

    /// Lets `work` turn the own part of `x` into that of `y`, which is zero elsewhere.
    fn on_own_part(&self, x: &[f64], y: &mut [f64], work: impl FnOnce(&mut [f64], &mut [f64], &mut Workspace)) {
        let [own, more] = &mut *self.work.borrow_mut();
        let [from, to] = own.vectors(self.map.owned);
        self.map.sum(1, x, from);
        work(from, to, more);
        self.map.spread(1, to, y);
    }

    fn solve(&self, r: &[f64], z: &mut [f64]) {
        self.on_own_part(r, z, |r, x, work| {
            if self.steps == 0 {
                return self.solver.apply(r, x);
            }
            x.fill(0.0);
            let problem = Problem { a: self.solver.matrix(), m: &*self.solver, r, x };
            Method::Orthomin { keep: self.steps }.run(problem, work, &mut Progress::new(self.steps, 1e-3));
        });
    }
}

impl Product {
    /// `kinds` says for the nodes and then the ghosts of `a` which are pressures. Also returns the homes, in `map`, of the
    /// columns beyond this rank's nodes. Collective.
    fn new(a: &System, gradient: &System, kinds: &[bool], map: &NodeMap) -> (Self, Array<Home>) {
        let (n, rank, foreign) = (a.nodes(), a.comm().rank(), ForeignRows::fetch(gradient, &a.shape.ghosts));
        let reached = a.shape.ghosts.iter().chain(&foreign.columns).filter(|home| home.rank() != rank);
        let outside = reached.copied().collect::<Array<_>>().distinct();
        let beyond = Exchange::request(a.comm(), &outside).fetch_words(|i| map.home(i).0);
        let column = |home: Home| {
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
            beyond.iter().map(|&word| Home(word)).collect(),
        )
    }

    /// For an entry of a pressure's row in column `k`, the places in `columns` of its terms.
    fn terms_of(&self, k: usize, is_pressure: bool) -> std::ops::Range<usize> {
        if is_pressure { self.places.items.len() + k..self.places.items.len() + k + 1 } else { self.places.range(k) }
    }

    /// Collective.
    fn values(&self, a: &System, gradient: &System, kinds: &[bool], weights: &[f64]) -> Array<f64> {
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
fn weights(a: &System, is_pressure: &[bool], mass: Option<&[f64]>) -> Array<f64> {
    let local = a.local();
    let diagonal = |i: usize| mass.map_or(local.values[local.pattern.diagonal(i)], |mass| mass[i]);
    let size =
        |i: usize| if diagonal(i) != 0.0 { diagonal(i) } else { local.scalar_row(i).map(|entry| entry.1.abs()).sum() };
    (0..a.nodes()).map(|i| if is_pressure[i] || size(i) == 0.0 { 0.0 } else { 1.0 / size(i) }).collect()
}

pub(super) fn build(spec: &Spec, setup: &Setup) -> Result<Box<dyn Stage>> {
    let (a, comm, n, local) = (setup.a, setup.a.comm(), setup.a.nodes(), setup.a.local());
    ensure!(
        a.block == 1,
        Options,
        "pc=lsc takes a matrix of scalars, with its fields labelled: create it with block_size 1"
    );
    let has_no_diagonal = |i: usize| local.values[local.pattern.diagonal(i)] == 0.0;
    let mut kinds = setup.hints.pressure.clone().unwrap_or_else(|| (0..n).map(has_no_diagonal).collect());
    let both = comm.any(kinds.contains(&true)) && comm.any(kinds.contains(&false));
    ensure!(both, Options, "pc=lsc needs velocities and pressures: label them with dw_matrix_set_fields, or --fields");
    kinds.extend(a.shape.exchange.fetch_words(|i| kinds[i].into()).iter().map(|&word| word > 0).collect::<Vec<_>>());
    let (kinds, rows) = (kinds, a.shape.rows());

    let map_of = |kind: bool| {
        let mut count = 0;
        let slot = kinds[..n].iter().map(|&own| {
            if own == kind {
                count += 1;
                count - 1
            } else {
                NONE
            }
        });
        let slot: Array<u32> = slot.collect();
        NodeMap::local(comm, count as usize, slot)
    };
    let (whole, velocities, pressures) =
        (NodeMap::local(comm, n, (0..n as u32).collect()), map_of(false), map_of(true));
    let between = |from: bool, name| {
        let kinds = &kinds;
        Piece::new(&whole, &a.shape.ghosts, &a.values, name, |i| {
            rows.get(i).filter(move |&(_, j)| kinds[i] == from && kinds[j] != from)
        })
    };
    let (gradient, divergence) = (between(false, "the gradient"), between(true, "the divergence"));
    let beyond: Array<Home> =
        a.shape.exchange.fetch_words(|i| velocities.home(i).0).iter().map(|&word| Home(word)).collect();
    let momentum = Piece::new(&velocities, &beyond, &a.values, "the velocity block", |i| rows.get(i));

    let is_stabilised =
        (0..n).filter(|&i| kinds[i]).any(|i| rows.get(i).any(|(entry, j)| kinds[j] && a.values[entry] != 0.0));
    let commutes = spec.word_or_auto("schur").map_or(!comm.any(is_stabilised), |schur| schur == "commutator");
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
    let poisson = Piece::new(&pressures, &beyond, &values, "the pressure's Poisson matrix", |i| {
        (first_term[i] as usize..).zip(terms(i))
    });
    drop(values);

    let inner = |key: &str, default, piece, map, symmetric| {
        let chosen = spec.spec_or_auto(key).cloned().unwrap_or_else(|| Spec::known(Family::Preconditioner, default));
        let steps = if setup.context.flexible { spec.integer(&format!("{key}-steps")) } else { 0 };
        Inner::new(
            &chosen,
            Context { symmetric, flexible: setup.context.flexible, ..Context::default() },
            piece,
            map,
            steps,
        )
    };
    let velocity = inner("velocity", VELOCITY, momentum, &velocities, setup.context.symmetric)?;
    let pressure = inner("pressure", "amg", poisson, &pressures, true)?;
    let mut matrix = Ordered::unordered(a);
    matrix.load(a);
    let work = RefCell::default();
    Ok(Box::new(Lsc {
        matrix,
        is_pressure: kinds,
        mass,
        weights,
        commutes,
        gradient,
        divergence,
        product,
        velocity,
        pressure,
        work,
    }))
}

impl Preconditioner for Lsc {
    fn apply(&self, r: &[f64], z: &mut [f64]) {
        let mut work = self.work.borrow_mut();
        let [p, u, v] = work.vectors(r.len());
        let weigh = |u: &mut [f64]| update([&self.weights[..]], [u], |[weight], [u]| *u *= weight);
        self.pressure.solve(r, p);
        if self.commutes {
            self.gradient.multiply(p, u);
            weigh(u);
            self.velocity.on_own_part(u, v, |x, y, _| self.velocity.solver.matrix().multiply(x, y));
            weigh(v);
            self.divergence.multiply(v, u);
            self.pressure.solve(u, p);
        }
        scale(-1.0, p);
        u.copy_from_slice(r);
        self.gradient.system.add_product(-1.0, p, u);
        self.velocity.solve(u, z);
        add_scaled(1.0, p, z);
    }

    fn varies(&self) -> bool {
        [&self.velocity, &self.pressure].iter().any(|inner| inner.steps > 0 || inner.solver.varies())
    }
}

impl Stage for Lsc {
    fn matrix(&self) -> &Ordered {
        &self.matrix
    }

    fn refresh(&mut self, a: &System) -> Result<()> {
        self.matrix.load(a);
        self.gradient.load(&a.values);
        self.divergence.load(&a.values);
        self.weights = weights(a, &self.is_pressure, self.mass.as_deref());
        self.velocity.refresh(&a.values)?;
        self.pressure.refresh(&self.product.values(a, &self.gradient.system, &self.is_pressure, &self.weights))
    }

    fn coarse_levels(&self, levels: &mut Vec<Share>) {
        self.velocity.solver.coarse_levels(levels);
    }
}
