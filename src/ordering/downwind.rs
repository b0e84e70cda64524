//! The downwind order, from the matrix alone (after Bey and Wittum, 1997).
//!
//! The edge j → i carries the flow max(|a_ij| − |a_ji|, 0). Nodes are sorted topologically along these edges, and a
//! cycle is broken at the node with the smallest share of its inflow still unnumbered. Where the flow leaves a
//! choice, the given order stays, so a symmetric matrix is not renumbered.

use super::{Graph, Order};
use crate::memory::Array;
use crate::sparse::{Lists, NONE};

/// A difference between two entries below this share of their size is rounding, not flow.
const ROUNDING: f64 = 1e-10;

/// Classes of the share of inflow that is still unnumbered.
const BUCKETS: usize = 32;

pub(crate) fn downwind(graph: Graph) -> Order {
    Order::plain(Flow::between_nodes(graph).sort(&[]))
}

/// Sorts whole lines by the flow between them, and turns each to run with the flow along it.
pub(crate) fn lines_downwind(graph: Graph, lines: &Lists) -> Order {
    let line_of = lines.labels(graph.nodes());
    let mut flow = Flow::new(lines.len(), lines.len());
    let mut backward = Array::<bool>::zeros(lines.len());
    // The net outflow to each other line, and the last line that wrote it.
    let (mut net, mut touched) = (Array::filled(lines.len(), (NONE, 0.0)), Array::new());
    for (line, k) in lines.iter().zip(0..) {
        let mut along = 0.0;
        for (place, &i) in line.iter().enumerate() {
            for (j, ij, ji) in graph.edges(i as usize) {
                let (other, out) = (line_of[j], outflow(ij, ji));
                if other == k {
                    along += if line.get(place + 1) == Some(&(j as u32)) { out } else { 0.0 };
                } else if net[other as usize].0 == k {
                    net[other as usize].1 += out;
                } else {
                    net[other as usize] = (k, out);
                    touched.push(other);
                }
            }
        }
        backward[k as usize] = along < 0.0;
        flow.add_node(touched.iter().map(|&other| (other as usize, net[other as usize].1)));
        touched.clear();
    }
    let order = flow.sort(&[]);
    let mut sorted = Lists::with_capacity(lines.len(), graph.nodes());
    for &k in &order {
        let first = sorted.items.len();
        sorted.items.extend_from_slice(lines.get(k as usize));
        if backward[k as usize] {
            sorted.items[first..].reverse();
        }
        sorted.end_list();
    }
    Order::from_lines(sorted)
}

/// The flow from i to j, negative if it runs the other way.
#[inline(always)]
fn outflow(ij: f64, ji: f64) -> f64 {
    let out = ji.abs() - ij.abs();
    if out.abs() > ROUNDING * (ij.abs() + ji.abs()) { out } else { 0.0 }
}

#[derive(Clone, Copy)]
struct Node {
    /// Inflow edges from unnumbered nodes, or [`NONE`] once the node has its number.
    waiting: u32,
    /// The lowest bucket that holds the node.
    bucket: u32,
    /// Of the flow on those edges, and of all inflow.
    remaining: f64,
    total: f64,
}

/// A directed graph of flows.
pub(super) struct Flow {
    outflow: Lists,
    weights: Array<f64>,
    nodes: Array<Node>,
}

impl Flow {
    fn new(nodes: usize, edges: usize) -> Self {
        let outflow = Lists::with_capacity(nodes, edges);
        Self { outflow, weights: Array::with_capacity(edges), nodes: Array::with_capacity(nodes) }
    }

    pub fn between_nodes(graph: Graph) -> Self {
        let mut flow = Self::new(graph.nodes(), graph.weights.len() / 2 + 1);
        (0..graph.nodes()).for_each(|i| flow.add_node(graph.edges(i).map(|(j, ij, ji)| (j, outflow(ij, ji)))));
        flow
    }

    /// Adds the next node, with its outflow to each neighbour.
    #[inline(always)]
    fn add_node(&mut self, edges: impl Iterator<Item = (usize, f64)>) {
        let (mut waiting, mut total) = (0, 0.0);
        for (j, out) in edges {
            self.outflow.items.push_if(out > 0.0, j as u32);
            self.weights.push_if(out > 0.0, out);
            waiting += u32::from(out < 0.0);
            total += if out < 0.0 { -out } else { 0.0 };
        }
        self.outflow.end_list();
        self.nodes.push(Node { waiting, bucket: NONE, remaining: total, total });
    }

    /// `next`, if not empty, names for each node the one that should follow it when the flow allows.
    pub fn sort(self, next: &[u32]) -> Array<u32> {
        let n = self.nodes.len();
        let mut sorter = Sorter { flow: self, next, order: Array::with_capacity(n), ready: Array::new(), buckets: Vec::new() };
        for i in 0..n {
            if sorter.flow.nodes[i].waiting == 0 {
                sorter.number_from(i as u32, i as u32);
            }
        }
        if sorter.order.len() < n {
            sorter.buckets = vec![Array::new(); BUCKETS];
            (0..n as u32).rev().for_each(|i| sorter.file(i));
        }
        while let Some(i) = sorter.buckets.iter_mut().find_map(Array::pop) {
            if sorter.flow.nodes[i as usize].waiting != NONE {
                sorter.number_from(i, NONE);
            }
            if sorter.order.len() == n {
                break;
            }
        }
        sorter.order
    }
}

struct Sorter<'a> {
    flow: Flow,
    next: &'a [u32],
    order: Array<u32>,
    ready: Array<u32>,
    /// Empty until the first cycle. A node is filed again whenever its share falls to a lower bucket.
    buckets: Vec<Array<u32>>,
}

impl Sorter<'_> {
    #[inline(always)]
    fn file(&mut self, i: u32) {
        let node = &mut self.flow.nodes[i as usize];
        let share = node.remaining / node.total;
        // The first bucket is for what rounding leaves.
        let bucket = (u32::from(share > ROUNDING) + (share * (BUCKETS - 2) as f64) as u32).min(BUCKETS as u32 - 1);
        if bucket < node.bucket && node.waiting != NONE {
            node.bucket = bucket;
            self.buckets[bucket as usize].push(i);
        }
    }

    /// Numbers `first`, and then every node up to `scanned` that this sets free.
    #[inline(always)]
    fn number_from(&mut self, first: u32, scanned: u32) {
        self.ready.push(first);
        while let Some(i) = self.ready.pop() {
            if std::mem::replace(&mut self.flow.nodes[i as usize].waiting, NONE) == NONE {
                continue;
            }
            self.order.push(i);
            for edge in self.flow.outflow.range(i as usize).rev() {
                let j = self.flow.outflow.items[edge];
                let node = &mut self.flow.nodes[j as usize];
                node.waiting -= u32::from(node.waiting != NONE && node.waiting != 0);
                node.remaining -= self.flow.weights[edge];
                let free = node.waiting == 0;
                self.ready.push_if(free && j <= scanned, j);
                if !self.buckets.is_empty() && !free {
                    self.file(j);
                }
            }
            if let Some(&j) = self.next.get(i as usize) {
                self.ready.push_if(self.flow.nodes.get(j as usize).is_some_and(|node| node.waiting == 0), j);
            }
        }
    }
}
