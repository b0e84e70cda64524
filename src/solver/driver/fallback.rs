//! The step after a setback: asks `auto` for a remedy, and carries it out.

use super::{Solve, State};

use crate::analysis::Analysis;
use crate::auto::thresholds::MAX_ROW_SIZE_JUMP;
use crate::auto::{self, Choice, Remedy, Setback, Situation, Slowdown, Strategy};
use crate::config::{MethodConfig, PcConfig, Refresh};
use crate::error::Result;
use crate::solver::iterate::{Failure, Iterate};
use crate::solver::plan::{self, usage, with_traits};
use crate::solver::preconditioning::Source;
use crate::solver::reformulation::Reformulation;

impl Solve<'_, '_> {
    /// Collective.
    pub(super) fn remedy(
        &self,
        source: &Source,
        analysis: &Analysis,
        setback: Setback,
        iterate: &Iterate,
        form: Option<&Reformulation>,
    ) -> Remedy {
        source.a.comm().watch();
        let (options, prepared) = (self.options, self.state.preconditioning.current(self.host));
        let values = self.host.as_ref().map_or(source.a, |(_, of)| of).values_version;
        let may_scale = self.host.is_none()
            && form.is_none_or(|form| form.scaling.is_none())
            && !options.method.needs_symmetry()
            && !matches!(options.pc, PcConfig::Ic { .. })
            && source.a.matrix().matrix_free().is_none();
        let situation = Situation {
            setback,
            choice: self.state.plan.choice.unwrap_or_default(),
            method: (options.method == MethodConfig::Auto)
                .then(|| self.state.used.key.as_ref().map_or(options.method, |key| key.0)),
            has_old_numbers: options.refresh == Refresh::Adaptive
                && prepared.values_version().is_some_and(|version| version != values),
            is_sampled: analysis.is_sampled,
            light_rows_lag: may_scale && iterate.test.hidden_factor(iterate.size) > MAX_ROW_SIZE_JUMP,
        };
        with_traits(options, source.a, analysis, |traits| auto::remedy(situation, traits))
    }

    pub(super) fn reason(&self, setback: Option<Setback>, failure: Option<Failure>) -> String {
        let tried =
            self.state.used.key.as_ref().map_or(String::new(), |(method, pc, ..)| format!("{method} with {pc}"));
        match failure {
            Some(failure) if setback == Some(Setback::Failed) => format!("{tried} {}", failure.status.verb()),
            Some(_) => format!("{tried} was too slow"),
            None => format!("{} could not be built", self.state.preconditioning.own.config),
        }
    }

    /// Carries out a remedy, for an attempt that has failed or `was_slow`. Collective.
    pub(super) fn fall_back(
        &mut self,
        source: &Source,
        analysis: &Analysis,
        (remedy, was_slow): (Remedy, bool),
        reason: String,
    ) -> Result<()> {
        let (State { plan, preconditioning, .. }, options) = (&mut *self.state, self.options);
        let choice = plan.choice.unwrap_or_default();

        match remedy {
            Remedy::RefreshNumbers => preconditioning.slowdown = Slowdown::FAILED,
            Remedy::Rebuild => preconditioning.own.discard(),
            Remedy::Persist => plan.choice = Some(Choice { is_last_resort: true, ..choice }),
            Remedy::DoublePrecision => {
                plan.fall_back(Choice { single: false, ..choice });
                plan.explain("precision=double: the attempt in single precision failed".into());
                preconditioning.own.discard();
            }
            Remedy::LongGmres => {
                plan.fall_back(Choice { use_long_gmres: true, ..choice });
                plan.explain(format!("gmres: {reason}"));
            }
            Remedy::Switch(strategy) => {
                let has_levels = strategy.has_levels();
                let next = Choice {
                    strategy: Some(strategy),
                    use_long_gmres: choice.use_long_gmres || !(has_levels || strategy.is_sweep()),
                    has_tried_levels: choice.has_tried_levels && analysis.symmetric
                        || choice.strategy.is_some_and(Strategy::has_levels),
                    ..choice
                };
                let pc = plan::preconditioner((strategy, next), (options, self.rtol), source.a, analysis);
                plan.fall_back(next);
                plan.explain(format!("{pc}: {reason}"));
                let is_built = preconditioning.own.values_version() == Some(source.a.values_version);
                let is_smoother = choice.strategy.is_some_and(Strategy::is_smoother)
                    && (choice.strategy == Some(Strategy::Ilu)) == (strategy == Strategy::IluAmg);
                if was_slow && pc.cycle().is_some() && is_built && is_smoother {
                    return preconditioning.add_levels(
                        pc,
                        source,
                        usage(options, next, analysis),
                        analysis.profile.rows,
                    );
                }
                preconditioning.switch(pc);
            }
            Remedy::MeasureInFull | Remedy::EquilibrateRows | Remedy::GiveUp => {
                unreachable!("the caller sees to these")
            }
        }
        Ok(())
    }
}
