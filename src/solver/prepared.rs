//! A preconditioner over a time loop: built when first needed, refreshed for new values, rebuilt when the flow has turned.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::analysis::{VersionedMatrix, checked_setup, looks_symmetric, lower_dominance};
use crate::auto::Age;
use crate::auto::thresholds::{MIN_LOWER_DOMINANCE, TURNED_FLOW_SHARE};
use crate::config::PcConfig;
use crate::error::{ErrorKind, Result, guarded};
use crate::memory::metered;
use crate::preconditioner::{Context, Setup, Stage, multigrid};

struct Built {
    stage: Box<dyn Stage>,
    /// No other build has it.
    number: u64,
    /// What its user asked for, and the version of the hints.
    key: (Context, u64),
    symmetric: bool,
    dominance: f64,
    values_version: u64,
    /// The values that its order and aggregates are from.
    first_values_version: u64,
}

#[derive(Default)]
pub(crate) struct Prepared {
    pub config: PcConfig,
    built: Option<Built>,
    /// What the stage holds, or has held.
    pub bytes: isize,
}

impl Prepared {
    pub fn new(config: PcConfig) -> Self {
        Self { config, ..Self::default() }
    }

    /// Zero if there is none.
    pub fn build_number(&self) -> u64 {
        self.built.as_ref().map_or(0, |built| built.number)
    }

    /// Only after a successful [`Self::update`].
    pub fn stage(&self) -> &dyn Stage {
        &*self.built.as_ref().expect("the preconditioner has been built").stage
    }

    /// The version of the values that it was last computed from.
    pub fn values_version(&self) -> Option<u64> {
        self.built.as_ref().map(|built| built.values_version)
    }

    pub fn age(&self, a: &VersionedMatrix) -> Age {
        self.built.as_ref().map_or(Age::default(), |built| Age {
            numbers: a.values_version - built.values_version,
            has_old_structure: built.first_values_version != a.values_version,
        })
    }

    /// Whether the matrix was symmetric when the preconditioner was built.
    pub fn symmetric(&self) -> bool {
        self.built.as_ref().is_some_and(|built| built.symmetric)
    }

    /// Whether it is built for this `usage` and the hints of `a`, from whatever values.
    pub fn serves(&self, a: &VersionedMatrix, usage: Context) -> bool {
        self.built.as_ref().is_some_and(|built| built.key == (usage, a.hints_version))
    }

    /// Brings the preconditioner up to date. Collective.
    pub fn update(&mut self, a: &VersionedMatrix, usage: Context) -> Result<()> {
        if self.values_version() != Some(a.values_version) {
            a.comm().watch();
        }
        if !(self.serves(a, usage) && self.refresh(a, || looks_symmetric(a.matrix()))?) {
            self.build(&self.config.clone(), &checked_setup(a), a, usage)?;
        }
        Ok(())
    }

    /// Gives new values to the patterns that it has, and says whether those still serve. Collective.
    pub fn refresh(&mut self, a: &VersionedMatrix, is_symmetric: impl FnOnce() -> bool) -> Result<bool> {
        let serves = |built: &mut Built| {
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
        metered(&mut self.bytes, || {
            let kept = guarded(|| self.built.as_mut().map_or(Ok(false), serves));
            self.built.take_if(|_| !matches!(kept, Ok(true)));
            kept
        })
    }

    /// Builds `config`. What is there goes first, unless multigrid can take it over as its smoother. Collective.
    pub fn build(&mut self, config: &PcConfig, setup: &Setup, a: &VersionedMatrix, usage: Context) -> Result<()> {
        static BUILDS: AtomicU64 = AtomicU64::new(1);
        a.comm().watch();
        let Context { symmetric, is_own_transpose, .. } = setup.context;
        let setup = setup.with_context(Context { symmetric, is_own_transpose, ..usage });
        let is_current = self.serves(a, usage) && self.values_version() == Some(a.values_version);
        let is_smoother = is_current && multigrid::takes_over(config, &self.config, &setup);
        self.config = config.clone();
        let shared = setup.bytes();
        let make = || {
            let smoother = self.built.take().filter(|_| is_smoother);
            smoother
                .map_or_else(|| setup.build(config), |smoother| multigrid::on_smoother(config, &setup, smoother.stage))
        };
        let stage = metered(&mut self.bytes, || guarded(make));
        self.bytes -= setup.bytes() - shared;
        let (stage, version) = (stage?, a.values_version);
        let dominance = if symmetric { 0.0 } else { lower_dominance(stage.matrix()) };
        let (number, key) = (BUILDS.fetch_add(1, Relaxed), (usage, a.hints_version));
        self.built = Some(Built {
            stage,
            number,
            key,
            symmetric,
            dominance,
            values_version: version,
            first_values_version: version,
        });
        Ok(())
    }
}
