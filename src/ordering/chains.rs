//! Grows lines from seeds, in both directions.

use crate::memory::Array;
use crate::sparse::Lists;

/// Which end of a line is growing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum End {
    Front,
    Back,
}

/// Lines that never cross.
pub(super) struct Chains {
    lines: Lists,
    taken: Array<bool>,
}

impl Chains {
    pub fn new(nodes: usize) -> Self {
        Self { lines: Lists::with_capacity(nodes / 8, nodes), taken: Array::zeros(nodes) }
    }

    /// Grows a line through `seed`, unless one has it. `step` is given the end, the line so far with that end last, and
    /// which nodes are taken; it returns a free node to go on with. The front grows first.
    pub fn grow(&mut self, seed: usize, mut step: impl FnMut(End, &[u32], &[bool]) -> Option<usize>) {
        if std::mem::replace(&mut self.taken[seed], true) {
            return;
        }
        let first = self.lines.items.len();
        self.lines.items.push(seed as u32);
        for end in [End::Front, End::Back] {
            while let Some(next) = step(end, &self.lines.items[first..], &self.taken) {
                self.taken[next] = true;
                self.lines.items.push(next as u32);
            }
            self.lines.items[first..].reverse();
        }
        self.lines.end_list();
    }

    /// Every node that is left becomes a line of one.
    pub fn finish(mut self) -> Lists {
        (0..self.taken.len()).for_each(|node| self.grow(node, |_, _, _| None));
        self.lines
    }
}

/// The node with the highest score above `floor`; the first of equals.
pub(super) fn best(floor: f64, scored: impl Iterator<Item = (usize, f64)>) -> Option<(usize, f64)> {
    scored.fold(None, |best, next| if next.1 > best.map_or(floor, |(_, score)| score) { Some(next) } else { best })
}
