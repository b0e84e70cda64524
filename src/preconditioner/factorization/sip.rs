//! Strongly implicit procedures for stencils with smooth coefficients (Mora, 2001, section 3.2.2).
//!
//! They are incomplete factorizations that do not simply drop fill. The unknown that it multiplies is extrapolated from
//! the stencil, as `x_NW ≈ α (x_N + x_W − x_P)`, so `M` and `A` nearly agree on smooth errors. `sip` (Stone, 1968)
//! factors on the matrix's own points; `msip` (Schneider and Zedan, 1981) on 9 or 19; and `sis` on those with α = 0. That
//! one iterates as `M x⁺ = b + N x` with the dropped fill `N = M − A`, which in two dimensions has fewer entries than `A`.
//! Periodic entries are left to the iteration.

use super::ilu::{self, Fill, on_pattern};
use crate::config::OrderConfig;
use crate::error::{Result, ensure, error};
use crate::memory::Array;
use crate::ordering::Grid;
use crate::parallel::DistributedMatrix;
use crate::preconditioner::triangular::{Factorization, Form, Triangular, singular};
use crate::preconditioner::{Setup, Stage};
use crate::sparse::block::invert_pivot;
use crate::sparse::{Csr, Lists, Pattern, Schedule, SlicedLdu};
use std::cmp::Ordering;
use std::sync::Arc;

type Step = [isize; 3];

/// Points are numbered in a cube of 3 × 3 × 3, first index fastest, so the lower ones come before the centre.
const POINTS: usize = 27;
const CENTRE: usize = POINTS / 2;

fn step(point: usize) -> Step {
    [point % 3, point / 3 % 3, point / 9].map(|index| index as isize - 1)
}

fn point(step: Step) -> Option<usize> {
    step.iter().rev().try_fold(0, |point, &s| (s.abs() <= 1).then(|| 3 * point + (s + 1) as usize))
}

fn distance(point: usize) -> isize {
    step(point).iter().map(|s| s.abs()).sum()
}

struct Sip {
    alpha: f64,
    order: Array<u32>,
    pattern: Pattern,
    /// The point of each entry of the pattern.
    points: Array<u8>,
    /// `N`, for `sis`.
    remainder: Option<SlicedLdu>,
    wants_remainder: bool,
}

/// The points that the factors have.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::preconditioner) enum Points {
    /// Those of the matrix.
    Own,
    /// Also those that lie in two directions at once: 9 or 19.
    Diagonal,
}

/// `name` is for messages.
pub(in crate::preconditioner) fn new(name: &str, kept: Points, alpha: f64, setup: &Setup) -> Result<Box<dyn Stage>> {
    let a = setup.a();
    let stencil = || {
        ensure!(a.block == 1, Options, "pc={name} is for scalar stencils: for blocks use pc=ilu");
        let grid = setup.grid(name, "ilu")?;
        Ok((reach(a, &grid, name)?, grid))
    };
    let (reach, grid) = match stencil() {
        Err(_) if setup.context.coarse => return ilu::new(Fill::Level(0), OrderConfig::Downwind, setup),
        found => found?,
    };
    let reach = if kept == Points::Own { reach.max(1) } else { 2 };

    let (mut rows, mut points, mut row) = (Lists::with_capacity(a.nodes(), a.nodes() * 7), Array::new(), Vec::new());
    for i in 0..a.nodes() {
        let (cell, near) = (grid.cell(i), (0..POINTS).filter(|&point| distance(point) <= reach));
        row.extend(near.filter_map(|point| Some((grid.neighbour(i, cell, step(point))? as u32, point as u8))));
        row.sort_unstable();
        rows.items.extend(row.iter().map(|entry| entry.0));
        points.extend(row.drain(..).map(|entry| entry.1));
        rows.end_list();
    }
    let (pattern, order) = (Pattern::new(rows), grid.order());
    let schedule = Schedule::for_sweep(&pattern, 1, &order);
    let (matrix, factors) = on_pattern(a, &pattern, schedule, false);
    let rule = Sip {
        alpha,
        order,
        pattern,
        points: points.trimmed(),
        remainder: None,
        wants_remainder: alpha == 0.0 && kept == Points::Diagonal,
    };
    Ok(Box::new(Triangular::new(setup, matrix, Some(factors), Form::Both, rule)))
}

/// In how many directions at once the matrix's points lie from the centre: 1 for 5 or 7 points, and 2 for 9 or 19.
fn reach(a: &DistributedMatrix, grid: &Grid, name: &str) -> Result<isize> {
    let mut reach = 0;
    for (i, row) in a.shape.local.iter().enumerate() {
        let here = grid.cell(i);
        for there in row.iter().map(|&j| grid.cell(j as usize)) {
            let wrapped = |d: usize| here[d].abs_diff(there[d]).min(grid.size[d] - here[d].abs_diff(there[d])) as isize;
            let wrong = || {
                error!(
                    Options,
                    "{} is no stencil of 5, 7, 9 or 19 points on this grid, as pc={name} needs: use pc=ilu",
                    a.name(i)
                )
            };
            reach = reach.max(point(std::array::from_fn(wrapped)).map(distance).filter(|&d| d <= 2).ok_or_else(wrong)?);
        }
    }
    Ok(reach)
}

/// Adds `value` times the unknown at `offset` to a row whose stencil `has` some points.
fn spread(alpha: f64, has: &[bool; POINTS], offset: Step, value: f64, row: &mut [f64; POINTS]) {
    if let Some(point) = point(offset).filter(|&point| has[point]) {
        return row[point] += value;
    }
    row[CENTRE] += alpha * value;
    for (along, stride) in offset.into_iter().zip([1, 3, 9]) {
        let point = CENTRE.wrapping_add_signed(along.signum() * stride);
        let share = alpha * value * along.abs() as f64 * f64::from(has[point]);
        row[point] += share;
        row[CENTRE] -= share;
    }
}

/// Gaussian elimination without pivoting, on a matrix by columns that is near a unit lower triangle.
fn solve_nearly_triangular(matrix: &mut [f64], x: &mut [f64]) {
    let n = x.len();
    for (k, i) in (0..n).flat_map(|k| (k + 1..n).map(move |i| (k, i))) {
        let factor = matrix[k * n + i] / matrix[k * n + k];
        if factor != 0.0 {
            (k + 1..n).for_each(|j| matrix[j * n + i] -= factor * matrix[j * n + k]);
            x[i] -= factor * x[k];
        }
    }
    for k in (0..n).rev() {
        x[k] = (x[k] - (k + 1..n).map(|j| matrix[j * n + k] * x[j]).sum::<f64>()) / matrix[k * n + k];
    }
}

impl Sip {
    /// `M − A` from the factors' `values`, unless it has more entries than `A`. With α = 0, it lies outside their pattern.
    fn dropped(&self, a: Csr, schedule: &Arc<Schedule>, values: &[f64], pivots: &[f64]) -> Option<SlicedLdu> {
        let (pattern, pivot) = (&self.pattern, |i: usize| pivots[schedule.old_to_new[i] as usize]);
        let side = |i: usize, side: Ordering| {
            pattern.entries(i).filter(move |&(entry, _)| usize::from(self.points[entry]).cmp(&CENTRE) == side)
        };
        let (mut rows, mut entries, mut row) = (Lists::with_capacity(a.nodes(), 0), Array::new(), Vec::new());
        for i in 0..a.nodes() {
            let fill = side(i, Ordering::Less).flat_map(|(ik, k)| {
                side(k, Ordering::Greater).map(move |(kj, j)| (j, values[ik] * pivot(k) * values[kj]))
            });
            let terms = fill.chain(a.pattern.entries(i).map(|(entry, j)| (j, -a.values[entry])));
            row.extend(terms.filter(|&(j, term)| term != 0.0 && pattern.find(i, j).is_none()));
            // A pivot that had vanished has been replaced.
            row.push((i, 1.0 / pivot(i) - values[pattern.diagonal(i)]));
            row.sort_by_key(|term| term.0);
            for terms in row.chunk_by(|p, q| p.0 == q.0) {
                rows.items.push(terms[0].0 as u32);
                entries.push(terms.iter().map(|term| term.1).sum::<f64>());
            }
            rows.end_list();
            row.clear();
            (entries.len() < a.values.len()).then_some(())?;
        }
        let mut remainder = SlicedLdu::new(schedule.clone(), &Pattern::new(rows), |entry| entry as u32);
        remainder.load(&entries);
        Some(remainder)
    }
}

impl Factorization for Sip {
    fn remainder(&self) -> Option<&SlicedLdu> {
        self.remainder.as_ref()
    }

    fn factor(
        &mut self,
        a: &DistributedMatrix,
        matrix: &SlicedLdu,
        factors: &mut Option<SlicedLdu>,
        pivots: &mut [f64],
    ) -> Result<()> {
        let (local, pattern, schedule) = (a.local(), &self.pattern, &matrix.schedule);
        let (mut values, steps) = (Array::zeros(pattern.items.len()), std::array::from_fn::<_, POINTS, _>(step));
        // For each lower point, what one unit of its entry in L adds to the row of M.
        let mut effects = [[0.0; POINTS]; CENTRE];
        let (mut lower, mut coupling) = (Vec::new(), Vec::new());
        for i in self.order.iter().map(|&i| i as usize) {
            let (mut has, mut row) = ([false; POINTS], [0.0; POINTS]);
            lower.clear();
            for (entry, j) in pattern.entries(i) {
                let point = usize::from(self.points[entry]);
                (has[point], row[point]) = (true, local.pattern.find(i, j).map_or(0.0, |at| local.values[at]));
                lower.extend((point < CENTRE).then_some((point, j)));
            }
            lower.sort_unstable();
            let diagonal = row[CENTRE];
            for (&(k, j), effect) in lower.iter().zip(&mut effects) {
                *effect = [0.0; POINTS];
                effect[k] = 1.0;
                let pivot = pivots[schedule.old_to_new[j] as usize];
                for entry in pattern.range(j).filter(|&entry| usize::from(self.points[entry]) > CENTRE) {
                    let offset = std::array::from_fn(|d| steps[k][d] + steps[usize::from(self.points[entry])][d]);
                    spread(self.alpha, &has, offset, pivot * values[entry], effect);
                }
            }

            // The extrapolation reaches back to lower points, so their entries solve a small system.
            let (count, mut entries) = (lower.len(), [0.0; POINTS]);
            coupling.clear();
            coupling.extend(effects[..count].iter().flat_map(|effect| lower.iter().map(|&(k, _)| effect[k])));
            let mut wanted: [f64; CENTRE] = std::array::from_fn(|p| lower.get(p).map_or(0.0, |&(k, _)| row[k]));
            solve_nearly_triangular(&mut coupling, &mut wanted[..count]);
            for ((&(k, _), effect), entry) in lower.iter().zip(&effects).zip(wanted) {
                entries[k] = entry;
                row.iter_mut().zip(effect).for_each(|(left, effect)| *left -= entry * effect);
            }
            entries[CENTRE..].copy_from_slice(&row[CENTRE..]);
            pattern.range(i).for_each(|entry| values[entry] = entries[usize::from(self.points[entry])]);
            let new = schedule.old_to_new[i] as usize;
            pivots[new] = row[CENTRE];
            if !invert_pivot(1, &mut pivots[new..=new], &[diagonal]) {
                return Err(singular(a, schedule, new));
            }
        }
        factors.as_mut().expect("a stencil has factors of its own").load(&values);
        self.remainder = self.wants_remainder.then(|| self.dropped(local, schedule, &values, pivots)).flatten();
        Ok(())
    }
}
