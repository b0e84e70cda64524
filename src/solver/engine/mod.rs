//! A solver over a time loop: what it has learnt of the matrix, what it has chosen, and what it keeps.

mod attempt;
mod ladder;
mod prepare;

use self::prepare::Dependent;
use std::time::Instant;

use crate::error::Result;
use crate::krylov::Workspace;
use crate::memory::{Array, metered};
use crate::options::Spec;
use crate::parallel::Ordered;
use crate::preconditioner::Setup;
use crate::preconditioner::multigrid::Deflation;
use crate::solver::iterate::{Failure, Iterate, Task, Vectors};
use crate::solver::nullspace::Nullspace;
use crate::solver::plan::Rung;
use crate::solver::prepared::{Prepared, setup};
use crate::solver::profile::{Profile, looks_symmetric};
use crate::solver::stopping::{Norm, Test};
use crate::solver::{Operand, Report, Status};
use crate::sparse::vector::largest;

/// A part of `b` in the null space below this share of `b` is rounding.
const ROUNDING: f64 = 1e-12;
/// It is left in `b` if it takes no more than this share of the tolerance.
const ROOM: f64 = 0.5;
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
                let mut solve = Solve {
                    engine: self,
                    a,
                    m: &mut m,
                    setup: None,
                    report: Report::default(),
                    tried: String::new(),
                    lost_symmetry: false,
                    monitor,
                };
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
    /// The method and preconditioner of the last attempt.
    tried: String,
    /// The facts say that the matrix is symmetric, and a full check has found otherwise.
    lost_symmetry: bool,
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
            // A sample will do, unless the projection of `b` depends on it.
            Some(facts) if facts.nullspace.is_none() && facts.symmetric == looks_symmetric(&a.system) => {
                facts.symmetric
            }
            _ => self.setup().context.symmetric,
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

        let (nullspace, max_iterations) = (facts.nullspace.as_ref(), options.integer("max-iterations"));
        let is_zero = |b: &[f64]| !a.comm().any(largest(b) != 0.0);
        let test_for = |[b, guess]: [&[f64]; 2], r: &[f64]| Test::new(&options, rtol, a, &facts.profile, [b, guess, r]);
        let (mut consistent, mut zeros) = (Array::new(), Array::new());
        if is_zero(b) {
            zeros = Array::zeros(x.len());
        }
        let guess = if zeros.is_empty() { &*x } else { &zeros };
        let task =
            Task { a, profile: &facts.profile, nullspace, fixed_first: facts.symmetric, b, guess, max_iterations };
        let mut iterate = Iterate::new(task, vectors, |r| test_for([b, guess], r));

        // The part of `b` that no `x` can give is left out, unless the tolerance has room for it.
        let (mut outside, mut projected, mut forgiven) = (0.0, false, true);
        if let Some(nullspace) = nullspace.filter(|nullspace| nullspace.two_sided) {
            consistent.extend_from_slice(b);
            outside = nullspace.project(&mut consistent) / Norm::L2.of(a.comm(), b).max(f64::MIN_POSITIVE);
            let part: Array<f64> = b.iter().zip(&consistent).map(|(b, rest)| b - rest).collect();
            projected = iterate.test.excess(iterate.test.size(a, &facts.profile, &part)) > ROOM;
            let declared =
                options.word("nullspace") == "constant" || a.comm().any(!self.a.hints.null_vectors.is_empty());
            forgiven = declared || outside <= ROUNDING;
        }
        if projected {
            let (b, guess) = (&consistent[..], if is_zero(&consistent) { &consistent[..] } else { guess });
            iterate = Iterate::new(Task { b, guess, ..task }, vectors, |r| test_for([b, guess], r));
        }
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
        self.engine.facts = Some(facts).filter(|_| !self.lost_symmetry);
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

    fn prepared(&self) -> &Prepared {
        self.m.as_ref().map_or(&self.engine.own, |(m, _)| m)
    }
}
