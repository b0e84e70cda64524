//! Questions to all ranks whose answer is nearly always no, at the price of no reduction.
//!
//! Each step of a time loop asks whether a factorization has failed, whether the matrix has changed its kind, and so on.
//! After [`Comm::assume`] the answer is taken to be no, and a rank that knows better says so in the next reduction that is needed
//! anyway. All ranks go on alike, until the caller sees that the assumption is refuted and does its work again with real questions.

use std::sync::atomic::Ordering::Relaxed;

use super::Comm;
use super::comm::{Group, Reduction};
use crate::error::{Result, guarded};

/// So many numbers go with the verdict on the assumptions without an allocation.
const SHARED: usize = 31;

impl Group {
    pub(super) fn reduce_with_assumptions(&self, how: Reduction, values: &mut [f64]) {
        let (mut few, mut many) = ([0.0; SHARED + 1], Vec::new());
        let all = few.get_mut(..=values.len()).unwrap_or_else(|| {
            many.resize(values.len() + 1, 0.0);
            &mut many
        });
        all[0] = self.assumptions.fail_here.swap(false, Relaxed).into();
        all[1..].copy_from_slice(values);
        self.assumptions.are_pending.store(false, Relaxed);
        self.transport.reduce(how, all);
        self.assumptions.are_refuted.fetch_or(all[0] > 0.0, Relaxed);
        values.copy_from_slice(&all[1..]);
    }
}

impl Comm {
    /// From here on, no result counts until [`Self::assumptions_hold`].
    pub fn assume(&self) {
        self.0.iter().for_each(|group| group.assumptions.are_allowed.store(true, Relaxed));
    }

    /// Whether a reduction has shown an assumption to be wrong. That is the same on all ranks.
    pub fn is_refuted(&self) -> bool {
        self.0.as_ref().is_some_and(|group| group.assumptions.are_refuted.load(Relaxed))
    }

    /// Checks all that has been assumed, and assumes no more. Collective.
    pub fn assumptions_hold(&self) -> bool {
        self.stop_assuming();
        !self.is_refuted()
    }

    pub fn forget_assumptions(&self) {
        if let Some(Group { assumptions, .. }) = self.0.as_deref() {
            for flag in
                [&assumptions.are_allowed, &assumptions.are_pending, &assumptions.fail_here, &assumptions.are_refuted]
            {
                flag.store(false, Relaxed);
            }
        }
    }

    pub fn is_assuming(&self) -> bool {
        self.0.as_ref().is_some_and(|group| group.assumptions.are_allowed.load(Relaxed))
    }

    /// Checks what has been assumed since the last reduction, and assumes no more. Collective.
    pub(super) fn stop_assuming(&self) {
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
