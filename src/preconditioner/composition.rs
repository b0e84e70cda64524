//! Two preconditioners as one, each in its own numbering (Córdoba, sections 5.1 and 5.2).
//!
//! Typically one follows the flow and the other crosses the boundary layer.

use std::cell::RefCell;
use std::sync::Arc;

use super::subdomain::{Masked, keep};
use super::{Setup, Share, Stage};
use crate::error::Result;
use crate::krylov::spectrum::project;
use crate::krylov::{Preconditioner, Workspace};
use crate::memory::Array;
use crate::options::Spec;
use crate::parallel::{Ordered, System};
use crate::sparse::vector::{gather, scatter_add};

/// Steps of Arnoldi's process to find the largest eigenvalues under the second part.
const PROBE_STEPS: usize = 10;

enum Kind {
    Additive,
    Multiplicative,
    /// Which nodes are the first part's, in its numbering. The second part sees the residual that the first leaves.
    Restricted(Array<bool>),
}

struct Composition {
    first: Box<dyn Stage>,
    second: Box<dyn Stage>,
    /// For each node in the second part's numbering, its number in the first's.
    second_to_first: Array<u32>,
    kind: Kind,
    /// Of the second part, and whether the library chose it.
    weight: f64,
    automatic: bool,
    work: RefCell<Workspace>,
}

pub(super) fn build(spec: &Spec, setup: &Setup) -> Result<Box<dyn Stage>> {
    let both = || Ok([super::build(&spec.part(0), setup)?, super::build(&spec.part(1), setup)?]);
    let ([first, second], kind, weight) = match spec.name() {
        "additive" => (both()?, Kind::Additive, Some(spec.real("alpha"))),
        "multiplicative" => (both()?, Kind::Multiplicative, spec.real_or_auto("omega")),
        _ => {
            let mut on_lines = spec.part(0);
            let order = setup.a.comm().agree(|| setup.order_of(leading(&mut on_lines)))?;
            let mut inside = Array::<bool>::zeros(setup.a.nodes());
            let lines = order.lines(&setup.a.shape.local);
            lines.iter().filter(|line| line.len() > 1).flatten().for_each(|&i| inside[i as usize] = true);
            leading(&mut on_lines).pinned = Some(Arc::clone(&order));
            let first = Masked::build(&on_lines, setup, &inside)?;
            let second = Masked::build(&spec.part(1), setup, &inside.iter().map(|on| !on).collect::<Array<_>>())?;
            let inside = first.matrix().schedule().new_to_old.iter().map(|&i| inside[i as usize]).collect();
            ([first, second], Kind::Restricted(inside), Some(1.0))
        }
    };
    let position = &first.matrix().schedule().old_to_new;
    let second_to_first = second.matrix().schedule().new_to_old.iter().map(|&i| position[i as usize]).collect();
    let (automatic, weight) = (weight.is_none(), weight.unwrap_or_else(|| safe_omega(&*second)));
    Ok(Box::new(Composition { first, second, second_to_first, kind, weight, automatic, work: RefCell::default() }))
}

/// The innermost first part, whose lines stand for those of the whole.
fn leading(spec: &mut Spec) -> &mut Spec {
    if spec.parts.is_empty() {
        return spec;
    }
    spec.parts[0] = spec.part(0);
    leading(&mut spec.parts[0])
}

/// 1, unless a step with `m` would amplify some error: then a length that damps it, as Córdoba's 0.5 does.
fn safe_omega(m: &dyn Stage) -> f64 {
    let values = project(m.matrix(), m, m.matrix().unknowns(), PROBE_STEPS).eigenvalues();
    let amplified = values.iter().filter(|[re, im]| (1.0 - re).hypot(*im) > 1.0 && re.hypot(*im) > 1.0);
    amplified.map(|[re, im]| 1.5 * re / (re * re + im * im)).fold(1.0, f64::min).max(0.1)
}

impl Preconditioner for Composition {
    fn apply(&self, r: &[f64], z: &mut [f64]) {
        let (mut work, block) = (self.work.borrow_mut(), self.matrix().schedule().block);
        let [left, moved, step] = work.vectors(r.len());
        let for_second = match &self.kind {
            Kind::Additive => {
                self.first.apply(r, z);
                r
            }
            Kind::Multiplicative => {
                self.first.smooth(r, z, left);
                left
            }
            Kind::Restricted(inside) => {
                self.first.apply(r, z);
                keep(inside, true, z);
                left.copy_from_slice(r);
                self.matrix().subtract_product(z, left);
                keep(inside, false, left);
                left
            }
        };
        gather(block, &self.second_to_first, 1.0, for_second, moved);
        self.second.apply(moved, step);
        scatter_add(block, &self.second_to_first, self.weight, step, z);
    }

    fn varies(&self) -> bool {
        self.first.varies() || self.second.varies()
    }
}

impl Stage for Composition {
    fn matrix(&self) -> &Ordered {
        self.first.matrix()
    }

    fn refresh(&mut self, a: &System) -> Result<()> {
        self.first.refresh(a)?;
        self.second.refresh(a)?;
        if self.automatic {
            self.weight = safe_omega(&*self.second);
        }
        Ok(())
    }

    fn coarse_levels(&self, levels: &mut Vec<Share>) {
        self.first.coarse_levels(levels);
        if levels.len() == 1 {
            self.second.coarse_levels(levels);
        }
    }
}
