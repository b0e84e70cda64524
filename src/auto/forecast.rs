//! Foresees from a falling residual how many more iterations a solve will take.

/// A solve that goes on has at least this much left to gain, whatever its running residual says.
const LEAST_DIGITS: f64 = 0.1;

pub(crate) struct Forecast {
    /// The logarithm of the least residual after each iteration, and of the one to reach, as shares of the first.
    least: Vec<f64>,
    target: f64,
}

impl Forecast {
    /// With room for so many `steps`.
    pub fn new(target: f64, steps: usize) -> Self {
        Self { least: Vec::with_capacity(steps), target: target.log10() }
    }

    pub fn note(&mut self, residual: f64) {
        self.least.push(residual.log10().min(self.least.last().copied().unwrap_or(f64::INFINITY)));
    }

    pub fn steps(&self) -> usize {
        self.least.len()
    }

    /// The digits that remain to be gained.
    pub fn digits(&self) -> f64 {
        self.least.last().unwrap_or(&0.0) - self.target
    }

    /// At the rate of the later half of the iterations, since the first ones flatter any method.
    pub fn remaining_steps(&self) -> f64 {
        let (last, halfway) = (self.steps() - 1, (self.steps() - 1) / 2);
        let rate = (self.least[halfway] - self.least[last]) / (last - halfway).max(1) as f64;
        self.digits().max(LEAST_DIGITS) / rate.max(f64::MIN_POSITIVE)
    }
}
