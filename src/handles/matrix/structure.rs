//! The pattern of a matrix, and the way from the host's arrays to it. The fields of a host live on one mesh, so matrices that
//! come out the same share theirs, along with the vectors of their solvers.

use std::cell::RefCell;
use std::sync::{Arc, OnceLock, Weak};

use super::{Entries, Format, Source};
use crate::memory::Array;
use crate::parallel::{Assembly, Comm, DistributedPattern, Gather, NodeMap};
use crate::solver::SharedScratch;
use crate::sparse::Pattern;
use crate::sparse::block::{self, with_size};

thread_local! {
    /// Those that this thread has made. Handles of different host threads share nothing, and so never wait for each other.
    static KNOWN: RefCell<Vec<Weak<Structure>>> = const { RefCell::new(Vec::new()) };
}

pub(in crate::handles) struct Structure {
    pub shape: Arc<DistributedPattern>,
    pub sources: Vec<Source>,
    /// `None` if the host's values are already in place.
    pub assembly: Option<Assembly>,
    /// A faster way for scalars, found at the first update.
    gather: OnceLock<Option<Gather>>,
    pub scratch: SharedScratch,
}

impl Structure {
    /// Collective.
    pub fn new(format: Format, Entries { rows, positions, sources, .. }: Entries) -> Self {
        let alone = format.layout.is_none() && positions.is_empty() && sources.len() == 1;
        let (assembly, shape) = match if alone { Pattern::checked(rows) } else { Err(rows) } {
            Ok(pattern) => (None, DistributedPattern::serial(pattern)),
            Err(rows) => {
                let identity;
                let (map, ghosts) = match format.layout {
                    Some(layout) => (&layout.inner.rows, layout.inner.ghost_homes()),
                    None => {
                        identity = NodeMap::identity(&Comm::default(), rows.len());
                        (&identity, Array::new())
                    }
                };
                let position = |entry: usize| positions.get(entry).map_or(entry, |&at| at as usize);
                let row = |i| rows.entries(i).map(|(entry, j)| (position(entry), j));
                let (assembly, shape) =
                    Assembly::new(map, &ghosts, sources.iter().map(|source| source.blocks).sum(), row);
                (Some(assembly), shape)
            }
        };
        Self { shape: Arc::new(shape), sources, assembly, gather: OnceLock::new(), scratch: SharedScratch::default() }
    }

    /// An equal one that is in use, or else itself.
    pub fn shared(self: Arc<Self>) -> Arc<Self> {
        let is_equal = |other: &Arc<Self>| {
            other.sources == self.sources && other.shape == self.shape && other.assembly == self.assembly
        };
        let find = |known: &RefCell<Vec<Weak<Self>>>| {
            let mut known = known.borrow_mut();
            known.retain(|structure| structure.strong_count() > 0);
            let found = known.iter().filter_map(Weak::upgrade).find(is_equal);
            known.extend(found.is_none().then(|| Arc::downgrade(&self)));
            found
        };
        KNOWN.try_with(find).ok().flatten().unwrap_or(self)
    }

    /// Brings checked `values` into the order of the pattern. If they `repeat`, a faster way is worth finding. Collective.
    pub fn arrange(&self, (block, row_major): (usize, bool), values: &[&[f64]], stored: &mut [f64], repeat: bool) {
        let Some(assembly) = &self.assembly else {
            // A piece at a time, so that it is transposed while in cache.
            let piece = if row_major && block > 1 { (4096 / (block * block) + 1) * block * block } else { usize::MAX };
            return stored.chunks_mut(piece).zip(values[0].chunks(piece)).for_each(|(stored, values)| {
                stored.copy_from_slice(values);
                transpose(if row_major { block } else { 1 }, stored);
            });
        };
        // The second source of a triangle is the first again.
        let mirrored = (values.len() < self.sources.len() && block > 1).then(|| {
            let mut mirrored = Array::from(values[0]);
            transpose(block, &mut mirrored);
            mirrored
        });
        let arrays = values.iter().copied().chain([mirrored.as_deref().unwrap_or(values[0])]);
        let parts: Vec<_> = self.sources.iter().map(|source| source.factor).zip(arrays).collect();
        let lengths = self.sources.iter().map(|source| source.blocks);
        let gather =
            (repeat && block == 1).then(|| self.gather.get_or_init(|| Gather::new(assembly, lengths, stored.len())));
        match gather {
            Some(Some(gather)) => gather.sum(assembly, &parts, stored),
            _ => assembly.sum(block * block, &parts, stored),
        }
        transpose(if row_major { block } else { 1 }, stored);
    }
}

fn transpose(block: usize, blocks: &mut [f64]) {
    if block > 1 {
        with_size!(block, |b, _CAPACITY| blocks.chunks_exact_mut(b * b).for_each(|entry| block::transpose(b, entry)));
    }
}
