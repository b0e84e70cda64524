//! The short path: Richardson's iteration under `compensated-sgs`, fused with the true residual.
//!
//! One pass gives the first residual, what the stopping test needs of the rows, the pivots and the forward half of a sweep.
//! A second pass finishes the sweep and updates `x`. A third gives the true residual and, if it is likely to be needed, the
//! next forward half.

use super::Status;
use super::driver::Ended;
use super::iterate::{Failure, Iterate};
use super::request::Observer;
use crate::auto::{Controller, Plan};
use crate::krylov::Workspace;
use crate::parallel::SystemMatrix;
use crate::sparse::Forward;

const THETA: f64 = 1.0;
const NO_GAIN: Failure = Failure::new(Status::Stagnated, "sweeps gain nothing");

/// What the last solve says of whether a forward half will be needed.
#[derive(Default)]
pub(super) struct ShortPath {
    /// What its first sweep left of the residual.
    first_gain: Option<f64>,
    /// Its guess passed as it was.
    was_idle: bool,
}

impl ShortPath {
    /// Makes room in `work` for a later solve.
    pub fn reserve(work: &mut Workspace, a: &dyn SystemMatrix) {
        work.vectors_and::<2>(a.unknowns(), a.unknowns() * a.block());
    }

    /// Sweeps from the guess for as long as the `controller` says that it pays. Collective.
    pub fn solve(
        &mut self,
        iterate: &mut Iterate,
        work: &mut Workspace,
        controller: &mut Controller,
        observer: &mut Observer,
    ) -> Ended {
        let a = iterate.task.a;
        let ([y, carried], pivots) = work.vectors_and(a.unknowns(), a.unknowns() * a.block());
        let mut has_forward = !self.was_idle;
        iterate.start(has_forward.then_some(Forward { y, pivots, factor: Some((THETA, carried)) }));
        observer.record(0, iterate.relative_residual());
        controller.start(iterate.goal(), Plan::SHORT.method);
        let (mut gain, mut goes_on) = (self.first_gain.unwrap_or(1.0), true);
        let outcome = loop {
            match iterate.iterations {
                _ if iterate.is_done() => break Ok(()),
                _ if observer.is_stopped => break Err(Failure::STOPPED),
                steps if steps >= iterate.task.config.max_iterations => break Err(Failure::LIMIT),
                1.. if gain >= 1.0 && iterate.excess() > 1.0 => break Err(NO_GAIN),
                _ if !goes_on && iterate.excess() > 1.0 => break Err(Failure::STOPPED),
                _ => {}
            }
            if !has_forward {
                iterate.recompute(Some(Forward {
                    y,
                    pivots,
                    factor: (iterate.iterations == 0).then_some((THETA, carried)),
                }));
            }
            let before = iterate.size;
            has_forward = iterate.excess() * gain > 0.9;
            iterate.step(|from, x, _| a.backward(pivots, y, from, x));
            iterate.recompute(has_forward.then_some(Forward { y, pivots, factor: None }));
            if !iterate.size.plain.is_finite() {
                break Err(NO_GAIN);
            }
            gain = iterate.size.ratio_to(before);
            iterate.iterations += 1;
            if iterate.iterations == 1 {
                self.first_gain = Some(gain);
            }
            goes_on = observer.step(iterate.iterations, iterate.relative_residual())
                && controller.goes_on(iterate.size.ratio_to(iterate.first), None);
        };
        self.was_idle = iterate.iterations == 0 && outcome.is_ok();
        Ended { outcome, digits: -iterate.size.ratio_to(iterate.first).log10() }
    }
}
