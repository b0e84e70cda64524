//! The levels as a preconditioner: their values from the matrix, and the cycle.

use std::cell::RefCell;
use std::sync::Arc;

use super::level::Level;
use crate::error::{Result, error};
use crate::krylov::{Operator, Preconditioner};
use crate::memory::{Array, Loan};
use crate::parallel::{Comm, PermutedMatrix, StencilMatrix, SystemMatrix};
use crate::preconditioner::{LevelKind, Setup, Share, Stage};
use crate::sparse::simd::vectorized;
use crate::sparse::vector::{largest, unit_scale};
use crate::sparse::{RowMeasure, Schedule, Stencil, StencilLayout};

/// A row sum below this share of the diagonal is rounding.
const BALANCED: f64 = 1e-13;
/// Single precision holds ties down to this share of the largest, with room for their squares.
const LEAST_TIE: f64 = 1e-14;

/// The matrix's own arrays, until they change.
struct Borrowed {
    layout: StencilLayout,
    values: Loan,
    /// What they belong to, if the host has given compressed rows.
    copy: Option<StencilMatrix>,
    schedule: Arc<Schedule>,
    comm: Comm,
}

struct Multigrid {
    matrix: Borrowed,
    levels: RefCell<Vec<Level>>,
    /// The levels hold this multiple of the matrix.
    unit: f64,
    /// The rows that have only a diagonal, with its inverse. The levels leave them out.
    dirichlet: Array<(u32, f64)>,
}

/// `None` unless the matrix is of the kind that this method needs.
pub(in crate::preconditioner::multigrid) fn new(setup: &Setup) -> Option<Box<dyn Stage>> {
    let (a, size) = (setup.operator, setup.hints.block.unwrap_or(setup.context.grid.map(|size| size.max(1))));
    // Only a flexible method can do with vectors that are rounded.
    (setup.context.flexible
        && !setup.context.coarse
        && setup.context.symmetric
        && a.comm().is_serial()
        && a.nodes() > 0)
        .then_some(())?;
    let (layout, schedule) = (StencilLayout { size, is_halved: false }, Arc::new(Schedule::for_product(a.nodes(), 1)));
    let mut matrix = Borrowed { layout, values: Loan::new(), copy: None, schedule, comm: Comm::default() };
    matrix.take_values(a)?;
    let mut stage =
        Multigrid { matrix, levels: RefCell::new(vec![Level::new(size)]), unit: 1.0, dirichlet: Array::new() };
    stage.load().then(|| Box::new(stage) as _)
}

impl Borrowed {
    fn take_values(&mut self, a: &dyn SystemMatrix) -> Option<()> {
        if a.stencil().is_none() {
            self.copy = Some(StencilMatrix::of_rows(a.entries()?, self.layout.size)?);
        }
        let stencil = a.stencil().or(self.copy.as_ref())?;
        (self.layout, self.values) = (stencil.layout, stencil.values.lend());
        Some(())
    }

    fn with<T>(&self, work: impl FnOnce(Stencil) -> T) -> T {
        let values = self.values.upgrade().expect("a matrix in place is refreshed before it is used");
        work(Stencil { layout: self.layout, values: &values })
    }
}

impl Multigrid {
    /// Gives every level its numbers, and says whether the values suit the method.
    fn load(&mut self) -> bool {
        let (levels, dirichlet) = (self.levels.get_mut(), &mut self.dirichlet);
        let Some(unit) = self.matrix.with(|a| load_finest(a, &mut levels[0], dirichlet)) else { return false };
        self.unit = unit;
        let is_new = levels.len() == 1;
        for k in 0.. {
            levels[k].factor();
            let next = is_new.then(|| levels[k].choose_coarsening()).flatten();
            levels.extend(next.map(Level::new));
            let [fine, coarse, ..] = &mut levels[k..] else { break };
            fine.coarsen(coarse);
        }
        true
    }
}

/// Returns the multiple of `a` that `level` then holds; `None` if `a` is no M-matrix, or beyond single precision.
fn load_finest(a: Stencil, level: &mut Level, dirichlet: &mut Array<(u32, f64)>) -> Option<f64> {
    let (first, mut sizes, mut sums) = (level.cells().start, Array::zeros(1024), Array::zeros(1024));
    let (mut most, mut sign) = (0.0f64, 0.0);
    dirichlet.clear();
    for rows in a.runs() {
        let diagonal = &a.diagonal()[rows.clone()];
        a.measure(RowMeasure::Size, rows.clone(), &mut sizes);
        let is_alone = |(size, diagonal): (&f64, &f64)| *size == diagonal.abs();
        if vectorized!(sizes.iter().zip(diagonal).fold(false, |any, pair| any | is_alone(pair))) {
            for (k, row) in
                rows.clone().enumerate().filter(|&(k, _)| is_alone((&sizes[k], &diagonal[k]))).collect::<Vec<_>>()
            {
                dirichlet.push((row as u32, if diagonal[k] != 0.0 { 1.0 / diagonal[k] } else { 0.0 }));
                sizes[k] = 0.0;
            }
        }
        let size = largest(&sizes[..rows.len()]);
        if size > most {
            (most, sign) = (size, diagonal[sizes.iter().position(|&own| own == size)?].signum());
        }
    }
    let (unit, mut suits) = (sign * unit_scale(most), most > 0.0);
    vectorized!(for rows in a.runs() {
        let places = first + rows.start..first + rows.end;
        a.measure(RowMeasure::Sum, rows.clone(), &mut sums);
        for (excess, (sum, diagonal)) in
            level.excess[places.clone()].iter_mut().zip(sums.iter().zip(&a.diagonal()[rows.clone()]))
        {
            *excess = if unit * sum > BALANCED * (unit * diagonal).abs() { (unit * sum) as f32 } else { 0.0 };
        }
        for (axis, ties) in level.ties.iter_mut().enumerate().take(a.layout.axes()) {
            for (tie, entry) in ties[places.clone()].iter_mut().zip(&a.upper(axis)[rows.clone()]) {
                suits &= unit * entry <= 0.0;
                *tie = if -unit * entry > LEAST_TIE { (-unit * entry) as f32 } else { 0.0 };
            }
        }
    });
    // A neighbour's tie to a known value is part of its excess.
    for i in dirichlet.iter().map(|&(row, _)| row as usize) {
        level.excess[first + i] = 0.0;
        for (axis, stride) in (0..a.layout.axes()).map(|axis| (axis, a.layout.stride(axis))) {
            level.excess[first + i - stride] += std::mem::take(&mut level.ties[axis][first + i - stride]);
            level.excess[first + i + stride] += (-unit * a.lower(axis)[i]).max(0.0) as f32;
            level.ties[axis][first + i] = 0.0;
        }
    }
    suits.then_some(unit)
}

fn cycle(levels: &mut [Level]) {
    let [fine, below @ ..] = levels else { return };
    fine.smooth(false);
    if !below.is_empty() {
        fine.restrict(&mut below[0]);
        cycle(below);
        fine.prolong(&below[0]);
        fine.smooth(true);
    }
}

impl Preconditioner for Multigrid {
    fn apply(&self, r: &[f64], z: &mut [f64]) {
        let levels = &mut self.levels.borrow_mut()[..];
        let cells = levels[0].cells();
        vectorized!(levels[0].r[cells.clone()].iter_mut().zip(r).for_each(|(own, &r)| *own = r as f32));
        self.dirichlet.iter().for_each(|&(row, _)| levels[0].r[cells.start + row as usize] = 0.0);
        cycle(levels);
        vectorized!(z.iter_mut().zip(&levels[0].z[cells]).for_each(|(z, &own)| *z = self.unit * f64::from(own)));
        self.dirichlet.iter().for_each(|&(row, inverse)| z[row as usize] = inverse * r[row as usize]);
    }

    /// By its rounding.
    fn varies(&self) -> bool {
        true
    }
}

impl Stage for Multigrid {
    fn matrix(&self) -> &dyn PermutedMatrix {
        &self.matrix
    }

    fn refresh(&mut self, a: &dyn SystemMatrix) -> Result<()> {
        let suits = self.matrix.take_values(a).is_some() && self.load();
        suits.then_some(()).ok_or_else(|| error!(Setup, "the stencil is no M-matrix any more"))
    }

    fn coarse_levels(&self, shares: &mut Vec<Share>) {
        let share = |level: &Level| Share {
            rows: level.cells().len(),
            entries: level.cells().len() * (1 + 2 * level.axes()),
            kind: LevelKind::Stencil,
            solver: "dilu",
        };
        shares.extend(self.levels.borrow()[1..].iter().map(share));
    }
}

impl Operator for Borrowed {
    fn comm(&self) -> &Comm {
        &self.comm
    }

    fn multiply(&self, x: &[f64], y: &mut [f64]) {
        self.with(|a| a.product(x, |rows, ax| y[rows].copy_from_slice(ax)));
    }
}

impl PermutedMatrix for Borrowed {
    fn schedule(&self) -> &Arc<Schedule> {
        &self.schedule
    }

    fn subtract_product(&self, x: &[f64], r: &mut [f64]) {
        self.with(|a| a.product(x, |rows, ax| r[rows].iter_mut().zip(ax).for_each(|(r, ax)| *r -= ax)));
    }

    fn reload(&mut self, a: &dyn SystemMatrix) {
        self.take_values(a).expect("a matrix keeps its pattern");
    }
}
