//! The factors of a matrix that is kept as a stencil, as one more stencil whose diagonal holds the inverted pivots.

use super::Points;
use super::elimination::{CENTRE, Elimination, POINTS, point};
use crate::error::Result;
use crate::krylov::Preconditioner;
use crate::memory::Array;
use crate::parallel::{PermutedMatrix, StencilMatrix, StencilOperator, SystemMatrix};
use crate::preconditioner::Stage;
use crate::preconditioner::triangular::singular_node;
use crate::sparse::{Stencil, StencilLayout, Step};

struct Sip {
    alpha: f64,
    matrix: StencilOperator,
    layout: StencilLayout,
    factors: Array<f64>,
}

/// The numbers come with the first refresh.
pub(super) fn new(a: &StencilMatrix, kept: Points, alpha: f64) -> Box<dyn Stage> {
    let layout = StencilLayout::new(a.layout.size, kept == Points::Diagonal || a.layout.has_diagonals(), false);
    Box::new(Sip { alpha, matrix: StencilOperator::copying(a), layout, factors: Array::zeros(layout.len()) })
}

#[inline(always)]
fn point_of([x, y, z]: Step) -> usize {
    CENTRE.wrapping_add_signed(x + 3 * y + 9 * z)
}

impl Sip {
    fn factors(&self) -> Stencil<'_> {
        Stencil { layout: &self.layout, values: &self.factors, links: &[] }
    }

    /// Returns the first cell that has no pivot.
    fn factor(&mut self, a: Stencil) -> Option<usize> {
        // For each point of the matrix its array, and how far before a row its element of that is.
        let mut arrays = [(&[][..], 0); POINTS];
        arrays[CENTRE] = (a.diagonal(), 0);
        for direction in a.layout.directions() {
            let ahead = point_of(a.layout.step(direction));
            arrays[ahead] = (a.upper(direction), 0);
            arrays[2 * CENTRE - ahead] = (a.lower(direction), a.layout.stride(direction));
        }
        let (layout, factors, mut failed) = (&self.layout, &mut self.factors[..], None);
        let uppers = layout.directions().filter_map(|direction| point(layout.step(direction)));
        let mut elimination = Elimination::new(self.alpha, layout.cells(), uppers);
        layout.for_cells(|i, points| {
            let entry = |&(step, column, _): &(Step, isize, isize)| {
                let (array, back) = arrays[point_of(step)];
                (point_of(step), i.wrapping_add_signed(column), array.get(i - back).copied().unwrap_or(0.0))
            };
            let Some((row, pivot)) = elimination.row(i, points.iter().map(entry)) else {
                return failed = failed.or(Some(i));
            };
            points.iter().for_each(|&(step, _, place)| factors[i.wrapping_add_signed(place)] = row[point_of(step)]);
            factors[i] = pivot;
        });
        failed
    }
}

impl Preconditioner for Sip {
    fn apply(&self, r: &[f64], z: &mut [f64]) {
        self.apply_left(r, z);
        self.factors().substitute(self.factors().diagonal(), z, &mut |_, _| ());
    }

    fn apply_left(&self, r: &[f64], z: &mut [f64]) {
        self.factors().forward(self.factors().diagonal(), r, z);
    }

    fn apply_right(&self, r: &[f64], z: &mut [f64]) {
        z.copy_from_slice(r);
        self.factors().substitute(self.factors().diagonal(), z, &mut |_, _| ());
    }
}

impl Stage for Sip {
    fn matrix(&self) -> &dyn PermutedMatrix {
        &self.matrix
    }

    fn refresh(&mut self, a: &dyn SystemMatrix) -> Result<()> {
        a.comm().agree(|| {
            self.matrix.reload(a);
            let failed = self.factor(a.stencil().expect("a matrix keeps its kind").view());
            failed.map_or(Ok(()), |cell| Err(singular_node(a.assembled(), cell)))
        })
    }
}
