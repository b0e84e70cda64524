//! Incomplete LU by level of fill (Meijerink and van der Vorst, 1977; Watts, 1981).
//!
//! The general-purpose sweep. In a flow order it is nearly exact for convection, and in any order it handles stretched
//! cells well. The elimination runs in place on the sliced storage that the sweeps then use.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use super::triangular::{Factorization, Form, Triangular, in_sweep_order, invert_pivot, singular};
use super::{Setup, Stage};
use crate::error::Result;
use crate::memory::Array;
use crate::options::Spec;
use crate::parallel::{Ordered, System};
use crate::sparse::block::{self, with_size};
use crate::sparse::{Lists, NONE, Pattern, Schedule, Split, Triangle, inverse};

/// The source of an entry that the matrix does not have. Unlike padding, it takes part in the elimination.
const FILL: u32 = NONE - 1;

/// A row longer than this, and than ten times the mean, neither makes fill nor takes it: a dense row and column would
/// otherwise fill the whole matrix.
const DENSE_ROW: usize = 200;

/// Eliminates on the pattern of the factors, and drops all else.
#[derive(Default)]
pub(super) struct Elimination {
    /// If not empty, a label for each node in the new numbering; rows are eliminated only by rows of their own label.
    pub within: Array<u32>,
}

pub(super) fn new(spec: &Spec, setup: &Setup) -> Result<Box<dyn Stage>> {
    let order = setup.order_of(spec)?;
    let (matrix, factors) = match spec.integer("level") {
        0 => {
            let matrix = in_sweep_order(setup, &order.new_to_old);
            let factors = matrix.local.clone();
            (matrix, factors)
        }
        level => {
            let filled = with_fill(&setup.a.shape.local, &order.new_to_old, level);
            on_pattern(setup.a, &filled, Schedule::for_sweep(&filled, setup.a.block, &order.new_to_old))
        }
    };
    Ok(Box::new(Triangular::new(setup, matrix, Some(factors), Form::Both, Elimination::default())))
}

/// The matrix, and factors that take its entries on another `pattern`, both in the order of `schedule`.
pub(super) fn on_pattern(a: &System, pattern: &Pattern, schedule: Schedule) -> (Ordered, Split) {
    let (own, schedule) = (&a.shape.local, Arc::new(schedule));
    let position = |i: usize, j: u32| own.find(i, j as usize).map_or(FILL, |entry| entry as u32);
    let mut source = Array::with_capacity(pattern.items.len());
    pattern.iter().enumerate().for_each(|(i, row)| source.extend(row.iter().map(|&j| position(i, j))));
    (Ordered::new(a, schedule.clone()), Split::new(schedule, pattern, |entry| source[entry]))
}

/// The pattern with all fill up to `most` levels, for an elimination in `order`.
fn with_fill(pattern: &Pattern, order: &[u32], most: usize) -> Pattern {
    let (n, rank) = (pattern.len(), inverse(order));
    let dense = DENSE_ROW.max(10 * pattern.items.len() / n.max(1));
    // In the new numbering: every row, and the upper part of each again with its levels.
    let mut rows = Lists::with_capacity(n, 2 * pattern.items.len());
    let (mut upper, mut upper_level) = (Lists::with_capacity(n, pattern.items.len()), Array::<u32>::new());
    let (mut level, mut pending) = (Array::filled(n, NONE), BinaryHeap::new());
    for (&old, i) in order.iter().zip(0..) {
        let (given, first) = (pattern.get(old as usize), rows.items.len());
        let sparse = given.len() <= dense;
        rows.items.extend(given.iter().map(|&j| rank[j as usize]));
        rows.items[first..].iter().for_each(|&j| level[j as usize] = 0);
        pending.extend(rows.items[first..].iter().filter(|&&j| j < i && sparse).map(|&j| Reverse(j)));
        while let Some(Reverse(k)) = pending.pop() {
            for (entry, j) in upper.entries(k as usize) {
                let through = level[k as usize] + upper_level[entry] + 1;
                if through as usize <= most {
                    if level[j] == NONE {
                        rows.items.push(j as u32);
                        pending.extend((j < i as usize).then_some(Reverse(j as u32)));
                    }
                    level[j] = level[j].min(through);
                }
            }
        }
        for &j in &rows.items[first..] {
            let found = std::mem::replace(&mut level[j as usize], NONE);
            let makes_fill = j > i && sparse && (found as usize) < most;
            upper.items.push_if(makes_fill, j);
            upper_level.push_if(makes_fill, found);
        }
        rows.end_list();
        upper.end_list();
    }
    let mut filled = Lists::with_capacity(n, rows.items.len());
    for &new in &rank {
        let first = filled.items.len();
        filled.items.extend(rows.get(new as usize).iter().map(|&j| order[j as usize]));
        filled.items[first..].sort_unstable();
        filled.end_list();
    }
    Pattern::new(filled)
}

/// The slots of a row that are not padding.
#[inline(always)]
fn entries(triangle: &Triangle, slice: usize, lane: usize, width: usize) -> impl Iterator<Item = usize> {
    triangle.row(slice, lane, width).take_while(|&slot| triangle.source()[slot] != NONE)
}

impl Factorization for Elimination {
    fn factor(&mut self, a: &System, matrix: &Split, factors: &mut Option<Split>, pivots: &mut [f64]) -> Result<()> {
        let factors = factors.as_mut().expect("an elimination has factors of its own");
        factors.load(a.local().values);
        let Split { schedule, lower, upper, diagonal, .. } = factors;
        let n = schedule.nodes();
        // The row at work is a run of blocks: one that takes dropped fill, the diagonal, then the slots in `slots`.
        let (mut row, mut place) = (Array::<f64>::new(), Array::<u32>::zeros(n));
        let mut slots = Array::<(u32, u32)>::new();
        // For each finished row its first slot in `U`, their count, and their stride.
        let mut finished = Array::<[u32; 3]>::with_capacity(n);
        let mut multiplier = Array::zeros(a.block * a.block);
        with_size!(a.block, |b, _CAPACITY| {
            let area = b * b;
            let lanes = |slice| schedule.rows(slice).enumerate().map(move |(lane, i)| (slice, lane, i));
            for (slice, lane, i) in schedule.slices().flat_map(lanes) {
                let width = schedule.rows(slice).len();
                slots.clear();
                slots.extend(entries(lower, slice, lane, width).map(|slot| (lower.columns()[slot], slot as u32)));
                slots.sort_unstable();
                let below = slots.len();
                slots.extend(entries(upper, slice, lane, width).map(|slot| (upper.columns()[slot], slot as u32)));
                finished.push([(upper.slice(slice).start + lane) as u32, (slots.len() - below) as u32, width as u32]);

                row.clear();
                row.extend(std::iter::repeat_n(0.0, area));
                row.extend_from_slice(&diagonal[i * area..][..area]);
                place[i] = 1;
                for (k, &(j, slot)) in slots.iter().enumerate() {
                    let values = if k < below { &lower.values } else { &upper.values };
                    row.extend_from_slice(&values[slot as usize * area..][..area]);
                    place[j as usize] = k as u32 + 2;
                }

                for (k, &(j, _)) in slots[..below].iter().enumerate() {
                    let (j, [first, count, stride]) = (j as usize, finished[j as usize].map(|v| v as usize));
                    if self.within.get(j) != self.within.get(i) {
                        continue;
                    }
                    multiplier[..area].fill(0.0);
                    block::add_matrix_product(b, 1.0, &row[(k + 2) * area..], &pivots[j * area..], &mut multiplier);
                    let mut subtract = |slot: usize, at: usize| {
                        block::add_matrix_product(b, -1.0, &multiplier, &upper.values[slot * area..], &mut row[at * area..]);
                    };
                    if count > DENSE_ROW && count > 16 * slots.len() {
                        // A dense row is searched, not scanned. Its slots are in the order of the old numbers.
                        let old = |new: u32| schedule.new_to_old[new as usize];
                        for m in slots.iter().map(|slot| slot.0).chain([i as u32]) {
                            let column = |c: usize| old(upper.columns()[first + c * stride]);
                            if let Some(c) = search(count, |c| column(c).cmp(&old(m))) {
                                subtract(first + c * stride, place[m as usize] as usize);
                            }
                        }
                        continue;
                    }
                    for slot in (0..count).map(|c| first + c * stride) {
                        let at = place[upper.columns()[slot] as usize] as usize;
                        if b == 1 || at > 0 {
                            subtract(slot, at);
                        }
                    }
                }

                for (k, &(j, slot)) in slots.iter().enumerate() {
                    let values = if k < below { &mut lower.values } else { &mut upper.values };
                    values[slot as usize * area..][..area].copy_from_slice(&row[(k + 2) * area..][..area]);
                    place[j as usize] = 0;
                }
                place[i] = 0;
                let pivot = &mut pivots[i * area..][..area];
                pivot.copy_from_slice(&row[area..2 * area]);
                if !invert_pivot(b, pivot, &matrix.diagonal[i * area..]) {
                    return Err(singular(a, schedule, i));
                }
            }
            Ok(())
        })
    }
}

/// Binary search among `0..count`.
fn search(count: usize, compare: impl Fn(usize) -> std::cmp::Ordering) -> Option<usize> {
    let (mut low, mut high) = (0, count);
    while low < high {
        let middle = low.midpoint(high);
        match compare(middle) {
            std::cmp::Ordering::Less => low = middle + 1,
            std::cmp::Ordering::Greater => high = middle,
            std::cmp::Ordering::Equal => return Some(middle),
        }
    }
    None
}
