//! The tolerance of an inexact Newton step, from how the nonlinear residual has fallen.

use crate::config::{ForcingRule, SolverConfig};

/// Diosady's constant (2007, equation 2.16), at the loose end of his range.
const DIOSADY: f64 = 1e-2;
/// Eisenstat and Walker's second choice (1996): its factor, and the loosest tolerance.
const GAMMA: f64 = 0.9;
const LOOSEST: f64 = 0.1;

#[derive(Default)]
pub(crate) struct Forcing {
    residual: Option<f64>,
    /// `None` until the host has reported a residual.
    pub tolerance: Option<f64>,
}

impl Forcing {
    /// Takes the norm of the next nonlinear residual. The tolerance never falls below `rtol`.
    pub fn report(&mut self, config: &SolverConfig, residual: f64) {
        let fall = self.residual.replace(residual).map_or(1.0, |before| (residual / before).min(1.0));
        let wanted = if config.forcing == ForcingRule::Diosady {
            DIOSADY * fall * fall
        } else {
            (GAMMA * fall * fall).min(LOOSEST)
        };
        self.tolerance = Some(wanted.max(config.rtol));
    }
}
