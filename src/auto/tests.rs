//! The policy, from tables.

use super::thresholds::{FIRST_RETRY, RETRY_GROWTH};
use super::*;
use crate::config::MethodConfig;
use crate::krylov::Method;

const PRESSURE: Traits = Traits {
    rows: 100_000,
    block: 1,
    row_length: 5.0,
    ranks: 1,
    has_entries: true,
    symmetric: true,
    m_matrix: true,
    coupling: 1.0,
    zero_diagonals: 0,
    is_stencil: &|| false,

    dropped_fill: &|_| 0.1,
    has_lower_orders: false,
    is_labelled: &|| false,
    convection: &|| 0.5,
    unbounded_coupling: &|| 1.0,
    has_triangles: &|| false,
    wrong_signs: &|| 0.3,
    size_jump: &|| 1.0,
    lu_fits: &|bytes| bytes > 1 << 30,
};
const TRANSPORT: Traits = Traits { symmetric: false, ..PRESSURE };
const ELEMENTS: Traits = Traits { m_matrix: false, has_triangles: &|| true, ..TRANSPORT };

fn standing(strategy: Strategy) -> Choice {
    Choice { strategy: Some(strategy), ..Choice::default() }
}

#[test]
fn each_kind_of_matrix_starts_with_its_strategy() {
    use Strategy::*;
    for (traits, expected) in [
        (PRESSURE, RescaledAmg),
        (Traits { m_matrix: false, wrong_signs: &|| 0.01, ..PRESSURE }, RescaledAmg),
        (Traits { is_stencil: &|| true, ..PRESSURE }, StencilAmg),
        (Traits { is_stencil: &|| true, ranks: 2, ..PRESSURE }, StencilAmg),
        (Traits { m_matrix: false, ..PRESSURE }, Amg),
        (Traits { m_matrix: false, dropped_fill: &|_| 1e-3, ..PRESSURE }, Ilu),
        (Traits { rows: 100, ..PRESSURE }, Dilu),
        (Traits { zero_diagonals: 1, ..PRESSURE }, Amg),
        (Traits { zero_diagonals: 9000, ..PRESSURE }, Saddle),
        (Traits { zero_diagonals: 90_000, ..TRANSPORT }, Lu),
        (Traits { zero_diagonals: 90_000, lu_fits: &|_| false, ..TRANSPORT }, MatchedIlut),
        (Traits { has_entries: false, ..PRESSURE }, MatrixFree),
        (TRANSPORT, HostOrderRelaxedDilu),
        (Traits { coupling: 0.7, ..TRANSPORT }, HostOrderRelaxedDilu),
        (Traits { coupling: 0.95, ..TRANSPORT }, RelaxedDilu),
        (Traits { convection: &|| 0.95, ..TRANSPORT }, Dilu),
        (ELEMENTS, HostOrderDilu),
        (Traits { unbounded_coupling: &|| 3.0, ..ELEMENTS }, Ilu),
        (Traits { block: 4, ..ELEMENTS }, Ilu),
        (Traits { block: 12, has_lower_orders: true, ..ELEMENTS }, Amg),
    ] {
        assert_eq!(first_strategy(&traits, 1e-3).0, expected);
    }
    for (traits, expected) in [
        (TRANSPORT, HostOrderAmg),
        (Traits { coupling: 0.985, ..TRANSPORT }, HostOrderRelaxedDilu),
        (Traits { convection: &|| 0.95, ..TRANSPORT }, Dilu),
        (Traits { row_length: 7.0, ..TRANSPORT }, RelaxedDilu),
    ] {
        assert_eq!(first_strategy(&traits, 1e-8).0, expected);
    }
}

#[test]
fn dilu_gives_way_to_amg_only_when_it_would_take_long() {
    let gmres = Method::Gmres { restart: 8, flexible: true };
    for (rate, steps, expected) in [(0.5, 8, false), (0.99, 2, false), (0.99, 8, true)] {
        let mut forecast = Forecast::new(1e-8, steps);
        (1..=steps).for_each(|step| forecast.note(f64::powi(rate, step as i32)));
        assert_eq!(is_too_slow(standing(Strategy::Dilu), gmres, &forecast, 100_000), expected);
    }
}

#[test]
fn each_setback_has_its_remedy() {
    use Strategy::*;
    let (method, choice) = (Some(MethodConfig::Bicgstab), standing(Dilu));
    let failed = Situation {
        setback: Setback::Failed,
        choice,
        method,
        has_old_numbers: false,
        is_sampled: false,
        light_rows_lag: false,
    };
    let (slow, named) =
        (Situation { setback: Setback::Slow, ..failed }, Situation { choice: Choice::default(), ..failed });
    let short_restarts = Some(MethodConfig::Fgmres { restart: 8 });
    for (situation, traits, expected) in [
        (Situation { choice: Choice { single: true, ..choice }, ..failed }, TRANSPORT, Remedy::DoublePrecision),
        (Situation { has_old_numbers: true, ..failed }, TRANSPORT, Remedy::RefreshNumbers),
        (Situation { is_sampled: true, ..failed }, TRANSPORT, Remedy::MeasureInFull),
        (Situation { light_rows_lag: true, ..failed }, TRANSPORT, Remedy::EquilibrateRows),
        (Situation { setback: Setback::Worn, ..failed }, PRESSURE, Remedy::Rebuild),
        (failed, TRANSPORT, Remedy::Switch(Amg)),
        (
            Situation { choice: standing(HostOrderRelaxedDilu), ..slow },
            Traits { coupling: 0.9, ..TRANSPORT },
            Remedy::Switch(RelaxedDilu),
        ),
        (slow, PRESSURE, Remedy::Switch(RescaledAmg)),
        (Situation { choice: standing(RescaledAmg), ..failed }, PRESSURE, Remedy::Switch(Amg)),
        (Situation { choice: standing(Amg), method: short_restarts, ..slow }, TRANSPORT, Remedy::LongGmres),
        (Situation { choice: standing(Amg), method: short_restarts, ..slow }, ELEMENTS, Remedy::Switch(IluAmg)),
        (Situation { choice: standing(Amg), ..slow }, PRESSURE, Remedy::Switch(Ilu)),
        (Situation { choice: standing(IluWithFill), ..failed }, ELEMENTS, Remedy::Switch(MatchedIlut)),
        (Situation { choice: standing(MatchedIlut), ..failed }, ELEMENTS, Remedy::Switch(Lu)),
        (
            Situation { choice: standing(MatchedIlut), ..slow },
            Traits { lu_fits: &|_| false, ..ELEMENTS },
            Remedy::Persist,
        ),
        (named, TRANSPORT, Remedy::LongGmres),
        (Situation { method: None, ..named }, TRANSPORT, Remedy::GiveUp),
        (Situation { setback: Setback::Unbuilt, ..named }, TRANSPORT, Remedy::GiveUp),
    ] {
        assert_eq!(remedy(situation, &traits), expected);
    }
}

#[test]
fn what_keeps_failing_is_tried_at_growing_intervals() {
    let (mut retry, mut tried) = (Retry::default(), Vec::new());
    for solve in 0..100 {
        if retry.is_due() {
            retry = retry.failed(usize::MAX);
            tried.push(solve);
        }
    }
    let intervals: Vec<usize> = tried.windows(2).map(|pair| pair[1] - pair[0]).collect();
    assert_eq!(intervals, [1, RETRY_GROWTH, RETRY_GROWTH.pow(2)].map(|growth| FIRST_RETRY * growth));
}

#[test]
fn a_loop_leaves_the_short_path_once_it_has_lost_what_dilu_costs_to_build() {
    let solves_taken = |sweeps: usize| {
        let mut path = ShortPath::default();
        (0..50)
            .take_while(|_| path.starts(0.1, || true, |_| true, || 0.0) && (path.note(sweeps, 1.0, 0.5, true), true).1)
            .count()
    };
    assert!(solves_taken(2) == 50 && (2..10).contains(&solves_taken(9)));
}
