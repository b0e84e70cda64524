//! Communication whose partners could be any ranks, in rounds that each have only a few (Bruck and others, 1997).

use std::collections::BTreeMap;

use super::Comm;
use super::comm::{Message, messages};
use crate::memory::Array;

/// A rank writes to fewer than so many others in a round.
const RADIX: usize = 8;

impl Comm {
    /// [`Self::deliver`] by way of other ranks. Each round moves a message by one digit of the distance that remains.
    pub fn route(&self, letters: Vec<Message>) -> Vec<Message> {
        let (rank, size) = (self.rank(), self.size());
        if size <= RADIX {
            return self.deliver(letters);
        }
        let (mut held, mut unit): (Vec<_>, _) = (letters.into_iter().map(|(to, words)| (rank, to, words)).collect(), 1);
        while unit < size {
            let mut bundles = BTreeMap::<usize, Array<u64>>::new();
            for (from, to, words) in held.drain(..) {
                let step = (to + size - rank) % size / unit % RADIX * unit;
                let bundle = bundles.entry((rank + step) % size).or_default();
                bundle.extend([from, to, words.len()].map(|word| word as u64));
                bundle.extend_from_slice(&words);
            }
            for (_, bundle) in self.deliver(bundles.into_iter().collect()) {
                held.extend(unbundled(&bundle).map(|(from, to, words)| (from, to, words.into())));
            }
            unit *= RADIX;
        }
        held.sort_by_key(|letter| letter.0);
        held.into_iter().map(|(from, _, words)| (from, words)).collect()
    }

    /// The sum of `count` over the ranks before this one.
    pub fn offset(&self, count: usize) -> usize {
        let (mut sum, mut distance) = (count as u64, 1);
        while distance < self.size() {
            let to = Some(self.rank() + distance).filter(|&to| to < self.size());
            sum += self.deliver(messages(to.map(|to| (to, [sum])))).first().map_or(0, |(_, words)| words[0]);
            distance *= 2;
        }
        sum as usize - count
    }
}

/// The sender, the receiver and the words of each message of a bundle, where each follows those two and its length.
pub(super) fn unbundled(mut bundle: &[u64]) -> impl Iterator<Item = (usize, usize, &[u64])> {
    std::iter::from_fn(move || {
        let (&[from, to, len], rest) = bundle.split_first_chunk()?;
        bundle = &rest[len as usize..];
        Some((from as usize, to as usize, &rest[..len as usize]))
    })
}
