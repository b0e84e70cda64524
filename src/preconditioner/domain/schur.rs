//! The direct Schur complement method (Mora, 2001, section 5.4), for a matrix that stays the same over many solves.
//!
//! ```text
//! S = A_ΓΓ − A_ΓI A_II⁻¹ A_IΓ    z_Γ = S⁻¹ (r_Γ − A_ΓI A_II⁻¹ r_I)    z_I = A_II⁻¹ (r_I − A_IΓ z_Γ)
//! ```
//!
//! Each rank factors its interior. What that leaves on the interfaces of all ranks is one system, which rank 0 factors.
//! A solve is then two interior solves and one exchange. Set-up takes an interior solve for each interface unknown, and
//! the interface system is dense within a rank, so this suits a modest grid or a coarse level.

use std::cell::RefCell;

use super::subdomain::{Masked, keep};
use crate::config::PcConfig;
use crate::error::Result;
use crate::krylov::{Preconditioner, Workspace};
use crate::memory::{Array, index};
use crate::parallel::SystemMatrix;
use crate::parallel::{Assembly, DistributedMatrix, DistributedPattern, Names, NodeMap, PermutedMatrix};
use crate::preconditioner::multigrid::merged;
use crate::preconditioner::{Hints, Setup, Stage};
use crate::sparse::vector::add_scaled;
use crate::sparse::{NONE, SlicedLdu};

/// All numberings are the system's own, since LU wants no other.
struct Schur {
    interior: Box<dyn Stage>,
    inside: Array<bool>,
    interface: Array<u32>,
    map: NodeMap,
    assembly: Assembly,
    system: DistributedMatrix,
    solver: Box<dyn Stage>,
    work: RefCell<[Workspace; 2]>,
}

pub(in crate::preconditioner) fn build(setup: &Setup) -> Result<Box<dyn Stage>> {
    let (a, comm, lu) = (setup.a(), setup.comm(), PcConfig::Lu);
    if comm.is_serial() {
        return setup.build(&lu);
    }
    let sent = a.shape.exchange.sent().map(|(i, _)| i as u32);
    let interface = sent.chain(a.shape.boundary.iter().copied()).collect::<Array<_>>().distinct();
    let (mut label, count, offset) = (Array::filled(a.nodes(), NONE), interface.len(), a.shape.entries());
    interface.iter().zip(0..).for_each(|(&i, k)| label[i as usize] = k);
    let inside: Array<bool> = label.iter().map(|&label| label == NONE).collect();
    let interior = Masked::build(&lu, setup, &inside)?;
    let entries = comm.agree(|| Ok(index(offset + count * count) as usize))?;

    let map = merged(comm, label.clone(), count, comm.size(), 0);
    let beyond = map.homes_of_ghosts(&a.shape);
    let rows = a.shape.rows();
    let dense = |i: usize| (offset + label[i] as usize * count..).zip(interface.iter().map(|&j| j as usize));
    let (assembly, shape) = Assembly::new(&map, &beyond, entries, |i| rows.get(i).chain(dense(i)));
    let mut system =
        DistributedMatrix::new(DistributedPattern::serial(shape.local), a.block, Names::Inner("the interface system"));
    complement(a, &*interior, (&inside, &interface), &assembly, &mut system);
    let solver = comm.agree(|| setup.of(&system, &Hints::default(), Default::default()).build(&lu))?;
    Ok(Box::new(Schur { interior, inside, interface, map, assembly, system, solver, work: RefCell::default() }))
}

/// Gives `system` the values of `A_ΓΓ − A_ΓI A_II⁻¹ A_IΓ`. Collective.
fn complement(
    a: &DistributedMatrix,
    interior: &dyn Stage,
    (inside, interface): (&[bool], &[u32]),
    assembly: &Assembly,
    system: &mut DistributedMatrix,
) {
    let (b, count, local) = (a.block, interface.len(), local_part(interior));
    let (mut dense, mut work) = (Array::zeros((count * b).pow(2)), Workspace::default());
    let [x, y] = work.vectors(a.unknowns());
    for (k, c) in (0..count).flat_map(|k| (0..b).map(move |c| (k, c))) {
        x.fill(0.0);
        x[interface[k] as usize * b + c] = 1.0;
        local.multiply(x, y);
        keep(inside, true, y);
        interior.apply(y, x);
        local.multiply(x, y);
        for (row, &i) in interface.iter().enumerate() {
            dense[((row * count + k) * b + c) * b..][..b].copy_from_slice(&y[i as usize * b..][..b]);
        }
    }
    assembly.sum(b * b, &[(1.0, &a.values), (-1.0, &dense)], &mut system.values);
}

impl Preconditioner for Schur {
    fn apply(&self, r: &[f64], z: &mut [f64]) {
        let ([own, gathered], a) = (&mut *self.work.borrow_mut(), local_part(&*self.interior));
        let ([residual, step], [rhs, x]) = (own.vectors(r.len()), gathered.vectors(self.system.unknowns()));
        let mut solve_inside = |z: &mut [f64], residual: &mut [f64]| {
            residual.copy_from_slice(r);
            a.subtract_product(z, residual);
            keep(&self.inside, true, residual);
            self.interior.apply(residual, step);
            add_scaled(1.0, step, z);
        };
        z.fill(0.0);
        solve_inside(z, residual);
        residual.copy_from_slice(r);
        a.subtract_product(z, residual);
        self.map.sum(self.system.block, residual, rhs);
        self.solver.apply(rhs, x);
        self.map.spread(self.system.block, x, z);
        solve_inside(z, residual);
    }
}

impl Stage for Schur {
    fn matrix(&self) -> &dyn PermutedMatrix {
        self.interior.matrix()
    }

    fn refresh(&mut self, a: &dyn SystemMatrix) -> Result<()> {
        let a = a.assembled();
        a.comm().watch();
        self.interior.refresh(a)?;
        complement(a, &*self.interior, (&self.inside, &self.interface), &self.assembly, &mut self.system);
        a.comm().agree(|| self.solver.refresh(&self.system))
    }
}

/// The entries between this rank's nodes.
fn local_part(interior: &dyn Stage) -> &SlicedLdu {
    &interior.matrix().sliced().expect("a masked preconditioner has a copy of the matrix").local
}
