//! A preconditioner over a time loop: built when first needed, refreshed for new values, rebuilt when the flow has turned.

use crate::analysis::{VersionedMatrix, checked_setup, looks_symmetric, lower_dominance};
use crate::auto::thresholds::{MIN_LOWER_DOMINANCE, TURNED_FLOW_SHARE};
use crate::config::PcConfig;
use crate::error::{ErrorKind, Result, guarded};
use crate::memory::metered;
use crate::preconditioner::{Context, Setup, Stage};

struct Built {
    stage: Box<dyn Stage>,
    /// As its user asked for it, before the matrix was looked at.
    usage: Context,
    symmetric: bool,
    dominance: f64,
    values_version: u64,
    /// The values that its order and aggregates are from.
    first_values_version: u64,
    hints_version: u64,
}

pub(crate) struct Prepared {
    pub config: PcConfig,
    built: Option<Built>,
    /// What the stage holds, or has held.
    pub bytes: isize,
    /// How often the patterns have been built.
    pub builds: usize,
}

impl Prepared {
    pub fn new(config: PcConfig) -> Self {
        Self { config, built: None, bytes: 0, builds: 0 }
    }

    /// Only after a successful [`Self::update`].
    pub fn stage(&self) -> &dyn Stage {
        &*self.built.as_ref().expect("the preconditioner has been built").stage
    }

    /// The version of the values that it was last computed from.
    pub fn values_version(&self) -> Option<u64> {
        self.built.as_ref().map(|built| built.values_version)
    }

    /// Whether its numbers are from later values than its order and aggregates.
    pub fn is_refreshed(&self) -> bool {
        self.built.as_ref().is_some_and(|built| built.values_version != built.first_values_version)
    }

    /// Whether the matrix was symmetric when the preconditioner was built.
    pub fn symmetric(&self) -> bool {
        self.built.as_ref().is_some_and(|built| built.symmetric)
    }

    pub fn discard(&mut self) {
        metered(&mut self.bytes, || self.built = None);
    }

    /// Brings the preconditioner up to date. Collective.
    pub fn update(&mut self, a: &VersionedMatrix, usage: Context) -> Result<()> {
        if self.values_version() != Some(a.values_version) {
            a.comm().watch();
        }
        if !self.refresh(a, usage, || looks_symmetric(a.matrix()))? {
            self.build(&checked_setup(a), a, usage)?;
        }
        Ok(())
    }

    /// Gives new values to the patterns that it has, and says whether those still serve. Collective.
    pub fn refresh(
        &mut self,
        a: &VersionedMatrix,
        usage: Context,
        is_symmetric: impl FnOnce() -> bool,
    ) -> Result<bool> {
        let serves = |built: &mut Built| {
            if built.usage != usage || built.hints_version != a.hints_version {
                return Ok(false);
            }
            if built.values_version == a.values_version {
                return Ok(true);
            }
            if built.symmetric && !is_symmetric() {
                return Ok(false);
            }
            match built.stage.refresh(a.matrix()) {
                // What the old values chose, as a matching, may be what fails.
                Err(error) if error.kind() == ErrorKind::Setup => return Ok(false),
                refreshed => refreshed?,
            }
            built.values_version = a.values_version;
            Ok(built.dominance < MIN_LOWER_DOMINANCE
                || lower_dominance(built.stage.matrix()) >= TURNED_FLOW_SHARE * built.dominance)
        };
        let kept = metered(&mut self.bytes, || guarded(|| self.built.as_mut().map_or(Ok(false), serves)));
        if !matches!(kept, Ok(true)) {
            self.discard();
        }
        kept
    }

    /// Builds from nothing. Collective.
    pub fn build(&mut self, setup: &Setup, a: &VersionedMatrix, usage: Context) -> Result<()> {
        self.discard();
        let config = self.config.clone();
        self.replace(setup, a, usage, |_, setup| setup.build(&config))
    }

    /// Builds by `make`, which is given the stage so far. Collective.
    pub fn replace(
        &mut self,
        setup: &Setup,
        a: &VersionedMatrix,
        usage: Context,
        make: impl FnOnce(Option<Box<dyn Stage>>, &Setup) -> Result<Box<dyn Stage>>,
    ) -> Result<()> {
        a.comm().watch();
        let setup = setup.with_context(Context {
            symmetric: setup.context.symmetric,
            is_own_transpose: setup.context.is_own_transpose,
            ..usage
        });
        let (earlier, shared) = (self.built.take().map(|built| built.stage), setup.bytes());
        let stage = metered(&mut self.bytes, || guarded(|| make(earlier, &setup)));
        self.bytes -= setup.bytes() - shared;
        let (stage, symmetric) = (stage?, setup.context.symmetric);
        let dominance = if symmetric { 0.0 } else { lower_dominance(stage.matrix()) };
        let VersionedMatrix { values_version, hints_version, .. } = *a;
        self.built = Some(Built {
            stage,
            usage,
            symmetric,
            dominance,
            values_version,
            first_values_version: values_version,
            hints_version,
        });
        self.builds += 1;
        Ok(())
    }
}
