//! Whole rows from other ranks, for an overlap or a product of matrices.

use super::{DistributedMatrix, Exchange, GlobalIndex};
use crate::memory::Array;
use crate::sparse::Lists;

/// The rows of other ranks' nodes: for each entry its place among the fetched values, and the home of its column.
pub(crate) struct ForeignRows {
    /// Fetch the nodes' part of a vector, and the values of their rows.
    pub nodes: Exchange,
    pub entries: Exchange,
    pub rows: Lists,
    pub columns: Array<GlobalIndex>,
}

impl ForeignRows {
    /// `homes` are sorted. Collective.
    pub fn fetch(a: &DistributedMatrix, homes: &[GlobalIndex]) -> Self {
        let (shape, comm) = (&*a.shape, a.comm());
        let nodes = Exchange::request(comm, homes);
        let span =
            |range: std::ops::Range<usize>, offset: usize| ((range.start + offset) as u64) << 32 | range.len() as u64;
        let local = nodes.fetch_words(|i| span(shape.local.range(i), 0));
        let remote = nodes.fetch_words(|i| match shape.boundary.binary_search(&(i as u32)) {
            Ok(k) => span(shape.remote.range(k), shape.local.items.len()),
            Err(_) => 0,
        });
        let (mut rows, mut wanted) = (Lists::with_capacity(homes.len(), 0), Array::new());
        for (k, home) in homes.iter().enumerate() {
            for span in [local[k], remote[k]] {
                let first = (span >> 32) as usize;
                wanted.extend((first..first + span as u32 as usize).map(|entry| GlobalIndex::new(home.rank(), entry)));
            }
            rows.items.extend(rows.items.len() as u32..wanted.len() as u32);
            rows.end_list();
        }
        let entries = Exchange::request(comm, &wanted);
        let columns = entries.fetch_words(|entry| match entry.checked_sub(shape.local.items.len()) {
            None => GlobalIndex::new(comm.rank(), shape.local.items[entry] as usize).0,
            Some(entry) => shape.ghosts[shape.remote.items[entry] as usize].0,
        });
        Self { nodes, entries, rows, columns: columns.iter().map(|&word| GlobalIndex(word)).collect() }
    }
}
