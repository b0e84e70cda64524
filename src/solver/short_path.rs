//! The short path: Richardson's iteration under `compensated-sgs`, fused with the true residual.
//!
//! One pass gives the first residual, what the stopping test needs of the rows, the pivots and the forward half of a sweep.
//! A second pass finishes the sweep and updates `x`. A third gives the true residual and, if it is likely to be needed, the
//! next forward half.

use super::iterate::{Failure, Iterate, Outcome, Task};
use super::request::Observer;
use super::scratch::Vectors;
use crate::auto::ShortPath;
use crate::config::{MethodConfig, PcConfig};
use crate::krylov::Workspace;
use crate::sparse::Forward;

const THETA: f64 = 1.0;
/// What the short path is, in the words of the options.
pub(super) const METHOD: MethodConfig = MethodConfig::Richardson { omega: 1.0 };
pub(super) const PRECONDITIONER: PcConfig = PcConfig::CompensatedSgs { theta: THETA };

/// Sweeps from the guess for as long as `policy` says that it pays. The outcome is `None` if the solve is to go on by other
/// means. Collective.
pub(super) fn solve<'a>(
    task: Task<'a>,
    (vectors, work): (&'a mut Vectors, &mut Workspace),
    (policy, dilu_is_built): (&mut ShortPath, bool),
    observer: &mut Observer,
) -> (Iterate<'a>, Option<Outcome>) {
    let ([y, carried], pivots) = work.vectors_and(task.b.len(), task.b.len() * task.a.block());

    let mut has_forward = policy.expects_work();
    let forward = has_forward.then_some(Forward { y, pivots, factor: Some((THETA, carried)) });
    let mut iterate = Iterate::new(task, vectors, forward);
    observer.record(0, iterate.relative_residual());
    let (mut gain, mut first_gain, mut goes_on) = (None, 1.0, true);
    let outcome = loop {
        match gain {
            _ if iterate.is_done() => break Some(Ok(())),
            Some(gain) if !policy.goes_on(gain, iterate.excess(), dilu_is_built) && iterate.excess() > 1.0 => {
                break None;
            }
            _ if !goes_on => break Some(Err(Failure::STOPPED)),
            _ if iterate.iterations >= task.config.max_iterations => break Some(Err(Failure::LIMIT)),
            _ => {}
        }
        if !has_forward {
            iterate.recompute(Some(Forward { y, pivots, factor: gain.is_none().then_some((THETA, carried)) }));
        }
        let before = iterate.size;
        has_forward = policy.expects_another(iterate.excess(), gain);
        iterate.step(|from, x, _| task.a.backward(pivots, y, from, x));
        iterate.recompute(has_forward.then_some(Forward { y, pivots, factor: None }));
        gain = Some(iterate.size.ratio_to(before));
        if !iterate.size.plain.is_finite() {
            break None;
        }
        iterate.iterations += 1;
        first_gain = if iterate.iterations == 1 { iterate.size.ratio_to(before) } else { first_gain };
        goes_on = observer.step(iterate.iterations, iterate.relative_residual());
    };
    let digits = -iterate.size.ratio_to(iterate.first).log10();
    policy.note(iterate.iterations, digits, first_gain, outcome.is_some());
    match outcome {
        None if !goes_on => (iterate, Some(Err(Failure::STOPPED))),
        _ => (iterate, outcome),
    }
}

/// Makes room in `work` for a later solve of so many `unknowns`.
pub(super) fn reserve(work: &mut Workspace, unknowns: usize, block: usize) {
    work.vectors_and::<2>(unknowns, unknowns * block);
}
