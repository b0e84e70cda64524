//! Overlapping Schwarz methods, with one subdomain a rank (Córdoba, sections 4.2.1 and 5.1).
//!
//! ```text
//! z = Σ_k R̃_kᵀ (R_k A R_kᵀ)⁻¹ R_k r, where R_k takes a rank's nodes with their overlap, and R̃_k with or without it
//! ```
//!
//! Overlap mends what a partition cuts. `additive` (Dryja and Widlund, 1987) is symmetric. `restricted` (Cai and
//! Sarkis, 1999) keeps only each owner's result: it saves a message, and usually iterations. `multiplicative` takes
//! the ranks colour by colour, each on the residual that the others have left.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use super::subdomain::{Cut, Subdomain};
use crate::config::{PcConfig, SchwarzKind};
use crate::error::Result;
use crate::krylov::{Preconditioner, Workspace};
use crate::memory::Array;
use crate::ordering::Field;
use crate::parallel::SystemMatrix;
use crate::parallel::{Comm, Exchange, ForeignRows, GlobalIndex, Names, PermutedMatrix, messages, unpermuted};
use crate::preconditioner::hints::common_dimension;
use crate::preconditioner::{Hints, Setup, Stage};
use crate::sparse::Lists;
use crate::sparse::vector::{add_scaled, gather, scramble};
use std::sync::Arc;

enum Kind {
    Restricted,
    Additive,
    Multiplicative { colour: usize, colours: usize },
}

struct Schwarz {
    matrix: Box<dyn PermutedMatrix>,
    subdomain: Subdomain,
    /// Fetch the overlap's part of a vector, and the entries of its rows.
    nodes: Exchange,
    entries: Exchange,
    kind: Kind,
    extended: RefCell<Workspace>,
    own: RefCell<Workspace>,
}

pub(in crate::preconditioner) fn build(
    local: &PcConfig,
    layers: usize,
    kind: SchwarzKind,
    setup: &Setup,
) -> Result<Box<dyn Stage>> {
    let (a, comm, n) = (setup.a(), setup.comm(), setup.a().nodes());
    let mut overlap = Array::new();
    let mut foreign = ForeignRows::fetch(a, &overlap);
    for _ in 0..layers {
        let reached = a.shape.ghosts.iter().chain(&foreign.columns).filter(|home| home.rank() != comm.rank());
        overlap = reached.copied().collect::<Array<_>>().distinct();
        foreign = ForeignRows::fetch(a, &overlap);
    }

    let extend = |field: &Option<Field>| {
        common_dimension(comm, field.as_ref(), n).map(|dim| {
            let mut values = field.as_ref().map(|field| field.values.clone()).unwrap_or_default();
            values.extend_from_slice(&foreign.nodes.fetch(dim, &values.clone(), || ()));
            Field { dim, values }
        })
    };
    let (coords, velocity) = (extend(&setup.hints.coords), extend(&setup.hints.velocity));
    let hints = Hints { coords, velocity, inflow: setup.hints.inflow.clone(), ..Hints::default() };

    let values = foreign.entries.fetch(a.block.pow(2), &a.values, || ());
    let subdomain = comm.agree(|| {
        let node = |home: GlobalIndex| match home.rank() == comm.rank() {
            true => Some(home.index()),
            false => overlap.binary_search(&home).ok().map(|k| n + k),
        };
        let (own, offset) = (a.shape.rows(), a.shape.entries());
        let mut rows = Lists::with_capacity(n + overlap.len(), offset + foreign.columns.len());
        let mut columns = Array::filled(offset + foreign.columns.len(), None);
        for i in 0..n {
            own.get(i)
                .for_each(|(entry, j)| columns[entry] = if j < n { Some(j) } else { node(a.shape.ghosts[j - n]) });
            rows.items.extend(own.get(i).map(|(entry, _)| entry as u32));
            rows.end_list();
        }
        for row in foreign.rows.iter() {
            row.iter().for_each(|&entry| columns[offset + entry as usize] = node(foreign.columns[entry as usize]));
            rows.items.extend(row.iter().map(|&entry| offset as u32 + entry));
            rows.end_list();
        }
        let names = if overlap.is_empty() { a.names.clone() } else { Names::Extended(n, Box::new(a.names.clone())) };
        let cut = Cut { nodes: rows.len(), names, hints: &hints, values: &[(1.0, &a.values), (1.0, &values)] };
        let order = setup.host_order.as_ref().map(|order| Arc::new(order.carried(rows.len(), Some)));
        Subdomain::new(local, &setup.in_order(order), cut, |i| {
            rows.get(i).iter().filter_map(|&e| Some((e as usize, columns[e as usize]?)))
        })
    })?;
    drop(values);

    let kind = match kind {
        SchwarzKind::Restricted => Kind::Restricted,
        SchwarzKind::Additive => Kind::Additive,
        SchwarzKind::Multiplicative => {
            colouring(comm, foreign.nodes.neighbours().chain(a.shape.exchange.neighbours()).collect())
        }
    };
    let matrix = unpermuted(a);
    let (ForeignRows { nodes, entries, .. }, (extended, own)) = (foreign, Default::default());
    Ok(Box::new(Schwarz { matrix, subdomain, nodes, entries, kind, extended, own }))
}

/// Gives neighbours different colours: a rank takes the least free one once all who outrank it have theirs (Jones and
/// Plassmann, 1993). Collective.
fn colouring(comm: &Comm, neighbours: BTreeSet<usize>) -> Kind {
    let outranks = |other: usize| scramble(other as u64) > scramble(comm.rank() as u64);
    let (mut known, mut colour) = (BTreeMap::new(), None);
    while comm.any(colour.is_none()) {
        let mut news = Vec::new();
        if colour.is_none() && neighbours.iter().all(|other| !outranks(*other) || known.contains_key(other)) {
            colour = (0..).find(|free| !known.values().any(|taken| taken == free));
            news = messages(neighbours.iter().zip(colour.iter().cycle()).map(|(&other, &colour)| (other, [colour])));
        }
        known.extend(comm.deliver(news).iter().map(|(other, words)| (*other, words[0])));
    }
    let colour = colour.unwrap_or(0) as usize;
    Kind::Multiplicative { colour, colours: comm.max([colour as f64])[0] as usize + 1 }
}

impl Schwarz {
    /// Solves on this rank's subdomain if it is `active`. The overlap's part is dropped, or else `returned`.
    fn solve(&self, r: &[f64], z: &mut [f64], active: bool, returned: bool) {
        let (schedule, mut work) = (self.subdomain.solver.matrix().schedule(), self.extended.borrow_mut());
        let ([extended, ordered, solved], block) = (work.vectors(schedule.unknowns()), schedule.block);
        let (own, overlap) = extended.split_at_mut(r.len());
        overlap.copy_from_slice(&self.nodes.fetch(block, r, || own.copy_from_slice(r)));
        if active {
            gather(block, &schedule.new_to_old, 1.0, extended, ordered);
            self.subdomain.solver.apply(ordered, solved);
            gather(block, &schedule.old_to_new, 1.0, solved, extended);
        } else {
            extended.fill(0.0);
        }
        let (own, overlap) = extended.split_at(r.len());
        z.copy_from_slice(own);
        if returned {
            self.nodes.return_sum(block, z, |ghosts| ghosts.copy_from_slice(overlap));
        }
    }
}

impl Preconditioner for Schwarz {
    fn apply(&self, r: &[f64], z: &mut [f64]) {
        let Kind::Multiplicative { colour, colours } = self.kind else {
            return self.solve(r, z, true, matches!(self.kind, Kind::Additive));
        };
        let mut work = self.own.borrow_mut();
        let [residual, step] = work.vectors(r.len());
        residual.copy_from_slice(r);
        z.fill(0.0);
        for turn in 0..colours {
            self.solve(residual, step, turn == colour, true);
            add_scaled(1.0, step, z);
            if turn + 1 < colours {
                self.matrix.subtract_product(step, residual);
            }
        }
    }
}

impl Stage for Schwarz {
    fn matrix(&self) -> &dyn PermutedMatrix {
        &*self.matrix
    }

    fn refresh(&mut self, a: &dyn SystemMatrix) -> Result<()> {
        let a = a.assembled();
        self.matrix.reload(a);
        let overlap = self.entries.fetch(a.block.pow(2), &a.values, || ());
        a.comm().agree(|| self.subdomain.refresh(&[(1.0, &a.values), (1.0, &overlap)]))
    }
}
