//! A permutation cut into lines.

use crate::memory::Array;
use crate::sparse::{Lists, NONE, Pattern};

#[derive(Clone, Debug)]
pub(crate) struct Order {
    pub new_to_old: Array<u32>,
    /// Where each line starts, with the number of nodes last. `None` if the order was not built from lines.
    pub line_start: Option<Array<u32>>,
}

impl Order {
    pub fn given(nodes: usize) -> Self {
        Self::plain((0..nodes as u32).collect())
    }

    pub fn plain(new_to_old: Array<u32>) -> Self {
        Self { new_to_old, line_start: None }
    }

    pub fn from_lines(lines: Lists) -> Self {
        let Lists { start, items } = lines.trimmed();
        Self { new_to_old: items, line_start: Some(start) }
    }

    /// Cuts a permutation wherever one node is not `joined` to the next.
    pub fn cut(new_to_old: Array<u32>, joined: impl Fn(usize, usize) -> bool) -> Self {
        let n = new_to_old.len();
        let starts = |&k: &usize| k == 0 || k == n || !joined(new_to_old[k - 1] as usize, new_to_old[k] as usize);
        let start = (0..=n).filter(starts).map(|k| k as u32).collect();
        Self::from_lines(Lists { start, items: new_to_old })
    }

    /// The lines. An order without its own has a line wherever consecutive nodes are neighbours.
    pub fn lines(&self, pattern: &Pattern) -> Lists {
        let items = self.new_to_old.clone();
        match &self.line_start {
            Some(start) => Lists { start: start.clone(), items },
            None => Self::cut(items, |i, j| pattern.find(j, i).or(pattern.find(i, j)).is_some()).lines(pattern),
        }
    }

    /// The order on another set of `nodes`. Nodes that `rename` drops cut their lines, and new ones come last.
    pub fn carried(&self, nodes: usize, rename: impl Fn(usize) -> Option<usize>) -> Self {
        let mut run_of = Array::filled(nodes, NONE);
        let mut new_to_old = Array::with_capacity(nodes);
        let mut starts = self.line_start.iter().flatten().peekable();
        let mut run = 0;
        for (&old, place) in self.new_to_old.iter().zip(0..) {
            run += u32::from(starts.next_if(|&&start| start == place).is_some());
            match rename(old as usize) {
                Some(node) => {
                    new_to_old.push(node as u32);
                    run_of[node] = run;
                }
                None => run += 1,
            }
        }
        new_to_old.extend((0..nodes as u32).filter(|&node| run_of[node as usize] == NONE));
        match self.line_start {
            Some(_) => Self::cut(new_to_old, |i, j| run_of[i] == run_of[j] && run_of[i] != NONE),
            None => Self::plain(new_to_old),
        }
    }
}
