//! When a preconditioner from earlier values is renewed.

use super::accounts::Cost;
use super::forecast::Forecast;
use super::thresholds::*;
use super::{Age, Renewal};
use crate::config::Refresh;

/// Says when to try again what has failed, at growing intervals.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Retry {
    interval: usize,
    wait: usize,
}

impl Retry {
    pub fn failed(self) -> Self {
        let interval = (4 * self.interval).clamp(RETRY_SOLVES[0], RETRY_SOLVES[1]);
        Self { interval, wait: interval }
    }

    /// Counts a solve, and says whether it is the one to try in.
    pub fn is_due(&mut self) -> bool {
        self.wait = self.wait.saturating_sub(1);
        self.wait == 0
    }
}

/// What the solves since a preconditioner was renewed have shown.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Wear {
    /// The steps a digit of the first solve on its structure, on its numbers, and of the last.
    when_built: Option<f64>,
    when_refreshed: Option<f64>,
    last: f64,
    /// The steps and the digits of all solves on its numbers, and whether the last was the dearer for their age.
    totals: [f64; 2],
    is_past_its_best: bool,
}

impl Wear {
    pub fn renew(&mut self, renewal: Renewal) {
        match renewal {
            Renewal::Nothing => {}
            Renewal::Numbers => *self = Self { when_built: self.when_built, ..Self::default() },
            Renewal::Structure => *self = Self::default(),
        }
    }

    /// A solve of so many `steps` has gained so many `digits`, or `has_failed`.
    pub fn note(&mut self, cost: Cost, steps: usize, digits: f64, has_failed: bool) {
        self.totals = [self.totals[0] + steps as f64, self.totals[1] + digits];
        // The mean cost of a digit, with the refresh, is least when the last solve has reached it.
        self.is_past_its_best = steps as f64 / digits >= (self.totals[0] + cost.refresh / cost.step) / self.totals[1];
        if has_failed {
            self.last = f64::INFINITY;
        } else if digits >= 1.0 {
            self.last = (steps + STEP_NOISE) as f64 / digits;
            self.when_built.get_or_insert(self.last);
            self.when_refreshed.get_or_insert(self.last);
        }
    }

    /// What the next solve renews. Under the host's rule `always`, the library may let the numbers of its own choice lag.
    pub fn renewal(&self, rule: Refresh, age: Age, lags: bool) -> Renewal {
        let has_slowed = |first: Option<f64>, factor: f64| self.last > factor * first.unwrap_or(f64::MAX / factor);
        let is_due = match rule {
            Refresh::Always if lags => self.is_past_its_best || self.last.is_infinite(),
            Refresh::Always
                if age.numbers > 0 && self.when_built.is_some() && has_slowed(self.when_built, SLOWDOWN[1]) =>
            {
                return Renewal::Structure;
            }
            Refresh::Always => true,
            Refresh::Never => false,
            Refresh::Every { updates } => age.numbers >= updates as u64,
            Refresh::Adaptive => has_slowed(self.when_refreshed, SLOWDOWN[0]),
        };
        if is_due && age.numbers > 0 { Renewal::Numbers } else { Renewal::Nothing }
    }

    /// Whether this solve would end sooner after a `renewal`, as when an interface has moved across the aggregates.
    pub fn calls_for(&self, renewal: Renewal, cost: Cost, forecast: &Forecast) -> bool {
        let (work, when_new) = match renewal {
            Renewal::Structure => (cost.build, self.when_built),
            _ => (cost.refresh, self.when_refreshed),
        };
        when_new.is_some_and(|steps| forecast.remaining_work() > work + forecast.step * steps * forecast.left().digits)
    }
}
