//! A solver over a time loop. [`Solve::run`] takes the first residual and the short path, and [`Solve::solve_with_fallback`]
//! the rest: analyse, choose, update the preconditioner, iterate, fall back.

use std::time::Instant;

use super::attempt::Attempt;
use super::iterate::{Failure, Iterate, Outcome, Task};
use super::null_component::NullComponent;
use super::plan::{self, Plan, usage, with_traits};
use super::preconditioning::{Preconditioning, Source};
use super::projection::Projection;
use super::reformulation::{Reformulation, RowScaling};
use super::request::{HostPreconditioner, Observer};
use super::scratch::Scratch;
use super::{Level, Report, Request, RightHandSides, Status, short_path};
use crate::analysis::{Analysis, VersionedMatrix, looks_dominant, looks_symmetric, size_jump};
use crate::auto::thresholds::{BRIEF_ITERATIONS, MAX_ROW_SIZE_JUMP, SMALL_ROWS, SYMMETRY_RECHECK_ITERATIONS};
use crate::auto::{self, Choice, Forecast, Remedy, Setback, ShortPath, Situation, Slowdown, Strategy};
use crate::config::{InterfaceRows, MethodConfig, NullspaceConfig, PcConfig, Precision, Refresh, ReturnedIterate};
use crate::error::{ErrorKind, Result, guarded};
use crate::krylov::{Foreign, Method, Preconditioner, Workspace, places};
use crate::memory::metered;
use crate::options::SolverOptions;
use crate::preconditioner::Share;

pub(crate) struct Driver {
    options: SolverOptions,
    state: State,
    /// The matrix that the methods work on, if that is not the host's.
    reformulation: Option<Reformulation>,
    bytes: isize,
}

/// What a solver carries from one solve to the next.
struct State {
    analysis: Option<Analysis>,
    plan: Plan,
    short_path: ShortPath,
    preconditioning: Preconditioning,
    projection: Projection,
    /// Of the last solve that iterated.
    iterations: usize,
    used: Used,
}

/// What the last attempt has run, as the report gives it.
#[derive(Default)]
struct Used {
    /// The method, the preconditioner, whether in single precision, and the count of its builds.
    key: Option<(MethodConfig, PcConfig, bool, usize)>,
    configuration: String,
    levels: Vec<Level>,
}

/// `method=direct` means `pc=lu`.
fn completed(options: SolverOptions) -> SolverOptions {
    if options.method == MethodConfig::Direct { options.changed(|config| config.pc = PcConfig::Lu) } else { options }
}

impl Driver {
    pub fn new(options: SolverOptions) -> Self {
        let (options, (plan, short_path, projection, used)) = (completed(options), Default::default());
        let preconditioning = Preconditioning::new(options.pc.clone());
        let state =
            State { analysis: None, plan, short_path, preconditioning, projection, iterations: usize::MAX, used };
        Self { options, state, reformulation: None, bytes: 0 }
    }

    /// What is built stays, unless the new options ask for another preconditioner. Says whether it does.
    pub fn set_options(&mut self, options: SolverOptions) -> bool {
        let options = completed(options);
        let kind = |o: &SolverOptions| (o.pc.clone(), o.precision, o.nullspace, o.interface, o.side, o.grid.clone());
        if kind(&options) != kind(&self.options) || options.coarse_block_sizes != self.options.coarse_block_sizes {
            *self = Self::new(options);
            return false;
        }
        (self.options, self.state.used.configuration) = (options, String::new());
        true
    }

    /// The guesses change only if the result is `Ok`. Collective.
    pub fn solve(&mut self, request: Request, systems: RightHandSides) -> Result<Report> {
        let Request { a, mut m, monitor, forcing, scratch } = request;
        let (mut held, lent) = (0, m.as_ref().map_or(0, |(m, _)| m.bytes));
        let Self { options, state, reformulation, .. } = self;
        let (result, vector_bytes) = metered(&mut held, || {
            scratch.lend(|scratch| {
                guarded(|| {
                    let (observer, rtol) = (Observer::new(a.comm(), options, monitor), forcing.unwrap_or(options.rtol));
                    Solve { options, rtol, a, host: &mut m, state, observer }.run(reformulation, scratch, systems)
                })
            })
        });
        let borrowed = m.as_ref().map_or(0, |(m, _)| m.bytes);
        self.bytes += held - (borrowed - lent);
        Ok(Report { bytes: (self.bytes + borrowed).max(0) as usize + vector_bytes, vector_bytes, ..result? })
    }
}

/// One call of [`Driver::solve`].
struct Solve<'s, 'h> {
    options: &'s SolverOptions,
    rtol: f64,
    a: &'s VersionedMatrix,
    host: &'s mut HostPreconditioner<'h>,
    state: &'s mut State,
    observer: Observer<'s>,
}

/// One right-hand side, and how it has ended.
struct System<'a> {
    iterate: Iterate<'a>,
    outcome: Option<Outcome>,
    null_component: NullComponent,
}

/// The methods have to start again on a matrix with other rows.
enum Rescale {
    To(RowScaling),
    Undo,
}

impl Solve<'_, '_> {
    fn run(
        mut self,
        reformulation: &mut Option<Reformulation>,
        scratch: &mut Scratch,
        given: RightHandSides,
    ) -> Result<Report> {
        let (start, RightHandSides { count, b, x }, comm) = (Instant::now(), given, self.a.comm());
        let Scratch { vectors, ordered, method: work } = scratch;
        if self.state.used.key.is_none() || count > 1 {
            comm.watch();
        }
        vectors.resize_with(count.max(vectors.len()), Default::default);
        let (is_short, traffic) = (self.takes_short_path(), comm.traffic());
        let mut systems = Vec::with_capacity(count);
        for (one, vectors) in places(count, b.len()).zip(&mut *vectors) {
            let task =
                Task { a: self.a.matrix(), b: &b[one.clone()], guess: &x[one], config: self.options, rtol: self.rtol };
            let (iterate, outcome) = match is_short && !systems.iter().any(System::is_stopped) {
                true => {
                    let policy =
                        (&mut self.state.short_path, self.state.preconditioning.own.values_version().is_some());
                    short_path::solve(task, (vectors, ordered), policy, &mut self.observer)
                }
                false => self.first_residual(task, vectors),
            };
            systems.push(System { iterate, outcome, null_component: NullComponent::default() });
        }
        let swept = systems.iter().map(|system| system.iterate.iterations).max().unwrap_or(0);
        self.count_traffic(traffic, swept > 0);
        if swept > 0 || self.state.used.key.is_none() && systems.iter().all(|system| system.outcome.is_some()) {
            self.note_used((short_path::METHOD, short_path::PRECONDITIONER, false, 0), |_| ());
        }

        if systems.iter().any(|system| system.outcome.is_none()) {
            self.solve_on_best_form(reformulation, &mut systems, [ordered, work])?;
            let Report { history, .. } = &self.observer.report;
            let iterations = history.len() - 1 - swept.min(history.len() - 1);
            let residual = systems.iter().map(|system| system.iterate.relative_residual()).fold(0.0, f64::max);
            self.state
                .preconditioning
                .slowdown
                .note(iterations, (history[swept.min(history.len() - 1)] / residual).log10());
            self.state.iterations = iterations;
        }

        let moved: Vec<bool> = systems.into_iter().map(|system| self.conclude(system)).collect();
        for ((one, solved), _) in places(count, b.len()).zip(&*vectors).zip(moved).filter(|(_, moved)| *moved) {
            x[one].copy_from_slice(&solved.x);
        }
        Ok(self.finish(start))
    }

    /// Whether the library chooses the preconditioner, and may give it another form of the matrix.
    fn chooses_preconditioner(&self) -> bool {
        self.host.is_none() && self.options.pc == PcConfig::Auto
    }

    /// Collective.
    fn takes_short_path(&mut self) -> bool {
        let (options, a) = (self.options, self.a.matrix());
        let is_free = self.chooses_preconditioner()
            && options.method == MethodConfig::Auto
            && options.projection == 0
            && options.max_iterations > 0;
        let is_plain = options.interface == InterfaceRows::Assembled && options.precision != Precision::Single;
        let is_regular = self.state.analysis.as_ref().is_none_or(|analysis| analysis.nullspace.is_none())
            && self.a.hints.null_vectors.is_empty();
        (is_free
            && is_plain
            && is_regular
            && options.nullspace != NullspaceConfig::Constant
            && a.matrix_free().is_none())
            && self.state.short_path.starts(
                self.rtol,
                |coupling| looks_dominant(a.assembled(), coupling),
                || looks_symmetric(a),
            )
    }

    /// A guess that passes costs no set-up, once a preconditioner that the host has named is known to work. With no
    /// iterations allowed, the set-up is all that the host can want.
    fn first_residual<'a>(
        &mut self,
        task: Task<'a>,
        vectors: &'a mut super::scratch::Vectors,
    ) -> (Iterate<'a>, Option<Outcome>) {
        let iterate = Iterate::new(task, vectors, None);
        self.observer.record(0, iterate.relative_residual());
        let passes = iterate.is_done()
            && self.options.max_iterations > 0
            && (self.chooses_preconditioner() || self.state.used.key.is_some());
        (iterate, passes.then_some(Ok(())))
    }

    /// Solves with the host's matrix, or with a copy whose rows are scaled. Collective.
    fn solve_on_best_form(
        &mut self,
        reformulation: &mut Option<Reformulation>,
        systems: &mut [System],
        [ordered, work]: [&mut Workspace; 2],
    ) -> Result<()> {
        systems.iter_mut().filter(|system| system.outcome.is_none()).for_each(|system| system.iterate.restore_best());
        let (mut start, mut may_symmetrize, mut is_new) = (Instant::now(), true, false);
        if reformulation.as_mut().is_some_and(|form| !form.follow(self.a)) {
            (*reformulation, is_new) = (None, true);
        } else if self.state.analysis.is_none() && reformulation.is_none() {
            *reformulation = self.reblocked();
        }
        loop {
            if std::mem::take(&mut is_new) {
                (self.state.analysis, self.state.plan) = (None, Plan::default());
                self.state.preconditioning.switch(self.options.pc.clone());
            }
            self.observer.report.setup_seconds += start.elapsed().as_secs_f64();
            let form = reformulation.as_ref();
            let source = Source::new(form.map_or(self.a, |form| &form.matrix));
            let rescale = self.solve_with_fallback(source, (form, may_symmetrize), systems, [ordered, work])?;
            start = Instant::now();
            match rescale {
                None => return Ok(()),
                Some(Rescale::To(kind)) => {
                    (is_new, may_symmetrize) = (Reformulation::scale(reformulation, self.a, kind), false)
                }
                // New values may have other factors.
                Some(Rescale::Undo) => (*reformulation, is_new) = (self.reblocked(), true),
            }
        }
    }

    /// The matrix with the blocks that suit its nodes, if those are not the host's. Collective.
    fn reblocked(&self) -> Option<Reformulation> {
        let is_free = self.host.is_none() && self.options.grid.is_empty() && self.options.coarse_block_sizes.is_empty();
        let looks = matches!(self.options.pc, PcConfig::Auto | PcConfig::Amg { .. }) && crate::knob("LOOK", 1.0) > 0.0;
        is_free.then(|| Reformulation::reblocked(self.a, looks)).flatten()
    }

    /// Attempts, each from the best iterate so far, until every system has converged or nothing is left to try. Collective.
    fn solve_with_fallback(
        &mut self,
        mut source: Source,
        (form, may_symmetrize): (Option<&Reformulation>, bool),
        systems: &mut [System],
        [ordered, work]: [&mut Workspace; 2],
    ) -> Result<Option<Rescale>> {
        let (source, row_scaling) = (&mut source, form.and_then(Reformulation::row_scaling));
        let (mut is_fresh, mut is_together) =
            (true, systems.iter().filter(|system| system.outcome.is_none()).count() > 1);
        while let Some(next) = systems.iter().position(|system| system.outcome.is_none()) {
            let start = Instant::now();
            let analysis = self.analyse(source);
            let rescale = self.better_scaling(source, &analysis, form, may_symmetrize);
            if rescale.is_some() {
                self.state.analysis = Some(analysis);
                return Ok(rescale);
            }
            let choice = self.choose(source, &analysis, is_fresh);
            let usage = (usage(self.options, choice, &analysis), analysis.symmetric);
            let updated = self.state.preconditioning.update(self.options, source, self.host, usage);
            if !choice.strategy.is_some_and(Strategy::is_smoother) {
                source.release();
            }
            self.observer.report.setup_seconds += start.elapsed().as_secs_f64();
            if std::mem::take(&mut is_fresh) {
                self.prepare_systems(systems, &analysis, row_scaling);
            }

            let (result, setback) = match updated {
                Err(error) if error.kind() != ErrorKind::Setup => return Err(error),
                Err(error) => (Err(error), Some(Setback::Unbuilt)),
                Ok(()) => {
                    let open =
                        systems.iter_mut().filter(|system| system.outcome.is_none()).map(|system| &mut system.iterate);
                    let mut open: Vec<_> = open.take(if is_together { usize::MAX } else { 1 }).collect();
                    let (outcome, setback) =
                        self.iterate(source.a, (&analysis, row_scaling), &mut open, [ordered, work]);
                    (Ok(outcome), setback)
                }
            };
            let was_together = result.is_ok() && std::mem::take(&mut is_together);
            let remedy = setback.map(|setback| self.remedy(source, &analysis, setback, &systems[next].iterate, form));
            let start = Instant::now();
            match remedy {
                Some(Remedy::EquilibrateRows) => return Ok(Some(Rescale::To(RowScaling::UnitSize))),
                Some(Remedy::MeasureInFull) => is_fresh = true,
                Some(Remedy::GiveUp) | None => match result? {
                    Ok(()) if was_together => {}
                    Err(Failure { status: Status::Stopped, .. }) => {
                        systems.iter_mut().for_each(|system| _ = system.outcome.get_or_insert(Err(Failure::STOPPED)));
                    }
                    outcome => systems[next].outcome = Some(outcome),
                },
                Some(remedy) => {
                    let reason = self.reason(setback, result.ok().and_then(Outcome::err));
                    self.fall_back(source, &analysis, (remedy, setback == Some(Setback::Slow)), reason)?;
                }
            }
            self.state.analysis = Some(analysis);
            if remedy == Some(Remedy::MeasureInFull) {
                self.measure_in_full(source);
            }
            if remedy.is_some_and(|remedy| remedy != Remedy::GiveUp) {
                systems[next].iterate.restore_best();
            }
            self.observer.report.setup_seconds += start.elapsed().as_secs_f64();
        }
        Ok(None)
    }

    /// Takes the analysis out of the state, brought up to date. Collective.
    fn analyse(&mut self, source: &Source) -> Analysis {
        let (a, nullspace, is_brief) = (source.a, self.options.nullspace, self.state.iterations <= BRIEF_ITERATIONS);
        let known = self.state.analysis.take().and_then(|known| match known.is_current(a) {
            true => Some(known),
            false => known.carried_to(a, nullspace, is_brief),
        });
        known.unwrap_or_else(|| Analysis::of(a, nullspace, source.setup().context.symmetric))
    }

    /// Collective.
    fn measure_in_full(&mut self, source: &Source) {
        let analysis = Analysis::of(source.a, self.options.nullspace, source.setup().context.symmetric);
        if self.state.analysis.as_ref().is_some_and(|known| known.symmetric != analysis.symmetric) {
            self.state.preconditioning.own.discard();
        }
        self.state.analysis = Some(analysis);
    }

    /// Whether other factors for the rows would serve better than those of `form`. Collective.
    fn better_scaling(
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
                    (size_jump(a.assembled()) > MAX_ROW_SIZE_JUMP || crate::knob("EQ", 0.0) > 0.0)
                        .then_some(Rescale::To(RowScaling::UnitSize))
                }
            }
            _ => None,
        }
    }

    /// The first choice, or the one that stands; at the start of a solve that may be a cheaper one again. Collective.
    fn choose(&mut self, source: &Source, analysis: &Analysis, is_fresh: bool) -> Choice {
        let (options, is_free) = (self.options, self.chooses_preconditioner());
        let (choice, reason) = match self.state.plan.choice {
            None => with_traits(options, source.a, analysis, |traits| {
                let (strategy, reason) = is_free.then(|| auto::first_strategy(traits)).unzip();
                let single = self.host.is_none() && auto::prefers_single(options.precision, &options.pc, traits);
                (Choice { strategy, single, ..Choice::default() }, reason)
            }),
            Some(standing) => match is_fresh.then(|| self.state.plan.retry(self.state.iterations)).flatten() {
                Some(cheaper) if cheaper.strategy != standing.strategy => (cheaper, Some("it is tried again")),
                cheaper => return cheaper.unwrap_or(standing),
            },
        };
        self.state.plan.choice = Some(choice);
        if let Some((strategy, reason)) = choice.strategy.zip(reason) {
            let pc = plan::preconditioner((strategy, choice), (options, self.rtol), source.a, analysis);
            self.state.plan.explain(format!("{pc}: {reason}"));
            self.state.preconditioning.switch(pc);
        }
        choice
    }

    /// Takes out of each `b` what no `x` can give, and improves each guess from earlier solutions. Collective.
    fn prepare_systems(&mut self, systems: &mut [System], analysis: &Analysis, row_scaling: Option<&[f64]>) {
        let (a, projection) = (self.a.matrix(), &mut self.state.projection);
        let is_declared = analysis.nullspace.is_some()
            && (self.options.nullspace == NullspaceConfig::Constant
                || a.comm().any(!self.a.hints.null_vectors.is_empty()));
        let projects = self.options.projection > 0 && projection.update(a, self.a.values_version);
        for System { iterate, null_component, .. } in systems.iter_mut().filter(|system| system.outcome.is_none()) {
            if !iterate.is_projected {
                *null_component = NullComponent::remove(iterate, analysis, row_scaling, is_declared);
            }
            if projects && iterate.excess() > 1.0 {
                iterate.change(|x, r| projection.improve(a, r, x));
                iterate.restore_best();
            }
        }
    }

    /// One attempt on one system, or a joint start on several. Also says if it calls for a remedy. Collective.
    fn iterate(
        &mut self,
        matrix: &VersionedMatrix,
        (analysis, row_scaling): (&Analysis, Option<&[f64]>),
        iterates: &mut [&mut Iterate],
        [ordered, work]: [&mut Workspace; 2],
    ) -> (Outcome, Option<Setback>) {
        let (options, comm, choice) = (self.options, self.a.comm(), self.state.plan.choice.unwrap_or_default());
        let State { preconditioning, used, .. } = &mut *self.state;
        let (prepared, operator) = (preconditioning.current(self.host), preconditioning.operator());
        let (stage, shielded) = (prepared.stage(), Foreign(prepared.stage()));
        let a = operator.unwrap_or(stage.matrix());
        let m: &dyn Preconditioner = if operator.is_some() { &shielded } else { stage };
        let deflated = preconditioning.deflation().map(|deflation| deflation.around(a, m));
        let m = deflated.as_ref().map_or(m, |deflated| deflated);

        let config = match options.method {
            MethodConfig::Auto => with_traits(options, matrix, analysis, |traits| {
                let definite =
                    analysis.symmetric && prepared.symmetric() && (traits.zero_diagonals == 0 || !traits.has_entries);
                auto::method_for(
                    &prepared.config,
                    choice,
                    definite,
                    m.varies() || auto::is_on_trial(choice, traits),
                    traits.block,
                )
            }),
            named => named,
        };
        let method = config.krylov().expect("a method has been chosen");
        used.note(matrix, (config, prepared.config.clone(), choice.single, prepared.builds), |shares| {
            stage.coarse_levels(shares);
            preconditioning.deflation().filter(|_| shares.len() == 1).inspect(|deflation| deflation.levels(shares));
        });

        let most = |of: fn(&Iterate) -> f64| iterates.iter().map(|one| of(one)).fold(0.0, f64::max);
        let (first, traffic) = (most(|one| one.relative_residual()), comm.traffic());
        let (mut forecast, mut setback) =
            (Forecast::new(1.0 / most(|one| one.excess()), Observer::RESERVED_STEPS), None);
        let is_doubtful = analysis.is_sampled && method == Method::Cg && options.method == MethodConfig::Auto;
        let may_wear = self.host.is_none()
            && options.refresh == Refresh::Always
            && prepared.config.cycle().is_some()
            && prepared.is_refreshed();
        let mut watch = |iteration: usize, share: f64| {
            if !self.observer.step(iteration, first * share) {
                return false;
            }
            forecast.note(share);
            if is_doubtful && iteration >= SYMMETRY_RECHECK_ITERATIONS {
                setback = Some(Setback::Doubtful);
            } else if may_wear && preconditioning.slowdown.is_worn(&forecast) {
                setback = Some(Setback::Worn);
            } else if auto::is_too_slow(choice, method, &forecast) {
                setback = Some(Setback::Slow);
            }
            setback.is_none()
        };
        let is_rounded = choice.single && comm.any(a.is_rounded());
        let mut attempt = Attempt { a, is_rounded, row_scaling, analysis, m, method, side: options.side, work };
        let outcome = match &mut *iterates {
            [one] => attempt.solve(one, ordered, &mut watch),
            several => attempt.start_together(several, ordered, &mut watch),
        };
        drop(deflated);
        self.count_traffic(traffic, true);
        let iterate = &mut *iterates[0];
        let setback = match outcome.as_ref().map_err(|failure| failure.status) {
            Err(Status::Stopped) if setback.is_some() => setback,
            // CG lowers the error at every step, even while the residual rises.
            Err(Status::Stopped | Status::MaxIterations) if method == Method::Cg && analysis.symmetric => {
                iterate.keep();
                None
            }
            Ok(()) | Err(Status::Stopped | Status::MaxIterations) => None,
            Err(Status::Stagnated) if iterate.is_at_rounding_level() => None,
            Err(_) => Some(Setback::Failed),
        };
        (outcome, setback)
    }

    /// Collective.
    fn remedy(
        &self,
        source: &Source,
        analysis: &Analysis,
        setback: Setback,
        iterate: &Iterate,
        form: Option<&Reformulation>,
    ) -> Remedy {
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

    fn reason(&self, setback: Option<Setback>, failure: Option<Failure>) -> String {
        let tried =
            self.state.used.key.as_ref().map_or(String::new(), |(method, pc, ..)| format!("{method} with {pc}"));
        match failure {
            Some(failure) if setback == Some(Setback::Failed) => format!("{tried} {}", failure.status.verb()),
            Some(_) => format!("{tried} was too slow"),
            None => format!("{} could not be built", self.state.preconditioning.own.config),
        }
    }

    /// Carries out a remedy, for an attempt that has failed or `was_slow`. Collective.
    fn fall_back(
        &mut self,
        source: &Source,
        analysis: &Analysis,
        (remedy, was_slow): (Remedy, bool),
        reason: String,
    ) -> Result<()> {
        let (State { plan, preconditioning, .. }, options) = (&mut *self.state, self.options);
        let choice = plan.choice.unwrap_or_default();
        source.a.comm().watch();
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
                let has_levels = matches!(strategy, Strategy::Amg | Strategy::HostOrderAmg);
                let next =
                    Choice { strategy: Some(strategy), use_long_gmres: choice.use_long_gmres || !has_levels, ..choice };
                let pc = plan::preconditioner((strategy, next), (options, self.rtol), source.a, analysis);
                plan.fall_back(next);
                plan.explain(format!("{pc}: {reason}"));
                let is_built = preconditioning.own.values_version() == Some(source.a.values_version);
                if was_slow && has_levels && is_built && choice.strategy.is_some_and(Strategy::is_smoother) {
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

    fn note_used(&mut self, key: (MethodConfig, PcConfig, bool, usize), levels: impl FnOnce(&mut Vec<Share>)) {
        self.state.used.note(self.a, key, levels);
    }

    fn count_traffic(&mut self, before: [u64; 2], counts: bool) {
        let ([messages, reductions], report) = (self.a.comm().traffic(), &mut self.observer.report);
        report.messages += (messages - before[0]) * u64::from(counts);
        report.reductions += (reductions - before[1]) * u64::from(counts);
    }

    /// Settles on the `x` of a system, and enters it in the report. Says whether that is other than the guess. Collective.
    fn conclude(&mut self, System { mut iterate, outcome, null_component }: System) -> bool {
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

    fn finish(self, start: Instant) -> Report {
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

impl System<'_> {
    fn is_stopped(&self) -> bool {
        matches!(self.outcome, Some(Err(Failure { status: Status::Stopped, .. })))
    }
}

impl Used {
    /// `levels` appends those below the matrix. Collective.
    fn note(
        &mut self,
        a: &VersionedMatrix,
        key: (MethodConfig, PcConfig, bool, usize),
        levels: impl FnOnce(&mut Vec<Share>),
    ) {
        if self.key.as_ref() != Some(&key) {
            let mut shares = vec![Share::of(a.matrix())];
            levels(&mut shares);
            *self = Self { key: Some(key), configuration: String::new(), levels: Level::gathered(a.comm(), &shares) };
        }
    }

    fn configuration(&mut self, options: &SolverOptions) -> &str {
        if let Some((method, pc, single, _)) = self.key.as_ref().filter(|_| self.configuration.is_empty()) {
            self.configuration = options.naming(*method, pc, *single);
        }
        &self.configuration
    }
}
