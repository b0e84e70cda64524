//! The lines of strong couplings that a partition cuts, and a partition near it that cuts none.

use super::{Comm, DistributedMatrix, Exchange, GlobalIndex, NodeMap};
use crate::memory::Array;
use crate::sparse::vector::scramble;
use crate::sparse::{NONE, block};

/// A node is on a line if its third strongest coupling is below this share of its strongest. It is above the quarter that the
/// diagonal couplings of stretched bilinear elements reach.
const WEAK: f64 = 0.3;

/// The neighbours of a node on its line, with ghosts after the nodes; [`NONE`] for one that it does not have.
fn line_neighbours(a: &DistributedMatrix, i: usize, row: impl Iterator<Item = (usize, usize)>) -> [u32; 2] {
    let (sign, mut best) = (-a.entry(a.shape.local.diagonal(i))[0].signum(), [(0.0, NONE); 3]);
    for (entry, j) in row.filter(|&(_, j)| j != i) {
        let mut tie =
            (if a.block == 1 { sign * a.values[entry] } else { block::magnitude(a.block, a.entry(entry)) }, j as u32);
        best.iter_mut().for_each(|known| {
            if tie.0 > known.0 {
                std::mem::swap(known, &mut tie)
            }
        });
    }
    let is_strong = |k: usize| best[k].0 > WEAK * best[0].0;
    [0, 1].map(|k| if is_strong(k) && !is_strong(2) { best[k].1 } else { NONE })
}

/// For each node on the boundary its ghosts along its line, if they have it as their neighbour too. Collective.
pub(crate) fn links_across(a: &DistributedMatrix) -> Array<(u32, u32)> {
    let (rows, n, rank) = (a.shape.rows(), a.nodes(), a.comm().rank());
    let ghost_of = |j: u32| (j as usize).checked_sub(n).filter(|_| j != NONE);
    let wish = |i: usize, side: usize| {
        ghost_of(line_neighbours(a, i, rows.get(i))[side]).map_or(u64::MAX, |ghost| a.shape.ghosts[ghost].0)
    };
    let theirs = [0, 1].map(|side| a.shape.exchange.fetch_words(|i| wish(i, side)));
    let mut links = Array::new();
    for &i in &a.shape.boundary {
        let is_mutual =
            |&ghost: &usize| theirs.iter().any(|wishes| wishes[ghost] == GlobalIndex::new(rank, i as usize).0);
        links.extend(
            line_neighbours(a, i as usize, rows.get(i as usize))
                .into_iter()
                .filter_map(ghost_of)
                .filter(is_mutual)
                .map(|ghost| (i, ghost as u32)),
        );
    }
    links
}

/// The rank to which each node goes. Collective.
fn destinations(a: &DistributedMatrix) -> Array<u32> {
    let (rows, n, rank, links) = (a.shape.rows(), a.nodes(), a.comm().rank(), links_across(a));
    let neighbours = |i: usize| line_neighbours(a, i, rows.get(i));
    // Each piece of a cut line bids with its length, then with a random number, and names its rank.
    let (mut piece, mut bids) = (Array::filled(n, NONE), Array::<u64>::new());
    for &(end, _) in &links {
        let (mut at, mut length) = (Some(end as usize).filter(|&end| piece[end] == NONE), 0u64);
        while let Some(i) = at {
            (piece[i], length) = (bids.len() as u32, length + 1);
            at = neighbours(i)
                .into_iter()
                .map(|j| j as usize)
                .find(|&j| piece.get(j) == Some(&NONE) && neighbours(j).contains(&(i as u32)));
        }
        let random = scramble(GlobalIndex::new(rank, end as usize / 64).0) >> 56;
        bids.extend((length > 0).then_some(length.min(0xffff) << 40 | random << 32 | rank as u64));
    }
    let mut changed = true;
    while a.comm().any(std::mem::take(&mut changed)) {
        let heard = a.shape.exchange.fetch_words(|i| bids.get(piece[i] as usize).copied().unwrap_or(0));
        for &(i, ghost) in &links {
            let bid = &mut bids[piece[i as usize] as usize];
            changed |= heard[ghost as usize] > *bid;
            *bid = heard[ghost as usize].max(*bid);
        }
    }
    piece.iter().map(|&piece| bids.get(piece as usize).map_or(rank as u32, |&bid| bid as u32)).collect()
}

/// Each rank numbers what it gets from lower ranks, then what it keeps, then the rest. So a line that ran through the ranks in
/// their order is still in order. Collective.
fn moved(comm: &Comm, destinations: &[u32]) -> NodeMap {
    let rank = comm.rank();
    let leaving = destinations.iter().zip(0..).filter(|&(&to, _)| to as usize != rank);
    let offers: Array<_> = leaving.map(|(&to, i)| (to as usize, i, [rank as u64])).collect();
    let (exchange, senders) = Exchange::offer(comm, &offers);
    let (kept, earlier) =
        (destinations.len() - offers.len(), senders.partition_point(|sender| sender[0] < rank as u64));
    let mut places = Array::zeros(destinations.len());
    exchange.return_sum(1, &mut places, |arrivals| {
        arrivals.iter_mut().enumerate().for_each(|(k, place)| *place = (k + if k < earlier { 0 } else { kept }) as f64)
    });
    let mut own = earlier..;
    let home = |(&to, &place): (&u32, &f64)| {
        GlobalIndex::new(to as usize, if to as usize == rank { own.next().unwrap_or(0) } else { place as usize })
    };
    NodeMap::new(comm, kept + senders.len(), destinations.iter().zip(&places).map(home))
}

/// Moves each line to the rank that has most of it. Collective.
pub(crate) fn with_whole_lines(a: &DistributedMatrix) -> NodeMap {
    moved(a.comm(), &destinations(a))
}
