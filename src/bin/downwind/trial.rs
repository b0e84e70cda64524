//! A timed solve with one setting, which is stopped when it has taken too long.

use std::sync::mpsc;
use std::time::Instant;

use downwind::{Report, Solver};

use crate::partition::Part;
use crate::ranks::Ranks;
use crate::solve::time_loop;

/// A solve of fewer seconds is timed `REPEATS` times and the best time kept, since one would be mostly noise.
const BRIEF: f64 = 0.1;
const REPEATS: i32 = 3;
/// The first solve of a process also pays for fresh memory, so it is timed twice unless it takes more seconds than this.
const LONG: f64 = 30.0;

/// Only rank 0 knows the times.
pub struct Trial {
    /// What it adds to the common options.
    pub setting: String,
    pub options: String,
    pub outcome: Result<Report, String>,
    /// The seconds since the start, and the running residual, after each iteration.
    pub progress: Vec<[f64; 2]>,
}

impl Trial {
    /// `limit` is in seconds, and that of rank 0 holds. Collective.
    pub fn run(part: &Part, common: &str, setting: &str, limit: f64, is_first: bool, ranks: &Ranks) -> Self {
        let mut best = Self::once(part, common, setting, limit, ranks);
        let runs = match best.seconds() {
            _ if !best.converged() => 1,
            ..BRIEF => REPEATS,
            ..LONG if is_first => 2,
            _ => 1,
        };
        for _ in 1..ranks.hand_out(|_| vec![runs])[0] {
            let next = Self::once(part, common, setting, limit, ranks);
            best = if next.converged() && next.seconds() < best.seconds() { next } else { best };
        }
        best
    }

    fn once(part: &Part, common: &str, setting: &str, limit: f64, ranks: &Ranks) -> Self {
        let (options, (sender, receiver)) = (format!("{common} {setting}").trim().to_owned(), mpsc::channel());
        let watch = |solver: &Solver, start: Instant| {
            if ranks.is_root() {
                let sender = sender.clone();
                solver.set_monitor(move |_, residual| {
                    let seconds = start.elapsed().as_secs_f64();
                    sender.send([seconds, residual]).is_ok() && seconds < limit
                });
            }
        };
        let mut reports = Vec::new();
        let outcome = time_loop(part, &options, 1, ranks, watch, &mut reports);
        let outcome = outcome.map(|_| reports.remove(0)).map_err(|error| error.to_string());
        Self { setting: setting.into(), options, outcome, progress: receiver.try_iter().collect() }
    }

    pub fn converged(&self) -> bool {
        self.outcome.as_ref().is_ok_and(Report::converged)
    }

    /// All that a host would wait for. An error has no time.
    pub fn seconds(&self) -> f64 {
        self.outcome.as_ref().map_or(0.0, |report| report.setup_seconds + report.solve_seconds)
    }
}

/// How a setting is shown.
pub fn name(setting: &str) -> &str {
    if setting.is_empty() { "no options" } else { setting }
}
