//! The steps before a preconditioner is built: analyse the matrix, and ask `auto` what to do with it.

use super::{Rescale, Solve, State};

use crate::analysis::{Analysis, convection, looks_dominant, size_jump};
use crate::auto::thresholds::{BRIEF_ITERATIONS, MAX_ROW_SIZE_JUMP, SMALL_ROWS};
use crate::auto::{self, Choice, Strategy};
use crate::config::{InterfaceRows, MethodConfig, NullspaceConfig, PcConfig, Precision};
use crate::solver::plan::{self, with_traits};
use crate::solver::preconditioning::Source;
use crate::solver::reformulation::{Reformulation, RowScaling};

impl Solve<'_, '_> {
    /// Collective.
    pub(super) fn takes_short_path(&mut self, guess: &[f64]) -> bool {
        let (options, a) = (self.options, self.a.matrix());
        let is_free = self.chooses_preconditioner()
            && options.method == MethodConfig::Auto
            && options.projection == 0
            && options.max_iterations > 0;
        let is_plain = options.interface == InterfaceRows::Assembled && options.precision != Precision::Single;
        let is_regular = self.state.analysis.as_ref().is_none_or(|analysis| analysis.nullspace.is_none())
            && self.a.hints.null_vectors.is_empty();
        let is_symmetric = self.state.analysis.as_ref().is_some_and(|analysis| analysis.symmetric);
        let is_elliptic = self.state.plan.choice.and_then(|choice| choice.strategy).is_some_and(Strategy::has_levels);
        (is_free
            && is_plain
            && is_regular
            && options.nullspace != NullspaceConfig::Constant
            && a.matrix_free().is_none())
            && self.state.short_path.starts(
                self.rtol,
                || a.comm().any(guess.iter().any(|&x| x != 0.0)),
                |coupling| looks_dominant(a, coupling, is_elliptic),
                || if is_symmetric { 0.0 } else { convection(a) },
            )
    }

    /// The matrix with the blocks that suit its nodes, if those are not the host's. Collective.
    pub(super) fn reblocked(&self) -> Option<Reformulation> {
        let is_free = self.host.is_none() && self.options.grid.is_empty() && self.options.coarse_block_sizes.is_empty();
        let looks = matches!(self.options.pc, PcConfig::Auto | PcConfig::Amg { .. });
        is_free.then(|| Reformulation::reblocked(self.a, looks)).flatten()
    }

    /// Takes the analysis out of the state, brought up to date. Collective.
    pub(super) fn analyse(&mut self, source: &Source) -> Analysis {
        let (a, nullspace, is_brief) = (source.a, self.options.nullspace, self.state.iterations <= BRIEF_ITERATIONS);
        let known = self.state.analysis.take().and_then(|known| match known.is_current(a) {
            true => Some(known),
            false => known.carried_to(a, nullspace, is_brief),
        });
        known.unwrap_or_else(|| Analysis::of(a, nullspace, source.setup().context.symmetric))
    }

    /// Collective.
    pub(super) fn measure_in_full(&mut self, source: &Source) {
        let analysis = Analysis::of(source.a, self.options.nullspace, source.setup().context.symmetric);
        if self.state.analysis.as_ref().is_some_and(|known| known.symmetric != analysis.symmetric) {
            self.state.preconditioning.own.discard();
        }
        self.state.analysis = Some(analysis);
    }

    /// Whether other factors for the rows would serve better than those of `form`. Collective.
    pub(super) fn better_scaling(
        &self,
        source: &Source,
        analysis: &Analysis,
        form: Option<&Reformulation>,
        may_symmetrize: bool,
    ) -> Option<Rescale> {
        let is_open = self.chooses_preconditioner() && self.state.plan.choice.is_none() && !analysis.symmetric;
        let (profile, a) = (&analysis.profile, source.a.matrix());
        match form.and_then(|form| form.scaling.as_ref()) {
            Some((RowScaling::Symmetric, _)) if !analysis.symmetric => Some(Rescale::Undo),
            None if is_open && a.matrix_free().is_none() && profile.zero_diagonals == 0 => {
                if may_symmetrize && a.block() == 1 && (profile.rows >= SMALL_ROWS || analysis.nullspace.is_some()) {
                    Some(Rescale::To(RowScaling::Symmetric))
                } else {
                    (size_jump(a.assembled()) > MAX_ROW_SIZE_JUMP).then_some(Rescale::To(RowScaling::UnitSize))
                }
            }
            _ => None,
        }
    }

    /// The first choice, or the one that stands; at the start of a solve that may be a cheaper one again. Collective.
    pub(super) fn choose(&mut self, source: &Source, analysis: &Analysis, is_fresh: bool) -> Choice {
        let (options, is_free) = (self.options, self.chooses_preconditioner());
        let (choice, reason) = match self.state.plan.choice {
            None => with_traits(options, source.a, analysis, |traits| {
                let (strategy, reason) = is_free.then(|| auto::first_strategy(traits, self.rtol)).unzip();
                let single = self.host.is_none() && auto::prefers_single(options.precision, &options.pc, traits);
                (Choice { strategy, single, ..Choice::default() }, reason)
            }),
            Some(standing) => {
                let State { plan, iterations, digits, .. } = &mut *self.state;
                let sorted = is_fresh.then(|| plan.sort(*iterations, analysis.profile.coupling)).flatten();
                match (sorted, is_fresh.then(|| plan.retry(*iterations, *digits)).flatten()) {
                    (Some(sorted), _) => (sorted, Some("the loop is long enough to pay for the flow's order")),
                    (_, Some(cheaper)) if cheaper.strategy != standing.strategy => (cheaper, Some("it is tried again")),
                    (_, cheaper) => return cheaper.unwrap_or(standing),
                }
            }
        };
        self.state.plan.choice = Some(choice);
        if let Some((strategy, reason)) = choice.strategy.zip(reason) {
            let pc = plan::preconditioner((strategy, choice), (options, self.rtol), source.a, analysis);
            self.state.plan.explain(format!("{pc}: {reason}"));
            self.state.preconditioning.switch(pc);
        }
        choice
    }
}
