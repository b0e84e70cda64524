//! From a host's vectors to their owned parts, and back.

use super::State;
use super::remembered::Direct;
use crate::error::Result;
use crate::handles::checks;
use crate::memory::Array;

impl State {
    /// `v` is `count` of the host's vectors, one after another.
    fn check_vectors(&self, name: &str, count: usize, v: &[f64]) -> Result<()> {
        let length = self.numbering.length;
        checks::length(name, v.len(), count.saturating_mul(length))?;
        checks::finite(name, v, self.base, |k| self.numbering.covers(k % length))
    }

    /// Checks an input and an output of `count` vectors each, and gives `work` their owned parts. `work` must leave
    /// `output` alone if it fails. Collective.
    pub fn through<T>(
        &self,
        count: usize,
        (input_name, input): (&str, &[f64]),
        (role, output): (Output, &mut [f64]),
        work: impl FnOnce(&[f64], &mut [f64]) -> Result<T>,
    ) -> Result<T> {
        let (numbering, len) = (&self.numbering, self.versioned.stored.unknowns());
        let host = |k: usize| k * numbering.length..(k + 1) * numbering.length;
        let owned_parts = |vectors: &[f64]| {
            let mut owned = Array::zeros(count * len);
            (0..count).for_each(|k| numbering.take(&vectors[host(k)], &mut owned[k * len..][..len]));
            owned
        };
        let is_solve = matches!(role, Output::Guess(_));
        self.comm().check()?;
        let check = || {
            self.direct.iter().try_for_each(Direct::check_closed)?;
            match role {
                Output::Guess(ready) => {
                    ready?;
                    self.check_vectors(input_name, count, input)?;
                    self.check_vectors("the guess x", count, output)?
                }
                Output::Named(name) => {
                    match self.comm().checks_locally() {
                        true => checks::length(input_name, input.len(), numbering.length)?,
                        false => self.check_vectors(input_name, count, input)?,
                    }
                    checks::length(name, output.len(), input.len())?
                }
            }
            Ok(numbering.renumbers().then(|| [input, output].map(owned_parts)))
        };
        let same = ("the count of right-hand sides", count);
        let parts = if is_solve { self.comm().agree_on(same, check) } else { self.comm().agree_if_asked(same, check) }?;
        self.comm().guarded(|| {
            let Some([given, mut owned]) = parts else { return work(input, output) };
            let result = work(&given, &mut owned)?;
            (0..count).for_each(|k| numbering.give(&owned[k * len..][..len], &mut output[host(k)]));
            Ok(result)
        })
    }
}

/// Whether a vector that the library writes is also read.
pub(in crate::handles) enum Output {
    /// With what the solver has found of its other arguments.
    Guess(Result<()>),
    Named(&'static str),
}
