//! Substructuring of spectral elements, each under its mean wind (Lott, 2008, sections 3.2 and 3.5).
//!
//! Fast diagonalization eliminates the interior of each element. What that leaves on the *perimeter* of an element is a dense
//! matrix of 4N rows, as small as the element's own values, so it is kept and assembled. The interface system is then
//! factored, or preconditioned by each element's own inverse: under Neumann conditions, or under the Robin conditions
//! that keep it definite in a wind (Achdou, Le Tallec, Nataf and Vidrascu, 2000).

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::sync::{Arc, Mutex};

use faer::Mat;

use crate::config::{CycleConfig, InterfacePc, PcConfig, SubstructuringConfig};
use crate::error::Result;
use crate::krylov::{Method, Preconditioner, Workspace};
use crate::memory::{Array, index, lock};
use crate::parallel::SystemMatrix;
use crate::parallel::{Action, GlobalIndex, NodeMap, PermutedMatrix, unpermuted};
use crate::preconditioner::inner::{Effort, Inner, Submatrix};
use crate::preconditioner::setup::Builder;
use crate::preconditioner::{Context, Hints, Setup, Stage, applied};
use crate::sparse::block;
use crate::sparse::vector::{gather, scatter_add};
use crate::spectral::{Diagonalization, Mesh, Separable, Transport};

/// The steps on an interface system that is not factored.
const STEPS: usize = 20;
/// An element that floats is held by this share of its diagonal.
const FLOATING: f64 = 1e-4;
/// Without a Robin term it needs more, or the local solves amplify its constant beyond what GMRES can undo.
const NEUMANN_FLOATING: f64 = 5e-2;

/// The points of an element.
struct Points {
    perimeter: Array<u32>,
    interior: Array<u32>,
}

/// What equal elements share.
struct Element {
    operator: Separable,
    interior: Diagonalization,
    /// The Schur complement on the perimeter, by columns.
    complement: Array<f64>,
}

impl Element {
    fn new(operator: Separable, points: &Points) -> Result<Self> {
        let interior = Diagonalization::new(&operator.interior())?;
        let mut element = Self { operator, interior, complement: Array::new() };
        let (mut work, mut complement) = (Workspace::default(), Array::with_capacity(points.perimeter.len().pow(2)));
        let [u, image, from, to] = work.vectors(points.perimeter.len() + points.interior.len());
        for &point in &points.perimeter {
            u.fill(0.0);
            u[point as usize] = 1.0;
            element.operator.apply(u, image);
            element.add_interior(points, -1.0, image, u, [from, to]);
            element.operator.apply(u, image);
            complement.extend(points.perimeter.iter().map(|&point| image[point as usize]));
        }
        element.complement = complement;
        Ok(element)
    }

    /// Adds to `u` `factor` times the solution in the interior, for the interior part of `r`.
    fn add_interior(&self, points: &Points, factor: f64, r: &[f64], u: &mut [f64], scratch: [&mut [f64]; 2]) {
        let [from, to] = scratch.map(|vector| &mut vector[..points.interior.len()]);
        gather(1, &points.interior, factor, r, from);
        self.interior.apply(from, to);
        scatter_add(1, &points.interior, 1.0, to, u);
    }
}

struct Substructuring {
    config: SubstructuringConfig,

    context: Context,
    builder: Builder,
    matrix: Box<dyn PermutedMatrix>,
    operator: Arc<Transport>,
    points: Points,
    distinct: Vec<Element>,
    /// Which of those each element is.
    kinds: Array<u32>,
    interface: Inner,
    /// For each owned node, how many elements hold it.
    copies: Array<f64>,
    work: RefCell<[Workspace; 3]>,
}

/// The sum of the elements' weighted inverses on their rims.
struct LocalInverses {
    rims: NodeMap,
    size: usize,
    inverses: Array<f64>,
    work: Mutex<Workspace>,
}

impl Action for LocalInverses {
    fn apply(&self, r: &[f64], z: &mut [f64]) {
        let (n, mut work) = (self.size, lock(&self.work));
        let [local, solved] = work.vectors(self.rims.slot.len());
        self.rims.spread(1, r, local);
        solved.fill(0.0);
        for ((inverse, r), z) in
            self.inverses.chunks_exact(n * n).zip(local.chunks_exact(n)).zip(solved.chunks_exact_mut(n))
        {
            block::add_product(n, inverse, r, z);
        }
        self.rims.sum(1, solved, z);
    }
}

/// What the Robin condition adds to the diagonal at a point of an element: −½ ∫ w·n u v over its inflow sides. The
/// same on the outflow sides would cancel what the wind gives there, and triple the iterations at a high Péclet number.
fn robin_term(operator: &Transport, element: usize, point: usize) -> f64 {
    let (mesh, wind) = (&*operator.mesh, operator.mean_wind(element));
    let (n, [west, east, south, north]) = (mesh.basis.width(), mesh.touches(point).map(f64::from));
    let length = |c: usize, k: usize| 0.5 * mesh.sizes[element][c] * mesh.basis.lobatto.weights[k];
    let inflows = [(west - east) * wind[0] * length(1, point / n), (south - north) * wind[1] * length(0, point % n)];
    inflows.iter().map(|inflow| 0.5 * inflow.max(0.0)).sum()
}

/// Each element's inverse of its `values`, where its points are not `fixed`, weighed by their `copies`.
fn local_inverses(operator: &Transport, points: &Points, rims: (&[f64], &[u64], &[f64]), robin: bool) -> Array<f64> {
    let (n, (values, fixed, copies)) = (points.perimeter.len(), rims);
    let mut inverses = Array::with_capacity(values.len());
    for (element, values) in values.chunks_exact(n * n).enumerate() {
        let (fixed, copies) = (&fixed[element * n..], &copies[element * n..]);
        let entry = |i: usize, j: usize| match values[j * n + i] {
            value if fixed[i] + fixed[j] > 0 => f64::from(i == j) * value,
            value if i != j => value,
            value if robin => (1.0 + FLOATING) * value + robin_term(operator, element, points.perimeter[i] as usize),
            value => (1.0 + NEUMANN_FLOATING) * value,
        };
        let inverse = crate::sparse::dense::inverse(Mat::from_fn(n, n, entry));
        inverses.extend((0..n * n).map(|k| inverse[(k % n, k / n)] / (copies[k % n] * copies[k / n])));
    }
    inverses
}

pub(in crate::preconditioner) fn build(config: &SubstructuringConfig, setup: &Setup) -> Result<Box<dyn Stage>> {
    Ok(Box::new(Substructuring::new(config, setup)?))
}

/// The distinct elements, and which of them each one is.
fn distinct_elements(operator: &Transport, points: &Points) -> Result<(Vec<Element>, Array<u32>)> {
    let (mut known, mut distinct, mut kinds) = (BTreeMap::new(), Vec::new(), Array::new());
    for (element, sizes) in operator.mesh.sizes.iter().enumerate() {
        let key = [*sizes, operator.mean_wind(element)].map(|pair| pair.map(f64::to_bits));
        if let Entry::Vacant(place) = known.entry(key) {
            place.insert(distinct.len() as u32);
            distinct.push(Element::new(operator.averaged(element), points)?);
        }
        kinds.push(known[&key]);
    }
    Ok((distinct, kinds))
}

/// The part of a local vector on the rims.
fn on_rims<T: Copy>(mesh: &Mesh, points: &Points, local: &[T]) -> Array<T> {
    local
        .chunks_exact(mesh.area())
        .flat_map(|element| points.perimeter.iter().map(|&point| element[point as usize]))
        .collect()
}

impl Substructuring {
    fn new(config: &SubstructuringConfig, setup: &Setup) -> Result<Self> {
        let (a, context) = (setup.operator, setup.context);
        let operator = a.action_for::<Transport>("pc=substructuring", "dw_matrix_create_spectral")?;
        let (mesh, comm) = (&*operator.mesh, a.comm());
        let those = |on_perimeter: bool| {
            (0..mesh.area() as u32).filter(|&k| mesh.touches(k as usize).contains(&true) == on_perimeter).collect()
        };
        let points = Points { perimeter: those(true), interior: those(false) };
        let n = points.perimeter.len();
        let (distinct, kinds) = comm.agree(|| {
            index(mesh.sizes.len() * n * n);
            distinct_elements(&operator, &points)
        })?;

        let copies = mesh.summed(|_| std::iter::repeat_n(1.0, mesh.area()));
        let cut = NodeMap::selecting(comm, mesh.on_sides(|_| true).iter().copied());
        let homes = on_rims(mesh, &points, &mesh.map.spread_words(|i| cut.home(i).0));
        let rims = NodeMap::new(comm, cut.owned, homes.iter().map(|&word| GlobalIndex(word)));
        let fixed = on_rims(mesh, &points, &mesh.map.spread_words(|i| operator.fixed[i].into()));
        let perimeter_copies = on_rims(mesh, &points, &mesh.local(&copies));
        let entry = |k: usize| {
            let (element, i, j) = (k / (n * n), k % n, k / n % n);
            match fixed[element * n + i] {
                0 => distinct[kinds[element] as usize].complement[j * n + i],
                _ => f64::from(i == j) / perimeter_copies[element * n + i],
            }
        };
        let values: Array<f64> = (0..kinds.len() * n * n).map(entry).collect();
        let row = |k: usize| (0..n).map(move |j| ((k / n * n + j) * n + k % n, k / n * n + j));
        let system = Submatrix::new(&rims, &[], &values, "the interface system", row).system;

        let named = config.solver.named();
        let is_assembled = comm.is_serial() || named.is_some();
        let how = config.interface.unwrap_or(if is_assembled { InterfacePc::Assembled } else { InterfacePc::Robin });
        let usual = if comm.is_serial() { PcConfig::Lu } else { PcConfig::amg(CycleConfig::default()) };
        let assembled = Some(named.unwrap_or(&usual)).filter(|_| how == InterfacePc::Assembled);
        let solver = match assembled {
            Some(solver) => setup.of(&system, &Hints::default(), Context { coarse: true, ..context }).build(solver)?,
            None => {
                let inverses = comm.agree(|| {
                    Ok(local_inverses(
                        &operator,
                        &points,
                        (&values, &fixed, &perimeter_copies),
                        how == InterfacePc::Robin,
                    ))
                })?;
                applied::stage(
                    &system,
                    Arc::new(LocalInverses { rims, size: n, inverses, work: Mutex::default() }),
                    false,
                )
            }
        };
        let is_exact = assembled
            .is_some_and(|solver| *solver == PcConfig::SchurDirect || *solver == PcConfig::Lu && comm.is_serial());
        let steps = config.steps.unwrap_or(if is_exact { 0 } else { STEPS }) * usize::from(context.flexible);
        let effort =
            Effort { method: Method::Gmres { restart: steps, flexible: false }, steps, reduction: config.rtol };

        let (interface, matrix, work) = (Inner::new(&cut, solver, effort), unpermuted(a), RefCell::default());
        let (config, builder) = (config.clone(), setup.builder);
        Ok(Self { config, context, builder, matrix, operator, points, distinct, kinds, interface, copies, work })
    }

    /// Each element, with its parts of two local vectors.
    fn elements<'a>(
        &'a self,
        r: &'a [f64],
        u: &'a mut [f64],
    ) -> impl Iterator<Item = (&'a Element, (&'a [f64], &'a mut [f64]))> {
        let area = self.operator.mesh.area();
        self.kinds
            .iter()
            .map(|&kind| &self.distinct[kind as usize])
            .zip(r.chunks_exact(area).zip(u.chunks_exact_mut(area)))
    }
}

impl Preconditioner for Substructuring {
    fn apply(&self, r: &[f64], z: &mut [f64]) {
        let (mesh, points, [owned, locals, small]) = (&*self.operator.mesh, &self.points, &mut *self.work.borrow_mut());
        let ([residual], [given, local]) = (owned.vectors(r.len()), locals.vectors(mesh.map.slot.len()));
        let [u, from, to] = small.vectors(mesh.area());
        mesh.map.spread(1, r, given);
        for (element, (r, image)) in self.elements(given, local) {
            u.fill(0.0);
            element.add_interior(points, 1.0, r, u, [from, to]);
            element.operator.apply(u, image);
        }
        mesh.map.sum(1, local, residual);
        (0..r.len()).for_each(|i| residual[i] = if self.operator.fixed[i] { r[i] } else { r[i] - residual[i] });
        self.interface.solve(residual, z);
        mesh.map.spread(1, z, local);
        for (element, (r, solution)) in self.elements(given, local) {
            element.operator.apply(solution, u);
            u.iter_mut().zip(r).for_each(|(u, r)| *u = r - *u);
            element.add_interior(points, 1.0, u, solution, [from, to]);
        }
        mesh.map.sum(1, local, z);
        z.iter_mut().zip(&self.copies).for_each(|(z, copies)| *z /= copies);
    }

    fn varies(&self) -> bool {
        self.interface.varies()
    }
}

impl Stage for Substructuring {
    fn matrix(&self) -> &dyn PermutedMatrix {
        &*self.matrix
    }

    /// The patterns cost little beside the numbers, so all is built anew.
    fn refresh(&mut self, a: &dyn SystemMatrix) -> Result<()> {
        let hints = Hints::default();
        Self::new(&self.config, &Setup::with_builder(a, &hints, self.context, self.builder)).map(|new| *self = new)
    }
}
