//! One right-hand side during a solve: its `x`, its true residual, and the best `x` so far.
//!
//! All is in the matrix's own numbering, and residuals come from the host's own values, so no tuned kernel can vouch for
//! its own answer.

use super::Status;
use super::scratch::Vectors;
use super::stopping::{Size, Test};
use crate::config::SolverConfig;
use crate::memory::Array;
use crate::parallel::SystemMatrix;
use crate::sparse::vector::noise;
use crate::sparse::{Forward, Pass};

/// How an attempt ended, if not by convergence.
#[derive(Clone)]
pub(super) struct Failure {
    pub status: Status,
    pub cause: std::borrow::Cow<'static, str>,
}

pub(super) type Outcome = Result<(), Failure>;

impl Failure {
    pub const STOPPED: Self = Self::new(Status::Stopped, "the monitor stopped the solve");
    pub const LIMIT: Self = Self::new(Status::MaxIterations, "raise max-iterations, or use a stronger preconditioner");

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

/// What a solve is about.
#[derive(Clone, Copy)]
pub(super) struct Task<'a> {
    pub a: &'a dyn SystemMatrix,
    pub b: &'a [f64],
    pub guess: &'a [f64],
    pub config: &'a SolverConfig,
    pub rtol: f64,
}

pub(super) struct Iterate<'a> {
    pub task: Task<'a>,
    pub vectors: &'a mut Vectors,
    pub test: Test,
    pub size: Size,
    /// That of the guess.
    pub first: Size,
    pub iterations: usize,
    /// How often a method has been started.
    pub runs: u64,
    /// `b` is the one in `vectors`.
    pub is_projected: bool,
    /// The residual in `vectors` has no part in the null space.
    pub has_projected_residual: bool,
    /// `x` is still the guess, and no copy of that has been made.
    is_guess: bool,
    best: (Place, Size),
}

impl<'a> Iterate<'a> {
    /// Computes the first residual, along with `forward`. Collective.
    pub fn new(mut task: Task<'a>, vectors: &'a mut Vectors, mut forward: Option<Forward>) -> Self {
        // Later on, a rank that has no room for them would leave the others waiting.
        if !task.a.comm().is_serial() {
            [&mut vectors.x, &mut vectors.best].into_iter().for_each(|vector| _ = vector.sized(task.b.len()));
        }
        let (test, size, guess) = Self::start(task, task.b, [&mut vectors.r, &mut vectors.rows], forward.as_mut());
        task.guess = guess;
        Self {
            task,
            vectors,
            test,
            size,
            first: size,
            iterations: 0,
            runs: 0,
            is_projected: false,
            has_projected_residual: false,
            is_guess: true,
            best: (Place::Guess, size),
        }
    }

    /// Also returns the guess that it has taken: the solution for a zero is zero, whatever the host has guessed.
    fn start<'v>(
        task: Task<'v>,
        b: &'v [f64],
        [r, rows]: [&mut Array<f64>; 2],
        mut forward: Option<&mut Forward>,
    ) -> (Test, Size, &'v [f64]) {
        let Task { a, guess, config, rtol, .. } = task;
        let mut from = |x: &[f64]| {
            let measure = Test::needs(config, a).map(|kind| (kind, rows.sized(b.len())));
            a.pass(Pass {
                b: Some(b),
                x,
                r: r.sized(b.len()),
                measure,
                forward: forward.as_mut().map(|forward| forward.reborrow()),
            });
            Test::new(config, rtol, a, [b, x, r], rows)
        };
        let (test, size, is_zero) = from(guess);
        let (test, size, _) = if is_zero { from(b) } else { (test, size, false) };
        (test, size, if is_zero { b } else { guess })
    }

    /// Starts again from the guess, with the `b` in `vectors`. Collective.
    pub fn restart_projected(&mut self) {
        let guess;
        let Vectors { r, rows, projected, x, .. } = &mut *self.vectors;
        (self.test, self.size, guess) = Self::start(self.task, projected, [r, rows], None);
        x.sized(guess.len()).copy_from_slice(guess);
        (self.first, self.best, self.is_guess) = (self.size, (Place::Current, self.size), false);
        (self.is_projected, self.has_projected_residual) = (true, false);
    }

    pub fn b(&self) -> &[f64] {
        if self.is_projected { &self.vectors.projected } else { self.task.b }
    }

    pub fn x(&self) -> &[f64] {
        if self.is_guess { self.task.guess } else { &self.vectors.x }
    }

    /// Whether `x` is other than the vector that the host has given.
    pub fn has_moved(&self) -> bool {
        !self.is_guess || std::ptr::eq(self.task.guess, self.task.b)
    }

    pub fn excess(&self) -> f64 {
        self.test.excess(self.size)
    }

    /// Whether the test holds, and the host wants no more steps.
    pub fn is_done(&self) -> bool {
        let SolverConfig { min_iterations, max_iterations, .. } = *self.task.config;
        self.excess() <= 1.0 && (self.iterations >= min_iterations.min(max_iterations) || self.size.plain == 0.0)
    }

    pub fn relative_residual(&self) -> f64 {
        self.test.relative(self.size.plain)
    }

    /// Lets `step` compute the next `x`: it is given the present one, or `None` if that is in place, and the residual. The
    /// best iterate so far is kept without a copy.
    pub fn step(&mut self, step: impl FnOnce(Option<&[f64]>, &mut [f64], &[f64])) {
        let (Vectors { x, r, best, .. }, len) = (&mut *self.vectors, self.task.b.len());
        if std::mem::take(&mut self.is_guess) {
            step(Some(self.task.guess), x.sized(len), r);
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
    pub fn recompute(&mut self, forward: Option<Forward>) {
        let (Task { a, b, guess, .. }, Vectors { x, r, rows, projected, .. }) = (self.task, &mut *self.vectors);
        let (b, x) = (if self.is_projected { projected } else { b }, if self.is_guess { guess } else { x });
        a.pass(Pass { b: Some(b), x, r, measure: None, forward });
        self.has_projected_residual = false;
        self.size = self.test.size(a.comm(), rows, r);
        if self.size.ratio_to(self.best.1) < 1.0 || self.excess() <= 1.0 {
            self.keep();
        }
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

    /// Whether the residual is what rounding `x` alone would leave, so that no method could lower it. Collective.
    pub fn is_at_rounding_level(&self) -> bool {
        let (a, x) = (self.task.a, self.x());
        a.comm().watch();
        let rounding: Array<f64> = x.iter().zip(0..).map(|(x, key)| x * noise(key) * f64::EPSILON).collect();
        let mut image = Array::zeros(x.len());
        a.add_product(1.0, &rounding, &mut image);
        self.size.ratio_to(self.test.size(a.comm(), &self.vectors.rows, &image)) <= 10.0
    }
}
