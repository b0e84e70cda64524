//! The last step: settles on each `x`, and writes the report.

use super::{Solve, State, System};
use std::time::Instant;

use crate::analysis::VersionedMatrix;
use crate::config::{MethodConfig, PcConfig, ReturnedIterate};
use crate::krylov::Side;
use crate::options::SolverOptions;
use crate::preconditioner::Share;
use crate::solver::iterate::Outcome;
use crate::solver::{Level, Report, Status};

/// What the last attempt has run, as the report gives it.
#[derive(Default)]
pub(super) struct Used {
    /// The method, the preconditioner, whether in single precision, and the count of its builds.
    pub key: Option<(MethodConfig, PcConfig, bool, usize)>,
    pub configuration: String,
    is_split: bool,
    levels: Vec<Level>,
}

impl Used {
    /// `levels` appends those below the matrix. Collective.
    pub fn note(
        &mut self,
        a: &VersionedMatrix,
        key: (MethodConfig, PcConfig, bool, usize),
        levels: impl FnOnce(&mut Vec<Share>),
    ) {
        if self.key.as_ref() != Some(&key) {
            let mut shares = vec![Share::of(a.matrix())];
            levels(&mut shares);
            *self = Self {
                key: Some(key),
                configuration: String::new(),
                is_split: false,
                levels: Level::gathered(a.comm(), &shares),
            };
        }
    }

    pub fn note_side(&mut self, is_split: bool) {
        if std::mem::replace(&mut self.is_split, is_split) != is_split {
            self.configuration.clear();
        }
    }

    fn configuration(&mut self, options: &SolverOptions) -> &str {
        if let Some((method, pc, single, _)) = self.key.as_ref().filter(|_| self.configuration.is_empty()) {
            let split = (self.is_split && options.side.is_none())
                .then(|| options.changed(|config| config.side = Some(Side::Split)));
            self.configuration = split.as_ref().unwrap_or(options).naming(*method, pc, *single);
        }
        &self.configuration
    }
}

impl Solve<'_, '_> {
    pub(super) fn note_used(
        &mut self,
        key: (MethodConfig, PcConfig, bool, usize),
        levels: impl FnOnce(&mut Vec<Share>),
    ) {
        self.state.used.note(self.a, key, levels);
    }

    /// Settles on the `x` of a system, and enters it in the report. Says whether that is other than the guess. Collective.
    pub(super) fn conclude(&mut self, System { mut iterate, outcome, null_component }: System) -> bool {
        if self.options.iterate == ReturnedIterate::Last {
            iterate.keep();
        }
        iterate.restore_best();
        if iterate.has_moved() && std::ptr::eq(iterate.x(), iterate.task.guess) {
            iterate.step(|_, x, _| x.fill(0.0));
        }
        let (report, mut residual) = (&mut self.observer.report, iterate.relative_residual());
        if null_component.failure.is_some() {
            residual = residual.hypot(null_component.share);
        }
        report.iterations = report.iterations.max(iterate.iterations);
        (report.residual, report.projected) =
            (report.residual.max(residual), report.projected.max(null_component.share));
        report.initial_norm = report.initial_norm.max(iterate.first.plain / iterate.test.factor);
        report.final_norm = report.final_norm.max(iterate.size.plain / iterate.test.factor);
        match null_component.failure.or(outcome.and_then(Outcome::err)) {
            Some(failure) if failure.status as i32 >= report.status as i32 => {
                (report.status, report.message) = (failure.status, failure.cause.into_owned());
            }
            None if self.options.projection > 0 => {
                self.state.projection.remember(
                    self.a.matrix(),
                    self.a.values_version,
                    iterate.x(),
                    self.options.projection,
                );
            }
            _ => {}
        }
        iterate.has_moved()
    }

    pub(super) fn finish(self, start: Instant) -> Report {
        let (mut report, State { analysis, plan, used, .. }) = (self.observer.report, self.state);
        if report.status != Status::Converged {
            let is_unsymmetric = analysis.as_ref().is_some_and(|analysis| !analysis.symmetric);
            let is_automatic = self.options.method == MethodConfig::Auto && self.options.pc == PcConfig::Auto;
            let (cause, advice) = match report.status {
                Status::Stopped => (&*report.message, ""),
                _ if self.options.method.needs_symmetry() && is_unsymmetric => {
                    ("CG needs a symmetric matrix, and this one is not", ": use method=auto")
                }
                Status::Diverged | Status::Breakdown if is_automatic => {
                    ("no method has converged", ": check the boundary conditions, and that the system has a solution")
                }
                Status::Diverged => (&*report.message, ": use method=auto pc=auto"),
                _ => (&*report.message, ""),
            };
            let (name, Report { iterations, residual, .. }) = (report.status.name(), &report);
            report.message =
                format!("{name} at a residual of {residual:.2e} after {iterations} iterations: {cause}{advice}");
        }
        report.null_dimension =
            analysis.iter().flat_map(|analysis| &analysis.nullspace).map(|space| space.dimension).sum();
        (report.configuration, report.levels) = (used.configuration(self.options).into(), used.levels.clone());
        report.reasons = match &used.key {
            Some((_, pc, _, 0)) => vec![format!("{pc}: a few sweeps are enough")],
            _ => plan.reasons.clone(),
        };
        Report { solve_seconds: start.elapsed().as_secs_f64() - report.setup_seconds, ..report }
    }
}
