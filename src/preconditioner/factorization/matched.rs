//! Another preconditioner, on each rank's rows after a permutation and a scaling that put large entries on the diagonal
//! (Benzi, Haws and Tůma, 2000).
//!
//! ```text
//! z = C M⁻¹ Π R r, where M preconditions Π R A C, with Π the permutation and R, C the scalings
//! ```
//!
//! It lets an incomplete factorization take a matrix with zeros on its diagonal, or with rows of very different sizes.

use std::cell::RefCell;

use crate::config::PcConfig;
use crate::error::Result;
use crate::krylov::{Preconditioner, Workspace};
use crate::memory::Array;
use crate::ordering::{Matching, matching};
use crate::parallel::SystemMatrix;
use crate::parallel::unpermuted;
use crate::parallel::{DistributedMatrix, Names, PermutedMatrix};
use crate::preconditioner::domain::subdomain::{Cut, Subdomain};
use crate::preconditioner::{Context, Hints, Setup, Stage};
use crate::sparse::vector::gather;

struct Matched {
    matrix: Box<dyn PermutedMatrix>,
    /// New values keep it.
    matching: Matching,
    subdomain: Subdomain,
    work: RefCell<Workspace>,
}

fn scaled(a: &DistributedMatrix, Matching { row_scale, column_scale, .. }: &Matching) -> Array<f64> {
    let (local, mut values) = (a.local(), Array::with_capacity(a.values.len()));
    for (i, row_scale) in row_scale.iter().enumerate() {
        for (entry, j) in local.pattern.entries(i) {
            values.extend(local.entry(entry).iter().map(|value| row_scale * value * column_scale[j]));
        }
    }
    values
}

pub(in crate::preconditioner) fn build(inner: &PcConfig, setup: &Setup) -> Result<Box<dyn Stage>> {
    let a = setup.a();
    a.comm().agree(|| {
        let matching = matching(a.local());
        let (values, names) = (scaled(a, &matching), Names::Inner("the permuted matrix"));
        let hints = Hints { pressure: None, mass: None, ..setup.hints.clone() };
        let cut = Cut { nodes: a.nodes(), names, hints: &hints, values: &[(1.0, &values)] };
        let unsymmetric = setup.with_context(Context { symmetric: false, is_own_transpose: false, ..setup.context });
        let row = |j: usize| a.shape.local.entries(matching.row_of[j] as usize);
        let subdomain = Subdomain::new(inner, &unsymmetric, cut, row)?;
        let matrix = unpermuted(a);
        Ok(Box::new(Matched { matrix, matching, subdomain, work: RefCell::default() }) as _)
    })
}

impl Preconditioner for Matched {
    fn apply(&self, r: &[f64], z: &mut [f64]) {
        let (Matching { row_of, row_scale, column_scale }, solver) = (&self.matching, &self.subdomain.solver);
        let (schedule, mut work) = (solver.matrix().schedule(), self.work.borrow_mut());
        let ([rhs, solved], b) = (work.vectors(r.len()), schedule.block);
        for (rhs, &j) in rhs.chunks_exact_mut(b).zip(&schedule.new_to_old) {
            let i = row_of[j as usize] as usize;
            rhs.iter_mut().zip(&r[i * b..]).for_each(|(rhs, r)| *rhs = row_scale[i] * r);
        }
        solver.apply(rhs, solved);
        gather(b, &schedule.old_to_new, 1.0, solved, z);
        z.chunks_exact_mut(b).zip(column_scale).for_each(|(node, scale)| node.iter_mut().for_each(|z| *z *= scale));
    }
}

impl Stage for Matched {
    fn matrix(&self) -> &dyn PermutedMatrix {
        &*self.matrix
    }

    fn refresh(&mut self, a: &dyn SystemMatrix) -> Result<()> {
        let a = a.assembled();
        self.matrix.reload(a);
        a.comm().agree(|| self.subdomain.refresh(&[(1.0, &scaled(a, &self.matching))]))
    }
}
