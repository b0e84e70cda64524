//! Singular systems: regions whose level is free, as a pressure in a closed domain, and null vectors of other kinds.

use super::profile::{BALANCED, Profile};
use super::regions::{Floating, floating};
use crate::memory::Array;
use crate::parallel::{Comm, SystemMatrix};
use crate::preconditioner::Hints;
use crate::sparse::vector::{add_scaled, dot, fused, largest, noise, scale, unit_scale, update};

const FOUND: f64 = BALANCED[0];
const DECLARED: f64 = BALANCED[1];

enum Basis {
    /// The constant on each region that floats.
    Constants(Floating),
    /// Orthonormal.
    Vectors(Vec<Array<f64>>),
}

pub(crate) struct Nullspace {
    comm: Comm,
    basis: Basis,
    pub dimension: usize,
    /// Whether `Aᵀ` has the same null space, so that a consistent `b` is orthogonal to it.
    pub two_sided: bool,
}

impl Nullspace {
    /// Unless the host has `declared` one, only a matrix that is symmetric, or has no anchored row, is searched: the
    /// search costs a pass, and other singular systems converge without it. Collective.
    pub fn find(
        a: &dyn SystemMatrix,
        hints: &Hints,
        profile: &Profile,
        symmetric: bool,
        declared: bool,
    ) -> Option<Self> {
        let (comm, tolerance) = (a.comm(), u8::from(declared));
        let (basis, dimension) = if comm.any(!hints.null_vectors.is_empty()) {
            orthonormal(comm, hints.null_vectors.clone())?
        } else if a.block() > 1 || profile.zero_diagonals > 0 || comm.any(hints.pressure.is_some()) {
            let candidates = if declared { candidates(a, hints) } else { Vec::new() };
            orthonormal(comm, candidates.into_iter().filter(|v| annuls(a, v)).collect())?
        } else {
            let anchored = profile.balance.iter().filter(|&&balance| balance > tolerance).count();
            let anchored = comm.total(anchored);
            if anchored + profile.empty_rows == profile.rows || anchored > 0 && !symmetric && !declared {
                return None;
            }
            let is_mirrored = symmetric && !profile.has_dirichlet_rows;
            let (regions, count) = floating(a, |i| profile.balance[i] > tolerance, &profile.empty, is_mirrored)?;
            (Basis::Constants(regions), count)
        };
        let mut nullspace = Self { comm: comm.clone(), basis, dimension, two_sided: true };
        if !symmetric {
            let first = (comm.rank() as u64) << 32;
            let mut member: Array<f64> = (first..first + a.unknowns() as u64).map(noise).collect();
            let mut rest = member.clone();
            nullspace.project(&mut rest);
            add_scaled(-1.0, &rest, &mut member);
            nullspace.two_sided = transpose_annuls(a, &member);
        }
        Some(nullspace)
    }

    /// As [`Self::project`] for the left null space of a matrix that is this one's once its rows are multiplied by `scaling`.
    pub fn project_scaled(&self, scaling: &[f64], b: &mut [f64]) -> f64 {
        // On each region that is the multiple (s · b) / (s · s) of the scaling s.
        let part_of = |mut v: Array<f64>| {
            let whole = v.clone();
            self.project(&mut v);
            update([&whole], [&mut v], |[whole], [rest]| *rest = whole - *rest);
            v
        };
        let [along, mut part] = [&*b, scaling].map(|v| part_of(v.iter().zip(scaling).map(|(v, s)| v * s).collect()));
        update([&along, scaling], [&mut part, b], |[along, s], [part, b]| {
            *part = if *part != 0.0 { s * along / *part } else { 0.0 };
            *b -= *part;
        });
        norm(&self.comm, &mut part)
    }

    /// Removes from `x` its part in the null space, and returns the 2-norm of that. Collective.
    pub fn project(&self, x: &mut [f64]) -> f64 {
        self.project_each([x])[0]
    }

    /// The same for one or two vectors, which share their reductions.
    pub fn project_each<const N: usize>(&self, mut vectors: [&mut [f64]; N]) -> [f64; N] {
        match &self.basis {
            Basis::Constants(Floating::Everything(count)) => {
                let sums = self.comm.sum(vectors.each_ref().map(|x| fused([x], [], |[x], []| [x])[0]));
                vectors.into_iter().zip(sums).for_each(|(x, sum)| {
                    let mean = sum / count;
                    update([], [x], |[], [x]| *x -= mean)
                });
                sums.map(|sum| sum.abs() / count.sqrt())
            }
            Basis::Constants(Floating::Regions(regions)) => regions.project(vectors),
            Basis::Vectors(basis) => basis.iter().fold([0.0; N], |sizes: [f64; N], v| {
                let lengths = self.comm.sum(vectors.each_ref().map(|x| dot(v, x)));
                vectors.iter_mut().zip(lengths).for_each(|(x, length)| add_scaled(-length, v, x));
                std::array::from_fn(|k| sizes[k].hypot(lengths[k]))
            }),
        }
    }
}

/// The 2-norm, for entries of any size. Rescales `x`.
fn norm(comm: &Comm, x: &mut [f64]) -> f64 {
    let unit = unit_scale(comm.max([largest(x)])[0]);
    scale(unit, x);
    comm.sum([dot(x, x)])[0].sqrt() / unit
}

/// Removes from `x` its part along the unit vector `v`, and returns the length of that.
fn remove(comm: &Comm, v: &[f64], x: &mut [f64]) -> f64 {
    let [length] = comm.sum([dot(v, x)]);
    add_scaled(-length, v, x);
    length
}

fn orthonormal(comm: &Comm, vectors: Vec<Array<f64>>) -> Option<(Basis, usize)> {
    let mut basis: Vec<Array<f64>> = Vec::new();
    for mut v in vectors {
        norm(comm, &mut v);
        let before = comm.sum([dot(&v, &v)])[0].sqrt();
        basis.iter().chain(&basis).for_each(|earlier| _ = remove(comm, earlier, &mut v));
        let length = comm.sum([dot(&v, &v)])[0].sqrt();
        if length > 1e-10 * before {
            scale(1.0 / length, &mut v);
            basis.push(v);
        }
    }
    let dimension = basis.len();
    (dimension > 0).then_some((Basis::Vectors(basis), dimension))
}

/// What `constant` may mean in a coupled system: on the pressure, on one unknown of each block, or on everything.
fn candidates(a: &dyn SystemMatrix, hints: &Hints) -> Vec<Array<f64>> {
    let b = a.block();
    let indicator = |holds: &dyn Fn(usize) -> bool| (0..a.unknowns()).map(|row| f64::from(holds(row))).collect();
    let is_pressure = |row: usize| match &hints.pressure {
        Some(pressure) => pressure[row],
        None => a.entries().is_none_or(|a| a.entry(a.shape.local.diagonal(row / b))[row % b * (b + 1)] == 0.0),
    };
    let components = (0..b).filter(|_| (2..=8).contains(&b)).map(|c| indicator(&|row| row % b == c));
    [indicator(&is_pressure), indicator(&|_| true)].into_iter().chain(components).collect()
}

/// Whether `A v` is rounding, beside `A` times `v` with random signs and sizes.
fn annuls(a: &dyn SystemMatrix, v: &[f64]) -> bool {
    let size = |x: &[f64]| {
        let mut image = Array::zeros(x.len());
        a.add_product(1.0, x, &mut image);
        norm(a.comm(), &mut image)
    };
    size(v) <= DECLARED * size(&v.iter().zip(0..).map(|(v, key)| v * noise(key)).collect::<Array<_>>())
}

/// Whether each element of `Aᵀ v` is rounding, beside the size of its terms. Collective.
fn transpose_annuls(a: &dyn SystemMatrix, v: &[f64]) -> bool {
    let Some(a) = a.entries() else {
        // Without entries: whether `v` is orthogonal to a random member of the range.
        let mut image = Array::zeros(v.len());
        a.multiply(&(0..v.len() as u64).map(|k| noise(!k)).collect::<Array<_>>(), &mut image);
        let [along, terms] = a.comm().sum(fused([v, &image], [], |[v, y], []| [v * y, (v * y).powi(2)]));
        return along.abs() <= DECLARED * terms.sqrt();
    };
    let (b, n, rows) = (a.block, a.unknowns(), a.shape.rows());
    // The sum and the sum of magnitudes of each column, those of the ghosts too.
    let mut sums = Array::zeros(2 * (n + a.shape.ghosts.len() * b));
    for (i, (entry, j)) in (0..a.nodes()).flat_map(|i| rows.get(i).map(move |entry| (i, entry))) {
        for (k, value) in a.entry(entry).iter().enumerate() {
            let (term, column) = (value * v[i * b + k % b], j * b + k / b);
            sums[2 * column] += term;
            sums[2 * column + 1] += term.abs();
        }
    }
    let (own, ghosts) = sums.split_at_mut(2 * n);
    a.shape.exchange.return_sum(2 * b, own, |returned| returned.copy_from_slice(ghosts));
    let floor = FOUND * a.comm().max([largest(own)])[0];
    !a.comm().any(own.chunks_exact(2).any(|column| column[0].abs() > DECLARED * column[1] + floor))
}
