//! A rank's block of a structured grid.

use super::checks;
use crate::error::{Result, ensure};
use crate::memory::MAX_INDEX;

pub(super) type Cell = [isize; 3];

/// One rank's cells within a grid of two or three dimensions.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Cells {
    pub dim: usize,
    pub whole: Cell,
    pub first: Cell,
    pub cells: Cell,
    /// Some rank has no cells.
    pub has_idle_ranks: bool,
}

impl Cells {
    pub fn new(whole: &[usize], first: &[usize], cells: &[usize]) -> Result<Self> {
        let dim = cells.len();
        ensure!(
            (2..=3).contains(&dim) && [whole.len(), first.len()] == [dim; 2],
            Argument,
            "a grid has 2 or 3 dimensions"
        );
        let fits = (0..dim).all(|d| whole[d] <= MAX_INDEX && first[d].saturating_add(cells[d]) <= whole[d]);
        ensure!(
            fits,
            Argument,
            "{cells:?} cells from cell {first:?} (counting from 0) do not fit in a grid of {whole:?}"
        );
        let countable = whole.iter().try_fold(1i64, |all, &size| all.checked_mul(size as i64)).is_some();
        ensure!(countable, Memory, "a grid of {whole:?} cells is too large to number");
        checks::sizes(cells.iter().fold(1, |all, size| size.saturating_add(2).saturating_mul(all)), 1)?;
        let cell =
            |sizes: &[usize], flat: isize| std::array::from_fn(|d| sizes.get(d).map_or(flat, |&size| size as isize));
        let has_idle_ranks = cells.contains(&0);
        Ok(Self { dim, whole: cell(whole, 1), first: cell(first, 0), cells: cell(cells, 1), has_idle_ranks })
    }

    fn layers(&self, halo: usize) -> Cell {
        std::array::from_fn(|d| if d < self.dim { halo as isize } else { 0 })
    }

    /// The cells with `halo` layers around them, first index fastest.
    pub fn cells(self, halo: usize) -> impl Iterator<Item = Cell> + Clone {
        let range = move |d: usize| -self.layers(halo)[d]..self.cells[d] + self.layers(halo)[d];
        range(2).flat_map(move |k| range(1).flat_map(move |j| range(0).map(move |i| [i, j, k])))
    }

    pub fn count(&self, halo: usize) -> usize {
        (0..3).map(|d| (self.cells[d] + 2 * self.layers(halo)[d]) as usize).product()
    }

    /// The place of a cell among [`Self::cells`].
    pub fn place(&self, cell: Cell, halo: usize) -> usize {
        let layers = self.layers(halo);
        (0..3).rev().fold(0, |place, d| place * (self.cells[d] + 2 * layers[d]) + cell[d] + layers[d]) as usize
    }

    /// The inverse of [`Self::place`].
    pub fn cell_at(&self, mut place: usize, halo: usize) -> Cell {
        std::array::from_fn(|d| {
            let (layers, extent) = (self.layers(halo)[d], (self.cells[d] + 2 * self.layers(halo)[d]) as usize);
            let index = (place % extent) as isize - layers;
            place /= extent;
            index
        })
    }

    pub fn holds(&self, cell: Cell) -> bool {
        (0..3).all(|d| (0..self.cells[d]).contains(&cell[d]))
    }

    /// Whether the whole grid has a cell one `step` from `cell`.
    #[inline]
    pub fn has_neighbour(&self, cell: Cell, step: Cell, periodic: [bool; 3]) -> bool {
        (0..3).all(|d| periodic[d] || (0..self.whole[d]).contains(&(self.first[d] + cell[d] + step[d])))
    }

    /// The block's own outermost cells, first index fastest.
    pub fn cut(self) -> impl Iterator<Item = Cell> {
        let [nx, ny, nz] = self.cells;
        (0..nz).flat_map(move |k| (0..ny).map(move |j| (j, k))).flat_map(move |(j, k)| {
            let is_outer = j == 0 || j == ny - 1 || self.dim == 3 && (k == 0 || k == nz - 1);
            (0..nx).step_by(if is_outer { 1 } else { (nx - 1).max(1) as usize }).map(move |i| [i, j, k])
        })
    }

    /// The layer around the block. A block without cells has none.
    pub fn shell(self) -> impl Iterator<Item = Cell> {
        let layers = self.layers(usize::from(self.count(0) > 0));
        let padded = Self { cells: std::array::from_fn(|d| self.cells[d] + 2 * layers[d]), ..self };
        padded.cut().map(move |cell| std::array::from_fn(|d| cell[d] - layers[d]))
    }

    /// The number of a cell in the whole grid, which is taken to wrap round.
    pub fn id(&self, cell: Cell) -> i64 {
        (0..3).rev().fold(0, |id, d| id * self.whole[d] + (self.first[d] + cell[d]).rem_euclid(self.whole[d])) as i64
    }
}
