//! The settings of the outer iteration.

use crate::krylov::Method;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum MethodConfig {
    Auto,
    Cg,
    DeflatedCg { groups: usize },
    Bicgstab,
    Gmres { restart: usize },
    Fgmres { restart: usize },
    Gmresr { inner: usize, keep: usize },
    Orthomin { keep: usize },
    Richardson { omega: f64 },
    Direct,
}

impl MethodConfig {
    /// The iteration that runs. `None` leaves the choice to `auto`.
    pub fn krylov(self) -> Option<Method> {
        Some(match self {
            Self::Auto => return None,
            Self::Cg | Self::DeflatedCg { .. } => Method::Cg,
            Self::Bicgstab => Method::Bicgstab,
            Self::Gmres { restart } => Method::Gmres { restart, flexible: false },
            Self::Fgmres { restart } => Method::Gmres { restart, flexible: true },
            Self::Gmresr { inner, keep } => Method::Gmresr { inner, keep },
            Self::Orthomin { keep } => Method::Orthomin { keep },
            Self::Richardson { omega } => Method::Richardson { omega },
            Self::Direct => Method::Gmres { restart: 50, flexible: true },
        })
    }

    pub fn needs_symmetry(self) -> bool {
        self.krylov() == Some(Method::Cg)
    }
}
