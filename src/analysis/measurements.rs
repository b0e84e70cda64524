//! The measurements that a preconditioned solve rests on, carried from one set of values to the next.
//!
//! What only affects the cost of a solve may be carried over on trust. A null space changes the answer, so it is carried over only
//! after a pass over the new values.

use super::nullspace::Search;
use super::{Nullspace, Profile, VersionedMatrix, looks_symmetric};
use crate::config::NullspaceConfig;
use crate::memory::Array;

pub(crate) struct Analysis {
    /// The versions of the values and the hints, and the option.
    key: (u64, u64, NullspaceConfig),
    pub profile: Profile,
    /// But for Dirichlet rows.
    pub symmetric: bool,
    pub nullspace: Option<Nullspace>,
    /// Only a sample of the rows says that the new values are like the old.
    pub is_trusted: bool,
}

impl Analysis {
    /// In full. `symmetric` is from a full check too. Collective.
    pub fn of(a: &VersionedMatrix, search: Search, symmetric: bool) -> Self {
        Self::with_profile(a, search, symmetric, Profile::of(a.matrix()))
    }

    fn with_profile(a: &VersionedMatrix, search: Search, symmetric: bool, mut profile: Profile) -> Self {
        let nullspace = Nullspace::find(a, search, &profile, symmetric);
        profile.balance = Array::new();
        Self {
            key: (a.values_version, a.hints_version, search.config),
            profile,
            symmetric,
            nullspace,
            is_trusted: false,
        }
    }

    /// For the values of `a`, unless they need a full check. A solve that will be `brief` cannot pay for a pass over the values,
    /// and takes a regular matrix to be of the same kind until it fails. Collective.
    pub fn carried_to(mut self, a: &VersionedMatrix, search: Search, brief: bool) -> Option<Self> {
        let (matrix, key) = (a.matrix(), (a.values_version, a.hints_version, search.config));
        if self.key == key || (self.key.1, self.key.2) != (key.1, key.2) {
            return (self.key == key).then_some(self);
        }
        // To take a matrix for unsymmetric is never wrong, so that can wait for a solve that assumes nothing.
        let is_assumed = a.comm().is_assuming();
        if (self.symmetric || !is_assumed) && self.symmetric != looks_symmetric(matrix) {
            return None;
        }
        let is_regular =
            self.nullspace.is_none() && search.config != NullspaceConfig::Constant && a.hints.null_vectors.is_empty();
        // The floating regions of a scalar matrix stay as long as its signature does.
        let is_scalar = matrix.block() == 1 && self.profile.zero_diagonals == 0 && search.fields.count == 1;
        let has_signature = is_scalar && self.nullspace.as_ref().is_none_or(Nullspace::is_of_regions);
        if is_regular && (brief || is_assumed && !self.symmetric) && self.profile.reread_dirichlet_rows(matrix)
            || is_assumed && (has_signature || is_regular) && self.profile.reread_signature(matrix)
        {
            return Some(Self { key, is_trusted: true, ..self });
        }
        a.comm().watch();
        let mut profile = Profile::of(matrix);
        let is_same = profile.zero_diagonals == self.profile.zero_diagonals && (has_signature || is_regular);
        if is_same && !a.comm().any(self.profile.signature != profile.signature) {
            profile.balance = Array::new();
            return Some(Self { key, profile, is_trusted: true, ..self });
        }
        Some(Self { is_trusted: true, ..Self::with_profile(a, search, self.symmetric, profile) })
    }
}
