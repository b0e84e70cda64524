//! Questions to all ranks whose answer is nearly always no, at the price of no reduction.
//!
//! Each step of a time loop asks whether a factorization has failed, whether the matrix has changed its kind, and so on.
//! Under [`Comm::assuming`] the answer is taken to be no, and a rank that knows better says so in the next reduction that
//! is needed anyway. Then all ranks unwind from that reduction, and the caller does its work again with real questions.

use std::sync::atomic::Ordering::Relaxed;

use super::Comm;
use super::comm::{Group, Reduction};
use crate::error::{Result, error, guarded};

/// So many numbers go in one reduction with the verdict on the assumptions.
const SHARED: usize = 31;

impl Group {
    pub(super) fn reduce_with_assumptions(&self, how: Reduction, values: &mut [f64]) {
        let (first, rest) = values.split_at_mut(values.len().min(SHARED));
        let mut all = [f64::from(self.assumptions.fail_here.swap(false, Relaxed)); SHARED + 1];
        all[1..=first.len()].copy_from_slice(first);
        self.assumptions.are_pending.store(false, Relaxed);
        self.transport.reduce(how, &mut all[..=first.len()]);
        if all[0] > 0.0 {
            self.assumptions.are_refuted.store(true, Relaxed);
            error!(Internal, "an assumption has failed on some rank").raise();
        }
        first.copy_from_slice(&all[1..=first.len()]);
        if !rest.is_empty() {
            self.transport.reduce(how, rest);
        }
    }
}

impl Comm {
    /// Runs `work`, which must [`Self::stop_assuming`] before its results count. `None` if it has assumed wrongly.
    pub fn assuming<T>(&self, work: impl FnOnce() -> Result<T>) -> Option<Result<T>> {
        let Some(Group { assumptions, .. }) = self.0.as_deref() else { return Some(guarded(work)) };
        assumptions.are_allowed.store(true, Relaxed);
        let result = guarded(work);
        for flag in [&assumptions.are_allowed, &assumptions.are_pending, &assumptions.fail_here] {
            flag.store(false, Relaxed);
        }
        (!assumptions.are_refuted.swap(false, Relaxed)).then_some(result)
    }

    pub fn is_assuming(&self) -> bool {
        self.0.as_ref().is_some_and(|group| group.assumptions.are_allowed.load(Relaxed))
    }

    /// Checks what has been assumed since the last reduction, and assumes no more. Collective.
    pub fn stop_assuming(&self) {
        if let Some(Group { assumptions, .. }) = self.0.as_deref() {
            assumptions.are_allowed.store(false, Relaxed);
            if assumptions.are_pending.load(Relaxed) {
                self.sum([]);
            }
        }
    }

    /// [`Self::any`] for a `condition` that seldom holds.
    pub fn any_rare(&self, condition: bool) -> bool {
        let Some(group) = self.0.as_ref().filter(|_| self.is_assuming()) else { return self.any(condition) };
        group.assumptions.are_pending.store(true, Relaxed);
        group.assumptions.fail_here.fetch_or(condition, Relaxed);
        false
    }

    /// [`Self::agree`] for `work` after whose failure a rank can still take part in an iteration.
    pub fn agree_soon(&self, work: impl FnOnce() -> Result<()>) -> Result<()> {
        if !self.is_assuming() {
            return self.agree(work);
        }
        self.any_rare(guarded(work).is_err());
        Ok(())
    }
}
