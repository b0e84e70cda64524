//! How many unknowns a node has, whatever the host has said.
//!
//! Hosts keep (u, v, p) interleaved in scalar rows, often without the zeros of the blocks. The rows of one node then reach the
//! same nodes, which rows that merely follow each other in a mesh do not.

use super::sample::sample;
use crate::memory::Array;
use crate::parallel::DistributedMatrix;
use crate::sparse::Lists;

const MOST_COMPONENTS: usize = 12;
/// About so many nodes are looked at, and this share of them must look like one.
const SAMPLE: usize = 48;
const QUORUM: f64 = 0.7;
/// The rows of a node together reach at most this many times the nodes that each does. Runs of a scalar mesh's rows reach 1.2
/// times or more.
const SPREAD: f64 = 1.12;
/// Longer rows are constraints, and say nothing.
const LONGEST_ROW: usize = 2000;

/// Of the sampled nodes of `k` rows: how many look like one and couple their rows, and how many could be judged.
fn votes(rows: &Lists, k: usize) -> [f64; 2] {
    let (mut votes, mut reached) = ([0.0; 2], Array::new());
    for node in sample(rows.len() / k, SAMPLE) {
        let free = (node * k..(node + 1) * k).filter(|&i| (2..LONGEST_ROW).contains(&rows.get(i).len()));
        let (mut count, mut couples) = (0, false);
        reached.clear();
        for i in free {
            reached.extend(rows.get(i).chunk_by(|p, q| p / k as u32 == q / k as u32).map(|run| run[0] / k as u32));
            (count, couples) = (count + 1, couples || rows.get(i).iter().any(|&j| j as usize % k != i % k));
        }
        if count > 1 {
            reached.sort_unstable();
            let together = reached.chunk_by(u32::eq).count() * count;
            votes = [votes[0] + f64::from(couples && together as f64 <= SPREAD * reached.len() as f64), votes[1] + 1.0];
        }
    }
    votes
}

/// The unknowns of a node of a scalar matrix with these sorted `rows`: 1 if it finds no nodes. `sum` adds over the ranks.
pub(crate) fn find_components(rows: &Lists, sum: impl FnOnce(&mut [f64])) -> usize {
    let of = |k: usize| if rows.len().is_multiple_of(k) { votes(rows, k) } else { [f64::NEG_INFINITY, 0.0] };
    let mut all: Vec<[f64; 2]> = (2..=MOST_COMPONENTS).map(of).collect();
    sum(all.as_flattened_mut());
    all.iter().rposition(|&[yes, judged]| yes > QUORUM * judged).map_or(1, |k| k + 2)
}

/// Whether every block is diagonal, so that each component is a scalar problem of its own. Collective.
pub(crate) fn are_components_uncoupled(a: &DistributedMatrix) -> bool {
    let is_diagonal =
        |block: &[f64]| block[1..].chunks_exact(a.block + 1).all(|run| run[..a.block].iter().all(|&v| v == 0.0));
    !a.comm().any(a.block == 1 || !a.values.chunks_exact(a.block * a.block).all(is_diagonal))
}
