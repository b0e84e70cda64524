//! What `auto` has chosen for a solver, and the measurements that it is given to choose from.

use std::array::from_fn;

use crate::analysis::{Analysis, VersionedMatrix, convection, dropped_fill, sampled_coupling, size_jump, wrong_signs};
use crate::auto::thresholds::{IDLE_AMG_DIGITS, IDLE_AMG_ITERATIONS, MAX_CONSTRAINTS};
use crate::auto::{Choice, Retry, Strategy, Traits, wants_order};
use crate::config::{InterfaceRows, MethodConfig, PcConfig, SolverConfig};
use crate::krylov::Side;
use crate::preconditioner::{Context, default_sweep, factor_bytes};

/// The report keeps so many reasons, the latest.
const MAX_REASONS: usize = 12;

#[derive(Default)]
pub(super) struct Plan {
    /// `None` until the first solve that needs a preconditioner.
    pub choice: Option<Choice>,
    pub reasons: Vec<String>,
    /// The cheapest choice that has been left, and when it gets another try.
    cheaper: Option<Choice>,
    retry: Retry,
    /// Those of all earlier solves.
    iterations: usize,
}

impl Plan {
    pub fn explain(&mut self, reason: String) {
        if self.reasons.len() == MAX_REASONS {
            self.reasons.remove(0);
        }
        self.reasons.push(reason);
    }

    /// Moves on to a dearer choice.
    pub fn fall_back(&mut self, to: Choice) {
        // Multigrid is no misfortune after sweeps, so it is what a later failure goes back to.
        let is_sweep = |choice: Choice| choice.strategy.is_some_and(Strategy::is_sweep);
        if self.cheaper.is_none_or(|cheaper| is_sweep(cheaper) && !self.choice.is_some_and(is_sweep)) {
            (self.cheaper, self.retry) = (self.choice, self.retry.failed(usize::MAX));
        }
        self.choice = Some(to);
    }

    /// Takes the flow's order if that is due, after a solve of so many `iterations`.
    pub fn sort(&mut self, iterations: usize, coupling: f64) -> Option<Choice> {
        self.iterations += if iterations == usize::MAX { 0 } else { iterations };
        let now = self.choice.filter(|&now| wants_order(now, coupling, self.iterations))?;
        Some(Choice { strategy: Some(Strategy::RelaxedDilu), ..now })
    }

    /// Goes back to a cheaper choice if that is due. The last solve has taken so many `iterations` for so many `digits`.
    pub fn retry(&mut self, iterations: usize, digits: f64) -> Option<Choice> {
        let (cheaper, now) = (self.cheaper?, self.choice?);
        let has_levels = now.strategy.is_some_and(Strategy::has_levels);
        let is_idle = iterations <= IDLE_AMG_ITERATIONS && digits >= IDLE_AMG_DIGITS * iterations as f64;
        let needs_levels = has_levels && cheaper.strategy.is_some_and(Strategy::is_sweep) && !is_idle;
        (!needs_levels && self.retry.is_due()).then(|| {
            self.choice = self.cheaper.take();
            cheaper
        })
    }
}

/// Gives `ask` the traits of a matrix. Collective.
pub(super) fn with_traits<T>(
    config: &SolverConfig,
    a: &VersionedMatrix,
    analysis: &Analysis,
    ask: impl FnOnce(&Traits) -> T,
) -> T {
    let (matrix, comm, profile) = (a.matrix(), a.comm(), &analysis.profile);
    let labels = a.hints.pressure.as_deref().unwrap_or_default();
    let given_orders = !a.hints.prolongations.is_empty()
        || matrix.block() > 1 && matrix.outline().is_some_and(|a| !a.lower_orders.is_empty());
    let lu_fits = |limit: usize| {
        let local = matrix.assembled().local();
        comm.agree(|| factor_bytes(local, limit)).is_ok_and(|bytes| !comm.any(bytes > limit))
    };
    ask(&Traits {
        rows: profile.rows,
        block: matrix.block(),
        row_length: profile.row_length,
        ranks: comm.size(),
        has_entries: matrix.matrix_free().is_none(),
        symmetric: analysis.symmetric,
        m_matrix: profile.m_matrix,
        coupling: profile.coupling,
        zero_diagonals: profile.zero_diagonals,
        has_lower_orders: given_orders || !config.coarse_block_sizes.is_empty(),
        is_labelled: &|| comm.any(labels.contains(&true)) && comm.any(labels.contains(&false)),
        convection: &|| convection(matrix),
        is_stencil: &|| a.hints.box_of_cells(matrix, &config.grid).is_some(),

        dropped_fill: &|enough| dropped_fill(matrix.assembled().local(), enough),
        unbounded_coupling: &|| sampled_coupling(matrix),
        has_triangles: &|| matrix.assembled().has_triangles(),
        wrong_signs: &|| wrong_signs(matrix.assembled()),
        size_jump: &|| size_jump(matrix.assembled()),
        lu_fits: &lu_fits,
    })
}

/// What holds for the preconditioner of a choice.
pub(super) fn usage(config: &SolverConfig, choice: Choice, analysis: &Analysis) -> Context {
    let item = |list: &[usize], k: usize| list.get(k).copied().unwrap_or(0);
    let has_levels = matches!(config.pc, PcConfig::Amg { .. }) || choice.strategy == Some(Strategy::Amg);
    let (constraints, empty) = (analysis.profile.zero_diagonals, analysis.profile.empty_rows);
    let has_constraints = has_levels && (1..=MAX_CONSTRAINTS).contains(&constraints);
    Context {
        has_constraints,
        flexible: config.side.is_none_or(|side| side == Side::Right)
            && !matches!(config.method, MethodConfig::DeflatedCg { .. }),
        single: choice.single,
        jacobi_interface: config.interface == InterfaceRows::Jacobi,
        skips_zero_diagonals: empty > 0 && constraints == 0 || has_constraints,
        grid: from_fn(|k| item(&config.grid, k)),
        block_sizes: from_fn(|k| item(&config.coarse_block_sizes, k)),
        ..Context::default()
    }
}

/// The preconditioner of a strategy. Collective.
pub(super) fn preconditioner(
    (strategy, choice): (Strategy, Choice),
    (config, rtol): (&SolverConfig, f64),
    a: &VersionedMatrix,
    analysis: &Analysis,
) -> PcConfig {
    match with_traits(config, a, analysis, |traits| strategy.preconditioner(traits, rtol)) {
        PcConfig::Auto => {
            default_sweep(a.matrix(), Context { symmetric: analysis.symmetric, ..usage(config, choice, analysis) })
        }
        named => named,
    }
}
