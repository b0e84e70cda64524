//! From a host's vectors to their owned parts, and back.

use super::State;
use crate::error::{Result, guarded};
use crate::handles::checks::{self};
use crate::handles::direct::Direct;
use crate::handles::stencil::Padding;
use crate::memory::Array;
use crate::sparse::vector::gather;

impl State {
    fn padding(&self) -> Option<&Padding> {
        self.stencil.as_ref().and_then(|stencil| stencil.vectors.as_ref())
    }

    pub fn vector_length(&self) -> usize {
        self.padding().map_or(self.nodes(), |padding| padding.cells) * self.operand.system.block
    }

    /// The places of the owned nodes in a host's vector, unless it is just those.
    fn places(&self) -> Option<&[u32]> {
        let originals = self.layout.as_ref().and_then(|layout| layout.inner.originals.as_deref());
        self.padding().map(|padding| &padding.interior).or(originals).map(|places| &places[..])
    }

    fn check_vector(&self, name: &str, v: &[f64]) -> Result<()> {
        checks::length(name, v.len(), self.vector_length())?;
        let counts = |k: usize| {
            let node = (k / self.operand.system.block) as u32;
            self.padding().is_none_or(|padding| padding.interior.binary_search(&node).is_ok())
        };
        checks::finite(name, v, self.base, counts)
    }

    /// Checks two of the host's vectors, and gives `work` their owned parts. `work` must leave `output` alone if it
    /// fails. Collective.
    pub fn through<T>(
        &self,
        (input_name, input): (&str, &[f64]),
        (role, output): (Output, &mut [f64]),
        work: impl FnOnce(&[f64], &mut [f64]) -> Result<T>,
    ) -> Result<T> {
        self.comm().check()?;
        self.comm().agree(|| {
            self.direct.iter().try_for_each(Direct::check_closed)?;
            self.check_vector(input_name, input)?;
            match role {
                Output::Guess => self.check_vector("the guess x", output),
                Output::Named(name) => checks::length(name, output.len(), input.len()),
            }
        })?;
        guarded(|| {
            let Some(places) = self.places() else { return work(input, output) };
            let block = self.operand.system.block;
            let [given, mut owned] = [input, output].map(|host| {
                let mut owned = Array::zeros(places.len() * block);
                gather(block, places, 1.0, host, &mut owned);
                owned
            });
            let result = work(&given, &mut owned)?;
            match self.layout.as_ref().filter(|_| self.padding().is_none()) {
                Some(layout) => layout.inner.give(block, &owned, output),
                None => (places.iter().zip(owned.chunks_exact(block)))
                    .for_each(|(&place, node)| output[place as usize * block..][..block].copy_from_slice(node)),
            }
            Ok(result)
        })
    }
}

/// Whether a vector that the library writes is also read.
pub(in crate::handles) enum Output {
    Guess,
    Named(&'static str),
}
