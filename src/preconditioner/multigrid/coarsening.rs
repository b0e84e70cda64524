//! How one level comes of another: by lower order, by the grid, or by aggregation.
//!
//! `p-multigrid` lowers the order as far as it can, and `wavelet` and `amg(aggregation=grid)` halve the grid for as long
//! as it shrinks. Below that, all aggregate.

use super::aggregation::{Aggregates, aggregate};
use super::correction::Transfer;
use super::crossing::Crossing;
use super::filters::Taps;
use super::grouping::{Grouping, merged};
use super::modes::Modes;
use super::rescaling::resistances;
use super::rigid::{RigidBodies, modes};
use super::strength::StrongCouplings;
use super::wavelet::Wavelet;
use crate::config::{Aggregation, Filter, PcConfig};
use crate::error::{Result, ensure};
use crate::ordering::Grid;
use crate::parallel::{DistributedMatrix, NodeMap};
use crate::preconditioner::hints::common_dimension;
use crate::preconditioner::{Hints, LevelKind, Setup};
use crate::sparse::Lists;

/// A level of no more unknowns moves to one rank.
const GATHERED: usize = 1500;
/// Ranks merge until each holds at least about this many unknowns.
const LEAST_SHARE: usize = 400;
/// They also merge if a level has not shrunk this much, as long as each then holds no more than these unknowns.
const STALLED: f64 = 2.0;
const LARGEST_SHARE: usize = 200_000;
/// A coarse level must be this many times smaller than its fine one to be built.
const WORTH_BUILDING: f64 = 1.3;
/// The nodes of a rigid body on the first coarse level, which has more unknowns than a node.
const RIGID_BODY: usize = 8;
/// Rescaling makes up only for short aggregates.
const RESCALED_SIZE: usize = 4;

pub(super) struct Coarsening {
    pub transfer: Box<dyn Transfer>,
    pub system: DistributedMatrix,
    pub hints: Hints,
    pub kind: LevelKind,
    /// Over all ranks.
    pub unknowns: usize,
    /// One rank in so many holds a part of it.
    pub stride: usize,
}

impl Coarsening {
    fn on_same_ranks(
        transfer: impl Transfer + 'static,
        system: DistributedMatrix,
        hints: Hints,
        kind: LevelKind,
    ) -> Self {
        Self {
            unknowns: system.comm().total(system.unknowns()),
            transfer: Box::new(transfer),
            system,
            hints,
            kind,
            stride: 1,
        }
    }
}

/// Whether the solver of the last level is made for several ranks, so that no level moves to fewer.
pub(super) fn stays_spread(config: &PcConfig) -> bool {
    config.cycle().is_some_and(|cycle| matches!(cycle.coarse, PcConfig::SchurDirect | PcConfig::Schwarz { .. }))
}

/// Whether the aggregates are rescaled. Those of blocks never are.
pub(super) fn rescales(config: &PcConfig, setup: &Setup) -> bool {
    setup.a().block == 1 && matches!(config, PcConfig::Amg { aggregation: Aggregation::Rescaled, .. })
}

/// The axes along which some rank's grid has more than one cell. Collective.
pub(super) fn long_axes(setup: &Setup, grid: &Grid) -> [bool; 3] {
    setup.comm().max(grid.size.map(|size| size as f64)).map(|size| size > 1.0)
}

/// Halves the grid along the `axes`. Along those with `details` it keeps the differences, and not the means. Collective.
pub(super) fn halve(
    config: &PcConfig,
    setup: &Setup,
    grid: &Grid,
    axes: [bool; 3],
    details: [bool; 3],
) -> Result<Coarsening> {
    let on = |grid: Grid| Hints { grid: Some(grid.into()), ..Hints::default() };
    let (taps, kind) = match *config {
        PcConfig::Wavelet { filter: Filter::Daubechies, taps, .. } => (taps, LevelKind::Daubechies),
        PcConfig::Wavelet { filter: Filter::Haar, .. } => (2, LevelKind::Haar),
        _ => (2, LevelKind::Grid),
    };
    if taps == 2 && details == [false; 3] {
        let (halved, label) = grid.halved(axes);
        let map = NodeMap::local(setup.comm(), halved.nodes(), label);
        let (grouping, system) = Grouping::new(setup.a(), map, false, !setup.context.coarse);
        return Ok(Coarsening::on_same_ranks(grouping, system, on(halved), kind));
    }
    let filters = [0, 1, 2].map(|axis| Taps::new(taps, details[axis]).filter(|_| axes[axis]));
    let (wavelet, system, halved) = Wavelet::new(setup.a(), grid, &filters);
    Ok(Coarsening::on_same_ranks(wavelet, system, on(halved), kind))
}

/// The next level under one of so many `unknowns` on one rank in `stride`, if one is worth having. A grid is halved along
/// the `axes` only. Collective.
pub(super) fn coarsen(
    config: &PcConfig,
    setup: &Setup,
    [unknowns, stride]: [usize; 2],
    axes: [bool; 3],
) -> Result<Option<Coarsening>> {
    let (a, comm, coarse) = (setup.a(), setup.comm(), setup.context.coarse);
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
            let hints = Hints { prolongations, ..Hints::default() };
            return Ok(Some(Coarsening::on_same_ranks(modes, system, hints, LevelKind::LowerOrder)));
        }
    }

    let structured = matches!(config, PcConfig::Wavelet { .. } | PcConfig::Amg { aggregation: Aggregation::Grid, .. });
    if structured && (!coarse || setup.hints.grid.is_some()) {
        let grid = comm.agree(|| setup.grid(config.name(), "amg"))?;
        let long = long_axes(setup, &grid);
        let halved = [0, 1, 2].map(|axis| axes[axis] && long[axis]);
        let left = comm.total(grid.halved(halved).0.nodes() * a.block);
        if left > 0 && unknowns as f64 >= WORTH_BUILDING * left as f64 {
            return halve(config, setup, &grid, halved, [false; 3]).map(Some);
        }
        if axes != [true; 3] {
            return Ok(None);
        }
    }

    let rigid = rigid_dimension(config, setup);
    let context = setup.context;
    let rescales = rescales(config, setup);
    let (resistances, mut aggregates) = comm.agree(|| {
        let couplings = StrongCouplings::new(a, setup.graph(), context.has_constraints);
        let size = match *config {
            PcConfig::Amg { aggregate: Some(size), .. } => size,
            _ if rigid.is_some() && !coarse => RIGID_BODY,
            _ if rescales => RESCALED_SIZE,
            _ => usual_size(setup),
        };
        let aggregates = aggregate(a, &couplings, size, context.has_constraints);
        Ok((rescales.then(|| resistances(&couplings, &aggregates.label)), aggregates))
    })?;
    let crossing = rigid.is_none().then(|| Crossing::find(a, &mut aggregates));
    let Aggregates { label, count, .. } = aggregates;
    let counts = [count * rigid.map_or(a.block, modes), crossing.as_ref().map_or(0, Crossing::len)];
    let [left, leaving] = comm.sum(counts.map(|count| count as f64)).map(|count| count as usize);
    let mut wider = stride;
    while !stays_spread(config)
        && wider < comm.size()
        && (left <= GATHERED || left < LEAST_SHARE * comm.size().div_ceil(wider))
    {
        wider *= 2;
    }
    // Few nodes cross a cut, so aggregates stall where a partition scatters neighbours over the ranks.
    let is_stalled = (unknowns as f64) < STALLED * left as f64 && !stays_spread(config) && !comm.is_serial();
    if is_stalled && left <= LARGEST_SHARE * comm.size().div_ceil(4 * stride) {
        wider = wider.max(4 * stride);
    }
    let gathered = !comm.is_serial() && wider >= comm.size();
    if left == 0 || wider == stride && (unknowns as f64) < WORTH_BUILDING * left as f64 {
        return Ok(None);
    }
    // The middle of each run, so that every stride has other ranks.
    let map = merged(comm, label, count, if wider == stride { 1 } else { wider }, wider / 2);
    let map = crossing.filter(|_| leaving > 0).map(|crossing| crossing.complete(a, &map)).unwrap_or(map);
    if let Some(dim) = rigid {
        let coords = setup.hints.coords.as_ref().map_or(&[][..], |coords| &coords.values);
        let (bodies, system, centres) = RigidBodies::new(a, map, gathered, dim, coords);
        let (transfer, hints) = (Box::new(bodies), Hints { coords: Some(centres), ..Hints::default() });
        return Ok(Some(Coarsening {
            transfer,
            system,
            hints,
            kind: LevelKind::RigidBodies,
            unknowns: left,
            stride: wider,
        }));
    }
    let (mut grouping, mut system) = Grouping::new(a, map, gathered, !coarse);
    resistances.inspect(|resistances| grouping.rescale((a, resistances), &mut system, context.symmetric));
    let kind = if rescales { LevelKind::Rescaled } else { LevelKind::Aggregates };
    Ok(Some(Coarsening {
        transfer: Box::new(grouping),
        system,
        hints: Hints::default(),
        kind,
        unknowns: left,
        stride: wider,
    }))
}

/// The dimension of space, if the unknowns of a node are a vector in it, or those of a rigid body. Collective.
fn rigid_dimension(config: &PcConfig, setup: &Setup) -> Option<usize> {
    let (a, context) = (setup.a(), setup.context);
    (matches!(config, PcConfig::Amg { .. }) && context.symmetric && a.block > 1).then_some(())?;
    let dim = common_dimension(a.comm(), setup.hints.coords.as_ref(), a.nodes())?;
    (dim > 1 && a.block == if context.coarse { modes(dim) } else { dim }).then_some(dim)
}

fn usual_size(setup: &Setup) -> usize {
    if setup.context.symmetric { 6 } else { 4 }
}

/// The nodes of each aggregate of the first coarse level.
pub(crate) fn aggregates(setup: &Setup) -> Lists {
    let couplings = StrongCouplings::new(setup.a(), setup.graph(), false);
    let Aggregates { label, count, .. } = aggregate(setup.a(), &couplings, usual_size(setup), false);
    Lists::by_label(count, &label)
}
