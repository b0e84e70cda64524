//! Lines of maximum coupling, from the matrix alone (Fidkowski et al., 2005; Diosady, 2007, sections 3.3 and 6.3).
//!
//! First, two nodes are linked if each is among the two strongest couplings of the other. Then the ends of two lines
//! are linked if each is the other's strongest free coupling. Lines follow the flow where convection dominates, and
//! cross the boundary layer where diffusion does.

use super::chains::{Chains, best};
use super::{Graph, Order, lines_downwind};
use crate::memory::Array;
use crate::sparse::NONE;

/// Each round of the second stage costs a pass over the ends, and later ones find little.
const ROUNDS: usize = 3;

/// A coupling below this share of its node's strongest makes no link. It would gain nothing, and would join the lines of a
/// boundary layer into one that cannot be vectorised.
const WEAK: f64 = 0.27;

pub(crate) fn coupling(graph: Graph) -> Order {
    let n = graph.nodes();
    // Only entries against the sign of the diagonal couple, as in aggregation.
    let against = |i: usize, weight: f64| -weight * graph.diagonal(i).signum();
    let couplings = |i: usize| graph.edges(i).map(move |(j, ij, ji)| (j, against(i, ij).max(against(j, ji))));
    let floors: Array<f64> = (0..n).map(|i| WEAK * best(0.0, couplings(i)).map_or(0.0, |(_, most)| most)).collect();
    let strongest = |i: usize, allowed: &dyn Fn(u32) -> bool| {
        best(floors[i], couplings(i).filter(|&(j, _)| allowed(j as u32))).map_or(NONE, |(j, _)| j as u32)
    };
    let two_strongest = |i| {
        let first = strongest(i, &|_| true);
        [first, strongest(i, &|j| j != first)]
    };
    let wishes: Array<[u32; 2]> = (0..n).map(two_strongest).collect();
    let granted = |i: u32, j: u32| if j != NONE && wishes[j as usize].contains(&i) { j } else { NONE };
    let mut links: Array<[u32; 2]> = wishes.iter().zip(0..).map(|(wish, i)| wish.map(|j| granted(i, j))).collect();

    for _ in 0..ROUNDS {
        let is_end = |i: usize| links[i].contains(&NONE);
        let wish =
            |i: usize| if is_end(i) { strongest(i, &|j| is_end(j as usize) && !links[i].contains(&j)) } else { NONE };
        let wishes: Array<u32> = (0..n).map(wish).collect();
        for (&j, i) in wishes.iter().zip(0..).filter(|&(&j, i)| j != NONE && wishes[j as usize] == i) {
            let link = &mut links[i as usize];
            link[usize::from(link[0] != NONE)] = j;
        }
    }

    let mut chains = Chains::new(n);
    for seed in 0..n {
        chains.grow(seed, |_, line, taken| {
            links[line[line.len() - 1] as usize].iter().map(|&j| j as usize).find(|&j| taken.get(j) == Some(&false))
        });
    }
    lines_downwind(graph, &chains.finish())
}
