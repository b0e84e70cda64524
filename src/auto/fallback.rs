//! What happens after a breakdown, a stagnation, a failed set-up or an attempt that is too slow.
//!
//! The cheap suspects come first: single precision, old numbers, and measurements that were only sampled. Then the method
//! gives way to long GMRES, or the preconditioner to the next stronger one. Each attempt goes on from the best `x` so far.

use super::choice::multigrid_for;
use super::thresholds::*;
use super::{Choice, Strategy, Traits};
use crate::config::MethodConfig;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Setback {
    /// The forecast says that another strategy will pay.
    Slow,
    /// CG runs long on a matrix whose symmetry only a sample vouches for.
    Doubtful,
    /// Aggregates from earlier values no longer fit.
    Worn,
    /// The method has broken down, diverged or stagnated above rounding.
    Failed,
    /// The preconditioner could not be built.
    Unbuilt,
}

#[derive(Clone, Copy)]
pub(crate) struct Situation {
    pub setback: Setback,
    pub choice: Choice,
    /// The method of the last attempt, if the host has left it to the library.
    pub method: Option<MethodConfig>,
    /// Under `refresh=adaptive`, the preconditioner is from earlier values.
    pub has_old_numbers: bool,
    /// The measurements are from earlier values, or from a sample.
    pub is_sampled: bool,
    /// The stopping test waits for rows that are too light for the method to see, and the rows can be scaled.
    pub light_rows_lag: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Remedy {
    DoublePrecision,
    RefreshNumbers,
    Rebuild,
    MeasureInFull,
    EquilibrateRows,
    LongGmres,
    Switch(Strategy),
    /// Goes on as it is, for as long as that takes.
    Persist,
    GiveUp,
}

pub(crate) fn remedy(situation: Situation, traits: &Traits) -> Remedy {
    let Situation { setback, choice, method, .. } = situation;
    let may_lengthen = method.is_some() && !choice.use_long_gmres;
    // Short restarts are the likelier fault of coarse levels, and the cheaper to mend.
    let has_short_restarts = matches!(method, Some(MethodConfig::Fgmres { .. }))
        && (choice.strategy == Some(Strategy::IluAmg) || choice.strategy == Some(Strategy::Amg) && traits.m_matrix);
    match setback {
        Setback::Worn => Remedy::Rebuild,
        Setback::Failed if choice.single => Remedy::DoublePrecision,
        _ if situation.has_old_numbers => Remedy::RefreshNumbers,
        _ if situation.is_sampled && (setback != Setback::Slow || traits.symmetric) => Remedy::MeasureInFull,
        Setback::Failed | Setback::Slow if situation.light_rows_lag => Remedy::EquilibrateRows,
        Setback::Failed | Setback::Slow if may_lengthen && has_short_restarts => Remedy::LongGmres,
        _ => match choice.strategy.and_then(|strategy| next_strategy(strategy, choice, traits)) {
            Some(strategy) => Remedy::Switch(strategy),
            None if setback == Setback::Slow => Remedy::Persist,
            None if setback == Setback::Failed && may_lengthen => Remedy::LongGmres,
            None => Remedy::GiveUp,
        },
    }
}

/// The next stronger one that is in reach.
fn next_strategy(strategy: Strategy, choice: Choice, traits: &Traits) -> Option<Strategy> {
    use Strategy::*;
    match strategy {
        // The mean of the rows has hidden a part that needs the flow's order.
        HostOrderRelaxedDilu if traits.coupling < DOMINANT_COUPLING => Some(RelaxedDilu),
        HostOrderDilu | HostOrderRelaxedDilu => Some(HostOrderAmg),
        Dilu | RelaxedDilu => Some(multigrid_for(traits)),
        HostOrderAmg | RescaledAmg | StencilAmg => Some(Amg),
        Amg if traits.zero_diagonals == 0 => Some(if traits.symmetric { Ilu } else { IluAmg }),
        Ilu if !choice.has_tried_levels => Some(if traits.symmetric { Amg } else { IluAmg }),
        Ilu | IluAmg => Some(IluWithFill),
        Saddle if traits.ranks == 1 && (traits.lu_fits)(MAX_LU_BYTES) => Some(Lu),
        // Where LU is cheap, it is the surer step.
        Amg | IluWithFill if traits.ranks == 1 && (traits.lu_fits)(CHEAP_LU_BYTES) => Some(Lu),
        Amg | IluWithFill | Saddle => Some(MatchedIlut),
        MatchedIlut => (traits.lu_fits)(MAX_LU_BYTES).then_some(Lu),
        Lu | MatrixFree => None,
    }
}
