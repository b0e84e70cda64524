//! The choice between DILU, AMG and the rest: where a solver starts, and when a strategy has proved too slow.
//!
//! A solve starts with the cheapest strategy that the matrix makes plausible. It switches from DILU to AMG when the
//! iterations that it predicts would cost more than building and using AMG.

use super::thresholds::*;
use super::{Choice, Forecast, Strategy, Traits};
use crate::config::{PcConfig, Precision};
use crate::krylov::Method;

/// Where to start, and why.
pub(crate) fn first_strategy(traits: &Traits, rtol: f64) -> (Strategy, &'static str) {
    use Strategy::*;
    let Traits { rows, block, symmetric, m_matrix, coupling, zero_diagonals, .. } = *traits;
    let (is_dominant, is_small) = (coupling < DOMINANT_COUPLING, rows < SMALL_ROWS);
    match () {
        () if !traits.has_entries => (MatrixFree, "the matrix has no entries"),
        () if rows >= SMALL_SADDLE_ROWS && (traits.is_labelled)() => (Saddle, "the system is a large saddle point"),
        () if (1..=MAX_CONSTRAINTS).contains(&zero_diagonals) && block == 1 && !is_small => {
            (Amg, "the matrix is large, with a few constraints")
        }
        () if zero_diagonals > 0
            && 2 * zero_diagonals < rows
            && (rows >= SMALL_SADDLE_ROWS || !(traits.lu_fits)(CHEAP_LU_BYTES)) =>
        {
            (Saddle, "the diagonal has zeros, and LU would be costly")
        }
        () if zero_diagonals > 0 && (traits.lu_fits)(MAX_LU_BYTES) => (Lu, "the diagonal has zeros"),
        () if zero_diagonals > 0 => (MatchedIlut, "the diagonal has zeros, and the system is too large for LU"),
        () if symmetric && block == 1 && !is_small && coupling > STENCIL_AMG_COUPLING && (traits.is_stencil)() => {
            (StencilAmg, "it is a symmetric matrix on a grid")
        }
        () if coupling < ANY_ORDER_COUPLING && m_matrix && !symmetric && !is_small => {
            (HostOrderRelaxedDilu, "it is an M-matrix so dominant that any order will do at first")
        }
        () if is_dominant && m_matrix => (RelaxedDilu, "it is a dominant M-matrix"),
        () if is_dominant => (Dilu, "the diagonal dominates"),
        () if is_small => (Dilu, "the system is small"),
        () if symmetric && is_ilu_nearly_exact(traits) => (Ilu, "ILU(0) drops next to nothing"),
        () if symmetric => (multigrid_for(traits), "the matrix is symmetric, large and not dominant"),
        () if traits.has_lower_orders => (Amg, "it has lower orders, and is not dominant"),
        () if !m_matrix && needs_true_ilu(traits) => (Ilu, "DILU would drop too much of these elements"),
        () if block > 1 => (Dilu, "sweeps along the flow may be enough"),
        () if rtol <= DEEP_RTOL && is_steady_and_wide(traits) && (traits.convection)() <= ADVECTIVE_SHARE => {
            (HostOrderAmg, "it is steady transport on a fine mesh, with many digits to gain")
        }
        () if !m_matrix => (HostOrderDilu, "it is no M-matrix, and sweeps may be enough"),
        () if is_shallow(traits) => (RelaxedDilu, "it is an M-matrix on a mesh that is few cells across"),
        () if (traits.convection)() > ADVECTIVE_SHARE => (Dilu, "it is nearly pure advection"),
        () => (HostOrderRelaxedDilu, "it is an M-matrix with much diffusion, and sweeps may be enough"),
    }
}

/// The first multigrid for a matrix that is on no grid, and is not to be swept in the host's order.
pub(super) fn multigrid_for(traits: &Traits) -> Strategy {
    let is_plain = traits.symmetric && traits.block == 1 && traits.zero_diagonals == 0 && !traits.has_lower_orders;
    let suits = is_plain && (traits.m_matrix || (traits.wrong_signs)() <= MAX_WRONG_SIGNS);
    if suits { Strategy::RescaledAmg } else { Strategy::Amg }
}

/// Whether a loop that has taken so many `iterations` under a `choice` would gain from the flow's order.
pub(crate) fn wants_order(choice: Choice, coupling: f64, iterations: usize) -> bool {
    let is_unsorted = choice.strategy == Some(Strategy::HostOrderRelaxedDilu) && coupling < DOMINANT_COUPLING;
    is_unsorted && iterations >= ITERATIONS_BEFORE_ORDER
}

/// As where skewed cells couple most strongly along a diagonal that the host's order follows. Aggregates do badly on those.
fn is_ilu_nearly_exact(traits: &Traits) -> bool {
    let rows = traits.rows as f64;
    let enough = (EXACT_ILU_FILL / rows).max(SKEWED_FILL.min(SKEWED_ILU_FILL / rows));
    !traits.m_matrix && traits.block == 1 && traits.ranks == 1 && (traits.dropped_fill)(enough) <= enough
}

fn needs_true_ilu(traits: &Traits) -> bool {
    (traits.has_triangles)() && (traits.block > 1 || (traits.unbounded_coupling)() > MAX_DILU_COUPLING)
}

/// Whether the mesh seems to be few cells across. Finite elements have longer rows than volumes, in two dimensions too.
fn is_shallow(traits: &Traits) -> bool {
    traits.rows < SHALLOW_3D_ROWS && traits.row_length >= MIN_3D_ROW_LENGTH * if traits.m_matrix { 1.0 } else { 2.0 }
}

/// Whether an error has to cross many cells, and no time step damps it on the way.
fn is_steady_and_wide(traits: &Traits) -> bool {
    traits.coupling > STEADY_COUPLING && traits.rows >= WIDE_ROWS && !is_shallow(traits)
}

/// Whether sweeps are only on trial, and coarse levels likely to follow.
pub(crate) fn is_on_trial(choice: Choice, traits: &Traits) -> bool {
    let will_do = choice.strategy == Some(Strategy::HostOrderDilu) && is_shallow(traits)
        || choice.strategy == Some(Strategy::Ilu)
        || traits.block > 1 && traits.rows < traits.block * FEW_NODES;
    let is_hard = traits.coupling >= DOMINANT_COUPLING && traits.rows >= SMALL_ROWS;
    choice.strategy.is_some_and(Strategy::is_smoother) && is_hard && !will_do
}

/// Whether the next strategy is the better buy, by the convergence so far.
pub(crate) fn is_too_slow(choice: Choice, method: Method, forecast: &Forecast, rows: usize) -> bool {
    use Strategy::*;
    let Some(strategy) = choice.strategy.filter(|_| !choice.is_last_resort) else { return false };
    let cost = |[to_build, a_digit]: [f64; 2]| to_build + a_digit * forecast.digits();
    let sweeps_a_step = if method == Method::Bicgstab { 2.0 } else { 1.0 };
    let (probation, patience) = match strategy {
        HostOrderDilu | HostOrderRelaxedDilu | Dilu | RelaxedDilu => {
            let is_steady = strategy.is_smoother() && matches!(method, Method::Gmres { .. });
            let is_rescaled = is_steady && matches!(strategy, HostOrderDilu | HostOrderRelaxedDilu);
            let levels = if is_rescaled { RESCALED_COST_IN_SWEEPS } else { AMG_COST_IN_SWEEPS };
            (if is_steady { STEADY_SWEEP_PROBATION } else { SWEEP_PROBATION }, cost(levels) / sweeps_a_step)
        }
        HostOrderAmg => (HOST_ORDER_AMG_PROBATION, cost(REORDERING_COST)),
        RescaledAmg => (AMG_PROBATION, cost(PLAIN_AMG_COST)),
        StencilAmg => (STENCIL_AMG_PROBATION, cost(GENERAL_AMG_COST)),
        Amg => (AMG_PROBATION, cost(ILU_COST) * (rows as f64 / ILU_COST_ROWS).cbrt().max(1.0)),
        // After multigrid has failed, there is no cheap way on.
        Ilu if choice.has_tried_levels && rows >= SMALL_ROWS => (CG_PLATEAU, FILL_PATIENCE),
        Ilu => (AMG_PROBATION, cost(AMG_COST_IN_ILU_SWEEPS) / sweeps_a_step),
        IluAmg => (AMG_PROBATION, AMG_PATIENCE),
        Saddle => (LONG_PROBATION, AMG_PATIENCE),
        IluWithFill | MatchedIlut => (LONG_PROBATION, FILL_PATIENCE),
        Lu | MatrixFree => return false,
    };
    forecast.steps() >= probation && forecast.remaining_steps() > patience
}

/// Rounded entries make a method restart halfway. That costs little where it converges fast, and where it restarts anyway.
pub(crate) fn prefers_single(precision: Precision, pc: &PcConfig, traits: &Traits) -> bool {
    let entries = traits.rows as f64 * traits.row_length * traits.block as f64;
    let is_strong =
        matches!(pc, PcConfig::Auto | PcConfig::Amg { .. } | PcConfig::PMultigrid { .. } | PcConfig::Lsc { .. });
    match precision {
        Precision::Auto => is_strong && entries >= ENTRIES_BEYOND_CACHE * traits.ranks as f64,
        given => given == Precision::Single,
    }
}
