//! The downwind order, from the matrix alone (after Bey and Wittum, 1997).
//!
//! The edge j → i carries the flow max(|a_ij| − |a_ji|, 0). Nodes are sorted topologically along these edges, and a
//! cycle is broken at the node with the smallest share of its inflow still unnumbered. Where the flow leaves a
//! choice, the given order stays, so a symmetric matrix is not renumbered.

use std::hint::select_unpredictable;

use super::{Graph, Order};
use crate::memory::Array;
use crate::sparse::simd::prefetch;
use crate::sparse::vector::unit_scale;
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
    let mut flow = Flow::new(graph, lines.len(), lines.len());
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
    select_unpredictable(out.abs() > ROUNDING * (ij.abs() + ji.abs()), out, 0.0)
}

/// All that the sort needs of a node, in a quarter of a cache line.
#[derive(Clone, Copy)]
struct Node {
    first_edge: u32,
    /// Inflow edges from unnumbered nodes, or [`NONE`] once the node is in the order.
    waiting: u32,
    /// The flow on those edges, and what turns that into a bucket.
    remaining: f32,
    to_bucket: f32,
}

impl Node {
    /// The first is for what rounding leaves.
    #[inline(always)]
    fn bucket(self) -> usize {
        ((self.remaining * self.to_bucket + 0.9999) as usize).min(BUCKETS - 1)
    }
}

/// A directed graph of flows.
pub(super) struct Flow {
    /// With one more at the end, for the end of the edges.
    nodes: Array<Node>,
    edges: Array<(u32, f32)>,
    /// Brings the flows into the range of single precision.
    unit: f64,
}

impl Flow {
    fn new(graph: Graph, nodes: usize, edges: usize) -> Self {
        let sample = (0..graph.nodes()).step_by(graph.nodes() / 64 + 1).map(|i| graph.diagonal(i).abs());
        let mut sample: Vec<f64> = sample.collect();
        sample.sort_by(f64::total_cmp);
        let unit = sample
            .get(sample.len() / 2)
            .filter(|typical| typical.is_normal())
            .map_or(1.0, |&typical| unit_scale(typical));
        Self { nodes: Array::with_capacity(nodes + 1), edges: Array::with_capacity(edges), unit }
    }

    pub fn between_nodes(graph: Graph) -> Self {
        let mut flow = Self::new(graph, graph.nodes(), graph.weights.len() / 2 + 1024);
        (0..graph.nodes()).for_each(|i| flow.add_node(graph.edges(i).map(|(j, ij, ji)| (j, outflow(ij, ji)))));
        flow
    }

    /// Adds the next node, with its outflow to each neighbour.
    #[inline(always)]
    fn add_node(&mut self, outflows: impl ExactSizeIterator<Item = (usize, f64)>) {
        let (mut waiting, mut inflow, unit) = (0, 0.0, self.unit);
        let mut edges = self.edges.appender(outflows.len());
        let first_edge = edges.len() as u32;
        for (j, out) in outflows {
            edges.push_if(out > 0.0, (j as u32, (unit * out) as f32));
            waiting += u32::from(out < 0.0);
            inflow += out.abs() - out;
        }
        let remaining = (0.5 * unit * inflow) as f32;
        self.nodes.push(Node { first_edge, waiting, remaining, to_bucket: (BUCKETS - 1) as f32 / remaining });
    }

    /// `next`, if not empty, names for each node the one that should follow it when the flow allows.
    pub fn sort(mut self, next: &[u32]) -> Array<u32> {
        let n = self.nodes.len();
        self.nodes.push(Node { first_edge: self.edges.len() as u32, waiting: NONE, remaining: 0.0, to_bucket: 0.0 });
        let mut order = Array::zeros(n + 1);
        let (nodes, edges) = (&mut self.nodes[..], &self.edges[..]);
        let mut sorter = Sorter { nodes, edges, next, order: &mut order, numbered: 0, buckets: Vec::new() };
        for i in 0..n as u32 {
            if sorter.nodes[i as usize].waiting == 0 {
                sorter.number_from::<false>(i, i);
            }
        }
        if sorter.numbered < n {
            sorter.buckets = vec![Array::new(); BUCKETS];
            for (i, node) in sorter.nodes.iter().enumerate().rev().filter(|(_, node)| node.waiting != NONE) {
                sorter.buckets[node.bucket()].push(i as u32);
            }
        }
        while sorter.numbered < n
            && let Some(i) = sorter.buckets.iter_mut().find_map(Array::pop)
        {
            if sorter.nodes[i as usize].waiting != NONE {
                sorter.number_from::<true>(i, NONE);
            }
        }
        order.truncate(n);
        order
    }
}

struct Sorter<'a> {
    nodes: &'a mut [Node],
    edges: &'a [(u32, f32)],
    next: &'a [u32],
    /// Its end is also the queue of nodes whose outflow has yet to be followed.
    order: &'a mut [u32],
    numbered: usize,
    /// Empty until the first cycle. A node is filed again whenever its share falls to a lower bucket.
    buckets: Vec<Array<u32>>,
}

impl Sorter<'_> {
    /// Numbers `first`, and then, breadth first, every node up to `scanned` that this sets free.
    #[inline(always)]
    fn number_from<const FILING: bool>(&mut self, first: u32, scanned: u32) {
        let Self { nodes, edges, next, order, numbered, buckets } = self;
        let (nodes, order, edges, mut head, mut tail) = (&mut **nodes, &mut **order, *edges, *numbered, *numbered + 1);
        (order[head], nodes[first as usize].waiting) = (first, NONE);
        while head < tail {
            if head + 4 < tail {
                let later = &nodes[order[head + 4] as usize..];
                edges[later[0].first_edge as usize..later[1].first_edge as usize]
                    .iter()
                    .for_each(|edge| prefetch(nodes, edge.0 as usize));
            }
            let (i, before) = (order[head] as usize, tail);
            head += 1;
            for &(j, flow) in &edges[nodes[i].first_edge as usize..nodes[i + 1].first_edge as usize] {
                let node = &mut nodes[j as usize];
                let (bucket, waits) = (node.bucket(), node.waiting.wrapping_sub(1) < NONE - 1);
                let freed = node.waiting == 1 && j <= scanned;
                node.waiting = select_unpredictable(freed, NONE, node.waiting - u32::from(waits));
                node.remaining -= flow;
                order[tail] = j;
                tail += usize::from(freed);
                prefetch(edges, node.first_edge as usize);
                if FILING {
                    buckets[node.bucket()].push_if(node.waiting != NONE && node.bucket() < bucket, j);
                }
            }
            if let Some(k) = next.get(i).and_then(|j| order[before..tail].iter().position(|freed| freed == j)) {
                order.swap(head, before + k);
            }
        }
        *numbered = tail;
    }
}
