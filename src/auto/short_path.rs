//! When a solve takes the short path: a few sweeps on the matrix as it is stored, with no set-up.
//!
//! A solve stays on it while the sweeps that remain cost less than DILU in the flow's order would. That includes building
//! DILU, less what earlier solves have lost by not having it, so a long time loop ends on the cheaper of the two.

use super::Retry;
use super::thresholds::*;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ShortPath {
    /// The last solve that iterated has ended on it.
    is_taken: bool,
    retry: Retry,
    /// The sweeps that solves have taken beyond the cost of DILU.
    loss: f64,
    /// What the first sweep of the last solve left of the residual.
    first_gain: f64,
    /// The last guess has passed as it was.
    was_idle: bool,
    /// A solve with a tight tolerance has looked at its guess.
    has_looked: bool,
}

fn dilu_cost(digits: f64) -> f64 {
    DILU_REFRESH_COST + DILU_DIGIT_COST * digits
}

impl ShortPath {
    /// Whether this solve starts on it. The functions look at the guess, and sample the matrix.
    pub fn starts(
        &mut self,
        rtol: f64,
        has_guess: impl FnOnce() -> bool,
        dominant: impl FnOnce(f64) -> bool,
        convection: impl FnOnce() -> f64,
    ) -> bool {
        if self.is_taken || !self.retry.is_due() {
            return self.is_taken;
        }
        let is_long = rtol <= DEEP_RTOL && !std::mem::replace(&mut self.has_looked, true) && !has_guess();
        // Sweeps leave the smooth error of a pressure as it is, however its residual falls.
        let suits = dominant(if is_long { DEEP_SHORT_PATH_COUPLING } else { DOMINANT_COUPLING })
            || rtol >= SHORT_PATH_RTOL && convection() > SHORT_PATH_CONVECTION;
        if !suits {
            self.retry = self.retry.failed(MAX_SHORT_PATH_RETRY);
        }
        suits
    }

    /// Whether the guess is likely to need a sweep.
    pub fn expects_work(&self) -> bool {
        !self.was_idle
    }

    /// Whether the sweep that starts from this `excess` over the tolerance is likely to need another. `gain` is that of the
    /// sweep before it.
    pub fn expects_another(&self, excess: f64, gain: Option<f64>) -> bool {
        excess * gain.unwrap_or(if self.is_taken { self.first_gain } else { 1.0 }) > SPECULATION_EXCESS
    }

    /// Whether to go on after a sweep that has left `gain` of the residual, and this `excess`.
    pub fn goes_on(&self, gain: f64, excess: f64, dilu_is_built: bool) -> bool {
        let to_build = if dilu_is_built { 0.0 } else { (DILU_BUILD_COST - self.loss).max(0.0) };
        gain < 1.0 && excess.log10() / -gain.log10() <= dilu_cost(excess.log10()) + to_build
    }

    /// After a solve that has gained so many `digits` in so many `sweeps`, and has `stayed` on the short path or left it.
    pub fn note(&mut self, sweeps: usize, digits: f64, first_gain: f64, stayed: bool) {
        self.was_idle = sweeps == 0 && stayed;
        if self.was_idle {
            return;
        }
        self.loss = (self.loss + sweeps as f64 - dilu_cost(digits.max(0.0))).max(0.0);
        (self.first_gain, self.is_taken) = (first_gain, stayed && self.loss <= DILU_BUILD_COST);
        if !self.is_taken {
            (self.retry, self.loss) = (self.retry.failed(MAX_SHORT_PATH_RETRY), DILU_BUILD_COST);
        } else if self.loss == 0.0 {
            self.retry = Retry::default();
        }
    }
}
