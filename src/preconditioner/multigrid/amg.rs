//! Aggregation multigrid (Notay, 2010): the method for large systems, pressure and transport alike.
//!
//! Plain aggregation is cheap to set up and cheaper to refresh, but its corrections are too short. The K-cycle (Notay
//! and Vassilevski, 2008) finds their length by two Krylov steps on each level; V- and W-cycles over-correct instead
//! (Braess, 1995). Every level sweeps in its own downwind order.

use super::aggregation::{Aggregates, aggregate, knob};
use super::correction::{Correction, Visit, on_coarse};
use super::cycle::Level;
use super::grouping::{Grouping, merged};
use crate::error::Result;
use crate::krylov::Method;
use crate::options::Spec;
use crate::options::table::Family;
use crate::preconditioner::{Context, Hints, Setup, Stage, build};

/// A level of no more unknowns is solved directly.
const COARSEST: usize = 200;
/// A level of no more unknowns moves to one rank.
const GATHERED: usize = 2000;
/// Ranks merge, four into one, until each holds about this many unknowns.
const LEAST_SHARE: usize = 250;
/// A coarse level must be this many times smaller than its fine one to be built.
const WORTH_BUILDING: f64 = 1.3;
/// The levels since the last that is visited twice must have shrunk this much for the next to be, or the work of a
/// cycle would grow with its depth.
const WORTH_TWO_VISITS: f64 = 2.8;

/// Where a level stands in its hierarchy.
#[derive(Clone, Copy)]
struct Place {
    depth: usize,
    /// Every so many ranks hold a part of it.
    stride: usize,
    /// The unknowns of the last level that is visited twice, or of the finest.
    last_doubled: usize,
}

pub(crate) fn amg(spec: &Spec, setup: &Setup) -> Result<Box<dyn Stage>> {
    if is_last(spec, setup, 0, setup.a.comm().total(setup.a.unknowns())) {
        return last_level(spec, setup);
    }
    on_smoother(spec, setup, build(&smoother_of(spec, setup.context), setup)?)
}

/// Adds the coarse levels to a smoother that has been built.
pub(crate) fn on_smoother(spec: &Spec, setup: &Setup, smoother: Box<dyn Stage>) -> Result<Box<dyn Stage>> {
    let unknowns = setup.a.comm().total(setup.a.unknowns());
    level(spec, setup, smoother, unknowns, Place { depth: 0, stride: 1, last_doubled: unknowns })
}

fn smoother_of(spec: &Spec, context: Context) -> Spec {
    let smoother = spec.spec_or_auto("smoother").cloned().unwrap_or_else(|| context.default_sweep());
    if context.coarse { smoother } else { spec.hand_down(&smoother) }
}

fn is_last(spec: &Spec, setup: &Setup, depth: usize, unknowns: usize) -> bool {
    depth + 1 == spec.integer("levels") || setup.a.comm().is_serial() && unknowns <= COARSEST
}

fn last_level(spec: &Spec, setup: &Setup) -> Result<Box<dyn Stage>> {
    let small = setup.a.comm().is_serial() && setup.a.unknowns() <= GATHERED;
    match spec.spec_or_auto("coarse") {
        Some(solver) => build(solver, setup),
        None if small => build(&Spec::known(Family::Preconditioner, "lu"), setup),
        None => build(&smoother_of(spec, setup.context), setup),
    }
}

fn level(spec: &Spec, setup: &Setup, smoother: Box<dyn Stage>, unknowns: usize, place: Place) -> Result<Box<dyn Stage>> {
    let (a, comm, context) = (setup.a, setup.a.comm(), setup.context);
    let size = spec.integer_or_auto("aggregate").unwrap_or(knob(if place.depth == 0 { "S0" } else { "S1" }, 4.0) as usize);
    let Aggregates { label, count } = comm.agree(|| Ok(aggregate(a, setup.graph(), size)))?;
    let coarse_unknowns = comm.total(count * a.block);
    let gathered = !comm.is_serial() && coarse_unknowns <= GATHERED;
    if coarse_unknowns == 0 || !gathered && (unknowns as f64) < WORTH_BUILDING * coarse_unknowns as f64 {
        return Ok(smoother);
    }

    let mut stride = if gathered { comm.size() } else { place.stride };
    while stride < comm.size() && coarse_unknowns < LEAST_SHARE * comm.size().div_ceil(stride) {
        stride *= 4;
    }
    let map = merged(comm, label, count, if stride == place.stride { 1 } else { stride });
    let (grouping, system) = Grouping::new(a, map, gathered, !context.coarse);

    let cycle = spec.word_or_auto("cycle").unwrap_or(if context.flexible { "k" } else { "w" });
    let doubled = cycle != "v" && place.last_doubled as f64 >= WORTH_TWO_VISITS * coarse_unknowns as f64;
    let next = Place { depth: place.depth + 1, stride, last_doubled: if doubled { coarse_unknowns } else { place.last_doubled } };
    let (solver, last) = on_coarse(a, &system, || {
        let hints = Hints::default();
        let setup = Setup::new(&system, &hints, Context { coarse: true, jacobi_interface: false, ..context });
        let unknowns = if gathered { system.unknowns() } else { coarse_unknowns };
        if is_last(spec, &setup, next.depth, unknowns) {
            return Ok((last_level(spec, &setup)?, true));
        }
        let smoother = build(&smoother_of(spec, setup.context), &setup)?;
        Ok((level(spec, &setup, smoother, unknowns, next)?, false))
    })?;

    let visit = match cycle {
        _ if last || !doubled => Visit::Once,
        "w" => Visit::Twice { method: Method::Richardson { omega: 1.0 }, enough: 0.0 },
        _ if context.symmetric => Visit::Twice { method: Method::Cg, enough: knob("EN", 0.25) },
        _ => Visit::Twice { method: Method::Orthomin { keep: 1 }, enough: knob("EN", 0.25) },
    };
    let omega = spec.real_or_auto("omega").unwrap_or(if cycle != "k" && context.symmetric { 1.5 } else { 1.0 });
    let transfer = grouping.ordered(smoother.matrix(), solver.matrix());
    let correction = Correction { transfer, system, solver, visit, omega, work: Default::default() };
    Ok(Level::boxed(smoother, correction, knob("PRE", 1.0) > 0.0, cycle == "k"))
}
