//! How many unknowns a node has, whatever the host has said.
//!
//! Hosts keep (u, v, p) interleaved in scalar rows, often without the zeros of the blocks. The rows of one node then reach the
//! same nodes, which rows that merely follow each other in a mesh do not.

use crate::memory::Array;
use crate::parallel::DistributedMatrix;
use crate::sparse::Lists;
use crate::sparse::sample;

const MOST_COMPONENTS: usize = 12;
/// About so many nodes are looked at, and this share of them must look like one.
const SAMPLE: usize = 48;
const QUORUM: f64 = 0.7;
/// The rows of a node together reach at most this many times the nodes that each does. Runs of a scalar mesh's rows reach 1.2
/// times or more.
const SPREAD: f64 = 1.12;
/// Longer rows are constraints, and say nothing.
const LONGEST_ROW: usize = 2000;

/// Whether a row of `node` reaches every component of other nodes, and several of one. On a thin grid whole lines of cells reach the same lines,
/// but no cell reaches all places along them.
fn reaches_all(row: &[u32], node: usize, k: usize) -> bool {
    let others = row.iter().map(|&j| j as usize).filter(|j| j / k != node);
    let has_run = others.clone().zip(others.clone().skip(1)).any(|(j, next)| j / k == next / k);
    has_run && others.fold(0u32, |components, j| components | 1 << (j % k)).count_ones() as usize == k
}

/// Of the sampled nodes of `k` rows: how many look like one and couple their rows, and how many could be judged.
fn votes(rows: &Lists, k: usize) -> [f64; 2] {
    let (mut votes, mut reached) = ([0.0; 2], Array::new());
    for node in sample(rows.len() / k, SAMPLE) {
        let free = (node * k..(node + 1) * k).filter(|&i| (2..LONGEST_ROW).contains(&rows.get(i).len()));
        let (mut count, mut couples) = (0, false);
        reached.clear();
        for i in free {
            reached.extend(rows.get(i).chunk_by(|p, q| p / k as u32 == q / k as u32).map(|run| run[0] / k as u32));
            (count, couples) = (count + 1, couples || reaches_all(rows.get(i), node, k));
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

/// Whether a sample of the scalar rows has the signs of an M-matrix, which scalar methods serve best. Collective.
pub(crate) fn looks_like_m_matrix(a: &DistributedMatrix) -> bool {
    let local = a.local();
    let is_mixed = |i: usize| {
        let diagonal = local.values[local.pattern.diagonal(i)];
        local
            .pattern
            .entries(i)
            .take(LONGEST_ROW)
            .any(|(entry, j)| j != i && local.values[entry] * diagonal >= f64::MIN_POSITIVE)
    };
    !a.comm().any(sample(a.nodes(), SAMPLE).any(is_mixed))
}

/// Whether the `k` unknowns of a node are values of one field, as in a nodal discontinuous basis: most rows sum to zero, but
/// not component by component. Multigrid then has to join them with each other. Collective.
pub(crate) fn is_one_field(a: &DistributedMatrix, k: usize) -> bool {
    let vote = |row: usize| {
        let (mut sums, mut size) = (vec![0.0; k], 0.0);
        for (j, value) in a.local().scalar_row(row) {
            (sums[j % k], size) = (sums[j % k] + value, size + value.abs());
        }
        let parts: f64 = sums.iter().map(|sum| sum.abs()).sum();
        if parts > 0.05 * size && sums.iter().sum::<f64>().abs() < 0.01 * parts { 1.0 } else { -1.0 }
    };
    a.comm().sum([sample(a.unknowns(), SAMPLE).map(vote).sum()])[0] > 0.0
}

/// Whether every block is diagonal, so that each component is a scalar problem of its own. Collective.
pub(crate) fn are_components_uncoupled(a: &DistributedMatrix) -> bool {
    let is_diagonal =
        |block: &[f64]| block[1..].chunks_exact(a.block + 1).all(|run| run[..a.block].iter().all(|&v| v == 0.0));
    !a.comm().any(a.block == 1 || !a.values.chunks_exact(a.block * a.block).all(is_diagonal))
}
