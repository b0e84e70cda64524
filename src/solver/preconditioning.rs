//! Brings the preconditioner, and what depends on it, up to date before an attempt.

use std::cell::OnceCell;

use super::Prepared;
use super::request::HostPreconditioner;
use crate::analysis::{VersionedMatrix, checked_setup};
use crate::auto::Slowdown;
use crate::config::{MethodConfig, PcConfig, SolverConfig};
use crate::error::{ErrorKind, Result};
use crate::parallel::{PermutedMatrix, permuted};
use crate::preconditioner::multigrid::{self, Deflation};
use crate::preconditioner::{Context, Setup, may_borrow};

/// A matrix with the set-up that is made when something has to be built from it.
pub(super) struct Source<'a> {
    pub a: &'a VersionedMatrix,
    setup: OnceCell<Setup<'a>>,
}

impl<'a> Source<'a> {
    pub fn new(a: &'a VersionedMatrix) -> Self {
        Self { a, setup: OnceCell::new() }
    }

    /// Collective.
    pub fn setup(&self) -> &Setup<'a> {
        self.setup.get_or_init(|| checked_setup(self.a))
    }

    /// Frees what the set-up has computed.
    pub fn release(&mut self) {
        self.setup.take();
    }
}

/// What depends on the preconditioner's numbering, and the build and the values that it was made for.
struct Dependent<T> {
    value: T,
    made_for: (usize, u64),
}

pub(super) struct Preconditioning {
    /// The solver's own preconditioner.
    pub own: Prepared,
    pub slowdown: Slowdown,
    /// The matrix, where the preconditioner was built from other values.
    operator: Option<Dependent<Box<dyn PermutedMatrix>>>,
    deflation: Option<Dependent<Deflation>>,
}

impl Preconditioning {
    pub fn new(config: PcConfig) -> Self {
        Self { own: Prepared::new(config), slowdown: Slowdown::default(), operator: None, deflation: None }
    }

    /// The host's preconditioner if there is one, or else the solver's own.
    pub fn current<'s>(&'s self, host: &'s HostPreconditioner) -> &'s Prepared {
        host.as_ref().map_or(&self.own, |(m, _)| m)
    }

    pub fn operator(&self) -> Option<&dyn PermutedMatrix> {
        self.operator.as_ref().map(|operator| &*operator.value)
    }

    pub fn deflation(&self) -> Option<&Deflation> {
        self.deflation.as_ref().map(|deflation| &deflation.value)
    }

    /// Gives up the solver's own preconditioner for another.
    pub fn switch(&mut self, config: PcConfig) {
        self.own.discard();
        (self.own.config, self.slowdown) = (config, Slowdown::default());
    }

    /// As [`Self::switch`] to multigrid, with the present preconditioner as its smoother. Collective.
    pub fn add_levels(&mut self, config: PcConfig, source: &Source, usage: Context, rows: usize) -> Result<()> {
        (self.own.config, self.slowdown) = (config.clone(), Slowdown::default());
        let add = |smoother: Option<_>, setup: &Setup| {
            multigrid::on_smoother(&config, setup, smoother.expect("it is built"), rows)
        };
        // If that fails, the next update builds from nothing, and meets the error in its turn.
        match self.own.replace(source.setup(), source.a, usage, add) {
            Err(error) if error.kind() != ErrorKind::Setup => Err(error),
            _ => Ok(()),
        }
    }

    /// As far as `refresh=` asks. `symmetric` is what the analysis says of the new values. Collective.
    pub fn update(
        &mut self,
        config: &SolverConfig,
        source: &Source,
        host: &mut HostPreconditioner,
        (usage, symmetric): (Context, bool),
    ) -> Result<()> {
        let (a, slowdown, builds) = (source.a, self.slowdown, self.current(host).builds);
        let is_due = |m: &Prepared, of: &VersionedMatrix| {
            let is_stale = |version| slowdown.wants_refresh(config.refresh, of.values_version - version);
            m.values_version().is_none_or(is_stale) || may_borrow(&m.config, of.stored.block())
        };
        if let Some((m, of)) = host {
            if is_due(m, of) {
                m.update(of, Context { flexible: false, single: false, ..usage })?;
            }
        } else if is_due(&self.own, a) {
            let is_worn = self.own.values_version() != Some(a.values_version) && slowdown.wants_rebuild(config.refresh);
            if is_worn || !self.own.refresh(a, usage, || symmetric)? {
                self.own.build(source.setup(), a, usage)?;
            }
        }
        let m = host.as_ref().map_or(&self.own, |(m, _)| m);
        if m.builds != builds {
            self.slowdown = Slowdown::default();
        }

        let (matrix, made_for) = (m.stage().matrix(), (m.builds, a.values_version));
        let is_of_a =
            host.as_ref().is_none_or(|(_, of)| std::ptr::eq(*of, a)) && m.values_version() == Some(a.values_version);
        self.operator = match self.operator.take().filter(|kept| kept.made_for.0 == made_for.0) {
            _ if is_of_a => None,
            Some(kept) if kept.made_for == made_for => Some(kept),
            Some(Dependent { mut value, .. }) => {
                value.reload(a.matrix());
                Some(Dependent { value, made_for })
            }
            None => {
                a.comm().watch();
                Some(Dependent { value: permuted(a.matrix(), matrix.schedule().clone()), made_for })
            }
        };
        let kept = self.deflation.take().filter(|kept| kept.made_for.0 == made_for.0);
        if let MethodConfig::DeflatedCg { groups } = config.method {
            let value = match kept {
                Some(kept) if kept.made_for == made_for => kept.value,
                Some(Dependent { mut value, .. }) => value.refresh(a.matrix().assembled()).map(|()| value)?,
                None => Deflation::new(source.setup(), matrix, groups)?,
            };
            self.deflation = Some(Dependent { value, made_for });
        }
        Ok(())
    }
}
