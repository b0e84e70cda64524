//! A solver over a time loop: what it has learnt of the matrix, what it has chosen, and what it keeps.

use std::array::from_fn;
use std::sync::Arc;
use std::time::Instant;

use super::iterate::{Failure, Iterate, Task, Tools, Vectors};
use super::nullspace::Nullspace;
use super::plan::{Forecast, Rung, is_trial, method_for, typed};
use super::prepared::{Prepared, setup};
use super::profile::{Profile, is_symmetric, looks_symmetric};
use super::stopping::{Norm, Test};
use super::{Level, Operand, Report, Status};
use crate::error::{Result, ensure};
use crate::krylov::{Foreign, Preconditioner, Side, Workspace};
use crate::memory::{Array, metered};
use crate::options::Spec;
use crate::parallel::Ordered;
use crate::preconditioner::multigrid::{self, Deflation};
use crate::preconditioner::{Context, Setup, Share, factor_bytes, may_borrow};
use crate::sparse::vector::largest;

/// The automatic choice takes a direct solve only if its factors fit in this many bytes on each rank.
const DIRECT_LIMIT: usize = 2 << 30;
/// A part of `b` in the null space below this share of `b` is rounding.
const ROUNDING: f64 = 1e-12;
/// Patterns are built anew, and under `refresh=adaptive` numbers are, when a digit takes this many times the iterations
/// that it took at first.
const WORN_PATTERNS: f64 = 2.0;
const WORN_NUMBERS: f64 = 1.25;

/// The history has room for so many iterations before it has to grow.
const RESERVED_STEPS: usize = 10_000;

/// Is given the iteration and the running relative residual, and says whether to go on.
pub(crate) type Monitor<'a> = Option<&'a mut (dyn FnMut(usize, f64) -> bool + Send + 'static)>;

/// A preconditioner that the host has made, and the matrix that it belongs to.
pub(crate) type Borrowed<'a> = Option<(&'a mut Prepared, &'a Operand)>;

/// What is known of one set of values.
struct Facts {
    version: (u64, u64),
    profile: Profile,
    symmetric: bool,
    nullspace: Option<Nullspace>,
}

/// What depends on the preconditioner's numbering, and the build and the values that it was made for.
struct Dependent<T> {
    value: T,
    made_for: (usize, u64),
}

pub(crate) struct Engine {
    options: Spec,
    own: Prepared,
    /// Where the automatic choice of a preconditioner stands, if it is wanted and has been made.
    rung: Option<Rung>,
    wary: bool,
    reasons: Vec<String>,
    facts: Option<Facts>,
    /// The matrix, where the preconditioner was built from other values.
    operator: Option<Dependent<Ordered>>,
    deflation: Option<Dependent<Deflation>>,
    /// Iterations for each digit after the last build, and as a multiple of that in the last solve.
    pace: Option<f64>,
    wear: f64,
    vectors: Vectors,
    work: Workspace,
    /// Takes the place of `rtol`.
    pub forcing: Option<f64>,
    bytes: isize,
}

impl Engine {
    pub fn new(mut options: Spec) -> Self {
        if options.spec("method").name() == "direct" {
            options = options.with("pc=lu");
        }
        Self {
            own: Prepared::new(options.spec("pc").clone()),
            options,
            rung: None,
            wary: false,
            reasons: Vec::new(),
            facts: None,
            operator: None,
            deflation: None,
            pace: None,
            wear: 1.0,
            vectors: Vectors::default(),
            work: Workspace::default(),
            forcing: None,
            bytes: 0,
        }
    }

    /// Solves for `x`, which holds the guess and changes only if the result is `Ok`. Collective.
    pub fn solve(
        &mut self,
        a: &Operand,
        mut m: Borrowed,
        b: &[f64],
        x: &mut [f64],
        monitor: Monitor,
    ) -> Result<Report> {
        let (mut held, lent) = (0, m.as_ref().map_or(0, |(m, _)| m.bytes));
        let result = metered(&mut held, || {
            let (mut vectors, facts) = (std::mem::take(&mut self.vectors), self.facts.take());
            crate::error::guarded(|| {
                let mut solve = Solve { engine: self, a, m: &mut m, setup: None, report: Report::default(), monitor };
                let result = solve.run(facts, &mut vectors, b, x).map(|()| solve.report);
                self.vectors = vectors;
                result
            })
        });
        let borrowed = m.as_ref().map_or(0, |(m, _)| m.bytes);
        self.bytes += held - (borrowed - lent);
        let mut report = result?;
        report.bytes = (self.bytes + borrowed).max(0) as usize;
        report.vector_bytes = self.vectors.bytes() + self.work.bytes();
        Ok(report)
    }
}

/// One call of [`Engine::solve`].
struct Solve<'e, 'a, 'm> {
    engine: &'e mut Engine,
    a: &'a Operand,
    m: &'e mut Borrowed<'m>,
    /// Kept while the solve may still build from it.
    setup: Option<Setup<'a>>,
    report: Report,
    monitor: Monitor<'e>,
}

impl<'a> Solve<'_, 'a, '_> {
    fn setup(&mut self) -> Setup<'a> {
        let setup = self.setup.get_or_insert_with(|| setup(self.a));
        setup.with_context(setup.context)
    }

    fn learn(&mut self, known: Option<Facts>) -> Facts {
        let (a, version) = (self.a, (self.a.values_version, self.a.hints_version));
        let symmetric = match known {
            Some(facts) if facts.version == version => return facts,
            Some(facts) if facts.symmetric == looks_symmetric(&a.system) => facts.symmetric,
            Some(_) => is_symmetric(&self.setup()),
            None => self.setup().context.symmetric,
        };
        let mut profile = Profile::of(&a.system);
        let nullspace = match self.engine.options.word("nullspace") {
            "none" => None,
            word => Nullspace::find(&a.system, &a.hints, &profile, symmetric, word == "constant"),
        };
        profile.imbalance = Array::new();
        Facts { version, profile, symmetric, nullspace }
    }

    fn run(&mut self, known: Option<Facts>, vectors: &mut Vectors, b: &[f64], x: &mut [f64]) -> Result<()> {
        let start = Instant::now();
        let facts = self.learn(known);
        self.report.setup_seconds = start.elapsed().as_secs_f64();
        let (a, options) = (&self.a.system, self.engine.options.clone());
        let rtol = self.engine.forcing.unwrap_or(options.real("rtol"));

        // The part of `b` that no `x` can give is left out of the iteration.
        let (mut consistent, mut outside, mut forgiven) = (Array::new(), 0.0, true);
        let nullspace = facts.nullspace.as_ref();
        if let Some(nullspace) = nullspace.filter(|nullspace| nullspace.two_sided) {
            consistent = b.into();
            outside = nullspace.project(&mut consistent) / Norm::L2.of(a.comm(), b).max(f64::MIN_POSITIVE);
            let declared =
                options.word("nullspace") == "constant" || a.comm().any(!self.a.hints.null_vectors.is_empty());
            forgiven = declared || outside <= ROUNDING;
        }
        // Within the tolerance it does no harm, and the test may as well be on the host's own `b`.
        let projected = outside > 0.5 * rtol;
        let rhs = if projected { &consistent[..] } else { b };
        let zeros;
        let guess = match a.comm().any(largest(rhs) != 0.0) {
            true => &*x,
            false => {
                zeros = Array::zeros(x.len());
                &zeros[..]
            }
        };

        let max_iterations = options.integer("max-iterations");
        let task =
            Task { a, profile: &facts.profile, nullspace, fixed_first: facts.symmetric, b: rhs, guess, max_iterations };
        let mut iterate =
            Iterate::new(task, vectors, |r| Test::new(&options, rtol, a, &facts.profile, [rhs, guess, r]));
        self.report.history.reserve(max_iterations.min(RESERVED_STEPS) + 1);
        self.report.history.push(iterate.test.relative(iterate.size.plain));
        let mut outcome = self.climb(&facts, &mut iterate)?;
        let mut residual = iterate.test.relative(iterate.size.plain);
        if projected && !forgiven {
            residual = residual.hypot(outside);
            let cause = "b is inconsistent: the matrix is singular, and b does not sum to zero over a floating region. \
                         x solves for the rest of b. Mend b, or set nullspace=constant to accept that";
            outcome = Err(Failure { status: Status::Stagnated, cause });
        }

        let report = &mut self.report;
        (report.iterations, report.residual, report.projected) = (iterate.iterations, residual, outside);
        report.null_dimension = nullspace.map_or(0, |nullspace| nullspace.dimension);
        if let Err(Failure { status, mut cause }) = outcome {
            if options.spec("method").name().ends_with("cg") && !facts.symmetric && status != Status::Stopped {
                cause = "CG needs a symmetric matrix, and this one is not: use method=auto";
            }
            let (name, iterations) = (status.name(), report.iterations);
            (report.status, report.message) =
                (status, format!("{name} at a residual of {residual:.2e} after {iterations} iterations: {cause}"));
        }
        self.note_pace();
        x.copy_from_slice(vectors.x());
        self.engine.facts = Some(facts);
        self.report.solve_seconds = start.elapsed().as_secs_f64() - self.report.setup_seconds;
        Ok(())
    }

    fn note_pace(&mut self) {
        let digits = (self.report.history[0] / self.report.residual).log10();
        if digits >= 1.0 && digits.is_finite() {
            // A few iterations more or less say nothing.
            let pace = (self.report.iterations + 3) as f64 / digits;
            self.engine.wear = pace / *self.engine.pace.get_or_insert(pace);
        }
    }

    fn chooses_preconditioner(&self) -> bool {
        self.m.is_none() && self.engine.options.spec("pc").name() == "auto"
    }

    /// Attempts, each from the best iterate so far, until one converges or nothing is left to try.
    fn climb(&mut self, facts: &Facts, iterate: &mut Iterate) -> Result<std::result::Result<(), Failure>> {
        if self.chooses_preconditioner() && self.engine.rung.is_none() {
            let (a, labels) = (&self.a.system, self.a.hints.pressure.as_deref().unwrap_or_default());
            let labelled =
                a.block == 1 && a.comm().any(labels.contains(&true)) && a.comm().any(labels.contains(&false));
            let (mut rung, mut reason) = Rung::first(&facts.profile, facts.symmetric, labelled);
            if rung == Rung::Direct && !self.direct_fits()? {
                let advice = "set method=direct to try it all the same";
                let is_saddle = a.block == 1 && facts.profile.zero_diagonals < facts.profile.rows;
                ensure!(
                    is_saddle,
                    Setup,
                    "the diagonal has zeros, and a direct solve may need over {} GiB: {advice}",
                    DIRECT_LIMIT >> 30
                );
                (rung, reason) = (Rung::Saddle, "the diagonal has zeros, and the system is too large for LU");
            }
            self.choose(rung, facts, reason.into());
        }
        loop {
            let start = Instant::now();
            let prepared = self.prepare();
            self.report.setup_seconds += start.elapsed().as_secs_f64();
            let (failure, slow) = match prepared {
                Ok(()) => match self.attempt(facts, iterate) {
                    (Ok(()), _) => return Ok(Ok(())),
                    (Err(failure), slow) => (Ok(failure), slow),
                },
                Err(error) if error.kind() == crate::ErrorKind::Setup => (Err(error), false),
                Err(error) => return Err(error),
            };
            iterate.restore_best();
            let hopeless = match &failure {
                Ok(Failure { status: Status::MaxIterations | Status::Stopped, .. }) => !slow,
                Ok(Failure { status: Status::Stagnated, .. }) => iterate.at_rounding_level(),
                _ => false,
            };
            let why = match &failure {
                _ if slow => "was too slow",
                Ok(failure) => failure.status.verb(),
                Err(_) => "could not be built",
            };
            if hopeless || !self.escalate(facts, why, slow || failure.is_err())? {
                return failure.map(Err);
            }
        }
    }

    fn direct_fits(&self) -> Result<bool> {
        let a = &self.a.system;
        let bytes = a.comm().agree(|| factor_bytes(a.local(), DIRECT_LIMIT))?;
        Ok(!a.comm().any(bytes > DIRECT_LIMIT))
    }

    fn choose(&mut self, rung: Rung, facts: &Facts, reason: String) {
        let has_orders = Setup::new(&self.a.system, &self.a.hints, self.usage()).block_sizes().next().is_some();
        let engine = &mut *self.engine;
        engine.own.spec = rung.preconditioner(&self.a.system, facts.symmetric, has_orders);
        engine.reasons.push(format!("{}: {reason}", engine.own.spec));
        (engine.rung, engine.pace, engine.wear) = (Some(rung), None, 1.0);
    }

    /// Moves to the next thing to try, if the host has left a choice and there is one.
    fn escalate(&mut self, facts: &Facts, why: &str, blame_preconditioner: bool) -> Result<bool> {
        let method_is_free = self.engine.options.spec("method").name() == "auto";
        let reason = format!("{} {why}", self.report.configuration_core);
        let next = self.engine.rung.and_then(Rung::next).filter(|_| self.chooses_preconditioner());
        // Short restarts are the likelier fault of coarse levels, and the cheaper to mend.
        let restarts_are_short =
            self.report.configuration_core.starts_with("fgmres") && self.engine.rung == Some(Rung::Levels);
        if method_is_free && restarts_are_short && !self.engine.wary {
            return Ok(self.grow_wary(&reason));
        }
        match next {
            Some(rung) if rung != Rung::Direct || self.direct_fits()? => {
                let smoother_stays = self.engine.rung == Some(Rung::Sweeps)
                    && self.engine.own.values_version() == Some(self.a.values_version);
                self.engine.wary |= rung >= Rung::Fill;
                self.choose(rung, facts, reason);
                let (start, setup, usage) = (Instant::now(), self.setup(), self.usage());
                let spec = self.engine.own.spec.clone();
                if smoother_stays && blame_preconditioner {
                    let add_levels = |smoother: Option<_>, setup: &Setup| {
                        multigrid::on_smoother(&spec, setup, smoother.expect("it stays"))
                    };
                    // If that fails, the next attempt builds from nothing, and meets the error in its turn.
                    _ = self.engine.own.replace(&setup, self.a, usage, add_levels);
                } else {
                    self.engine.own.discard();
                }
                self.report.setup_seconds += start.elapsed().as_secs_f64();
                Ok(true)
            }
            // With nothing better in reach, a slow rung is given all the time that it needs.
            Some(_) if why == "was too slow" => {
                self.engine.rung = Some(Rung::Direct);
                Ok(true)
            }
            _ if method_is_free && !blame_preconditioner && !self.engine.wary => Ok(self.grow_wary(&reason)),
            _ => Ok(false),
        }
    }

    fn grow_wary(&mut self, reason: &str) -> bool {
        self.engine.reasons.push(format!("gmres: {reason}"));
        !std::mem::replace(&mut self.engine.wary, true)
    }

    fn usage(&self) -> Context {
        let options = &self.engine.options;
        let flexible = options.word("side") == "right" && options.spec("method").name() != "deflated-cg";
        let item = |key: &str, k: usize| options.list(key).and_then(|list| list.get(k).copied()).unwrap_or(0);
        let (grid, block_sizes) = (from_fn(|k| item("grid", k)), from_fn(|k| item("coarse-block-sizes", k)));
        Context {
            flexible,
            jacobi_interface: options.word("interface") == "jacobi",
            grid,
            block_sizes,
            ..Context::default()
        }
    }

    /// Brings the preconditioner, and what depends on it, up to date as far as `refresh` asks.
    fn prepare(&mut self) -> Result<()> {
        let (a, usage, wear) = (self.a, self.usage(), self.engine.wear);
        let rule = self.engine.options.spec("refresh").clone();
        let is_due = |m: &Prepared, of: &Operand| {
            m.values_version().is_none_or(|version| match rule.name() {
                _ if may_borrow(&m.spec, of.system.block) => true,
                "never" => false,
                "every" => of.values_version - version >= rule.integer("updates") as u64,
                "adaptive" => wear > WORN_NUMBERS,
                _ => true,
            })
        };
        let builds = self.prepared().builds;
        if let Some((m, of)) = self.m.as_mut() {
            if is_due(m, of) {
                m.update(of, Context { flexible: false, ..usage })?;
            }
        } else if is_due(&self.engine.own, a) {
            let is_new = self.engine.own.values_version() != Some(a.values_version);
            if is_new && wear > WORN_PATTERNS && rule.name() == "always" || !self.engine.own.refresh(a, usage)? {
                let setup = self.setup();
                self.engine.own.build(&setup, a, usage)?;
            }
        }
        if self.prepared().builds != builds {
            (self.engine.pace, self.engine.wear) = (None, 1.0);
        }

        let (m, made_for) = (self.prepared(), (self.prepared().builds, a.values_version));
        let schedule = Arc::clone(m.stage().matrix().schedule());
        let own_matrix = self.m.as_ref().is_none_or(|(_, of)| std::ptr::eq(*of, a));
        let mut operator = None;
        if !own_matrix || m.values_version() != Some(a.values_version) {
            let kept = self.engine.operator.take().filter(|kept| kept.made_for.0 == made_for.0);
            let is_current = kept.as_ref().is_some_and(|kept| kept.made_for == made_for);
            let mut value = kept.map_or_else(|| Ordered::new(&a.system, schedule), |kept| kept.value);
            if !is_current {
                value.load(&a.system);
            }
            operator = Some(Dependent { value, made_for });
        }
        self.engine.operator = operator;

        let method = self.engine.options.spec("method").clone();
        if method.name() == "deflated-cg" {
            let value = match self.engine.deflation.take() {
                Some(kept) if kept.made_for == made_for => kept.value,
                Some(mut kept) if kept.made_for.0 == made_for.0 => {
                    kept.value.refresh(&a.system).map(|()| kept.value)?
                }
                _ => Deflation::new(&self.setup(), self.prepared().stage().matrix(), method.integer("groups"))?,
            };
            self.engine.deflation = Some(Dependent { value, made_for });
        }
        Ok(())
    }

    fn prepared(&self) -> &Prepared {
        self.m.as_ref().map_or(&self.engine.own, |(m, _)| m)
    }

    /// Also says whether the attempt was given up because a stronger preconditioner would pay.
    fn attempt(&mut self, facts: &Facts, iterate: &mut Iterate) -> (std::result::Result<(), Failure>, bool) {
        let rung = self.engine.rung.filter(|_| self.chooses_preconditioner());
        if rung != Some(Rung::Sweeps) {
            self.setup = None;
        }
        let Engine { options, own, wary, operator, deflation, work, reasons, .. } = &mut *self.engine;
        let prepared = self.m.as_ref().map_or(&*own, |(m, _)| m);
        let (stage, comm) = (prepared.stage(), self.a.system.comm());
        let a = operator.as_ref().map_or(stage.matrix(), |operator| &operator.value);
        let shielded = Foreign(stage);
        let m: &dyn Preconditioner = if operator.is_some() { &shielded } else { stage };
        let deflated = deflation.as_ref().map(|deflation| deflation.value.around(a, m));
        let m = deflated.as_ref().map_or(m, |deflated| deflated);

        let named = options.spec("method");
        let method = if named.name() == "auto" {
            method_for(
                &prepared.spec,
                facts.symmetric,
                m.varies() || is_trial(rung, &facts.profile),
                *wary,
                self.a.system.block,
            )
        } else {
            named.clone()
        };
        let side = match options.word("side") {
            "left" => Side::Left,
            "split" => Side::Split,
            _ => Side::Right,
        };
        let mut tools = Tools { a, m, method: typed(&method), side, work };

        let report = &mut self.report;
        report.configuration_core = format!("{method} with {}", prepared.spec);
        report.configuration =
            options.clone().with_spec("method", method).with_spec("pc", prepared.spec.clone()).to_string();
        report.reasons.clone_from(reasons);
        let mut shares = vec![Share::of(&self.a.system)];
        stage.coarse_levels(&mut shares);
        if let (Some(deflation), 1) = (&deflation, shares.len()) {
            deflation.value.levels(&mut shares);
        }
        report.levels = Level::gathered(comm, &shares);

        let (first, target) = (iterate.test.relative(iterate.size.plain), 1.0 / iterate.excess());
        let (mut forecast, mut slow, typed) = (Forecast::new(report.history.capacity()), false, tools.method);
        let (prints, watched) =
            (options.word("monitor") == "true" && comm.rank() == 0, comm.any(self.monitor.is_some()));
        let label = options.text("name").unwrap_or("downwind");
        let traffic = comm.traffic();
        let result = iterate.attempt(&mut tools, &mut |iteration, share| {
            report.history.push(first * share);
            if prints {
                use std::io::Write;
                _ = writeln!(std::io::stderr(), "{label} {iteration:5} {:.3e}", first * share);
            }
            if watched && comm.any(self.monitor.as_mut().is_some_and(|monitor| !monitor(iteration, first * share))) {
                return false;
            }
            let Some(rung) = rung else { return true };
            let (digits, remaining) = forecast.after(share, target);
            slow = forecast.steps() >= rung.probation(typed) && remaining > rung.patience(digits, typed);
            !slow
        });
        report.messages += comm.traffic()[0] - traffic[0];
        report.reductions += comm.traffic()[1] - traffic[1];
        (result, slow)
    }
}
