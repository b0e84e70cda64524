//! Lists of indices in compressed form: graphs, sparsity patterns and groups of nodes.

use std::hint::select_unpredictable;
use std::iter::StepBy;
use std::ops::{Deref, Range};
use std::sync::OnceLock;

use super::NONE;
use super::simd::{prefetch, rolled, vectorized};
use crate::memory::{Array, index};

/// List `k` is `items[start[k]..start[k + 1]]`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Lists {
    pub start: Array<u32>,
    pub items: Array<u32>,
}

impl Lists {
    pub fn with_capacity(lists: usize, items: usize) -> Self {
        let mut start = Array::with_capacity(lists + 1);
        start.push(0);
        Self { start, items: Array::with_capacity(items) }
    }

    /// Sorts `(list, item)` pairs into `count` lists, stably and in linear time. Pairs of other lists are dropped.
    pub fn grouped(count: usize, pairs: impl Iterator<Item = (u32, u32)> + Clone) -> Self {
        let pairs = pairs.filter(|&(list, _)| (list as usize) < count);
        let mut start = Array::<u32>::zeros(count + 2);
        pairs.clone().for_each(|(list, _)| start[list as usize + 2] += 1);
        (2..count + 2).for_each(|k| start[k] += start[k - 1]);
        let mut items = Array::zeros(start[count + 1] as usize);
        pairs.for_each(|(list, item)| {
            let next = &mut start[list as usize + 1];
            items[*next as usize] = item;
            *next += 1;
        });
        start.truncate(count + 1);
        Self { start, items }
    }

    /// The indices of `labels`, grouped by label.
    pub fn by_label(count: usize, labels: &[u32]) -> Self {
        Self::grouped(count, labels.iter().copied().zip(0..))
    }

    /// Closes a list with the items pushed since the last one.
    #[inline]
    pub fn end_list(&mut self) {
        self.start.push(index(self.items.len()));
    }

    pub fn trimmed(self) -> Self {
        Self { start: self.start.trimmed(), items: self.items.trimmed() }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.start.len() - 1
    }

    #[inline(always)]
    pub fn range(&self, list: usize) -> Range<usize> {
        self.start[list] as usize..self.start[list + 1] as usize
    }

    #[inline(always)]
    pub fn get(&self, list: usize) -> &[u32] {
        &self.items[self.range(list)]
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u32]> + Clone {
        (0..self.len()).map(|list| self.get(list))
    }

    /// The position and the value of each item of a list.
    #[inline(always)]
    pub fn entries(&self, list: usize) -> impl Iterator<Item = (usize, usize)> + Clone + '_ {
        self.range(list).zip(self.get(list).iter().map(|&item| item as usize))
    }

    /// The length of the longest list.
    pub fn longest(&self) -> usize {
        vectorized!(self.start[1..].iter().zip(&self.start).fold(0, |most, (end, first)| most.max(end - first)))
            as usize
    }

    /// For each position among the items, its list.
    pub fn labels_of_entries(&self) -> Array<u32> {
        let mut labels = Array::with_capacity(self.items.len());
        self.iter().zip(0..).for_each(|(list, label)| labels.extend(std::iter::repeat_n(label, list.len())));
        labels
    }

    /// For each of `count` items, the list that holds it.
    pub fn labels(&self, count: usize) -> Array<u32> {
        let mut labels = Array::filled(count, NONE);
        for (list, label) in self.iter().zip(0..) {
            list.iter().for_each(|&item| labels[item as usize] = label);
        }
        labels
    }
}

/// A square sparsity pattern whose rows are sorted, free of repeats, and hold their diagonal.
#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    rows: Lists,
    diagonal: Array<u32>,
    /// Learnt by [`Self::mirror`].
    symmetric: OnceLock<bool>,
}

impl PartialEq for Pattern {
    fn eq(&self, other: &Self) -> bool {
        self.rows == other.rows
    }
}

impl Deref for Pattern {
    type Target = Lists;

    #[inline(always)]
    fn deref(&self) -> &Lists {
        &self.rows
    }
}

impl Pattern {
    /// Gives `rows` back unless they have the properties of a pattern.
    pub fn checked(rows: Lists) -> Result<Self, Lists> {
        let (n, items) = (rows.len(), &rows.items[..]);
        let mut diagonal = Array::zeros(n);
        let pairs = items.iter().zip(items.get(1..).unwrap_or_default());
        let mut falls = vectorized!(pairs.map(|(last, next)| u32::from(next <= last)).sum::<u32>());
        let (mut is_whole, mut last) = (true, -1);
        for ((place, ends), i) in diagonal.iter_mut().zip(rows.start.windows(2)).zip(0..) {
            let (row, mut before) = (&items[ends[0] as usize..ends[1] as usize], 0);
            if row.len() > 12 {
                before = row.partition_point(|&j| j < i) as u32;
            } else {
                for &j in row {
                    before += u32::from(j < i);
                    rolled();
                }
            }
            let &[first, ..] = row else { return Err(rows) };
            falls -= u32::from(i64::from(first) <= last);
            (*place, last) = (ends[0] + before, i64::from(row[row.len() - 1]));
            is_whole &= (row.get(before as usize) == Some(&i)) & (last < n as i64);
        }
        // The columns fall only from one row to the next.
        let is_pattern = is_whole && falls == 0;
        if !is_pattern {
            return Err(rows);
        }
        Ok(Self { rows, diagonal, symmetric: OnceLock::new() })
    }

    /// For rows that were built to be a pattern.
    pub fn new(rows: Lists) -> Self {
        Self::checked(rows.trimmed()).expect("rows are sorted and hold their diagonal")
    }

    /// The position of entry `(i, i)`.
    #[inline(always)]
    pub fn diagonal(&self, i: usize) -> usize {
        self.diagonal[i] as usize
    }

    /// Those positions for all rows.
    pub fn diagonals(&self) -> &[u32] {
        &self.diagonal
    }

    /// The position of entry `(i, j)`.
    pub fn find(&self, i: usize, j: usize) -> Option<usize> {
        self.get(i).binary_search(&(j as u32)).ok().map(|k| self.start[i] as usize + k)
    }

    /// Whether an elimination in some order would change an entry off the diagonal.
    pub fn has_any_triangle(&self) -> bool {
        let others = |i: usize| self.get(i).iter().map(|&j| j as usize).filter(move |&j| j != i);
        (0..self.len()).any(|i| others(i).any(|k| others(k).any(|j| j != i && self.find(i, j).is_some())))
    }

    /// For each entry `(i, j)` the position of `(j, i)`, or [`NONE`].
    pub fn mirror(&self) -> Array<u32> {
        let mut all = Array::filled(self.items.len(), NONE);
        // Rows are visited in order, so each meets its column at the cursor of an earlier row.
        let mut cursors: Array<[u32; 2]> =
            self.diagonal.iter().zip(&self.start[1..]).map(|(d, &end)| [d + 1, end]).collect();
        let (mirror, cursors, items, mut pairs) = (&mut all[..], &mut cursors[..], &self.items[..], 0);
        for (i, (&first, &diagonal)) in self.start.iter().zip(&self.diagonal).enumerate() {
            mirror[diagonal as usize] = diagonal;
            prefetch(items, diagonal as usize + 256);
            for entry in first..diagonal {
                let [at, end] = &mut cursors[items[entry as usize] as usize];
                while at < end && (items[*at as usize] as usize) < i {
                    *at += 1;
                }
                if at < end && items[*at as usize] as usize == i {
                    (mirror[entry as usize], mirror[*at as usize]) = (*at, entry);
                    *at += 1;
                    pairs += 1;
                }
            }
        }
        self.symmetric.get_or_init(|| self.len() + 2 * pairs == items.len());
        all
    }

    /// Whether [`Self::mirror`] has found a mirror for every entry.
    #[inline(always)]
    pub fn is_known_symmetric(&self) -> bool {
        self.symmetric.get() == Some(&true)
    }
}

/// The inverse of a permutation.
pub(crate) fn inverse(permutation: &[u32]) -> Array<u32> {
    let mut inverse = Array::zeros(permutation.len());
    permutation.iter().zip(0..).for_each(|(&old, new)| inverse[old as usize] = new);
    inverse
}

/// `table` at each of `places`; [`NONE`] stays.
pub(crate) fn looked_up(table: &[u32], places: &[u32]) -> Array<u32> {
    const AHEAD: usize = 96;
    let at = |k: usize| {
        places.get(k + AHEAD).inspect(|&&later| prefetch(table, later as usize));
        *select_unpredictable(places[k] == NONE, &NONE, &table[(places[k] as usize).min(table.len() - 1)])
    };
    (0..places.len()).map(at).collect()
}

/// Evenly spread places among `count`, about `most` at most. Each solve of a time loop looks at them, so a small matrix
/// gives only a small share too. The step is odd, so as not to follow a line of a grid.
pub(crate) fn sample(count: usize, most: usize) -> StepBy<Range<usize>> {
    (0..count).step_by((count / most).max((count / 16).min(31)) | 1)
}
