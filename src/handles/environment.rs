//! The options that the environment adds to a solver's own. Those of rank 0 count, since a launcher may pass a variable on to
//! no other.

use crate::error::{Error, Result};
use crate::options::SolverOptions;
use crate::parallel::Comm;

/// Each variable that is set, with its text.
pub(super) struct Environment(Vec<(String, String)>);

impl Environment {
    /// The options for all solvers, then those for the solver of this name. Also returns `own` after them. Collective.
    pub fn read(comm: &Comm, own: &SolverOptions) -> Result<(Self, SolverOptions)> {
        let text_of = |variable: String| {
            let text = std::env::var_os(&variable).unwrap_or_default().to_string_lossy().into_owned();
            let text = if comm.is_serial() { text } else { comm.broadcast(0, &text) };
            (!text.is_empty()).then_some((variable, text))
        };
        let mut environment = Self(text_of("DOWNWIND_OPTIONS".into()).into_iter().collect());
        let name = comm.agree(|| environment.after(own.clone()))?.name.clone();
        let plain = |c: char| if c.is_ascii_alphanumeric() { c.to_ascii_uppercase() } else { '_' };
        let variable =
            format!("DOWNWIND_OPTIONS_{}", name.iter().flat_map(|name| name.chars()).map(plain).collect::<String>());
        environment.0.extend(text_of(variable).filter(|_| name.is_some()));
        let options = comm.agree(|| environment.after(own.clone()))?;
        Ok((environment, options))
    }

    pub fn after(&self, options: SolverOptions) -> Result<SolverOptions> {
        self.0.iter().try_fold(options, |options, (variable, text)| {
            options.with_text(text).map_err(|error| Error::new(error.kind(), format!("in {variable}: {error}")))
        })
    }
}
