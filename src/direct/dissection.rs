//! Nested dissection (George, 1973): each part is ordered before the separator between the two. In three dimensions it leaves
//! much less fill than minimum degree, but takes longer to find.

use super::graph::Graph;
use super::separator::{SEPARATOR, bisect};
use crate::memory::Array;

/// A part of no more vertices is ordered by minimum degree.
const LEAF: usize = 64;

/// The vertices in the order of their elimination.
pub(super) fn nested_dissection(graph: &Graph) -> Array<u32> {
    if graph.len() <= LEAF {
        return graph.minimum_degree();
    }
    let side = bisect(graph);
    let those = |wanted: u8| (0..graph.len() as u32).filter(|&v| side[v as usize] == wanted).collect::<Array<_>>();
    let parts = [those(0), those(1)];
    // What has no useful cut would make the recursion as deep as the graph is large.
    if parts.iter().any(|part| 20 * part.len() > 19 * graph.len()) {
        return graph.minimum_degree();
    }
    let mut order = Array::with_capacity(graph.len());
    for part in &parts {
        order.extend(nested_dissection(&graph.part(part)).iter().map(|&v| part[v as usize]));
    }
    order.extend_from_slice(&those(SEPARATOR));
    order
}
