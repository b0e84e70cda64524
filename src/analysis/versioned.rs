//! A matrix as a solver meets it over a time loop.

use crate::parallel::{Comm, StoredMatrix, SystemMatrix};
use crate::preconditioner::Hints;

pub(crate) struct VersionedMatrix {
    pub stored: StoredMatrix,
    pub hints: Hints,
    /// Counts the sets of values.
    pub values_version: u64,
    /// Counts the changes of hints after which a preconditioner has to be built anew.
    pub hints_version: u64,
}

impl VersionedMatrix {
    pub fn new(stored: StoredMatrix, hints: Hints) -> Self {
        Self { stored, hints, values_version: 0, hints_version: 0 }
    }

    pub fn matrix(&self) -> &dyn SystemMatrix {
        &*self.stored
    }

    pub fn comm(&self) -> &Comm {
        self.stored.comm()
    }

    pub fn version(&self) -> (u64, u64) {
        (self.values_version, self.hints_version)
    }
}
