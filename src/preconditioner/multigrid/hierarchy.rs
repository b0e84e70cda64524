//! Builds the levels. By aggregation (Notay, 2010) this is the method for large systems, pressure and transport alike.
//!
//! Plain aggregation is cheap to set up and cheaper to refresh, but its corrections are too short. The K-cycle (Notay
//! and Vassilevski, 2008) finds their length by two Krylov steps on each level; V- and W-cycles over-correct instead
//! (Braess, 1995). Every level sweeps in its own downwind order.

use super::coarsening::{Coarsening, GATHERED, coarsen};
use super::correction::{Correction, Visit, on_coarse};
use super::cycle::Level;
use super::stencil;
use crate::config::{Aggregation, Cycle, CycleConfig, Filter, OrderConfig, PcConfig, Smoothing};
use crate::error::Result;
use crate::krylov::Method;
use crate::preconditioner::{Context, Setup, Stage};

/// A level of no more unknowns is solved directly.
const COARSEST: usize = 200;
/// The levels since the last that is visited twice must have shrunk this much for the next to be, or the work of a
/// cycle would grow with its depth.
const WORTH_TWO_VISITS: f64 = 2.8;
/// A K-cycle skips its second step if the first leaves this share of the residual.
const ENOUGH: f64 = 0.2;

/// Where a level stands in its hierarchy.
#[derive(Clone, Copy)]
struct Place {
    depth: usize,
    /// Every so many ranks hold a part of it.
    stride: usize,
    /// The unknowns of the last level that is visited twice, or of the finest.
    last_doubled: usize,
}

impl Place {
    fn top(unknowns: usize) -> Self {
        Self { depth: 0, stride: 1, last_doubled: unknowns }
    }
}

pub(crate) fn multigrid(config: &PcConfig, setup: &Setup) -> Result<Box<dyn Stage>> {
    if let PcConfig::Wavelet { .. } = config {
        setup.comm().agree(|| setup.grid("wavelet", "amg"))?;
    }
    if let PcConfig::Amg { aggregation: Aggregation::Stencil, .. } = config
        && let Some(stage) = stencil::new(setup)
    {
        return Ok(stage);
    }
    let config = &with_stable_smoother(config, setup);
    let unknowns = setup.comm().total(setup.a().unknowns());
    if !matches!(config, PcConfig::PMultigrid { .. }) && is_last(config, setup, 0, unknowns) {
        return last_level(config, setup);
    }
    level(config, setup, setup.build(&cycle_of(config).smoother)?, unknowns, Place::top(unknowns))
}

/// Block DILU can amplify errors on unsymmetric finite elements, and no floor rules that out. They get a true ILU(0).
fn with_stable_smoother(config: &PcConfig, setup: &Setup) -> PcConfig {
    let mut config = config.clone();
    if let PcConfig::Amg { cycle, .. } = &mut config
        && cycle.smoother == PcConfig::Auto
        && setup.a().block > 1
        && !setup.context.symmetric
        && setup.a().has_triangles()
    {
        cycle.smoother = PcConfig::Ilu { level: 0, order: OrderConfig::Given, in_place: false };
    }
    config
}

/// Adds the coarse levels to a smoother that has been built, of so many `unknowns` on all ranks.
pub(crate) fn on_smoother(
    config: &PcConfig,
    setup: &Setup,
    mut smoother: Box<dyn Stage>,
    unknowns: usize,
) -> Result<Box<dyn Stage>> {
    cycle_of(config).smoother.named().map_or(Ok(()), |own| smoother.retune(own, setup.a()))?;
    level(config, setup, smoother, unknowns, Place::top(unknowns))
}

fn cycle_of(config: &PcConfig) -> &CycleConfig {
    config.cycle().expect("it is a multigrid method")
}

/// Whether corrections are piecewise constant, and so too short.
fn is_plain(config: &PcConfig) -> bool {
    matches!(config, PcConfig::Amg { .. } | PcConfig::Wavelet { filter: Filter::Haar, .. })
}

fn is_last(config: &PcConfig, setup: &Setup, depth: usize, unknowns: usize) -> bool {
    depth + 1 == cycle_of(config).levels || setup.comm().is_serial() && unknowns <= COARSEST
}

fn last_level(config: &PcConfig, setup: &Setup) -> Result<Box<dyn Stage>> {
    let small = setup.comm().is_serial() && setup.a().unknowns() <= GATHERED;
    match cycle_of(config).coarse.named() {
        Some(solver) => setup.build(solver),
        None if small => setup.build(&PcConfig::Lu),
        None => setup.build(&cycle_of(config).smoother),
    }
}

fn level(
    config: &PcConfig,
    setup: &Setup,
    smoother: Box<dyn Stage>,
    unknowns: usize,
    place: Place,
) -> Result<Box<dyn Stage>> {
    let (a, context) = (setup.a(), setup.context);
    let Some(coarsening) = coarsen(config, setup, unknowns, place.stride)? else { return Ok(smoother) };
    let Coarsening { mut transfer, system, hints, unknowns: coarse_unknowns, stride } = coarsening;

    let cycle = cycle_of(config).cycle.unwrap_or(if context.flexible { Cycle::K } else { Cycle::W });
    let doubled = cycle != Cycle::V && place.last_doubled as f64 >= WORTH_TWO_VISITS * coarse_unknowns as f64;
    let next = Place {
        depth: place.depth + 1,
        stride,
        last_doubled: if doubled { coarse_unknowns } else { place.last_doubled },
    };
    let below = Context { coarse: true, jacobi_interface: false, ..context };
    let (solver, last) = on_coarse(a, &system, || {
        let setup = setup.of(&system, &hints, below);
        let unknowns = if system.comm().is_serial() { system.unknowns() } else { coarse_unknowns };
        if is_last(config, &setup, next.depth, unknowns) {
            return Ok((last_level(config, &setup)?, true));
        }
        let smoother = setup.build(&cycle_of(config).smoother)?;
        Ok((level(config, &setup, smoother, unknowns, next)?, false))
    })?;

    let visit = match cycle {
        _ if last || !doubled => Visit::Once,
        Cycle::W => Visit::Twice { method: Method::Richardson { omega: 1.0 }, enough: 0.0 },
        _ if context.symmetric && !context.has_constraints => Visit::Twice { method: Method::Cg, enough: ENOUGH },
        _ => Visit::Twice { method: Method::Orthomin { keep: 1 }, enough: ENOUGH },
    };
    let omega = cycle_of(config).omega.unwrap_or(if cycle != Cycle::K && context.symmetric && is_plain(config) {
        1.5
    } else {
        1.0
    });
    transfer.order(smoother.matrix().schedule(), solver.matrix().schedule());
    let correction = Correction { transfer, system, solver, visit, omega, work: Default::default() };
    // The error that ranks leave in the high modes along their cuts is out of the lower orders' reach.
    let both_sides = context.symmetric || matches!(config, PcConfig::PMultigrid { .. }) && !a.comm().is_serial();
    let presmooth = cycle_of(config).smoothing.map_or(both_sides, |when| when == Smoothing::Both);
    Ok(Level::boxed(
        smoother,
        correction,
        presmooth,
        cycle == Cycle::K,
        if place.depth == 0 { cycle_of(config).lag } else { 0.0 },
    ))
}
