//! The elimination tree of an order (Liu, 1986) and the length of each column of the factor (Gilbert, Ng and Peyton, 1994), in
//! time that is nearly linear in the edges.

use super::graph::Graph;
use crate::memory::Array;
use crate::sparse::{Lists, NONE, inverse};

/// All is by the steps of the elimination. A parent comes after its children.
pub(super) struct Tree {
    /// The vertex of each step.
    pub order: Array<u32>,
    pub parent: Array<u32>,
    /// The weight of the later vertices that a step's column reaches.
    pub below: Array<u32>,
}

/// The nodes of a forest in which each parent is after its children, in an order that also keeps each subtree together.
pub(super) fn postorder(parent: &[u32]) -> Array<u32> {
    let n = parent.len();
    let mut sizes = Array::filled(n, 1u32);
    (0..n).filter(|&k| parent[k] != NONE).for_each(|k| sizes[parent[k] as usize] += sizes[k]);
    // Where the next child's subtree ends; the last is for the roots.
    let mut ends = Array::filled(n + 1, n as u32);
    let mut order = Array::zeros(n);
    for k in (0..n).rev() {
        let above = (parent[k] as usize).min(n);
        ends[k] = ends[above] - 1;
        ends[above] -= sizes[k];
        order[ends[k] as usize] = k as u32;
    }
    order
}

fn parents(neighbours: &Lists, order: &[u32], step_of: &[u32]) -> Array<u32> {
    let mut parent = Array::filled(order.len(), NONE);
    let mut ancestor = Array::filled(order.len(), NONE);
    for (&v, step) in order.iter().zip(0..) {
        for mut earlier in neighbours.get(v as usize).iter().map(|&u| step_of[u as usize]) {
            while earlier < step {
                let next = std::mem::replace(&mut ancestor[earlier as usize], step);
                if next == NONE {
                    parent[earlier as usize] = step;
                }
                earlier = next;
            }
        }
    }
    parent
}

impl Tree {
    pub fn new(graph: &Graph, order: Array<u32>) -> Self {
        let (n, step_of) = (order.len(), inverse(&order));
        let parent = parents(&graph.neighbours, &order, &step_of);
        let weight = |step: usize| graph.weights[order[step] as usize];
        // A row adds its weight at each of its entries, and takes it off again where the paths up from two of them meet.
        let mut sums = Array::<u32>::zeros(n);
        let mut last_entry = Array::filled(n, NONE);
        let mut set: Array<u32> = (0..n as u32).collect();
        for step in postorder(&parent).iter().map(|&step| step as usize) {
            let rows = graph.neighbours.get(order[step] as usize).iter().map(|&u| step_of[u as usize] as usize);
            for row in rows.filter(|&row| row > step).chain([step]) {
                sums[step] = sums[step].wrapping_add(weight(row));
                let mut meeting = std::mem::replace(&mut last_entry[row], step as u32) as usize;
                if meeting != NONE as usize {
                    while set[meeting] as usize != meeting {
                        set[meeting] = set[set[meeting] as usize];
                        meeting = set[meeting] as usize;
                    }
                    sums[meeting] = sums[meeting].wrapping_sub(weight(row));
                }
            }
            sums[step] -= weight(step);
            if parent[step] != NONE {
                set[step] = parent[step];
                sums[parent[step] as usize] = sums[parent[step] as usize].wrapping_add(sums[step]);
            }
        }
        Self { order, parent, below: sums }
    }

    /// The multiplications of one triangle in the first so many `steps`, for nodes of one unknown.
    pub fn products(&self, graph: &Graph, steps: usize) -> f64 {
        let of_step = |(&v, &below): (&u32, &u32)| front_products(graph.weights[v as usize] as usize, below as usize);
        self.order.iter().zip(&self.below).take(steps).map(of_step).sum()
    }
}

/// The multiplications that eliminate so many `pivots` from one triangle with so many rows `below` them.
pub(super) fn front_products(pivots: usize, below: usize) -> f64 {
    (((pivots + below) as f64).powi(3) - (below as f64).powi(3)) / 6.0
}
