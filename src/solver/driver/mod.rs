//! A solver over a time loop. [`Solve::run`] takes the first residual and the short path, and [`Solve::solve_with_fallback`]
//! the rest: analyse, choose, update the preconditioner, iterate, fall back.

mod choose;
mod fallback;
mod iterate;
mod report;

use self::report::Used;
use std::time::Instant;

use crate::analysis::{Analysis, VersionedMatrix};
use crate::auto::thresholds::MAX_ASSUMPTION_RETRY;
use crate::auto::{Remedy, Retry, Setback, ShortPath, Strategy};
use crate::config::{MethodConfig, PcConfig};
use crate::error::{ErrorKind, Result, guarded};
use crate::krylov::{Side, Workspace, places};
use crate::memory::metered;
use crate::options::SolverOptions;
use crate::solver::attempt::Recycling;
use crate::solver::iterate::{Failure, Iterate, Outcome, Task};
use crate::solver::null_component::NullComponent;
use crate::solver::plan::{Plan, usage};
use crate::solver::preconditioning::{Preconditioning, Source};
use crate::solver::projection::Projection;
use crate::solver::reformulation::{Reformulation, RowScaling};
use crate::solver::request::{HostPreconditioner, Observer};
use crate::solver::scratch::Scratch;
use crate::solver::{Report, Request, RightHandSides, Status, short_path};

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
    recycling: Option<Recycling>,
    /// Of the last solve that iterated.
    iterations: usize,
    digits: f64,
    used: Used,
    /// Some rank had a monitor in the last solve.
    has_monitor: bool,
    /// What is built has been used, so that all its vectors have their room.
    is_steady: bool,
    /// When a steady solve may next assume that nothing rare happens on another rank.
    assumptions: Retry,
}

/// `method=direct` means `pc=lu`.
fn completed(options: SolverOptions) -> SolverOptions {
    if options.method == MethodConfig::Direct { options.changed(|config| config.pc = PcConfig::Lu) } else { options }
}

impl Driver {
    pub fn new(options: SolverOptions) -> Self {
        let (options, (plan, short_path, projection, used)) = (completed(options), Default::default());
        let preconditioning = Preconditioning::new(options.pc.clone());
        let state = State {
            analysis: None,
            plan,
            short_path,
            preconditioning,
            projection,
            recycling: None,
            iterations: usize::MAX,
            digits: 0.0,
            used,
            has_monitor: false,
            is_steady: false,
            assumptions: Retry::default(),
        };
        Self { options, state, reformulation: None, bytes: 0 }
    }

    /// What is built stays, unless the new options ask for another preconditioner. Says whether it does.
    pub fn set_options(&mut self, options: SolverOptions) -> bool {
        let options = completed(options);
        let side = |o: &SolverOptions| o.side.unwrap_or(Side::Right);
        let kind = |o: &SolverOptions| (o.pc.clone(), o.precision, o.nullspace, o.interface, side(o), o.grid.clone());
        if kind(&options) != kind(&self.options) || options.coarse_block_sizes != self.options.coarse_block_sizes {
            *self = Self::new(options);
            return false;
        }
        self.state.is_steady &= (options.method, options.side, options.norm, options.relative_to)
            == (self.options.method, self.options.side, self.options.norm, self.options.relative_to);
        (self.options, self.state.used.configuration) = (options, String::new());
        true
    }

    /// Builds or refreshes a named preconditioner now, unless it would work on another form of the matrix. Collective.
    pub fn set_up(&mut self, a: &VersionedMatrix, mut m: HostPreconditioner) -> Result<()> {
        let (Self { options, state, reformulation, bytes }, lent) = (self, m.as_ref().map_or(0, |(m, _)| m.bytes));
        state.is_steady = false;
        let observer = Observer::new(a.comm(), options, None, &mut false);
        let mut solve = Solve { options, rtol: options.rtol, a, host: &mut m, state, observer };
        let result = metered(bytes, || {
            guarded(|| {
                if reformulation.is_some() || solve.state.analysis.is_none() && solve.reblocked().is_some() {
                    return Ok(());
                }
                let source = Source::new(a);
                let analysis = solve.analyse(&source);
                let usage = (usage(options, solve.choose(&source, &analysis, true), &analysis), analysis.symmetric);
                solve.state.analysis = Some(analysis);
                solve.state.preconditioning.update(options, &source, solve.host, usage)
            })
        });
        *bytes -= m.as_ref().map_or(0, |(m, _)| m.bytes) - lent;
        result
    }

    /// The guesses change only if the result is `Ok`. Collective.
    pub fn solve(&mut self, request: Request, systems: RightHandSides) -> Result<Report> {
        let Request { a, mut m, mut monitor, forcing, scratch } = request;
        let (mut held, lent) = (0, m.as_ref().map_or(0, |(m, _)| m.bytes));
        let Self { options, state, reformulation, .. } = self;
        let (comm, RightHandSides { count, b, x }, own) = (a.comm(), systems, &state.preconditioning.own);
        let (values, builds) = (own.values_version(), own.builds);
        // A callback may use the communicator itself.
        let is_plain = count == 1 && m.is_none() && a.matrix().matrix_free().is_none() && options.projection == 0;
        let assumes = is_plain && state.is_steady && state.assumptions.is_due();
        let mut run = |state: &mut State, scratch: &mut Scratch| {
            let monitor = monitor.as_mut().map(|monitor| &mut **monitor as _);
            let observer = Observer::new(comm, options, monitor, &mut state.has_monitor);
            let solve = Solve { options, rtol: forcing.unwrap_or(options.rtol), a, host: &mut m, state, observer };
            solve.run(reformulation, scratch, RightHandSides { count, b, x })
        };
        let (result, vector_bytes) = metered(&mut held, || {
            scratch.lend(|scratch| {
                if assumes {
                    if let Some(result) = comm.assuming(|| run(state, scratch)) {
                        return result;
                    }
                    state.assumptions = state.assumptions.failed(MAX_ASSUMPTION_RETRY);
                    if state.preconditioning.own.values_version() != values {
                        state.preconditioning.own.discard();
                    }
                }
                comm.watch();
                guarded(|| run(state, scratch))
            })
        });
        let own = &state.preconditioning.own;
        state.is_steady = result.as_ref().is_ok_and(|report| {
            report.iterations > 0 || own.values_version().is_none() || state.is_steady && own.builds == builds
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
        if !comm.is_serial() {
            short_path::reserve(ordered, b.len() / count, self.a.matrix().block());
        }
        vectors.resize_with(count.max(vectors.len()), Default::default);
        let is_short = self.takes_short_path(x);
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

        if swept > 0 || self.state.used.key.is_none() && systems.iter().all(|system| system.outcome.is_some()) {
            self.note_used((short_path::METHOD, short_path::PRECONDITIONER, false, 0), |_| ());
        }

        if systems.iter().any(|system| system.outcome.is_none()) {
            self.solve_on_best_form(reformulation, &mut systems, [ordered, work])?;
            let Report { history, .. } = &self.observer.report;
            let iterations = history.len() - 1 - swept.min(history.len() - 1);
            let residual = systems.iter().map(|system| system.iterate.relative_residual()).fold(0.0, f64::max);
            let digits = (history[swept.min(history.len() - 1)] / residual).log10();
            self.state.preconditioning.slowdown.note(iterations, digits);
            (self.state.iterations, self.state.digits) = (iterations, digits);
        }

        comm.stop_assuming();
        if self.options.projection > 0 {
            comm.watch();
        }
        let moved: Vec<bool> = systems.into_iter().map(|system| self.conclude(system)).collect();
        comm.end_watch();
        for ((one, solved), _) in places(count, b.len()).zip(&*vectors).zip(moved).filter(|(_, moved)| *moved) {
            x[one].copy_from_slice(&solved.x);
        }
        Ok(self.finish(start))
    }

    /// Whether the library chooses the preconditioner, and may give it another form of the matrix.
    fn chooses_preconditioner(&self) -> bool {
        self.host.is_none() && self.options.pc == PcConfig::Auto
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
            let updated = match self.state.preconditioning.update(self.options, source, self.host, usage) {
                Err(error) if error.kind() != ErrorKind::Setup => return Err(error),
                updated => updated,
            };
            if !choice.strategy.is_some_and(Strategy::is_smoother) {
                source.release();
            }
            self.observer.report.setup_seconds += start.elapsed().as_secs_f64();
            if std::mem::take(&mut is_fresh) {
                self.prepare_systems(systems, &analysis, row_scaling);
            }

            let (result, setback) = match updated {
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
}

impl System<'_> {
    fn is_stopped(&self) -> bool {
        matches!(self.outcome, Some(Err(Failure { status: Status::Stopped, .. })))
    }
}
