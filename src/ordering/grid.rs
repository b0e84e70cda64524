//! Nodes that are cells of a structured grid.

use crate::memory::Array;

/// Where a rank's nodes lie in a grid. They need not fill it.
#[derive(Clone)]
pub(crate) struct Grid {
    pub size: [usize; 3],
    /// Each node after the number of its cell, first index fastest; sorted.
    sorted: Array<(u64, u32)>,
    /// Each node's place in `sorted`.
    place: Array<u32>,
}

impl Grid {
    pub fn new(size: [usize; 3], numbers: impl Iterator<Item = u64>) -> Self {
        let mut sorted: Array<(u64, u32)> = numbers.zip(0..).collect();
        sorted.sort_unstable();
        let place = crate::sparse::inverse(&sorted.iter().map(|&(_, node)| node).collect::<Array<_>>());
        Self { size, sorted, place }
    }

    /// The nodes, first index fastest.
    pub fn order(&self) -> Array<u32> {
        self.sorted.iter().map(|&(_, node)| node).collect()
    }

    pub fn cell(&self, node: usize) -> [usize; 3] {
        let (number, [nx, ny, _]) = (self.sorted[self.place[node] as usize].0 as usize, self.size);
        [number % nx, number / nx % ny, number / nx / ny]
    }

    /// The node that is `step` from `node`, whose cell is `cell`, if this rank has one there.
    pub fn neighbour(&self, node: usize, cell: [usize; 3], step: [isize; 3]) -> Option<usize> {
        let number = (0..3).rev().try_fold(0, |number, d| {
            cell[d]
                .checked_add_signed(step[d])
                .filter(|&index| index < self.size[d])
                .map(|index| number * self.size[d] + index)
        })? as u64;
        // Where the nodes fill a run of cells, it is as far away in the list as in the grid.
        let place = u64::from(self.place[node]);
        let guess = place.wrapping_add(number).wrapping_sub(self.sorted[place as usize].0) as usize;
        match self.sorted.get(guess) {
            Some(&(found, other)) if found == number => Some(other as usize),
            _ => self.sorted.binary_search_by_key(&number, |pair| pair.0).ok().map(|k| self.sorted[k].1 as usize),
        }
    }

    /// The grid with pairs of cells joined along the `axes`, and each node's node there. An odd cell stays alone.
    pub fn halved(&self, axes: [bool; 3]) -> (Self, Array<u32>) {
        let size: [usize; 3] = std::array::from_fn(|d| self.size[d].div_ceil(1 + usize::from(axes[d])));
        let number = |node| {
            (0..3).rev().fold(0, |number, d| number * size[d] + (self.cell(node)[d] >> u32::from(axes[d]))) as u64
        };
        let numbers: Array<u64> = (0..self.place.len()).map(number).collect();
        let distinct = numbers.clone().distinct();
        let labels = numbers.iter().map(|number| distinct.partition_point(|other| other < number) as u32).collect();
        (Self::new(size, distinct.iter().copied()), labels)
    }

    pub fn nodes(&self) -> usize {
        self.place.len()
    }
}
