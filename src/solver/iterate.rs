//! One right-hand side during a solve: its `x`, its true residual, and the best `x` so far.
//!
//! All is in the matrix's own numbering, and residuals come from the host's own values, so no tuned kernel can vouch for
//! its own answer.

use super::Status;
use super::scratch::Vectors;
use super::stopping::{Norm, Size, Task, Test};
use super::terms::Field;
use crate::auto::Goal;
use crate::config::SolverConfig;
use crate::memory::Array;
use crate::sparse::vector::{largest, noise, unit_scale, update};
use crate::sparse::{Forward, Pass};

/// A residual within this factor of what rounding leaves cannot be lowered.
const FLOOR: f64 = 10.0;
/// Where rounding leaves more than this share of `b`, it is `x` that is at fault.
const SWAMPED: f64 = 1e-2;

/// How an attempt ended, if not by convergence.
#[derive(Clone, PartialEq)]
pub(super) struct Failure {
    pub status: Status,
    pub cause: std::borrow::Cow<'static, str>,
}

pub(super) type Outcome = Result<(), Failure>;

impl Failure {
    pub const STOPPED: Self = Self::new(Status::Stopped, "the monitor stopped the solve");
    pub const LIMIT: Self = Self::new(Status::MaxIterations, "raise max-iterations, or use a stronger preconditioner");
    pub const ATTAINED: Self = Self::new(Status::Stagnated, "rounding allows no smaller residual: loosen rtol");

    pub const fn new(status: Status, cause: &'static str) -> Self {
        Self { status, cause: std::borrow::Cow::Borrowed(cause) }
    }
}

/// Where an iterate is.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Guess,
    Current,
    Saved,
}

pub(super) struct Iterate<'a> {
    pub task: Task<'a>,
    /// The host's.
    b: &'a [f64],
    guess: &'a [f64],
    pub vectors: &'a mut Vectors,
    pub test: Test,
    pub size: Size,
    /// That of the guess.
    pub first: Size,
    pub iterations: usize,
    /// How often a method has been started.
    pub runs: u64,
    pub is_started: bool,
    /// All vectors are the host's times this power of two.
    unit: f64,
    /// `b` is the one in `vectors`.
    has_own_source: bool,
    /// That is the host's less its part in the null space.
    pub is_projected: bool,
    /// The residual in `vectors` has no part in the null space.
    pub has_projected_residual: bool,
    /// `x` is still the guess, and no copy of that has been made.
    is_guess: bool,
    best: (Place, Size),
}

impl<'a> Iterate<'a> {
    pub fn new(task: Task<'a>, [b, guess]: [&'a [f64]; 2], vectors: &'a mut Vectors) -> Self {
        // Later on, a rank that has no room for them would leave the others waiting.
        if !task.a.comm().is_serial() {
            [&mut vectors.x, &mut vectors.best].into_iter().for_each(|vector| _ = vector.sized(b.len()));
        }
        let size = Size::default();
        Self {
            task,
            b,
            guess,
            vectors,
            test: Test::default(),
            size,
            first: size,
            iterations: 0,
            runs: 0,
            is_started: false,
            unit: 1.0,
            has_own_source: false,
            is_projected: false,
            has_projected_residual: false,
            is_guess: true,
            best: (Place::Guess, size),
        }
    }

    /// Computes the first residual of the host's own vectors, along with `forward`. Collective.
    pub fn start(&mut self, mut forward: Option<Forward>) {
        let comm = self.task.a.comm();
        (self.is_started, self.is_guess, self.unit) = (true, true, 1.0);
        (self.has_own_source, self.is_projected) = (false, false);
        let is_zero = self.begin(forward.as_mut());
        if !is_zero && !self.test.is_extreme() {
            return;
        }
        comm.watch();
        let [source, residual] = comm.max([largest(self.b), largest(&self.vectors.r)]);
        self.unit = if is_zero { 1.0 } else { unit_scale(source) };
        // The solution for a zero is zero, whatever the host has guessed. A guess of another order of size says nothing either.
        let kept = if residual * f64::EPSILON < source { self.unit } else { 0.0 };
        let (unit, Vectors { source, x, .. }) = (self.unit, &mut *self.vectors);
        update([self.b, self.guess], [source.sized(self.b.len()), x.sized(self.b.len())], |[b, guess], own| {
            *own = [unit * b, kept * guess + 0.0]
        });
        (self.has_own_source, self.is_guess) = (true, false);
        self.begin(forward.as_mut());
    }

    /// Sets the test up for the present `b` and `x`. Says whether `b` is zero.
    fn begin(&mut self, forward: Option<&mut Forward>) -> bool {
        let Vectors { x, r, rows, source, .. } = &mut *self.vectors;
        let b = if self.has_own_source { source } else { self.b };
        let x = if self.is_guess { self.guess } else { x };
        let measure = self.task.measure().map(|kind| (kind, rows.sized(b.len())));
        self.task.a.pass(Pass { b: Some(b), x, r: r.sized(b.len()), measure, forward: forward.map(Forward::reborrow) });
        let is_zero;
        (self.test, self.size, is_zero) = Test::new(self.task, [b, x, r], self.unit, rows);
        (self.first, self.has_projected_residual) = (self.size, false);
        self.best = (if self.is_guess { Place::Guess } else { Place::Current }, self.size);
        is_zero
    }

    /// Starts again from the guess, with `b` in place of the host's. Collective.
    pub fn restart_projected(&mut self, b: &[f64]) {
        self.vectors.source.sized(b.len()).copy_from_slice(b);
        (self.has_own_source, self.is_projected) = (true, true);
        self.is_guess = self.unit == 1.0;
        if self.begin(None) {
            self.vectors.x.sized(b.len()).fill(0.0);
            self.is_guess = false;
            self.begin(None);
        }
    }

    pub fn b(&self) -> &[f64] {
        if self.has_own_source { &self.vectors.source } else { self.b }
    }

    pub fn x(&self) -> &[f64] {
        if self.is_guess { self.guess } else { &self.vectors.x }
    }

    /// Leaves the host's `x` in `vectors`, unless it is the guess. Says whether it has.
    pub fn deliver(&mut self) -> bool {
        let unit = std::mem::replace(&mut self.unit, 1.0);
        if unit != 1.0 {
            update([], [&mut self.vectors.x], |[], [x]| *x /= unit);
        }
        !self.is_guess
    }

    pub fn excess(&self) -> f64 {
        self.test.excess(self.size)
    }

    /// Whether the test holds, and the host wants no more steps.
    pub fn is_done(&self) -> bool {
        let SolverConfig { min_iterations, max_iterations, .. } = *self.task.config;
        self.excess() <= 1.0 && (self.iterations >= min_iterations.min(max_iterations) || self.size.plain == 0.0)
    }

    /// What is left to do.
    pub fn goal(&self) -> Goal {
        let digits = if self.test.has_tolerance() { self.excess().min(f64::MAX).log10() } else { f64::INFINITY };
        Goal { digits, steps: self.task.config.max_iterations.saturating_sub(self.iterations) }
    }

    /// The plain norm of the residual, whatever the test excuses.
    pub fn norm(&self) -> f64 {
        self.test.fields.iter().map(|field| field.residual[0]).reduce(f64::hypot).unwrap_or(self.size.plain)
    }

    pub fn relative_residual(&self) -> f64 {
        self.test.relative(self.norm())
    }

    /// Lets `step` compute the next `x`: it is given the present one, or `None` if that is in place, and the residual. The
    /// best iterate so far is kept without a copy.
    pub fn step(&mut self, step: impl FnOnce(Option<&[f64]>, &mut [f64], &[f64])) {
        let (Vectors { x, r, best, .. }, len) = (&mut *self.vectors, self.b.len());
        if std::mem::take(&mut self.is_guess) {
            step(Some(self.guess), x.sized(len), r);
        } else if self.best.0 == Place::Current {
            std::mem::swap(x, best);
            self.best.0 = Place::Saved;
            step(Some(best), x.sized(len), r);
        } else {
            step(None, x, r);
        }
    }

    /// [`Self::step`] for a `change` in place, and then [`Self::recompute`]. Collective.
    pub fn change(&mut self, change: impl FnOnce(&mut [f64], &[f64])) {
        self.step(|from, x, r| {
            from.inspect(|from| x.copy_from_slice(from));
            change(x, r);
        });
        self.recompute(None);
    }

    /// Computes the residual of a new `x`, along with `forward`. Collective.
    pub fn recompute(&mut self, mut forward: Option<Forward>) {
        let unit = self.unit;
        if unit != 1.0 {
            // It is judged as the host will get it.
            update([], [&mut self.vectors.x], |[], [x]| *x = *x / unit * unit);
        }
        self.measure(forward.as_mut());
        if self.test.plain_excess(self.size) <= 1.0 && self.excess() > 1.0 && !self.test.fields.is_empty() {
            self.look_at_lagging_fields(forward.as_mut());
        }
        if self.size.ratio_to(self.best.1) < 1.0 || self.excess() <= 1.0 {
            self.keep();
        }
    }

    fn measure(&mut self, forward: Option<&mut Forward>) {
        let Vectors { x, r, rows, source, .. } = &mut *self.vectors;
        let b = if self.has_own_source { source } else { self.b };
        let x = if self.is_guess { self.guess } else { x };
        self.task.a.pass(Pass { b: Some(b), x, r, measure: None, forward: forward.map(Forward::reborrow) });
        self.has_projected_residual = false;
        self.size = self.test.size(self.task, [b, x, r, rows]);
    }

    /// A sample may have missed the terms of a field that is far behind. And one that nothing drives would never converge on its
    /// own scale, so it is set to its solution, zero.
    fn look_at_lagging_fields(&mut self, mut forward: Option<&mut Forward>) {
        let is_far = self.test.hides_rows(self.size)
            || self.task.a.matrix_free().is_some()
            || self.test.fields.iter().any(Field::is_idle);
        if is_far && !std::mem::replace(&mut self.test.is_thorough, true) {
            self.task.a.comm().watched(|| self.measure(forward.as_deref_mut()));
        }
        if self.test.is_thorough && self.test.fields.iter().any(Field::is_idle) && !self.is_guess {
            let labelled = self.vectors.x.iter_mut().zip(&self.task.fields.labels);
            labelled.filter(|(_, field)| self.test.fields[**field as usize].is_idle()).for_each(|(x, _)| *x = 0.0);
            self.measure(forward);
        }
    }

    /// The size of another residual, on the scales of the present `x`. Collective.
    pub fn size_of(&self, r: &[f64]) -> Size {
        self.test.clone().size(self.task, [self.b(), self.x(), r, &self.vectors.rows])
    }

    /// Takes the present iterate for the best, if it is finite.
    pub fn keep(&mut self) {
        if self.size.plain.is_finite() && !self.is_guess {
            self.best = (Place::Current, self.size);
        }
    }

    /// Goes back to the best iterate. Collective.
    pub fn restore_best(&mut self) {
        match self.best.0 {
            Place::Current => return,
            Place::Guess if self.is_guess => return,
            Place::Guess => self.is_guess = true,
            Place::Saved => {
                std::mem::swap(&mut self.vectors.x, &mut self.vectors.best);
                self.best.0 = Place::Current;
            }
        }
        self.recompute(None);
    }

    /// Whether each test that is unmet is within a factor of what rounding `x` alone would leave, so that no method could meet
    /// it. A matrix without entries may have larger errors of its own, which show as a lack of additivity. Collective.
    pub fn has_attained(&self) -> bool {
        let (a, x, least) = (self.task.a, self.x(), self.unit * f64::from_bits(1));
        a.comm().watched(|| {
            let times_noise = |size: &dyn Fn(f64) -> f64| {
                x.iter().zip(0..).map(|(&x, key)| size(x) * noise(key)).collect::<Array<_>>()
            };
            let mut image = Array::zeros(x.len());
            a.add_product(1.0, &times_noise(&|x| (x.abs() * f64::EPSILON).max(least)), &mut image);
            if a.matrix_free().is_some() {
                let mut part = times_noise(&|x| x);
                a.add_product(1.0, &part, &mut image);
                update([x], [&mut part], |[x], [part]| *part = x - *part);
                a.add_product(1.0, &part, &mut image);
                update([self.b(), &self.vectors.r], [&mut image], |[b, r], [image]| *image -= b - r);
            }
            let (floor, size) = (self.size_of(&image), self.size);
            let is_plain_met = self.test.plain_excess(size) <= 1.0 || size.plain <= FLOOR * floor.plain;
            let is_scaled_met = self.test.scaled_excess(size) <= 1.0 || size.scaled <= FLOOR * floor.scaled;
            is_plain_met
                && is_scaled_met
                && Norm::L2.of(a.comm(), &self.vectors.r) <= SWAMPED * Norm::L2.of(a.comm(), self.b())
        })
    }
}
