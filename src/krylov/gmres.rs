//! One cycle of GMRES (Saad and Schultz, 1986), or of flexible GMRES (Saad, 1993), which also keeps each `M⁻¹ v`.
//!
//! ```text
//! v₁ = r / ‖r‖    z_j = M⁻¹ v_j    h_ij = v_i · A z_j    h_(j+1)j v_(j+1) = A z_j − Σ h_ij v_i
//! y minimises ‖ ‖r‖ e₁ − H y ‖    x = Σ y_j z_j
//! ```
//!
//! It suits any matrix: the residual never rises, for one stored vector a step. Classical Gram-Schmidt needs two
//! reductions a step. It loses orthogonality as the residual falls. A restart from the true residual restores that, and a long
//! cycle that has gained many digits orthogonalizes twice (Giraud, Langou and Rozložník, 2005).

use super::progress::stop_if;
use super::{End, Problem, Progress, Workspace};
use crate::sparse::vector::{add_combination, dot, dots, scale, update};

/// A new direction below this share of `A z` is rounding: the basis spans an invariant subspace.
const EXHAUSTED: f64 = 1e-14;
/// The second pass starts after so many steps, once the residual has fallen to this share.
const LONG_CYCLE: usize = 30;
const ORTHOGONAL_GAIN: f64 = 1e-4;

pub(super) fn run(
    restart: usize,
    flexible: bool,
    problem: Problem,
    work: &mut Workspace,
    progress: &mut Progress,
) -> End {
    let Problem { a, m, r, x } = problem;
    let flexible = flexible || m.varies();
    let bases = [restart + 1, if flexible { restart } else { 1 }];
    let ([], [mut v, mut z], small) = work.carve(r.len(), bases, LeastSquares::size(restart) + restart + 1);
    let (again, small) = small.split_at_mut(restart + 1);

    let norm = a.comm().sum([dot(r, r)])[0].sqrt();
    stop_if!(progress.start(norm));
    update([r], [v.with_others(0).0], |[r], [v]| *v = r * (1.0 / norm));
    let mut least_squares = LeastSquares::new(small, restart, norm);

    let end = loop {
        let j = least_squares.columns;
        let (w, earlier) = v.with_others(j + 1);
        m.apply_and_multiply(a, earlier(j), z.with_others(if flexible { j } else { 0 }).0, w);
        let needs_two_passes = j >= LONG_CYCLE && least_squares.rhs[j].abs() < ORTHOGONAL_GAIN * norm;
        let h = least_squares.next_column();
        dots(earlier, w, h);
        a.comm().sum_each(h);
        add_combination(-1.0, h, earlier, w);
        // The second pass shares the reduction of the length, and takes too little from that for cancellation to matter.
        let (sums, count) = if needs_two_passes { (&mut again[..j + 2], j + 1) } else { (&mut again[..1], 0) };
        dots(earlier, w, &mut sums[..count]);
        sums[count] = dot(w, w);
        a.comm().sum_each(sums);
        let more = &sums[..count];
        if needs_two_passes {
            add_combination(-1.0, more, earlier, w);
            h.iter_mut().zip(more).for_each(|(h, more)| *h += more);
        }
        let length = more.iter().fold(sums[count], |square, h| (square - h * h).max(0.0)).sqrt();
        let exhausted = length <= EXHAUSTED * h.iter().fold(0.0, |sum: f64, h| sum.hypot(*h));
        let Some(residual) = least_squares.add_column(length) else {
            break End::Breakdown("GMRES met a singular or overflowing operator: check that the system has a solution");
        };
        match progress.step(residual) {
            Some(end) => break end,
            None if exhausted || j + 1 == restart => break End::Restart,
            None => scale(1.0 / length, w),
        }
    };

    let y = least_squares.solve();
    if flexible {
        add_combination(1.0, y, |k| z.get(k), x);
    } else {
        r.fill(0.0);
        add_combination(1.0, y, |k| v.get(k), r);
        m.apply(r, x);
    }
    end
}

/// min ‖β e₁ − H y‖, kept triangular by Givens rotations.
struct LeastSquares<'a> {
    columns: usize,
    /// Column `j` has `j + 1` entries.
    triangle: &'a mut [f64],
    rotations: &'a mut [[f64; 2]],
    rhs: &'a mut [f64],
}

impl<'a> LeastSquares<'a> {
    fn start(column: usize) -> usize {
        column * (column + 1) / 2
    }

    fn size(restart: usize) -> usize {
        Self::start(restart) + 3 * restart + 1
    }

    fn new(storage: &'a mut [f64], restart: usize, beta: f64) -> Self {
        let (triangle, rest) = storage.split_at_mut(Self::start(restart));
        let (rotations, rhs) = rest.split_at_mut(2 * restart);
        rhs[0] = beta;
        Self { columns: 0, triangle, rotations: rotations.as_chunks_mut().0, rhs }
    }

    fn next_column(&mut self) -> &mut [f64] {
        &mut self.triangle[Self::start(self.columns)..Self::start(self.columns + 1)]
    }

    /// Takes in the next column with its subdiagonal entry, and returns the residual; `None` if it is of no use.
    fn add_column(&mut self, below: f64) -> Option<f64> {
        let j = self.columns;
        let h = &mut self.triangle[Self::start(j)..Self::start(j + 1)];
        for (k, &[c, s]) in self.rotations[..j].iter().enumerate() {
            (h[k], h[k + 1]) = (c * h[k] + s * h[k + 1], c * h[k + 1] - s * h[k]);
        }
        let pivot = h[j].hypot(below);
        if !pivot.is_normal() {
            return None;
        }
        let [c, s] = [h[j] / pivot, below / pivot];
        (h[j], self.rotations[j]) = (pivot, [c, s]);
        (self.rhs[j], self.rhs[j + 1]) = (c * self.rhs[j], -s * self.rhs[j]);
        self.columns += 1;
        Some(self.rhs[j + 1].abs())
    }

    fn solve(self) -> &'a [f64] {
        for j in (0..self.columns).rev() {
            let column = &self.triangle[Self::start(j)..Self::start(j + 1)];
            self.rhs[j] /= column[j];
            (0..j).for_each(|k| self.rhs[k] -= column[k] * self.rhs[j]);
        }
        &self.rhs[..self.columns]
    }
}
