//! Matrices from the coefficient arrays of a structured block (Mora, 2001, sections 2.3.2, 3.1 and 4.5).

use super::cells::{Cell, Cells};
use super::matrix::remembered::{Padding, Stencil};
use super::matrix::{Entries, Source};
use super::{Format, Matrix};
use crate::config::{MatrixConfig, NeighbourSide};
use crate::error::{Result, ensure, error};
use crate::memory::{Array, index};
use crate::sparse::Lists;

/// The points of every stencil, in the order of their arrays. The plane ones skip those off the plane.
#[rustfmt::skip]
const POINTS: [(&str, Cell); 19] = [
    ("aP", [0, 0, 0]),
    ("aW", [-1, 0, 0]), ("aE", [1, 0, 0]), ("aS", [0, -1, 0]), ("aN", [0, 1, 0]), ("aB", [0, 0, -1]), ("aT", [0, 0, 1]),
    ("aSW", [-1, -1, 0]), ("aSE", [1, -1, 0]), ("aNW", [-1, 1, 0]), ("aNE", [1, 1, 0]),
    ("aBW", [-1, 0, -1]), ("aBE", [1, 0, -1]), ("aTW", [-1, 0, 1]), ("aTE", [1, 0, 1]),
    ("aBS", [0, -1, -1]), ("aBN", [0, 1, -1]), ("aTS", [0, -1, 1]), ("aTN", [0, 1, 1]),
];

/// How many cells each coefficient array of a stencil holds.
pub(crate) fn padded_cells(cells: &[usize], options: &str) -> Result<usize> {
    let halo = MatrixConfig::parse(options)?.halo;
    Ok(index(Cells::new(cells, &vec![0; cells.len()], cells)?.count(halo)) as usize)
}

impl Matrix {
    /// From a stencil on a block of `cells`, first index fastest, with an array of coefficients for each point:
    ///
    /// | Points | Arrays |
    /// |---|---|
    /// | 5 | P, W, E, S, N |
    /// | 9 | P, W, E, S, N, SW, SE, NW, NE |
    /// | 7 | P, W, E, S, N, B, T |
    /// | 19 | P, W, E, S, N, B, T, SW, SE, NW, NE, BW, BE, TW, TE, BS, BN, TS, TN |
    ///
    /// West, south and bottom are the lower first, second and third index. The options are `neighbours`, `periodic`,
    /// `halo` and `vector-halo`. On several ranks the layout comes from [`Layout::grid`].
    pub fn from_stencil(format: Format, cells: &[usize], coefficients: &[&[f64]]) -> Result<Self> {
        Self::create(format, Some(coefficients), || {
            let alone = Cells::new(cells, &vec![0; cells.len()], cells)?;
            let block =
                format.layout.map_or(Some(alone), |layout| layout.block).filter(|block| block.cells == alone.cells);
            let block = block
                .ok_or_else(|| error!(Argument, "a stencil on {cells:?} cells needs a grid layout with that block"))?;
            let (options, _) = format.check(block.count(0))?;
            let (count, sizes) = (coefficients.len(), if block.dim == 2 { [5, 9] } else { [7, 19] });
            ensure!(
                sizes.contains(&count),
                Argument,
                "a stencil in {} dimensions has {} or {} points, not {count}",
                block.dim,
                sizes[0],
                sizes[1]
            );
            let points: Vec<_> =
                POINTS.into_iter().filter(|(_, step)| block.dim == 3 || step[2] == 0).take(count).collect();
            Ok(entries(block, &points, options, format.layout.is_some()))
        })
    }

    /// New coefficients for a matrix from a stencil.
    pub fn update_stencil(&self, coefficients: &[&[f64]]) -> Result<()> {
        self.update(coefficients)
    }
}

fn entries(block: Cells, points: &[(&'static str, Cell)], options: MatrixConfig, has_ghosts: bool) -> Entries {
    let (nodes, halo) = (block.count(0), options.halo);
    let periodic = options.periodic;
    let mut column = Array::<u32>::zeros(block.count(1));
    block.cells(0).zip(0..).for_each(|(cell, node)| column[block.place(cell, 1)] = node);
    for (cell, ghost) in block.shell().zip(nodes as u32..) {
        column[block.place(cell, 1)] = if has_ghosts { ghost } else { block.id(cell) as u32 };
    }

    let stored = block.count(halo);
    let mut rows = Lists::with_capacity(nodes, index(stored.saturating_mul(points.len())) as usize);
    let (mut positions, mut outward) = (Array::with_capacity(nodes * points.len()), Array::new());
    for cell in block.cells(0) {
        for (point, (_, step)) in points.iter().enumerate() {
            let neighbour: Cell = std::array::from_fn(|d| cell[d] + step[d]);
            if (0..3).all(|d| periodic[d] || (0..block.whole[d]).contains(&(block.first[d] + neighbour[d]))) {
                rows.items.push(column[block.place(neighbour, 1)]);
                positions.push((point * stored + block.place(cell, halo)) as u32);
            } else {
                outward.push((point, block.place(cell, halo), cell));
            }
        }
        rows.end_list();
    }

    let sign = if options.neighbours == NeighbourSide::Right { -1.0 } else { 1.0 };
    let source = |&(name, step): &(&'static str, Cell)| Source {
        name,
        blocks: stored,
        factor: if step == [0; 3] { 1.0 } else { sign },
    };
    let vectors = Some(options.vector_halo).filter(|&halo| halo > 0).map(|halo| Padding {
        cells: index(block.count(halo)) as usize,
        interior: block.cells(0).map(|cell| block.place(cell, halo) as u32).collect(),
    });
    let stencil =
        Stencil { block, names: points.iter().map(|point| point.0).collect(), outward: outward.trimmed(), vectors };
    Entries {
        options,
        rows,
        positions,
        sources: points.iter().map(source).collect(),
        stencil: Some(stencil),
        may_be_triangle: false,
    }
}
