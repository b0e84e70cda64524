//! Reverse Cuthill-McKee (1969): a narrow band, for hosts whose numbering has no locality.

use super::{Graph, Order};
use crate::memory::Array;
use crate::sparse::Lists;

pub(crate) fn rcm(graph: Graph) -> Order {
    let n = graph.nodes();
    // Listing each node under its neighbours in order of degree sorts every row by degree, without a comparison.
    let by_degree = Lists::grouped(n + 1, graph.pattern.iter().map(|row| row.len() as u32).zip(0..)).items;
    let listed = by_degree.iter().flat_map(|&j| graph.pattern.get(j as usize).iter().map(move |&i| (i, j)));
    let rows = Lists::grouped(n, listed);

    let (mut order, mut reached) = (Array::with_capacity(n), Array::<bool>::zeros(n));
    for &start in &by_degree {
        if reached[start as usize] {
            continue;
        }
        // Each search ends far from its root, so that two lead to the rim (George and Liu, 1979).
        let (first, mut root) = (order.len(), start);
        for _ in 0..2 {
            search(&rows, root, &mut reached, &mut order);
            root = order[order.len() - 1];
            order[first..].iter().for_each(|&i| reached[i as usize] = false);
            order.truncate(first);
        }
        search(&rows, root, &mut reached, &mut order);
    }
    order.reverse();
    Order::plain(order)
}

/// Appends the nodes that `root` reaches, breadth first.
fn search(rows: &Lists, root: u32, reached: &mut [bool], order: &mut Array<u32>) {
    let mut head = order.len();
    order.push(root);
    reached[root as usize] = true;
    while let Some(&i) = order.get(head) {
        head += 1;
        for &j in rows.get(i as usize) {
            if !std::mem::replace(&mut reached[j as usize], true) {
                order.push(j);
            }
        }
    }
}
