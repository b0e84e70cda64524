//! What a matrix remembers of the constructor that has made it.

use std::sync::Arc;

use crate::error::{Result, ensure, error};
use crate::handles::Layout;
use crate::handles::cells::{Cell, Cells};
use crate::memory::Array;
use crate::parallel::GlobalIndex;
use crate::sparse::{Lists, StencilLink};
use crate::spectral::Mesh;

/// Where the cells are in a padded vector of so many.
pub(in crate::handles) struct Padding {
    pub cells: usize,
    pub interior: Array<u32>,
}

/// The entries that leave a rank's block, and the homes of the ghosts that they reach. Both are sorted.
pub(in crate::handles) struct Links {
    pub links: Array<StencilLink>,
    pub ghosts: Array<GlobalIndex>,
}

/// What a matrix remembers of its stencil.
pub(in crate::handles) struct Stencil {
    pub block: Cells,
    /// The name and the step of each array.
    pub points: Vec<(&'static str, Cell)>,
    /// The coefficients that point out of the grid: their array, their place in it, and their cell.
    pub outward: Array<(usize, usize, Cell)>,
    /// If it stays a stencil, the array and the place of each of its links.
    pub linked: Array<(u32, u32)>,
    pub vectors: Option<Padding>,
    /// The layers that pad the coefficient arrays.
    pub halo: usize,
}

impl Stencil {
    pub fn grid(&self) -> [usize; 3] {
        self.block.cells.map(|size| size as usize)
    }

    /// Finds among the host's `values` the coefficients of the `k`-th line of cells to their neighbours one `step` away.
    pub fn lines<'a>(&'a self, values: &'a [&'a [f64]]) -> impl Fn(Cell, usize) -> &'a [f64] {
        let ([nx, ny, _], mut arrays) = (self.grid(), [&[][..]; 27]);
        let key = |step: Cell| step.iter().fold(0, |key, step| 3 * key + (step + 1) as usize);
        self.points.iter().zip(values).for_each(|(&(_, step), array)| arrays[key(step)] = array);
        move |step, k| {
            &arrays[key(step)][self.block.place([0, (k % ny) as isize, (k / ny) as isize], self.halo)..][..nx]
        }
    }

    pub fn check_edges(&self, values: &[&[f64]], area: usize, base: usize) -> Result<()> {
        let reaches_out = |&&(point, place, _): &&(usize, usize, Cell)| {
            values[point][place * area..][..area].iter().any(|&v| v != 0.0)
        };
        let Some(&(point, _, cell)) = self.outward.iter().find(reaches_out) else { return Ok(()) };
        let cell: Vec<_> =
            (0..self.block.dim).map(|d| (self.block.first[d] + cell[d] + base as isize).to_string()).collect();
        Err(error!(
            Value,
            "{} of cell ({}) (counting from {base}) is not zero, but points outside the grid: move the boundary value to \
             aP and b, or name the direction in periodic=",
            self.points[point].0,
            cell.join(", ")
        ))
    }
}

/// What a matrix from spectral elements remembers.
#[derive(Clone)]
pub(in crate::handles) struct Spectral {
    pub mesh: Arc<Mesh>,
    /// Of the nodes, which are not all the unknowns of a flow.
    pub layout: Option<Layout>,
    pub nodes: usize,
    pub is_flow: bool,
}

/// What a matrix from a pattern remembers.
pub(in crate::handles) struct Direct {
    /// The host's own rows.
    pub rows: Lists,
    /// The host's entries in rows that another rank owns, sorted, and the blocks that have been added to them.
    pub leaving: Array<u32>,
    pub staged: Array<f64>,
    /// Room for the entries of one call.
    pub found: Array<Option<usize>>,
    /// Blocks have changed since the last [`Matrix::assemble`].
    pub open: bool,
}

impl Direct {
    pub fn close(&mut self) {
        self.staged.fill(0.0);
        self.open = false;
    }

    pub fn check_closed(&self) -> Result<()> {
        ensure!(!self.open, Argument, "the matrix is being assembled: call dw_matrix_assemble first");
        Ok(())
    }
}
