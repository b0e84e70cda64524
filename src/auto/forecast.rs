//! Foresees from a falling residual what the rest of a solve will take.

use super::accounts::{Need, Promise};
use super::thresholds::HORIZON;
use crate::config::MethodConfig;

/// A solve that goes on has at least this much left to gain, whatever its running residual says.
pub(super) const LEAST_DIGITS: f64 = 0.1;

pub(super) struct Forecast {
    /// The most digits gained, at the start and after each step.
    gained: Vec<f64>,
    pub need: Need,
    /// What a step costs.
    pub step: f64,
    horizon: f64,
}

impl Forecast {
    /// So many steps make no allocation.
    const ROOM: usize = 250;

    pub fn new() -> Self {
        Self { gained: Vec::with_capacity(Self::ROOM), need: Need { digits: 0.0, steps: 0 }, step: 0.0, horizon: 0.0 }
    }

    pub fn start(&mut self, need: Need, method: MethodConfig, step: f64, promise: Promise) {
        let is_erratic = matches!(method, MethodConfig::Cg | MethodConfig::DeflatedCg { .. } | MethodConfig::Bicgstab);
        self.gained.clear();
        self.gained.push(0.0);
        (self.need, self.step, self.horizon) =
            (need, step, HORIZON[if promise == Promise::Local { 1 + usize::from(is_erratic) } else { 0 }]);
    }

    /// `residual` is a share of that at the start.
    pub fn note(&mut self, residual: f64) {
        self.gained.push(self.gained[self.steps()].max(-residual.log10()));
    }

    pub fn steps(&self) -> usize {
        self.gained.len() - 1
    }

    pub fn left(&self) -> Need {
        let digits = (self.need.digits - self.gained[self.steps()]).max(LEAST_DIGITS);
        Need { digits, steps: self.need.steps.saturating_sub(self.steps()) }
    }

    /// At the rate of the later half of the steps, since the first ones flatter any method. A residual that stays level
    /// shows only that the rest will take longer than the steps so far, by at most a `doubt` times the usual factor.
    pub fn steps_a_digit(&self, doubt: f64) -> f64 {
        let (last, halfway) = (self.steps(), self.steps() / 2);
        let measured = (last - halfway) as f64 / (self.gained[last] - self.gained[halfway]).abs();
        measured.min(doubt * self.horizon * last as f64 / self.left().digits)
    }

    pub fn remaining_steps(&self) -> f64 {
        self.steps_a_digit(1.0) * self.left().digits
    }

    pub fn remaining_work(&self) -> f64 {
        self.left().weighed(self.step * self.remaining_steps(), self.remaining_steps())
    }
}
