//! The direct Schur complement method (Mora, 2001, section 5.4), for a matrix that stays the same over many solves.
//!
//! Each rank factors its interior. What that leaves on the interfaces of all ranks is one system, which rank 0 factors.
//! A solve is then two interior solves and one exchange. Set-up takes an interior solve for each interface unknown, and
//! the interface system is dense within a rank, so this suits a modest grid or a coarse level.

use std::cell::RefCell;

use super::multigrid::merged;
use super::subdomain::{Masked, keep};
use super::{Hints, Setup, Stage};
use crate::error::Result;
use crate::krylov::{Preconditioner, Workspace};
use crate::memory::{Array, index};
use crate::options::Spec;
use crate::options::table::Family;
use crate::parallel::{Assembly, Home, Names, NodeMap, Ordered, Shape, System};
use crate::sparse::NONE;
use crate::sparse::vector::add_scaled;

/// All numberings are the system's own, since LU wants no other.
struct Schur {
    interior: Box<dyn Stage>,
    inside: Array<bool>,
    interface: Array<u32>,
    map: NodeMap,
    assembly: Assembly,
    system: System,
    solver: Box<dyn Stage>,
    work: RefCell<[Workspace; 2]>,
}

pub(super) fn build(setup: &Setup) -> Result<Box<dyn Stage>> {
    let (a, comm, lu) = (setup.a, setup.a.comm(), Spec::known(Family::Preconditioner, "lu"));
    if comm.is_serial() {
        return super::build(&lu, setup);
    }
    let sent = a.shape.exchange.sent().map(|(i, _)| i as u32);
    let interface = sent.chain(a.shape.boundary.iter().copied()).collect::<Array<_>>().distinct();
    let (mut label, count, offset) = (Array::filled(a.nodes(), NONE), interface.len(), a.shape.entries());
    interface.iter().zip(0..).for_each(|(&i, k)| label[i as usize] = k);
    let inside: Array<bool> = label.iter().map(|&label| label == NONE).collect();
    let interior = Masked::build(&lu, setup, &inside)?;
    let entries = comm.agree(|| Ok(index(offset + count * count) as usize))?;

    let map = merged(comm, label.clone(), count, comm.size());
    let beyond: Array<Home> = a.shape.exchange.fetch_words(|i| map.home(i).0).iter().map(|&word| Home(word)).collect();
    let rows = a.shape.rows();
    let dense = |i: usize| (offset + label[i] as usize * count..).zip(interface.iter().map(|&j| j as usize));
    let (assembly, shape) = Assembly::new(&map, &beyond, entries, |i| rows.get(i).chain(dense(i)));
    let mut system = System::new(Shape::serial(shape.local), a.block, Names::Inner("the interface system"));
    complement(a, &*interior, (&inside, &interface), &assembly, &mut system);
    let solver = comm.agree(|| super::build(&lu, &Setup::new(&system, &Hints::default(), Default::default())))?;
    Ok(Box::new(Schur { interior, inside, interface, map, assembly, system, solver, work: RefCell::default() }))
}

/// Gives `system` the values of `A_ΓΓ − A_ΓI A_II⁻¹ A_IΓ`. Collective.
fn complement(
    a: &System,
    interior: &dyn Stage,
    (inside, interface): (&[bool], &[u32]),
    assembly: &Assembly,
    system: &mut System,
) {
    let (b, count, local) = (a.block, interface.len(), &interior.matrix().local);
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
        let ([own, gathered], a) = (&mut *self.work.borrow_mut(), &self.matrix().local);
        let ([left, step], [rhs, x]) = (own.vectors(r.len()), gathered.vectors(self.system.unknowns()));
        let mut solve_inside = |z: &mut [f64], left: &mut [f64]| {
            left.copy_from_slice(r);
            a.subtract_product(z, left);
            keep(&self.inside, true, left);
            self.interior.apply(left, step);
            add_scaled(1.0, step, z);
        };
        z.fill(0.0);
        solve_inside(z, left);
        left.copy_from_slice(r);
        a.subtract_product(z, left);
        self.map.sum(self.system.block, left, rhs);
        self.solver.apply(rhs, x);
        self.map.spread(self.system.block, x, z);
        solve_inside(z, left);
    }
}

impl Stage for Schur {
    fn matrix(&self) -> &Ordered {
        self.interior.matrix()
    }

    fn refresh(&mut self, a: &System) -> Result<()> {
        self.interior.refresh(a)?;
        complement(a, &*self.interior, (&self.inside, &self.interface), &self.assembly, &mut self.system);
        a.comm().agree(|| self.solver.refresh(&self.system))
    }
}
