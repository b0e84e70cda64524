//! How the owned nodes lie in a host's vector.

use std::sync::Arc;

use super::remembered::Padding;
use crate::handles::Layout;
use crate::memory::Array;
use crate::parallel;
use crate::sparse::vector::gather;

/// How the owned nodes lie in a host's vector.
#[derive(Clone)]
pub(in crate::handles) struct Numbering {
    /// With any padding.
    pub length: usize,
    block: usize,
    /// The place of each owned node, unless the vector is just those.
    places: Option<Arc<Array<u32>>>,
    /// `None` if the other places are padding.
    layout: Option<Arc<parallel::Layout>>,
}

impl Numbering {
    pub(super) fn new(nodes: usize, block: usize, layout: Option<&Layout>, padding: Option<Padding>) -> Self {
        if let Some(Padding { cells, interior }) = padding {
            return Self { length: cells * block, block, places: Some(Arc::new(interior)), layout: None };
        }
        let layout = layout.map(|layout| layout.inner.clone());
        Self {
            length: nodes * block,
            block,
            places: layout.as_ref().and_then(|layout| layout.originals.clone()),
            layout,
        }
    }

    /// Whether the owned part of a vector is other than the vector.
    pub fn renumbers(&self) -> bool {
        self.places.is_some()
    }

    /// Whether a position is other than padding.
    pub fn covers(&self, position: usize) -> bool {
        let is_place = |places: &Arc<Array<u32>>| places.binary_search(&((position / self.block) as u32)).is_ok();
        self.layout.is_some() || self.places.as_ref().is_none_or(is_place)
    }

    pub fn take(&self, host: &[f64], owned: &mut [f64]) {
        match &self.places {
            Some(places) => gather(self.block, places, 1.0, host, owned),
            None => owned.copy_from_slice(host),
        }
    }

    /// Collective.
    pub fn give(&self, owned: &[f64], host: &mut [f64]) {
        let block = self.block;
        match (&self.layout, &self.places) {
            (Some(layout), _) => layout.give(block, owned, host),
            (None, Some(places)) => (places.iter().zip(owned.chunks_exact(block)))
                .for_each(|(&place, node)| host[place as usize * block..][..block].copy_from_slice(node)),
            (None, None) => host.copy_from_slice(owned),
        }
    }
}
