//! The list of methods.

use super::{End, Problem, Progress, Workspace, bicgstab, cg, gmres, gmresr, orthomin, richardson};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Method {
    Richardson { omega: f64 },
    Cg,
    Bicgstab,
    Gmres { restart: usize, flexible: bool },
    Gmresr { inner: usize, keep: usize },
    Orthomin { keep: usize },
}

impl Method {
    /// Iterates until `progress` says to stop, or the method has to. Collective.
    pub fn run(self, problem: Problem, work: &mut Workspace, progress: &mut Progress) -> End {
        match self {
            Self::Richardson { omega } => richardson::run(omega, problem, work, progress),
            Self::Cg => cg::run(problem, work, progress),
            Self::Bicgstab => bicgstab::run(problem, work, progress),
            Self::Gmres { restart, flexible } => gmres::run(restart, flexible, problem, work, progress),
            Self::Gmresr { inner, keep } => gmresr::run(inner, keep, problem, work, progress),
            Self::Orthomin { keep } => orthomin::run(keep, problem, work, progress),
        }
    }
}
