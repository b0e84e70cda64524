//! Merges and sorts the entries of one row after another into a pattern, and notes where each has gone.

use std::hint::select_unpredictable;

use super::{DistributedPattern, Exchange, GlobalIndex, NodeMap};
use crate::memory::{Array, index};
use crate::sparse::simd::rolled;
use crate::sparse::{Lists, NONE, Pattern};

/// Marks the position of a remote entry until the local ones have been counted.
const REMOTE: u32 = 1 << 31;
/// A row of fewer entries is sorted by counting, which has no branch to mispredict.
const SHORT: usize = 64;

pub(super) struct RowBuilder {
    owned: u32,
    local: Lists,
    boundary: Array<u32>,
    remote: Lists,
    /// For each column the last row that held it, and its position there. The last column is that of dropped entries.
    seen: Array<[u32; 2]>,
    /// The first `len` are the current row's source entries, and their columns. There is room for at least [`SHORT`].
    entries: Array<u32>,
    columns: Array<u32>,
    len: usize,
    distinct: Array<u32>,
}

/// For each of the first `len` of the `columns`, how many of those are below it. `len` is at most `N`.
#[inline(always)]
fn count_lesser<const N: usize>(columns: &[u32; SHORT], len: usize, counts: &mut [u32; SHORT]) {
    let mut below = [0; N];
    for &column in &columns[..len] {
        for k in 0..N {
            below[k] += u32::from((column as i32) < columns[k] as i32);
        }
        rolled();
    }
    counts[..N].copy_from_slice(&below);
}

impl RowBuilder {
    pub fn new(owned: usize, ghosts: usize, expected: usize) -> Self {
        Self {
            owned: owned as u32,
            local: Lists { items: Array::lazy(2 * expected + owned + SHORT), ..Lists::with_capacity(owned, 0) },
            boundary: Array::new(),
            remote: Lists::with_capacity(0, 0),
            seen: Array::filled(owned + ghosts + 1, [NONE; 2]),
            entries: Array::zeros(SHORT),
            columns: Array::zeros(SHORT),
            len: 0,
            distinct: Array::new(),
        }
    }

    /// Adds source entries, with their columns, to the current row.
    #[inline(always)]
    pub fn add(&mut self, entries: impl Iterator<Item = (usize, u32)> + Clone) {
        let most = self.len + entries.size_hint().1.unwrap_or_else(|| entries.clone().count());
        if most > self.entries.len() {
            self.grow(most);
        }
        let (mut len, sources, columns) = (self.len, &mut self.entries[..most], &mut self.columns[..most]);
        for (entry, column) in entries {
            (sources[len], columns[len], len) = (entry as u32, column, len + 1);
            rolled();
        }
        self.len = len;
    }

    #[cold]
    fn grow(&mut self, len: usize) {
        [&mut self.entries, &mut self.columns].into_iter().for_each(|all| all.extend(std::iter::repeat_n(0, len)));
    }

    /// Gives each of its entries its place in `target`.
    #[inline(always)]
    pub fn end_row(&mut self, target: &mut [u32]) {
        if !(self.len < SHORT && self.merge_short_row(target)) {
            self.merge_row(target);
        }
        self.local.end_list();
        self.len = 0;
    }

    /// Takes a whole row as it is, if it is local, sorted and has its diagonal, as most rows of most hosts are. If not,
    /// the slow way writes the same targets again.
    #[inline(always)]
    pub fn copy_row(&mut self, entries: impl Iterator<Item = (usize, u32)>, target: &mut [u32]) -> bool {
        let (row, first, Some(most)) = (self.local.len() as u32, self.local.items.len(), entries.size_hint().1) else {
            return false;
        };
        let (mut items, mut least, mut sorted, mut has_diagonal) = (self.local.items.appender(most), 0, true, false);
        for (entry, column) in entries {
            target[entry] = items.len() as u32;
            items.push_if(true, column);
            (sorted, has_diagonal, least) = (sorted & (column >= least), has_diagonal | (column == row), column + 1);
            rolled();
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

    /// For a row that stays on this rank. Equal columns have equally many lesser ones, so those counts name the distinct columns.
    #[inline(always)]
    fn merge_short_row(&mut self, target: &mut [u32]) -> bool {
        let (len, row, dropped) = (self.len, self.local.len() as u32, self.seen.len() as u32 - 1);
        let columns = self.columns.first_chunk_mut::<SHORT>().expect("there is room");
        if dropped > self.owned && columns[..len].iter().any(|column| (self.owned..dropped).contains(column)) {
            return false;
        }
        // Every row has its diagonal.
        columns[len] = row;
        let mut lesser = [0; SHORT];
        match len + 1 {
            ..=24 => count_lesser::<24>(columns, len + 1, &mut lesser),
            25..=40 => count_lesser::<40>(columns, len + 1, &mut lesser),
            _ => count_lesser::<SHORT>(columns, len + 1, &mut lesser),
        }
        let mut present = 0u64;
        for (&lesser, &column) in lesser[..=len].iter().zip(&*columns) {
            present |= u64::from(column != dropped) << (lesser % SHORT as u32);
            rolled();
        }
        let (first, count) = (self.local.items.len(), present.count_ones() as usize);
        // Dropped entries land just beyond the row.
        for _ in 0..=count / 16 {
            self.local.items.push_all([0; 16]);
        }
        let sorted = &mut self.local.items[first..];
        let place = |lesser: u32| (present & !(u64::MAX << (lesser % SHORT as u32))).count_ones();
        for ((&lesser, &column), &entry) in lesser[..len].iter().zip(&*columns).zip(&self.entries) {
            sorted[place(lesser) as usize] = column;
            target[entry as usize] = select_unpredictable(column == dropped, NONE, first as u32 + place(lesser));
            rolled();
        }
        sorted[place(lesser[len]) as usize] = row;
        self.local.items.truncate(first + count);
        true
    }

    #[inline(never)]
    fn merge_row(&mut self, target: &mut [u32]) {
        let (row, seen, columns) = (self.local.len() as u32, &mut self.seen[..], &self.columns[..self.len]);
        let mut distinct = self.distinct.appender(columns.len() + 1);
        for &column in columns.iter().chain([&row]) {
            if std::mem::replace(&mut seen[column as usize][0], row) != row {
                distinct.push_if(true, column);
            }
        }
        drop(distinct);
        self.distinct.sort_unstable();
        let (dropped, before) = (seen.len() as u32 - 1, self.remote.items.len());
        for &column in &self.distinct {
            if column < self.owned {
                seen[column as usize][1] = self.local.items.len() as u32;
                self.local.items.push(column);
            } else if column < dropped {
                seen[column as usize][1] = REMOTE | self.remote.items.len() as u32;
                self.remote.items.push(column - self.owned);
            }
        }
        if self.remote.items.len() > before {
            self.boundary.push(row);
            self.remote.end_list();
        }
        self.entries
            .iter()
            .zip(columns)
            .for_each(|(&entry, &column)| target[entry as usize] = seen[column as usize][1]);
        self.distinct.clear();
    }

    /// Keeps the ghosts that some row reaches, and puts the remote entries after the local ones.
    pub fn finish(mut self, map: &NodeMap, ghosts: &[GlobalIndex], target: &mut [u32]) -> DistributedPattern {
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
