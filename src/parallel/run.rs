//! A run of a rank's rows as a system of its own, for one thread. Rows are sorted, so its values are mostly long copies.

use std::ops::Range;

use super::{Comm, DistributedPattern, Exchange, GlobalIndex};
use crate::memory::Array;
use crate::sparse::{Lists, Pattern};

/// Where the values of a run lie among those of the rank.
pub(crate) struct Run {
    /// The start and end of each stretch of entries, in the run's own order.
    stretches: Array<[u32; 2]>,
}

impl Run {
    /// `home` places each column of `whole`, ghosts too, on a rank of `comm`. Collective.
    pub fn new(
        whole: &DistributedPattern,
        nodes: Range<usize>,
        comm: &Comm,
        home: impl Fn(usize) -> GlobalIndex,
    ) -> (Self, DistributedPattern) {
        let (first, end, rows) = (nodes.start as u32, nodes.end as u32, whole.rows());
        let entries = whole.local.start[nodes.end] - whole.local.start[nodes.start];
        let (mut run, mut local) =
            (Self { stretches: Array::new() }, Lists::with_capacity(nodes.len(), entries as usize));
        let mut outside = Array::new();
        for (i, own) in nodes.clone().zip(0u32..) {
            let (columns, at) = (whole.local.get(i), whole.local.start[i] as usize);
            let mut within = 0..columns.len();
            if columns[0] < first || columns[within.end - 1] >= end || rows.is_boundary(i) {
                within = columns.partition_point(|&j| j < first)..columns.partition_point(|&j| j < end);
                let leaving = rows.get(i).filter(|(_, j)| !nodes.contains(j));
                outside.extend(leaving.map(|(entry, j)| (own, home(j), entry as u32)));
            }
            run.take((at + within.start) as u32..(at + within.end) as u32);
            local.items.extend(columns[within].iter().map(|j| j - first));
            local.end_list();
        }

        outside.sort_unstable();
        let ghosts = outside.iter().map(|entry| entry.1).collect::<Array<_>>().distinct();
        let (mut boundary, mut remote) = (Array::new(), Lists::with_capacity(0, outside.len()));
        for row in outside.chunk_by(|a, b| a.0 == b.0) {
            for &(_, home, entry) in row {
                remote.items.push(ghosts.partition_point(|&ghost| ghost < home) as u32);
                run.take(entry..entry + 1);
            }
            boundary.push(row[0].0);
            remote.end_list();
        }
        let exchange = Exchange::request(comm, &ghosts);
        (run, DistributedPattern { local: Pattern::new(local), boundary, remote, ghosts, exchange })
    }

    #[inline(always)]
    fn take(&mut self, entries: Range<u32>) {
        match self.stretches.last_mut() {
            Some([_, end]) if *end == entries.start => *end = entries.end,
            _ => self.stretches.push([entries.start, entries.end]),
        }
    }

    /// Each stretch: its positions in the rank's matrix, and its place among the run's values, in blocks of `area` numbers.
    fn places(&self, area: usize) -> impl Iterator<Item = (Range<usize>, Range<usize>)> {
        self.stretches.iter().scan(0, move |first, &[start, end]| {
            let place = *first..*first + (end - start) as usize * area;
            *first = place.end;
            Some((start as usize..end as usize, place))
        })
    }

    /// Has `fill` write each stretch of `own`, given its positions in the rank's matrix.
    pub fn fill(&self, area: usize, own: &mut [f64], fill: impl Fn(Range<usize>, &mut [f64])) {
        self.places(area).for_each(|(positions, place)| fill(positions, &mut own[place]));
    }

    /// The run's part of the rank's `values`.
    pub fn copy(&self, area: usize, values: &[f64], own: &mut Array<f64>) {
        own.clear();
        own.reserve(self.places(area).last().map_or(0, |(_, place)| place.end));
        self.places(area)
            .for_each(|(positions, place)| own.extend_from_slice(&values[positions.start * area..][..place.len()]));
    }

    /// The reverse of [`Self::copy`].
    pub fn copy_back(&self, area: usize, own: &[f64], values: &mut [f64]) {
        for (positions, place) in self.places(area) {
            values[positions.start * area..][..place.len()].copy_from_slice(&own[place]);
        }
    }
}
