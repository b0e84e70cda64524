//! How one level comes of another: by lower order, by the grid, or by aggregation.
//!
//! `p-multigrid` lowers the order as far as it can, and `wavelet` and `amg(aggregation=grid)` halve the grid for as long
//! as every rank keeps enough of it. Below that, all aggregate.

use super::aggregation::{Aggregates, aggregate};
use super::correction::Transfer;
use super::grouping::{Grouping, merged};
use super::modes::Modes;
use super::wavelet::Wavelet;
use crate::config::{Aggregation, Filter, PcConfig};
use crate::error::{Result, ensure};
use crate::parallel::{DistributedMatrix, NodeMap};
use crate::preconditioner::{Hints, Setup};
use crate::sparse::Lists;

/// A level of no more unknowns moves to one rank.
pub(super) const GATHERED: usize = 4000;
/// Ranks merge, four into one, until each holds about this many unknowns.
const LEAST_SHARE: usize = 2000;
/// A coarse level must be this many times smaller than its fine one to be built.
const WORTH_BUILDING: f64 = 1.3;

pub(super) struct Coarsening {
    pub transfer: Box<dyn Transfer>,
    pub system: DistributedMatrix,
    pub hints: Hints,
    /// Over all ranks.
    pub unknowns: usize,
    /// Every so many ranks hold a part of it.
    pub stride: usize,
}

/// The next level under one of so many `unknowns` on every `stride`-th rank, if one is worth having. Collective.
pub(super) fn coarsen(config: &PcConfig, setup: &Setup, unknowns: usize, stride: usize) -> Result<Option<Coarsening>> {
    let (a, comm, coarse) = (setup.a(), setup.comm(), setup.context.coarse);
    let found = |transfer, system: DistributedMatrix, hints| {
        Ok(Some(Coarsening { unknowns: comm.total(system.unknowns()), transfer, system, hints, stride }))
    };

    if let PcConfig::PMultigrid { .. } = config {
        let size = setup.block_sizes().filter(|&size| size < a.block).max();
        ensure!(
            size.is_some() || coarse,
            Options,
            "pc=p-multigrid needs the lower orders: set coarse-block-sizes, or call dw_matrix_set_prolongation"
        );
        if let Some(size) = size {
            let prolongations = setup.hints.prolongations.clone();
            let (modes, system) = comm.agree(|| Modes::new(a, size, prolongations.get(&size).cloned()))?;
            return found(Box::new(modes), system, Hints { prolongations, ..Hints::default() });
        }
    }

    let structured = matches!(config, PcConfig::Wavelet { .. } | PcConfig::Amg { aggregation: Aggregation::Grid, .. });
    if structured && (!coarse || setup.hints.grid.is_some()) {
        let grid = comm.agree(|| setup.grid(config.name(), "amg"))?;
        let (halved, label) = grid.halved([true; 3]);
        let left = comm.total(halved.nodes() * a.block);
        if (comm.is_serial() || left > GATHERED.max(LEAST_SHARE * comm.size()))
            && unknowns as f64 >= WORTH_BUILDING * left as f64
        {
            if let PcConfig::Wavelet { filter: Filter::Daubechies, .. } = config {
                let (wavelet, system, grid) = Wavelet::new(a, &grid);
                return found(Box::new(wavelet), system, Hints { grid: Some(grid.into()), ..Hints::default() });
            }
            let (grouping, system) = Grouping::new(a, NodeMap::local(comm, halved.nodes(), label), false, !coarse);
            return found(Box::new(grouping), system, Hints { grid: Some(halved.into()), ..Hints::default() });
        }
    }

    let size = if let PcConfig::Amg { aggregate: Some(size), .. } = *config { size } else { usual_size(setup) };
    let Aggregates { label, count } =
        comm.agree(|| Ok(aggregate(a, setup.graph(), size, setup.context.has_constraints)))?;
    let left = comm.total(count * a.block);
    let mut wider = stride;
    while wider < comm.size() && (left <= GATHERED || left < LEAST_SHARE * comm.size().div_ceil(wider)) {
        wider *= 4;
    }
    let gathered = !comm.is_serial() && wider >= comm.size();
    if left == 0 || wider == stride && (unknowns as f64) < WORTH_BUILDING * left as f64 {
        return Ok(None);
    }
    let map = merged(comm, label, count, if wider == stride { 1 } else { wider });
    let (grouping, system) = Grouping::new(a, map, gathered, !coarse);
    Ok(Some(Coarsening {
        transfer: Box::new(grouping),
        system,
        hints: Hints::default(),
        unknowns: left,
        stride: wider,
    }))
}

fn usual_size(setup: &Setup) -> usize {
    if setup.context.symmetric { 6 } else { 4 }
}

/// The nodes of each aggregate of the first coarse level.
pub(crate) fn aggregates(setup: &Setup) -> Lists {
    let Aggregates { label, count } = aggregate(setup.a(), setup.graph(), usual_size(setup), false);
    Lists::by_label(count, &label)
}
