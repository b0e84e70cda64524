//! A small set of vertices that cuts a graph in two, by coarsening it, cutting the coarsest and refining the cut on the way
//! back (Karypis and Kumar, 1998; Hendrickson and Rothberg, 1998).

use std::collections::BinaryHeap;

use super::graph::Graph;
use crate::memory::Array;
use crate::sparse::vector::scramble;
use crate::sparse::{Lists, NONE};

/// The side of the vertices in the separator. The two parts are 0 and 1.
pub(super) const SEPARATOR: u8 = 2;
/// A graph of no more vertices is cut as it is, from so many starts.
const COARSEST: usize = 60;
const STARTS: usize = 3;
/// A part may hold this share of the weight.
const LARGEST_PART: f64 = 0.62;
/// A pass of refinement ends after at most so many moves without a gain.
const FUTILE_MOVES: usize = 150;

/// The side of each vertex.
pub(super) fn bisect(graph: &Graph) -> Array<u8> {
    on_level(graph, None).side
}

/// `strengths` are the weights of the edges, unless those are all 1.
fn on_level<'a>(graph: &'a Graph, strengths: Option<&[u32]>) -> Cut<'a> {
    let coarse = (graph.len() > COARSEST).then(|| paired(graph, strengths));
    match coarse.filter(|(coarse, ..)| 10 * coarse.len() < 9 * graph.len()) {
        Some((coarse, strengths, coarse_of)) => {
            let side = on_level(&coarse, Some(&strengths)).side;
            Cut::new(graph, coarse_of.iter().map(|&v| side[v as usize]).collect()).refined()
        }
        None => {
            let cuts = (0..STARTS).map(|k| Cut::new(graph, grown(graph, k * graph.len() / STARTS)).refined());
            cuts.min_by_key(Cut::cost).expect("there is a start")
        }
    }
}

/// Joins each vertex with a free neighbour along its strongest edge. Returns that graph, its edges' weights, and each
/// vertex's place in it.
fn paired(graph: &Graph, strengths: Option<&[u32]>) -> (Graph, Array<u32>, Array<u32>) {
    let strength = |edge: usize| strengths.map_or(1, |all| all[edge]);
    let heaviest = 3 * graph.weights.iter().sum::<u32>() / COARSEST as u32;
    let mut coarse_of = Array::filled(graph.len(), NONE);
    let mut pairs = Array::with_capacity(graph.len());
    for v in 0..graph.len() {
        if coarse_of[v] != NONE {
            continue;
        }
        let is_free = |u: usize| coarse_of[u] == NONE && graph.weights[u] + graph.weights[v] <= heaviest;
        let free = graph.neighbours.entries(v).filter(|&(_, u)| is_free(u));
        // Ties are broken at random, or a grid would be coarsened along one axis.
        let mate = free.max_by_key(|&(edge, _)| (strength(edge), scramble(edge as u64) as u32)).map_or(v, |(_, u)| u);
        coarse_of[v] = pairs.len() as u32;
        coarse_of[mate] = pairs.len() as u32;
        pairs.push([v, mate]);
    }
    let edges = graph.neighbours.items.len();
    let mut neighbours = Lists { items: Array::lazy(edges), ..Lists::with_capacity(pairs.len(), 0) };
    let mut sums = Array::<u32>::lazy(edges);
    let mut weights = Array::zeros(pairs.len());
    let mut place = Array::filled(pairs.len(), NONE);
    for (own, pair) in pairs.iter().enumerate() {
        let first = neighbours.items.len() as u32;
        for &v in &pair[..1 + usize::from(pair[0] != pair[1])] {
            weights[own] += graph.weights[v];
            for (edge, u) in graph.neighbours.entries(v).map(|(edge, u)| (edge, coarse_of[u] as usize)) {
                if (first..NONE).contains(&place[u]) {
                    sums[place[u] as usize] += strength(edge);
                } else if u != own {
                    place[u] = sums.len() as u32;
                    neighbours.items.push(u as u32);
                    sums.push(strength(edge));
                }
            }
        }
        neighbours.end_list();
    }
    (Graph { neighbours, weights }, sums, coarse_of)
}

/// A part that grows from `start` until it has nearly half of the weight. Its front is the separator.
fn grown(graph: &Graph, start: usize) -> Array<u8> {
    let mut side = Array::filled(graph.len(), 1u8);
    let mut queue = Array::<u32>::with_capacity(graph.len());
    let mut roots = (start..graph.len()).chain(0..start);
    let (mut head, mut left) = (0, i64::from(graph.weights.iter().sum::<u32>()) * 2 / 5);
    while left > 0 {
        if head == queue.len() {
            queue.extend(roots.find(|&v| side[v] == 1).map(|v| v as u32));
        }
        let v = queue[head] as usize;
        head += 1;
        side[v] = 0;
        left -= i64::from(graph.weights[v]);
        for &u in graph.neighbours.get(v) {
            if side[u as usize] == 1 {
                side[u as usize] = SEPARATOR;
                queue.push(u);
            }
        }
    }
    side
}

struct Cut<'a> {
    graph: &'a Graph,
    side: Array<u8>,
    /// Of each side.
    weights: [i64; 3],
    /// Each change of this pass: the vertex, and the side that it has left.
    moves: Array<(u32, u8)>,
}

impl<'a> Cut<'a> {
    fn new(graph: &'a Graph, side: Array<u8>) -> Self {
        let mut weights = [0; 3];
        side.iter().zip(&graph.weights).for_each(|(&side, &weight)| weights[side as usize] += i64::from(weight));
        Self { graph, side, weights, moves: Array::new() }
    }

    /// The separator's weight, and then the imbalance.
    fn cost(&self) -> (i64, i64) {
        (self.weights[2], (self.weights[0] - self.weights[1]).abs())
    }

    /// Returns the side that it has left.
    fn put(&mut self, v: usize, side: u8) -> u8 {
        let weight = i64::from(self.graph.weights[v]);
        self.weights[self.side[v] as usize] -= weight;
        self.weights[side as usize] += weight;
        std::mem::replace(&mut self.side[v], side)
    }

    fn refined(mut self) -> Self {
        let mut gains = Array::zeros(self.graph.len());
        let mut to = u8::from(self.weights[1] < self.weights[0]);
        let mut idle_passes = 0;
        while idle_passes < 2 {
            let before = self.weights[2];
            self.pass(to, &mut gains);
            idle_passes = if self.weights[2] < before { 0 } else { idle_passes + 1 };
            to = 1 - to;
        }
        self
    }

    /// Moves vertices from the separator `to` one part, the best first, which pulls their neighbours in the other part into the
    /// separator. Then it goes back to the best cut on the way (Fiduccia and Mattheyses, 1982).
    fn pass(&mut self, to: u8, gains: &mut [u32]) {
        let (graph, other) = (self.graph, 1 - to);
        let room = (LARGEST_PART * self.weights.iter().sum::<i64>() as f64) as i64;
        // Counted up from the middle of the range.
        let gain = |side: &[u8], v: usize| {
            let pulled = graph
                .neighbours
                .get(v)
                .iter()
                .map(|&u| u32::from(side[u as usize] == other) * graph.weights[u as usize]);
            (1 << 31) + graph.weights[v] - pulled.sum::<u32>()
        };
        let mut heap = BinaryHeap::new();
        for v in (0..graph.len()).filter(|&v| self.side[v] == SEPARATOR) {
            gains[v] = gain(&self.side, v);
            heap.push((gains[v], v as u32));
        }
        let patience = heap.len().min(FUTILE_MOVES);
        let (mut best, mut kept, mut futile) = (self.cost(), 0, 0);
        self.moves.clear();
        while let Some((noted, v)) = heap.pop().filter(|_| futile <= patience) {
            let v = v as usize;
            if self.side[v] != SEPARATOR || noted != gains[v] {
                continue;
            }
            if self.weights[to as usize] + i64::from(graph.weights[v]) > room {
                break;
            }
            let left = self.put(v, to);
            self.moves.push((v as u32, left));
            for &u in graph.neighbours.get(v) {
                if self.side[u as usize] != other {
                    continue;
                }
                let left = self.put(u as usize, SEPARATOR);
                self.moves.push((u, left));
                gains[u as usize] = gain(&self.side, u as usize);
                heap.push((gains[u as usize], u));
                for &w in graph.neighbours.get(u as usize).iter().filter(|&&w| self.side[w as usize] == SEPARATOR) {
                    gains[w as usize] += graph.weights[u as usize];
                    heap.push((gains[w as usize], w));
                }
            }
            futile += 1;
            if self.cost() < best {
                (best, kept, futile) = (self.cost(), self.moves.len(), 0);
            }
        }
        for k in (kept..self.moves.len()).rev() {
            self.put(self.moves[k].0 as usize, self.moves[k].1);
        }
    }
}
