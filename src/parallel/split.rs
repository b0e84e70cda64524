//! A matrix whose values lie with the threads that solve with it, a run of rows each. Any other user gets a whole copy when it
//! first asks.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock, Weak};

use super::{DistributedMatrix, Run, Team};
use crate::memory::{Array, SharedValues, lock};
use crate::sparse::vector::largest;

pub(crate) struct SplitMatrix {
    /// Without values.
    pub outline: DistributedMatrix,
    /// The nodes of each run but the last.
    pub run_length: usize,
    pub parts: Vec<(Arc<Run>, SharedValues)>,
    /// New values arrive on these threads, for as long as their solver lives.
    team: Weak<Team>,
    whole: OnceLock<DistributedMatrix>,
    /// The storage of a copy of earlier values.
    spare: Mutex<Array<f64>>,
}

/// Writes the blocks at some positions of the whole matrix.
pub(crate) type Fill<'a> = &'a (dyn Fn(Range<usize>, &mut [f64]) + Sync);

impl SplitMatrix {
    /// The `parts` hold the values of `a`.
    pub fn new(
        a: &DistributedMatrix,
        run_length: usize,
        parts: Vec<(Arc<Run>, SharedValues)>,
        team: &Arc<Team>,
    ) -> Self {
        let (outline, (whole, spare)) =
            (DistributedMatrix { values: Array::new().into(), ..a.clone() }, Default::default());
        Self { outline, run_length, parts, team: Arc::downgrade(team), whole, spare }
    }

    fn in_parallel<T: Send>(team: &Weak<Team>, tasks: impl Iterator<Item = T>, work: &(dyn Fn(T) + Sync)) {
        match team.upgrade().filter(|team| !team.is_forked()) {
            Some(team) => team.run(tasks, work),
            None => tasks.for_each(work),
        }
    }

    /// Whether all numbers of the `arrays` are finite.
    pub fn are_finite(&self, arrays: &[&[f64]]) -> bool {
        let (count, are_finite) = (self.parts.len(), AtomicBool::new(true));
        Self::in_parallel(&self.team, 0..count, &|k| {
            let is_finite =
                |all: &&[f64]| largest(&all[k * all.len() / count..(k + 1) * all.len() / count]).is_finite();
            are_finite.fetch_and(arrays.iter().all(is_finite), Relaxed);
        });
        are_finite.into_inner()
    }

    /// Takes new values.
    pub fn load(&mut self, fill: Fill) {
        if let Some(mut whole) = self.whole.take() {
            whole.values.swap(&mut lock(&self.spare));
        }
        let area = self.outline.block.pow(2);
        Self::in_parallel(&self.team, self.parts.iter_mut(), &|(run, values)| run.fill(area, values, fill));
    }

    /// Storage for all values, which may be stale.
    pub fn room(&self) -> Array<f64> {
        let mut room = std::mem::take(&mut *lock(&self.spare));
        room.sized(self.outline.shape.entries() * self.outline.block.pow(2));
        room
    }

    /// Takes back its [`Self::room`].
    pub fn keep(&self, room: Array<f64>) {
        *lock(&self.spare) = room;
    }

    pub fn whole(&self) -> &DistributedMatrix {
        self.whole.get_or_init(|| {
            let (mut values, area) = (self.room(), self.outline.block.pow(2));
            self.parts.iter().for_each(|(run, own)| run.copy_back(area, own, &mut values));
            DistributedMatrix { values: values.into(), ..self.outline.clone() }
        })
    }
}
