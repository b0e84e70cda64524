//! What a solve is given, and who hears of its progress.

use super::{Prepared, Report, SharedScratch};
use crate::analysis::VersionedMatrix;
use crate::config::SolverConfig;
use crate::parallel::Comm;

/// So many right-hand sides one after another, and their guesses, which become the solutions.
pub(crate) struct RightHandSides<'a> {
    pub count: usize,
    pub b: &'a [f64],
    pub x: &'a mut [f64],
}

/// Is given the iteration and the running relative residual, and says whether to go on.
pub(crate) type Monitor<'a> = Option<&'a mut (dyn FnMut(usize, f64) -> bool + Send + 'static)>;

/// A preconditioner that the host has made, and the matrix that it belongs to.
pub(crate) type HostPreconditioner<'a> = Option<(&'a mut Prepared, &'a VersionedMatrix)>;

pub(crate) struct Request<'a> {
    pub a: &'a VersionedMatrix,
    pub m: HostPreconditioner<'a>,
    pub monitor: Monitor<'a>,
    /// Takes the place of `rtol`.
    pub forcing: Option<f64>,
    pub scratch: &'a SharedScratch,
    /// Those that a factorization may start.
    pub threads: usize,
}

/// Takes each iteration's residual to the report, to standard error and to the host's monitor.
pub(super) struct Observer<'a> {
    pub report: Report,
    comm: &'a Comm,
    monitor: Monitor<'a>,
    /// Some rank has a monitor.
    pub is_watched: bool,
    /// A monitor has asked to stop.
    pub is_stopped: bool,
    label: Option<String>,
}

impl<'a> Observer<'a> {
    /// The history has room for so many iterations before it has to grow.
    const RESERVED_STEPS: usize = 250;

    /// `was_watched` says whether some rank had a monitor in the last solve. Collective.
    pub fn new(comm: &'a Comm, config: &SolverConfig, monitor: Monitor<'a>, was_watched: bool) -> Self {
        let report = Report { history: Vec::with_capacity(Self::RESERVED_STEPS), ..Report::default() };
        let label = (config.monitor && comm.rank() == 0).then(|| config.name.clone().unwrap_or("downwind".into()));
        let is_watched = if was_watched { comm.any(monitor.is_some()) } else { comm.any_rare(monitor.is_some()) };
        Self { report, comm, is_watched, is_stopped: false, monitor, label }
    }

    /// After a wrong assumption. Collective.
    pub fn start_again(&mut self) {
        self.is_watched = self.comm.any(self.monitor.is_some());
        self.report.history.clear();
    }

    /// With several right-hand sides, the history has the largest residual at each iteration.
    pub fn record(&mut self, iteration: usize, residual: f64) {
        match self.report.history.get_mut(iteration) {
            Some(known) => *known = known.max(residual),
            None => self.report.history.push(residual),
        }
    }

    /// Says whether to go on. Collective.
    pub fn step(&mut self, iteration: usize, residual: f64) -> bool {
        // The first step has sized every vector.
        self.comm.end_watch();
        if !self.comm.assumptions_hold() {
            return false;
        }
        self.record(iteration, residual);
        if let Some(label) = &self.label {
            use std::io::Write;
            _ = writeln!(std::io::stderr(), "{label} {iteration:5} {residual:.3e}");
        }
        let stops = self.monitor.as_mut().is_some_and(|monitor| !monitor(iteration, residual));
        self.is_stopped |= self.is_watched && self.comm.any(stops);
        !self.is_stopped
    }
}
