//! Which fill an incomplete factorization keeps: by level (Watts, 1981), or by size (Saad, 1994).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::memory::Array;
use crate::ordering::Graph;
use crate::sparse::{Lists, Pattern, inverse};

/// A row longer than this, and than ten times the mean, neither makes fill nor takes it: a dense row and column would
/// otherwise fill the whole matrix.
pub(super) const DENSE_ROW: usize = 200;

/// Gives each entry a weight, and says which count.
trait Rule {
    /// The columns and weights of the matrix's own row.
    fn row(&mut self, old: usize) -> impl Iterator<Item = (usize, f64)>;
    /// The weight that the lower entry `ik` and the upper one `kj` give to entry `ij`, which may have had one; `None` if
    /// that changes nothing.
    fn eliminate(&self, ij: Option<f64>, ik: f64, kj: f64) -> Option<f64>;
    /// How much a weight matters. Fill at or below zero is dropped.
    fn merit(&self, weight: f64) -> f64;
    /// The weight with which an upper entry acts on later rows, given that of its row's diagonal.
    fn upper(&self, weight: f64, diagonal: f64) -> Option<f64>;
}

struct Levels<'a> {
    pattern: &'a Pattern,
    most: f64,
}

impl Rule for Levels<'_> {
    fn row(&mut self, old: usize) -> impl Iterator<Item = (usize, f64)> {
        self.pattern.entries(old).map(|(_, j)| (j, 0.0))
    }

    fn eliminate(&self, ij: Option<f64>, ik: f64, kj: f64) -> Option<f64> {
        Some(ik + kj + 1.0).filter(|&level| level <= self.most && ij.is_none_or(|known| level < known))
    }

    fn merit(&self, _: f64) -> f64 {
        1.0
    }

    fn upper(&self, level: f64, _: f64) -> Option<f64> {
        (level < self.most).then_some(level)
    }
}

/// The elimination itself, with a block's magnitude for the block.
struct Sizes<'a> {
    graph: Graph<'a>,
    drop: f64,
    /// What is dropped in the current row.
    threshold: f64,
}

impl Rule for Sizes<'_> {
    fn row(&mut self, old: usize) -> impl Iterator<Item = (usize, f64)> {
        self.threshold = self.drop * self.graph.edges(old).fold(0.0, |most: f64, edge| most.max(edge.1.abs()));
        self.graph.edges(old).map(|(j, weight, _)| (j, weight))
    }

    fn eliminate(&self, ij: Option<f64>, ik: f64, kj: f64) -> Option<f64> {
        (ij.is_some() || self.merit(ik) > 0.0).then(|| ij.unwrap_or(0.0) - ik * kj)
    }

    fn merit(&self, weight: f64) -> f64 {
        weight.abs() - self.threshold
    }

    fn upper(&self, weight: f64, diagonal: f64) -> Option<f64> {
        Some(weight / diagonal).filter(|ratio| ratio.is_finite())
    }
}

/// The pattern with all fill up to `most` levels, for an elimination in `order`.
pub(super) fn by_level(pattern: &Pattern, order: &[u32], most: usize) -> Pattern {
    filled(Levels { pattern, most: most as f64 }, pattern, order, usize::MAX)
}

/// The pattern with the largest fill above `drop` times its row's largest entry: at most `most` in each triangle of a row.
pub(super) fn by_size(graph: Graph, order: &[u32], drop: f64, most: usize) -> Pattern {
    filled(Sizes { graph, drop, threshold: 0.0 }, graph.pattern, order, most)
}

fn filled(mut rule: impl Rule, pattern: &Pattern, order: &[u32], most: usize) -> Pattern {
    let (n, rank) = (pattern.len(), inverse(order));
    let dense = DENSE_ROW.max(10 * pattern.items.len() / n.max(1));
    // In the new numbering: every row, and the upper part of each again with its weights.
    let mut rows = Lists::with_capacity(n, 2 * pattern.items.len());
    let (mut upper, mut upper_weights) = (Lists::with_capacity(n, pattern.items.len()), Array::new());
    let (mut weights, mut pending, mut fill) = (Array::filled(n, None), BinaryHeap::new(), Array::new());
    for (&old, i) in order.iter().zip(0..) {
        let (first, sparse) = (rows.items.len(), pattern.get(old as usize).len() <= dense);
        for (j, weight) in rule.row(old as usize) {
            weights[rank[j] as usize] = Some(weight);
            rows.items.push(rank[j]);
            pending.extend((rank[j] < i && sparse).then_some(Reverse(rank[j])));
        }
        while let Some(Reverse(k)) = pending.pop() {
            let ik = weights[k as usize].unwrap_or(0.0);
            for (entry, j) in upper.entries(k as usize) {
                if let Some(weight) = rule.eliminate(weights[j], ik, upper_weights[entry])
                    && weights[j].replace(weight).is_none()
                {
                    fill.push(j as u32);
                    pending.extend((j < i as usize).then_some(Reverse(j as u32)));
                }
            }
        }

        let merit = |j: u32| rule.merit(weights[j as usize].unwrap_or(0.0));
        if fill.len() > most {
            fill.sort_by(|&p, &q| merit(q).total_cmp(&merit(p)));
        }
        for is_lower in [true, false] {
            rows.items.extend(fill.iter().copied().filter(|&j| (j < i) == is_lower && merit(j) > 0.0).take(most));
        }
        let diagonal = weights[i as usize].unwrap_or(0.0);
        for &j in rows.items[first..].iter().filter(|&&j| j > i && sparse) {
            if let Some(weight) = weights[j as usize].and_then(|weight| rule.upper(weight, diagonal)) {
                upper.items.push(j);
                upper_weights.push(weight);
            }
        }
        rows.items[first..].iter().chain(&fill).for_each(|&j| weights[j as usize] = None);
        fill.clear();
        rows.end_list();
        upper.end_list();
    }
    let mut result = Lists::with_capacity(n, rows.items.len());
    for &new in &rank {
        let first = result.items.len();
        result.items.extend(rows.get(new as usize).iter().map(|&j| order[j as usize]));
        result.items[first..].sort_unstable();
        result.end_list();
    }
    Pattern::new(result)
}
