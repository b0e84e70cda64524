//! One level: its coefficients, its smoother, and the transfers to the next. Kernels go line by line along the first axis.

use std::ops::Range;

use crate::memory::Array;
use crate::sparse::simd::vectorized;

/// An axis is coarsened if its typical coupling is at least this share of the strongest axis's.
const STRONG: f32 = 0.3;
/// A pivot that elimination has cancelled to this share of its diagonal is rounding.
const CANCELLED: f32 = 1e-5;
/// About so many cells are looked at to find the strong axes.
const SAMPLE: usize = 500;

/// `(A z)_i = excess_i z_i + Σ tie_ij (z_i − z_j)`, which keeps the row sums exact in single precision. Every array has a
/// margin of zeros at both ends, as long as the largest stride.
pub(super) struct Level {
    size: [usize; 3],
    /// From each cell to the next along each axis. A flat grid has none along the third.
    pub ties: [Array<f32>; 3],
    pub excess: Array<f32>,
    /// Inverted; zero for a cell that has no equation.
    pub pivots: Array<f32>,
    pub r: Array<f32>,
    pub z: Array<f32>,
    step: Array<f32>,
    /// Room for two lines.
    line: [Array<f32>; 2],
    /// Whether the next level joins pairs of cells along each axis.
    halves: [bool; 3],
}

/// `t_i += w_i t_(i−1)`, two cells at a time, which halves the wait for the one before.
#[inline(always)]
fn recur_forward(t: &mut [f32], w: &[f32]) {
    let ((pairs, rest), mut last) = (t.as_chunks_mut::<2>(), 0.0);
    for ([p, q], [v, w]) in pairs.iter_mut().zip(w.as_chunks::<2>().0) {
        (*p, *q) = (*p + v * last, (*q + w * *p) + (w * v) * last);
        last = *q;
    }
    rest.iter_mut().zip(w.last()).for_each(|(t, w)| *t += w * last);
}

/// `t_i += w_i t_(i+1)`, likewise.
#[inline(always)]
fn recur_backward(t: &mut [f32], w: &[f32]) {
    let ((rest, pairs), mut last) = (t.as_rchunks_mut::<2>(), 0.0);
    for ([q, p], [w, v]) in pairs.iter_mut().zip(w.as_rchunks::<2>().1).rev() {
        (*p, *q) = (*p + v * last, (*q + w * *p) + (w * v) * last);
        last = *q;
    }
    rest.iter_mut().zip(w).for_each(|(t, w)| *t += w * last);
}

/// The line of `values` that starts at `first`.
#[inline(always)]
fn at(values: &[f32], first: usize, len: usize) -> &[f32] {
    &values[first..][..len]
}

/// `out += p q`.
#[inline(always)]
fn add_products(out: &mut [f32], p: &[f32], q: &[f32]) {
    out.iter_mut().zip(p.iter().zip(q)).for_each(|(out, (p, q))| *out += p * q);
}

impl Level {
    pub fn new(size: [usize; 3]) -> Self {
        let margin = if size[2] > 1 { size[0] * size[1] } else { size[0] };
        let array = || Array::zeros(size.iter().product::<usize>() + 2 * margin);
        let ties = [array(), array(), if size[2] > 1 { array() } else { Array::new() }];
        let line = [(); 2].map(|()| Array::zeros(size[0]));
        Self {
            size,
            ties,
            excess: array(),
            pivots: array(),
            r: array(),
            z: array(),
            step: array(),
            line,
            halves: [false; 3],
        }
    }

    pub fn axes(&self) -> usize {
        if self.size[2] > 1 { 3 } else { 2 }
    }

    fn strides(&self) -> [usize; 3] {
        [1, self.size[0], self.size[0] * self.size[1]]
    }

    /// Where the cells are in each array.
    pub fn cells(&self) -> Range<usize> {
        let margin = self.strides()[self.axes() - 1];
        margin..self.excess.len() - margin
    }

    /// The first place of each line, with that of the coarse line that it belongs to; and its indices along the other axes.
    fn lines(&self, coarse: &Self) -> impl Iterator<Item = (usize, usize, [usize; 2])> + use<> {
        let ([nx, ny, nz], [_, y, z], first) = (self.size, self.halves.map(usize::from), self.cells().start);
        let ([cx, cy, _], coarse_first) = (coarse.size, coarse.cells().start);
        let place = move |j: usize, k: usize| {
            (first + (k * ny + j) * nx, coarse_first + ((k >> z) * cy + (j >> y)) * cx, [j, k])
        };
        (0..nz).flat_map(move |k| (0..ny).map(move |j| place(j, k)))
    }

    /// Chooses the axes to coarsen, and returns the size of the next level, if there is one.
    pub fn choose_coarsening(&mut self) -> Option<[usize; 3]> {
        let typical = |axis: usize| {
            let ties = self.ties[axis].get(self.cells()).unwrap_or_default();
            let sample = ties.iter().step_by((ties.len() / SAMPLE) | 1).filter(|&&tie| tie > 0.0);
            let (sum, count) = sample.fold((0.0, 0.0), |(sum, count), tie| (sum + tie.ln(), count + 1.0));
            if count > 0.0 { f32::exp(sum / count) } else { 0.0 }
        };
        let strengths = [0, 1, 2].map(typical);
        let strongest = strengths.into_iter().fold(0.0, f32::max);
        self.halves = [0, 1, 2].map(|axis| self.size[axis] > 1 && strengths[axis] >= STRONG * strongest);
        self.halves
            .contains(&true)
            .then(|| [0, 1, 2].map(|axis| self.size[axis].div_ceil(1 + usize::from(self.halves[axis]))))
    }

    /// Adds `factor` times a line to the coarse line that it belongs to.
    #[inline(always)]
    fn add_to_coarse(halves: bool, factor: f32, line: &[f32], coarse: &mut [f32]) {
        if !halves {
            return coarse.iter_mut().zip(line).for_each(|(sum, value)| *sum += factor * value);
        }
        let (pairs, rest) = line.as_chunks::<2>();
        coarse.iter_mut().zip(pairs).for_each(|(sum, [p, q])| *sum += factor * (p + q));
        rest.iter().for_each(|value| coarse[pairs.len()] += factor * value);
    }

    /// Gives the next level its coefficients.
    pub fn coarsen(&mut self, coarse: &mut Self) {
        coarse.ties.iter_mut().chain([&mut coarse.excess]).for_each(|array| array.fill(0.0));
        let ([nx, ..], halves, size) = (self.size, self.halves, self.size);
        vectorized!(for (first, to, across) in self.lines(coarse) {
            let ties = at(&self.ties[0], first, nx);
            match halves[0] {
                true => coarse.ties[0][to..]
                    .iter_mut()
                    .zip(ties.as_chunks::<2>().0)
                    .for_each(|(sum, [_, tie])| *sum += 0.5 * tie),
                false => Self::add_to_coarse(false, 1.0, ties, &mut coarse.ties[0][to..]),
            }
            for axis in (1..coarse.axes()).filter(|&axis| !halves[axis] || across[axis - 1] % 2 == 1) {
                let factor = if halves[axis] { 0.5 } else { 1.0 };
                Self::add_to_coarse(halves[0], factor, at(&self.ties[axis], first, nx), &mut coarse.ties[axis][to..]);
            }
            // At a wall the excess is a tie to the wall, which is halved like the others. Within, it is a mass.
            let is_at_wall = (1..3).any(|axis| halves[axis] && [0, size[axis] - 1].contains(&across[axis - 1]));
            let excess = &mut self.line[0][..];
            excess.copy_from_slice(at(&self.excess, first, nx));
            if halves[0] && !is_at_wall {
                [0, nx - 1].into_iter().for_each(|end| excess[end] *= 0.5);
            }
            Self::add_to_coarse(halves[0], if is_at_wall { 0.5 } else { 1.0 }, excess, &mut coarse.excess[to..]);
        })
    }

    /// Finds the pivots of DILU.
    pub fn factor(&mut self) {
        let (nx, axes, strides, cells) = (self.size[0], self.axes(), self.strides(), self.cells());
        let Self { ties, excess, pivots, line: [diagonal, reduced], .. } = self;
        vectorized!(for first in cells.step_by(nx) {
            diagonal.copy_from_slice(at(excess, first, nx));
            reduced.fill(0.0);
            for (axis, (ties, stride)) in ties.iter().zip(strides).enumerate().take(axes) {
                let before = at(ties, first - stride, nx);
                diagonal.iter_mut().zip(before.iter().zip(at(ties, first, nx))).for_each(|(sum, (p, q))| *sum += p + q);
                let taken = before.iter().zip(at(pivots, first - stride, nx)).map(|(tie, pivot)| tie * pivot * tie);
                reduced
                    .iter_mut()
                    .zip(taken)
                    .take(if axis > 0 { nx } else { 0 })
                    .for_each(|(sum, taken)| *sum += taken);
            }
            let mut last = 0.0;
            for ((pivot, tie), (diagonal, reduced)) in
                pivots[first..].iter_mut().zip(&ties[0][first - 1..]).zip(diagonal.iter().zip(&**reduced))
            {
                let rest = (diagonal - reduced) - tie * last * tie;
                last = if rest > CANCELLED * diagonal {
                    1.0 / rest
                } else if *diagonal > 0.0 {
                    1.0 / diagonal
                } else {
                    0.0
                };
                *pivot = last;
            }
        })
    }

    /// `out = r − A z` on the line that starts at `first`.
    #[inline(always)]
    fn residual(&self, first: usize, out: &mut [f32]) {
        let (nx, own) = (out.len(), at(&self.z, first, out.len()));
        let given = at(&self.r, first, nx).iter().zip(at(&self.excess, first, nx));
        out.iter_mut().zip(given.zip(own)).for_each(|(out, ((r, excess), z))| *out = r - excess * z);
        for (ties, stride) in self.ties.iter().zip(self.strides()).take(self.axes()) {
            let (before, after) = (at(ties, first - stride, nx), at(ties, first, nx));
            let (behind, ahead) = (at(&self.z, first - stride, nx), at(&self.z, first + stride, nx));
            for i in 0..nx {
                out[i] += before[i] * (behind[i] - own[i]) + after[i] * (ahead[i] - own[i]);
            }
        }
    }

    /// `z = M⁻¹ r`; or if it `improves`, `z += M⁻¹ (r − A z)`.
    pub fn smooth(&mut self, improves: bool) {
        let (nx, axes, strides, cells) = (self.size[0], self.axes(), self.strides(), self.cells());
        let mut solved = std::mem::take(if improves { &mut self.step } else { &mut self.z });
        let [mut known, mut weights] = std::mem::take(&mut self.line);
        let (y, t, w) = (&mut solved[..], &mut known[..], &mut weights[..]);
        vectorized!({
            for first in cells.clone().step_by(nx) {
                if improves {
                    self.residual(first, t)
                } else {
                    t.copy_from_slice(at(&self.r, first, nx))
                }
                (1..axes).for_each(|axis| {
                    add_products(t, at(&self.ties[axis], first - strides[axis], nx), &y[first - strides[axis]..])
                });
                let (pivots, ties, line) =
                    (at(&self.pivots, first, nx), at(&self.ties[0], first - 1, nx), &mut y[first..][..nx]);
                for i in 0..nx {
                    (line[i], w[i]) = (pivots[i] * t[i], pivots[i] * ties[i]);
                }
                recur_forward(line, w);
            }
            for first in cells.clone().step_by(nx).rev() {
                t.fill(0.0);
                (1..axes)
                    .for_each(|axis| add_products(t, at(&self.ties[axis], first, nx), &y[first + strides[axis]..]));
                let (pivots, ties, line) =
                    (at(&self.pivots, first, nx), at(&self.ties[0], first, nx), &mut y[first..][..nx]);
                for i in 0..nx {
                    (line[i], w[i]) = (line[i] + pivots[i] * t[i], pivots[i] * ties[i]);
                }
                recur_backward(line, w);
                if improves {
                    self.z[first..].iter_mut().zip(line).for_each(|(z, step)| *z += *step);
                }
            }
        });
        self.line = [known, weights];
        *(if improves { &mut self.step } else { &mut self.z }) = solved;
    }

    /// Gives the next level the residual.
    pub fn restrict(&mut self, coarse: &mut Self) {
        let mut line = std::mem::take(&mut self.line[0]);
        coarse.r.fill(0.0);
        vectorized!(for (first, to, _) in self.lines(coarse) {
            self.residual(first, &mut line);
            Self::add_to_coarse(self.halves[0], 1.0, &line, &mut coarse.r[to..]);
        });
        self.line[0] = line;
    }

    /// Adds the next level's solution to `z`, in the cells that have an equation.
    pub fn prolong(&mut self, coarse: &Self) {
        let nx = self.size[0];
        vectorized!(for (first, from, _) in self.lines(coarse) {
            let (line, from) = (&mut self.line[0][..], &coarse.z[from..]);
            if self.halves[0] {
                line.as_chunks_mut::<2>().0.iter_mut().zip(from).for_each(|(pair, &z)| *pair = [z; 2]);
                line[nx - 1] = from[(nx - 1) / 2];
            } else {
                line.copy_from_slice(&from[..nx]);
            }
            let steps = line.iter().zip(at(&self.pivots, first, nx));
            self.z[first..]
                .iter_mut()
                .zip(steps)
                .for_each(|(z, (&step, &pivot))| *z += if pivot != 0.0 { step } else { 0.0 });
        })
    }
}
