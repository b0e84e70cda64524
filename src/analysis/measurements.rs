//! The measurements that a preconditioned solve rests on, carried from one set of values to the next.

use super::{Nullspace, Profile, VersionedMatrix, looks_symmetric};
use crate::config::NullspaceConfig;
use crate::memory::Array;

pub(crate) struct Analysis {
    version: (u64, u64),
    pub profile: Profile,
    /// But for Dirichlet rows.
    pub symmetric: bool,
    pub nullspace: Option<Nullspace>,
    /// Only a sample of the rows says that the new values are like the old.
    pub is_sampled: bool,
}

impl Analysis {
    /// In full. `symmetric` is from a full check too. Collective.
    pub fn of(a: &VersionedMatrix, nullspace: NullspaceConfig, symmetric: bool) -> Self {
        Self::with_profile(a, nullspace, symmetric, Profile::of(a.matrix()))
    }

    fn with_profile(a: &VersionedMatrix, config: NullspaceConfig, symmetric: bool, mut profile: Profile) -> Self {
        let nullspace = match config {
            NullspaceConfig::None => None,
            _ => Nullspace::find(a.matrix(), &a.hints, &profile, symmetric, config == NullspaceConfig::Constant),
        };
        profile.balance = Array::new();
        Self { version: a.version(), profile, symmetric, nullspace, is_sampled: false }
    }

    pub fn is_current(&self, a: &VersionedMatrix) -> bool {
        self.version == a.version()
    }

    /// For the new values of `a`, unless they need a full check of symmetry. A solve that will be `brief` cannot pay for a
    /// pass over the values, and takes them to be of the same kind until it fails. Collective.
    pub fn carried_to(mut self, a: &VersionedMatrix, config: NullspaceConfig, brief: bool) -> Option<Self> {
        let (matrix, same_hints) = (a.matrix(), self.version.1 == a.hints_version);
        // To take a matrix for unsymmetric is never wrong, so that can wait for a solve that assumes nothing.
        let is_assumed = a.comm().is_assuming();
        if (self.symmetric || !is_assumed) && self.symmetric != looks_symmetric(matrix) {
            return None;
        }
        let is_regular = self.nullspace.is_none() && config != NullspaceConfig::Constant;
        let may_sample = (brief || is_assumed && !self.symmetric) && is_regular && same_hints;
        if may_sample && self.profile.reread_dirichlet_rows(matrix)
            || is_assumed && same_hints && self.profile.reread_signature(matrix)
        {
            return Some(Self { version: a.version(), is_sampled: true, ..self });
        }
        a.comm().watch();
        let mut profile = Profile::of(matrix);
        // The floating regions of a symmetric matrix stay as long as its signature does.
        let has_changed = self.profile.signature != profile.signature || a.hints.pressure.is_some() || !same_hints;
        let is_plain = self.symmetric && matrix.block() == 1 && profile.zero_diagonals == 0;
        if is_plain && !a.comm().any(has_changed) {
            profile.balance = Array::new();
            return Some(Self { version: a.version(), profile, is_sampled: true, ..self });
        }
        // Whether `b` is projected depends on symmetry, and a sample will not do for that.
        let found = Self { is_sampled: true, ..Self::with_profile(a, config, self.symmetric, profile) };
        Some(found).filter(|found| found.nullspace.is_none() || !found.symmetric)
    }
}
