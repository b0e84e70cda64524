//! Finds which rank holds a global id, through a directory that is itself spread over the ranks (Pinar and
//! Hendrickson, 2001). No rank keeps more than its share of the ids.

use super::comm::messages;
use super::{Comm, GlobalIndex};
use crate::memory::Array;
use crate::sparse::vector::scramble;

/// Consecutive ids at consecutive indices of one rank.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Run {
    first: u64,
    home: GlobalIndex,
    count: u64,
}

pub(super) struct Directory<'a> {
    comm: &'a Comm,
    /// Ids go to their keepers in chunks of this many, so that a rank whose ids are close writes to few keepers.
    chunk: u64,
    runs: Array<Run>,
}

/// Ids as unsigned numbers, in the same order.
fn unsigned(id: i64) -> u64 {
    id.cast_unsigned() ^ (1 << 63)
}

impl<'a> Directory<'a> {
    /// Lists this rank as a holder of `ids`. If they are `exclusive` to it, consecutive ones travel as one. Collective.
    pub fn new(comm: &'a Comm, ids: &[i64], exclusive: bool) -> Self {
        let chunk = (comm.total(ids.len()) / comm.size() / 2).max(1) as u64;
        let mut directory = Self { comm, chunk, runs: Array::new() };
        let continues = |&a: &i64, &b: &i64| exclusive && a.checked_add(1) == Some(b);
        let (mut claims, mut index) = (Array::new(), 0);
        for run in ids.chunk_by(continues) {
            let (mut first, mut left) = (unsigned(run[0]), run.len() as u64);
            while left > 0 {
                let count = left.min(chunk - first % chunk);
                claims.push((directory.keeper(first), [first, index, count]));
                (first, index, left) = (first.wrapping_add(count), index + count, left - count);
            }
        }
        for (rank, words) in comm.route(messages(claims.iter().copied())) {
            let run =
                |&[first, index, count]: &[u64; 3]| Run { first, home: GlobalIndex::new(rank, index as usize), count };
            directory.runs.extend(words.as_chunks().0.iter().map(run));
        }
        directory.runs.sort_unstable();
        directory
    }

    /// Chunks are dealt round the ranks, and each round starts elsewhere, so that strided ids spread too.
    fn keeper(&self, id: u64) -> usize {
        let (chunk, ranks) = (id / self.chunk, self.comm.size() as u64);
        ((chunk % ranks + scramble(chunk / ranks) % ranks) % ranks) as usize
    }

    /// An id in this rank's part of the directory that is held twice, by holders that `conflict`.
    pub fn repeated(
        &self,
        conflict: impl Fn(GlobalIndex, GlobalIndex) -> bool,
    ) -> Option<(i64, GlobalIndex, GlobalIndex)> {
        let clash =
            |pair: &&[Run]| pair[1].first - pair[0].first < pair[0].count && conflict(pair[0].home, pair[1].home);
        let pair = self.runs.windows(2).find(clash)?;
        Some(((pair[1].first ^ (1 << 63)).cast_signed(), pair[0].home, pair[1].home))
    }

    fn first_holder(&self, id: u64) -> GlobalIndex {
        let after = self.runs.partition_point(|run| run.first < id);
        match (self.runs.get(after), after.checked_sub(1).map(|k| self.runs[k])) {
            (Some(run), _) if run.first == id => run.home,
            (_, Some(run)) if id - run.first < run.count => GlobalIndex(run.home.0 + (id - run.first)),
            _ => GlobalIndex::NOWHERE,
        }
    }

    /// For each id its holder of lowest rank, or [`GlobalIndex::NOWHERE`]. Collective.
    pub fn find(&self, ids: &[i64]) -> Array<GlobalIndex> {
        let keepers: Array<usize> = ids.iter().map(|&id| self.keeper(unsigned(id))).collect();
        let mut questions = self.comm.route(messages(keepers.iter().zip(ids).map(|(&k, &id)| (k, [unsigned(id)]))));
        for (_, words) in &mut questions {
            words.iter_mut().for_each(|word| *word = self.first_holder(*word).0);
        }
        let answers = self.comm.route(questions);
        let mut unread: Vec<_> = answers.iter().map(|(_, words)| words.iter()).collect();
        let answer = |keeper: &usize| unread[answers.partition_point(|(rank, _)| rank < keeper)].next().copied();
        keepers.iter().map(answer).map(|word| word.map_or(GlobalIndex::NOWHERE, GlobalIndex)).collect()
    }
}
