//! Sums rows through a [`NodeMap`] into a [`DistributedMatrix`], and keeps the plan, so that new values cost one pass.

use super::{DistributedPattern, Exchange, GlobalIndex, NodeMap};
use crate::memory::{Array, index};
use crate::sparse::vector::scatter_add;
use crate::sparse::{Lists, NONE, Pattern};

/// Marks the position of a remote entry until the local ones have been counted.
const REMOTE: u32 = 1 << 31;

/// Where each source entry goes.
#[derive(PartialEq)]
pub(crate) struct Assembly {
    /// A position among the system's values, or [`NONE`] for an entry that is dropped or sent away.
    target: Array<u32>,
    /// Entries whose row lives on another rank, and the positions of those that arrive here.
    shipping: Exchange,
    arriving: Array<u32>,
}

impl Assembly {
    /// `row(i)` gives the position and the column of each entry of source node `i`, in any order and with repeats.
    /// Positions are below `entries`. Columns count the source nodes of `map`, then `beyond`. Collective.
    pub fn new<R>(
        map: &NodeMap,
        beyond: &[GlobalIndex],
        entries: usize,
        row: impl Fn(usize) -> R,
    ) -> (Self, DistributedPattern)
    where
        R: Iterator<Item = (usize, usize)> + Clone,
    {
        let (comm, owned, sources) = (map.comm(), map.owned, map.slot.len());
        let home = |column: usize| if column < sources { map.home(column) } else { beyond[column - sources] };

        let mut offers = Array::new();
        for i in (0..sources).filter(|&i| (owned as u32..NONE).contains(&map.slot[i])) {
            let to = map.home(i);
            let kept = row(i).filter(|&(_, j)| home(j) != GlobalIndex::NOWHERE);
            offers.extend(kept.map(|(entry, j)| (to.rank(), entry as u32, [to.index() as u64, home(j).0])));
        }
        let (shipping, arrivals) = Exchange::offer(comm, &offers);
        drop(offers);

        let elsewhere = |home: &GlobalIndex| home.rank() != comm.rank() && *home != GlobalIndex::NOWHERE;
        let named = map.ghosts.iter().chain(beyond).copied().chain(arrivals.iter().map(|label| GlobalIndex(label[1])));
        let ghosts = named.filter(elsewhere).collect::<Array<_>>().distinct();
        let dropped = (owned + ghosts.len()) as u32;
        let column_of = |home: GlobalIndex| match home {
            GlobalIndex::NOWHERE => dropped,
            _ if elsewhere(&home) => (owned + ghosts.partition_point(|&ghost| ghost < home)) as u32,
            _ => home.index() as u32,
        };
        let own_column = |j: usize| if (map.slot[j] as usize) < owned { map.slot[j] } else { column_of(map.home(j)) };
        let mut column = Array::with_capacity(sources + beyond.len());
        column.extend((0..sources).map(own_column));
        column.extend(beyond.iter().map(|&home| column_of(home)));

        let column = &column[..];
        let members = Lists::by_label(owned, &map.slot);
        let arrived =
            Lists::grouped(if arrivals.is_empty() { 0 } else { owned }, arrivals.iter().map(|a| a[0] as u32).zip(0..));
        let mut target = Array::filled(entries + arrivals.len(), NONE);
        let mut rows = RowBuilder::new(owned, ghosts.len(), entries * owned / sources.max(1));
        for i in 0..owned {
            if let &[member] = members.get(i)
                && (arrivals.is_empty() || arrived.get(i).is_empty())
                && rows.copy_row(row(member as usize).map(|(entry, j)| (entry, column[j])), &mut target)
            {
                continue;
            }
            for &member in members.get(i) {
                rows.add(row(member as usize).map(|(entry, j)| (entry, column[j])));
            }
            if !arrivals.is_empty() {
                rows.add(
                    arrived
                        .get(i)
                        .iter()
                        .map(|&k| (entries + k as usize, column_of(GlobalIndex(arrivals[k as usize][1])))),
                );
            }
            rows.end_row(&mut target);
        }
        let shape = rows.finish(map, &ghosts, &mut target);
        let arriving = target[entries..].into();
        target.truncate(entries);
        (Self { target, shipping, arriving }, shape)
    }

    /// The position that a source entry is added to, if that is on this rank.
    #[inline]
    pub fn target(&self, entry: usize) -> Option<usize> {
        Some(self.target[entry]).filter(|&at| at != NONE).map(|at| at as usize)
    }

    /// For all entries of a `pattern`, whose rows and columns both go by `map`. Collective.
    pub fn galerkin(map: &NodeMap, pattern: &DistributedPattern) -> (Self, DistributedPattern) {
        let (beyond, rows) = (map.homes_of_ghosts(pattern), pattern.rows());
        Self::new(map, &beyond, pattern.entries(), |i| rows.get(i))
    }

    /// See [`Exchange::reserve`].
    pub fn reserve(&self, area: usize) {
        self.shipping.reserve(area);
    }

    /// Whether source entry `k` is used at all.
    pub fn uses(&self, entry: usize) -> bool {
        self.target[entry] != NONE || self.shipping.sent().any(|(sent, _)| sent == entry)
    }

    /// Sets `values` from blocks of `area` numbers. The source is the `parts` in a row, each times its factor.
    /// Collective.
    pub fn sum(&self, area: usize, parts: &[(f64, &[f64])], values: &mut [f64]) {
        values.fill(0.0);
        let mut target = &self.target[..];
        for &(factor, part) in parts {
            scatter_add(area, target, factor, part, values);
            target = &target[part.len() / area..];
        }
        self.add_shipped_parts(area, parts, values);
    }

    /// [`Self::add_shipped`] from `parts` as [`Self::sum`] takes them. Collective.
    pub fn add_shipped_parts(&self, area: usize, parts: &[(f64, &[f64])], values: &mut [f64]) {
        let read = |entry: usize, out: &mut [f64]| {
            let mut at = entry * area;
            for &(factor, part) in parts {
                if at < part.len() {
                    return out.iter_mut().zip(&part[at..]).for_each(|(out, v)| *out = factor * v);
                }
                at -= part.len();
            }
        };
        self.add_shipped(area, read, values);
    }

    /// Whether no entry leaves this rank, and none arrives.
    pub fn is_local(&self) -> bool {
        self.shipping.neighbours().next().is_none()
    }

    /// The source entries whose rows live on other ranks.
    pub fn leaving(&self) -> impl Iterator<Item = u32> {
        self.shipping.sent().map(|(entry, _)| entry as u32)
    }

    /// Sends those entries, as `read` gives them, and adds to `values` the ones that arrive. Collective.
    pub fn add_shipped(&self, area: usize, read: impl Fn(usize, &mut [f64]), values: &mut [f64]) {
        scatter_add(area, &self.arriving, 1.0, &self.shipping.fetch_with(area, read), values);
    }
}

/// Merges and sorts the entries of one row after another.
struct RowBuilder {
    owned: u32,
    local: Lists,
    boundary: Array<u32>,
    remote: Lists,
    /// For each column the last row that held it, and its position there. The last column is that of dropped entries.
    seen: Array<[u32; 2]>,
    /// The current row's source entries with their columns, and its distinct columns.
    entries: Array<[u32; 2]>,
    columns: Array<u32>,
}

impl RowBuilder {
    fn new(owned: usize, ghosts: usize, expected: usize) -> Self {
        Self {
            owned: owned as u32,
            local: Lists::with_capacity(owned, 2 * expected + owned),
            boundary: Array::new(),
            remote: Lists::with_capacity(0, 0),
            seen: Array::filled(owned + ghosts + 1, [NONE; 2]),
            entries: Array::new(),
            columns: Array::new(),
        }
    }

    /// Takes a whole row as it is, if it is local, sorted and has its diagonal, as most rows of most hosts are. If not,
    /// the slow way writes the same targets again.
    #[inline(always)]
    fn copy_row(&mut self, entries: impl Iterator<Item = (usize, u32)>, target: &mut [u32]) -> bool {
        let (row, first, Some(most)) = (self.local.len() as u32, self.local.items.len(), entries.size_hint().1) else {
            return false;
        };
        let (mut items, mut least, mut sorted, mut has_diagonal) = (self.local.items.appender(most), 0, true, false);
        for (entry, column) in entries {
            target[entry] = items.len() as u32;
            items.push_if(true, column);
            (sorted, has_diagonal, least) = (sorted & (column >= least), has_diagonal | (column == row), column + 1);
        }
        drop(items);
        let fits = sorted && has_diagonal && least <= self.owned;
        if fits {
            self.local.end_list()
        } else {
            self.local.items.truncate(first)
        }
        fits
    }

    #[inline(always)]
    fn add(&mut self, entries: impl Iterator<Item = (usize, u32)> + Clone) {
        let most = entries.size_hint().1.unwrap_or_else(|| entries.clone().count());
        let (row, seen) = (self.local.len() as u32, &mut self.seen[..]);
        let (mut all, mut distinct) = (self.entries.appender(most), self.columns.appender(most));
        for (entry, column) in entries {
            all.push_if(true, [entry as u32, column]);
            distinct.push_if(std::mem::replace(&mut seen[column as usize][0], row) != row, column);
        }
    }

    #[inline(always)]
    fn end_row(&mut self, target: &mut [u32]) {
        let (row, seen) = (self.local.len() as u32, &mut self.seen[..]);
        self.columns.push_if(seen[row as usize][0] != row, row);
        sort(&mut self.columns);
        let (dropped, before) = (seen.len() as u32 - 1, self.remote.items.len());
        let mut local = self.local.items.appender(self.columns.len());
        for &column in &self.columns {
            if column < self.owned {
                seen[column as usize][1] = local.len() as u32;
                local.push_if(true, column);
            } else if column < dropped {
                seen[column as usize][1] = REMOTE | self.remote.items.len() as u32;
                self.remote.items.push(column - self.owned);
            }
        }
        drop(local);
        self.local.end_list();
        if self.remote.items.len() > before {
            self.boundary.push(row);
            self.remote.end_list();
        }
        self.entries.iter().for_each(|&[entry, column]| target[entry as usize] = seen[column as usize][1]);
        self.entries.clear();
        self.columns.clear();
    }

    /// Keeps the ghosts that some row reaches, and puts the remote entries after the local ones.
    fn finish(mut self, map: &NodeMap, ghosts: &[GlobalIndex], target: &mut [u32]) -> DistributedPattern {
        let used = self.remote.items.clone().distinct();
        self.remote.items.iter_mut().for_each(|ghost| *ghost = used.partition_point(|u| u < ghost) as u32);
        let ghosts: Array<GlobalIndex> = used.iter().map(|&ghost| ghosts[ghost as usize]).collect();
        if !ghosts.is_empty() {
            let offset = index(self.local.items.len() + self.remote.items.len()) - self.remote.items.len() as u32;
            target
                .iter_mut()
                .for_each(|at| *at = if (REMOTE..NONE).contains(at) { *at - REMOTE + offset } else { *at });
        }
        DistributedPattern {
            local: Pattern::new(self.local),
            boundary: self.boundary.trimmed(),
            remote: self.remote.trimmed(),
            exchange: Exchange::request(map.comm(), &ghosts),
            ghosts,
        }
    }
}

/// Sorts distinct columns. A short row is ranked by counting, which has no branch to mispredict.
#[inline(always)]
fn sort(columns: &mut [u32]) {
    const SHORT: usize = 16;
    if columns.len() > SHORT {
        return columns.sort_unstable();
    }
    let unsorted: [i32; SHORT] = std::array::from_fn(|k| columns.get(k).map_or(i32::MAX, |&column| column as i32));
    for &column in &unsorted[..columns.len()] {
        columns[unsorted.iter().map(|&other| u32::from(other < column)).sum::<u32>() as usize] = column as u32;
    }
}
