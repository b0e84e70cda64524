//! All that a factorization takes from the pattern: the order, the fronts, and the work and memory that they need.

use std::ops::Range;

use super::counts::{Tree, front_products, postorder};
use super::dissection::nested_dissection;
use super::front::update_len;
use super::graph::{Graph, is_dense};
use super::substitution::front_len;
use crate::memory::Array;
use crate::sparse::{Lists, NONE, Pattern, inverse};

/// Dissection takes as long as about so many products of a factorization, for each edge and each level. It is tried where it
/// could save that.
const DISSECTION_PRODUCTS: f64 = 600.0;
/// Fronts merge while stored zeros stay below this share of their entries, plus so many.
const ZEROS: [f64; 2] = [0.08, 3.0];

/// Of one triangle. An unsymmetric matrix has two.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Size {
    /// Numbers in the factor.
    pub entries: f64,
    /// Multiplications to compute them.
    pub products: f64,
    /// Numbers that fronts hand on to their parents: in all, and the most at one time with the front at work.
    pub updates: f64,
    pub peak: f64,
    /// Stored row numbers.
    pub indices: f64,
}

impl Size {
    /// The most that a factorization holds, with so many `triangles` in numbers of this `width`.
    pub fn bytes(&self, triangles: usize, width: usize) -> f64 {
        (self.entries + self.peak) * (triangles * width) as f64 + self.indices * size_of::<u32>() as f64
    }
}

/// A front eliminates a run of unknowns in the new numbering. Each comes right after the fronts below it in the tree.
pub(crate) struct Symbolic {
    pub(super) block: usize,
    /// The nodes in the new numbering, and the place of each.
    pub(super) order: Array<u32>,
    pub(super) position: Array<u32>,
    first_pivot: Array<u32>,
    /// For each front, the later unknowns that its pivots reach. Sorted.
    pub(super) below: Lists,
    pub(super) parent: Array<u32>,
    pub(super) children: Lists,
    /// Whether each front is an odd number of steps from its root.
    pub(super) is_odd: Array<bool>,
    pub size: Size,
}

/// The best of the orders that are worth finding. Dense rows come late, and the vertices that are `kept` last. Also returns
/// the count of the others.
fn ordered(graph: &Graph, block: usize, is_kept: impl Fn(usize) -> bool) -> (Tree, usize) {
    let class = |v: usize| if is_kept(v) { 2 } else { is_dense(graph.neighbours.range(v).len(), graph.len()).into() };
    let classes = Lists::by_label(3, &(0..graph.len()).map(class).collect::<Array<u32>>());
    let (free, steps) = (classes.get(0), classes.range(2).start);
    let part = (free.len() < graph.len()).then(|| graph.part(free));
    let tree_of = |method: fn(&Graph) -> Array<u32>| {
        let mut order: Array<u32> = method(part.as_ref().unwrap_or(graph)).iter().map(|&v| free[v as usize]).collect();
        order.extend_from_slice(&classes.items[free.len()..]);
        let tree = Tree::new(graph, order);
        (tree.products(graph, steps) * block.pow(3) as f64, tree)
    };
    let (products, tree) = tree_of(Graph::minimum_degree);
    let price = DISSECTION_PRODUCTS * graph.neighbours.items.len() as f64 * (free.len().max(2) as f64).log2();
    let dissected = (products > price).then(|| tree_of(nested_dissection)).filter(|other| other.0 < products);
    (dissected.map_or(tree, |other| other.1), steps)
}

/// Merges steps into their parents where that stores few zeros (Ashcraft and Grimes, 1989). Returns the steps of each front, and
/// its parent, in postorder.
fn fronts(tree: &Tree, graph: &Graph, steps: usize, block: usize) -> (Lists, Array<u32>) {
    let above = |step: usize| Some(tree.parent[step] as usize).filter(|&parent| parent < steps);
    let below = |step: usize| f64::from(tree.below[step]) * block as f64;
    let mut pivots: Array<f64> =
        tree.order.iter().map(|&v| f64::from(graph.weights[v as usize]) * block as f64).collect();
    let mut zeros = Array::<f64>::zeros(steps);
    let mut is_merged = Array::<bool>::zeros(steps);
    let children = Lists::by_label(steps, &tree.parent[..steps]);
    let mut longest_first = Array::new();
    for step in 0..steps {
        longest_first.clear();
        longest_first.extend(children.get(step).iter().map(|&child| child as usize));
        longest_first.sort_by_key(|&child| std::cmp::Reverse(tree.below[child]));
        for &child in &longest_first {
            let width = pivots[step] + pivots[child];
            let padding = zeros[step] + zeros[child] + pivots[child] * (pivots[step] + below(step) - below(child));
            is_merged[child] = padding <= ZEROS[0] * width * (0.5 * width + below(step)) + ZEROS[1];
            if is_merged[child] {
                pivots[step] = width;
                zeros[step] = padding;
            }
        }
    }
    let tops: Array<usize> = (0..steps).filter(|&step| !is_merged[step]).collect();
    let mut front_of = Array::zeros(steps);
    tops.iter().zip(0..).for_each(|(&top, front)| front_of[top] = front);
    (0..steps)
        .rev()
        .filter(|&step| is_merged[step])
        .for_each(|step| front_of[step] = front_of[tree.parent[step] as usize]);
    let parent: Array<u32> = tops.iter().map(|&top| above(top).map_or(NONE, |step| front_of[step])).collect();
    let order = postorder(&parent);
    let place = inverse(&order);
    front_of.iter_mut().for_each(|front| *front = place[*front as usize]);
    let parent = order.iter().map(|&front| *place.get(parent[front as usize] as usize).unwrap_or(&NONE)).collect();
    (Lists::by_label(tops.len(), &front_of), parent)
}

impl Symbolic {
    /// For all nodes.
    pub fn new(pattern: &Pattern, block: usize) -> Self {
        Self::partial(pattern, block, |_| false)
    }

    /// For the nodes that are not to be kept.
    pub fn partial(pattern: &Pattern, block: usize, is_kept: impl Fn(usize) -> bool) -> Self {
        let (graph, members) = Graph::compressed(pattern, &is_kept);
        let (tree, steps) = ordered(&graph, block, |v| is_kept(members.get(v)[0] as usize));
        let (steps_of, parent) = fronts(&tree, &graph, steps, block);
        let vertices: Array<u32> = steps_of
            .items
            .iter()
            .map(|&step| tree.order[step as usize])
            .chain(tree.order[steps..].iter().copied())
            .collect();
        let place = inverse(&vertices);
        let mut nodes = Lists::with_capacity(vertices.len(), pattern.len());
        for &v in &vertices {
            nodes.items.extend_from_slice(members.get(v as usize));
            nodes.end_list();
        }
        let children = Lists::by_label(parent.len(), &parent);
        // A front reaches what its own vertices and its children do, beyond itself.
        let mut reached = Lists::with_capacity(parent.len(), 4 * vertices.len());
        let mut below = Lists::with_capacity(parent.len(), 4 * pattern.len() * block);
        let mut seen_by = Array::filled(vertices.len(), NONE);
        let mut found = Array::<u32>::new();
        for front in 0..parent.len() {
            let own = steps_of.range(front);
            let mut note = |v: u32| {
                let is_new = std::mem::replace(&mut seen_by[v as usize], front as u32) != front as u32;
                found.push_if(is_new & (v as usize >= own.end), v);
            };
            children.get(front).iter().for_each(|&child| reached.get(child as usize).iter().for_each(|&v| note(v)));
            for &v in &vertices[own.clone()] {
                graph.neighbours.get(v as usize).iter().for_each(|&u| note(place[u as usize]));
            }
            found.sort_unstable();
            for run in found.iter().map(|&v| nodes.range(v as usize)) {
                below.items.extend((run.start * block) as u32..(run.end * block) as u32);
            }
            below.end_list();
            reached.items.extend_from_slice(&found);
            reached.end_list();
            found.clear();
        }
        let first_pivot = steps_of.start.iter().map(|&v| nodes.start[v as usize] * block as u32).collect();
        let (position, order) = (inverse(&nodes.items), nodes.items);
        let mut is_odd = Array::<bool>::zeros(parent.len());
        (0..parent.len())
            .rev()
            .for_each(|front| is_odd[front] = is_odd.get(parent[front] as usize).is_some_and(|odd| !odd));
        let size = Size::default();
        Self { block, order, position, first_pivot, below: below.trimmed(), parent, children, is_odd, size }.measured()
    }

    fn measured(mut self) -> Self {
        let mut size = Size { indices: self.below.items.len() as f64, ..Size::default() };
        let update = |front: usize| update_len(self.below.range(front).len()) as f64;
        let mut held = 0.0;
        for front in 0..self.fronts() {
            let (pivots, below) = (self.pivots(front).len(), self.below.range(front).len());
            size.entries += self.entries(front) as f64;
            size.products += front_products(pivots, below);
            size.updates += update(front);
            held += update(front);
            size.peak = size.peak.max(held + (pivots * (pivots + below)) as f64);
            held -= self.children.get(front).iter().map(|&child| update(child as usize)).sum::<f64>();
        }
        self.size = size;
        self
    }

    pub(super) fn fronts(&self) -> usize {
        self.parent.len()
    }

    pub(super) fn unknowns(&self) -> usize {
        self.order.len() * self.block
    }

    /// The unknowns before those that are kept.
    pub(super) fn eliminated(&self) -> usize {
        self.first_pivot[self.fronts()] as usize
    }

    #[inline(always)]
    pub(super) fn pivots(&self, front: usize) -> Range<usize> {
        self.first_pivot[front] as usize..self.first_pivot[front + 1] as usize
    }

    /// The numbers that one side of a front stores.
    #[inline(always)]
    pub(super) fn entries(&self, front: usize) -> usize {
        front_len(self.pivots(front).len(), self.below.range(front).len())
    }
}
