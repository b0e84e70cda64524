//! What the counts of earlier solves say of the next.

use super::thresholds::*;
use super::{Choice, Forecast, Strategy};
use crate::config::Refresh;
use crate::krylov::Method;

/// Whether a solve starts from the corrections of earlier ones. That costs half an iteration of multigrid, but a whole one of
/// sweeps. On an unsymmetric matrix, where it can only lower the residual, it leaves an error that takes longer to remove.
pub(crate) fn recycles(choice: Choice, method: Method) -> bool {
    method == Method::Cg && choice.strategy.is_some_and(Strategy::has_levels)
}

/// Says when to try again what has failed, at growing intervals.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Retry {
    interval: usize,
    wait: usize,
}

impl Retry {
    /// After a failure. The interval grows to at `most` so many solves.
    pub fn failed(self, most: usize) -> Self {
        let interval = self.interval.saturating_mul(RETRY_GROWTH).max(FIRST_RETRY).min(most);
        Self { interval, wait: interval }
    }

    /// Counts a solve, and says whether it is the one to try in.
    pub fn is_due(&mut self) -> bool {
        self.wait = self.wait.saturating_sub(1);
        self.wait == 0
    }
}

/// How many times the iterations a digit takes, beside the first solve after the preconditioner was built.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Slowdown {
    first_iterations_per_digit: Option<f64>,
    factor: f64,
}

impl Slowdown {
    /// As after a solve that failed on old numbers.
    pub const FAILED: Self = Self { first_iterations_per_digit: None, factor: f64::INFINITY };

    pub fn note(&mut self, iterations: usize, digits: f64) {
        if digits >= 1.0 && digits.is_finite() {
            let iterations_per_digit = (iterations + ITERATION_NOISE) as f64 / digits;
            self.factor = iterations_per_digit / *self.first_iterations_per_digit.get_or_insert(iterations_per_digit);
        }
    }

    /// Whether a preconditioner that has missed so many `updates` of the values gets new numbers.
    pub fn wants_refresh(self, rule: Refresh, updates: u64) -> bool {
        match rule {
            Refresh::Always => true,
            Refresh::Never => false,
            Refresh::Every { updates: due } => updates >= due as u64,
            Refresh::Adaptive => self.factor > REFRESH_SLOWDOWN,
        }
    }

    /// Whether a solve on aggregates from earlier values would end sooner on new ones, as when an interface has moved.
    pub fn is_worn(self, forecast: &Forecast) -> bool {
        let when_new = |iterations_per_digit: f64| AMG_REBUILD_COST + iterations_per_digit * forecast.digits();
        forecast.steps() >= STALE_AMG_PROBATION
            && self.first_iterations_per_digit.is_some_and(|rate| forecast.remaining_steps() > when_new(rate))
    }

    /// Whether it then gets a new order and new aggregates too.
    pub fn wants_rebuild(self, rule: Refresh) -> bool {
        rule == Refresh::Always && self.factor > REBUILD_SLOWDOWN
    }
}
