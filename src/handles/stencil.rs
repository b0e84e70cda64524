//! Matrices from the coefficient arrays of a structured block (Mora, 2001, sections 2.3.2, 3.1 and 4.5).

use super::cells::{Cell, Cells};
use super::matrix::remembered::{Padding, Stencil};
use super::matrix::{Entries, Found, Source};
use super::{Format, Matrix};
use crate::auto::thresholds::{SMALL_ROWS, STENCIL_AMG_COUPLING};
use crate::config::{MatrixConfig, NeighbourSide, StoredTriangle};
use crate::error::{Result, ensure, error};
use crate::memory::{Array, index};
use crate::sparse::{Lists, sample};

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
            let (stencil, sources) = described(block, &points, options);
            let is_plain = format.block == 1
                && count == sizes[0]
                && block.cells == block.whole
                && options.periodic == [false; 3]
                && options.triangle == StoredTriangle::Both;
            Ok(if is_plain && format.comm().is_serial() && looks_like_pressure(&stencil, coefficients) {
                Found::Stencil(options, Box::new(stencil), sources)
            } else {
                entries(stencil, sources, &points, options, format.layout.is_some()).into()
            })
        })
    }

    /// New coefficients for a matrix from a stencil.
    pub fn update_stencil(&self, coefficients: &[&[f64]]) -> Result<()> {
        self.update(coefficients)
    }
}

/// What a matrix remembers of a stencil with these `points`, and its arrays.
fn described(block: Cells, points: &[(&'static str, Cell)], options: MatrixConfig) -> (Stencil, Vec<Source>) {
    let (halo, mut outward) = (options.halo, Array::new());
    for cell in block.rim() {
        let leaves = |step: &Cell| !block.has_neighbour(cell, *step, options.periodic);
        outward.extend(
            points
                .iter()
                .zip(0..)
                .filter(|((_, step), _)| leaves(step))
                .map(|(_, point)| (point, block.place(cell, halo), cell)),
        );
    }
    let sign = if options.neighbours == NeighbourSide::Right { -1.0 } else { 1.0 };
    let source = |&(name, step): &(&'static str, Cell)| Source {
        name,
        blocks: block.count(halo),
        factor: if step == [0; 3] { 1.0 } else { sign },
    };
    let vectors = Some(options.vector_halo).filter(|&halo| halo > 0).map(|halo| Padding {
        cells: index(block.count(halo)) as usize,
        interior: block.cells(0).map(|cell| block.place(cell, halo) as u32).collect(),
    });
    let names = points.iter().map(|point| point.0).collect();
    (Stencil { block, names, outward: outward.trimmed(), vectors, halo }, points.iter().map(source).collect())
}

/// Whether most of a sample of the cells have symmetric couplings and no dominant diagonal. Such a matrix is kept as a stencil,
/// for multigrid on its grid. The others are swept, which compressed rows serve without a second copy.
fn looks_like_pressure(stencil: &Stencil, coefficients: &[&[f64]]) -> bool {
    let ([nx, ny, nz], stored) = (stencil.grid(), stencil.block.count(stencil.halo));
    let votes = |cell: usize| {
        let at = stencil.line(cell / nx).start + cell % nx;
        let others: f64 = coefficients[1..].iter().map(|array| array[at].abs()).sum();
        let mirror = if cell % nx + 1 < nx { coefficients[1][at + 1] } else { 0.0 };
        let is_symmetric = (mirror - coefficients[2][at]).abs() <= 1e-9 * mirror.abs();
        if others == 0.0 {
            0
        } else if is_symmetric && others > STENCIL_AMG_COUPLING * coefficients[0][at].abs() {
            1
        } else {
            -3
        }
    };
    nx * ny * nz >= SMALL_ROWS
        && coefficients.iter().all(|array| array.len() == stored)
        && sample(nx * ny * nz, 64).map(votes).sum::<isize>() >= 0
}

fn entries(
    stencil: Stencil,
    sources: Vec<Source>,
    points: &[(&'static str, Cell)],
    options: MatrixConfig,
    has_ghosts: bool,
) -> Entries {
    let (block, halo, nodes) = (stencil.block, stencil.halo, stencil.block.count(0));
    let mut column = Array::<u32>::zeros(block.count(1));
    block.cells(0).zip(0..).for_each(|(cell, node)| column[block.place(cell, 1)] = node);
    for (cell, ghost) in block.shell().zip(nodes as u32..) {
        column[block.place(cell, 1)] = if has_ghosts { ghost } else { block.id(cell) as u32 };
    }

    let stored = block.count(halo);
    let mut rows = Lists::with_capacity(nodes, index(stored.saturating_mul(points.len())) as usize);
    let mut positions = Array::with_capacity(nodes * points.len());
    for cell in block.cells(0) {
        for (point, (_, step)) in
            points.iter().enumerate().filter(|(_, (_, step))| block.has_neighbour(cell, *step, options.periodic))
        {
            rows.items.push(column[block.place(std::array::from_fn(|d| cell[d] + step[d]), 1)]);
            positions.push((point * stored + block.place(cell, halo)) as u32);
        }
        rows.end_list();
    }
    Entries { options, rows, positions, sources, stencil: Some(stencil), may_be_triangle: false }
}
