//! Systems and reference arithmetic that share no code with the library.

use downwind::{Format, Matrix, Preconditioner, Report, Solver};

/// A linear congruential generator with Knuth's constants.
pub struct Random(pub u64);

impl Random {
    /// In [0, 1).
    pub fn next(&mut self) -> f64 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 11) as f64 / (1u64 << 53) as f64
    }

    pub fn below(&mut self, count: usize) -> usize {
        (self.next() * count as f64) as usize
    }

    pub fn vector(&mut self, len: usize) -> Vec<f64> {
        (0..len).map(|_| 2.0 * self.next() - 1.0).collect()
    }

    pub fn permutation(&mut self, len: usize) -> Vec<usize> {
        let mut order: Vec<usize> = (0..len).collect();
        (1..len).for_each(|k| order.swap(k, self.below(k + 1)));
        order
    }
}

/// Scalar triplets, which the library is given in blocks of `block`.
#[derive(Clone, Debug, Default)]
pub struct System {
    pub rows: usize,
    pub block: usize,
    pub entries: Vec<(usize, usize, f64)>,
    pub coords: Vec<f64>,
    pub velocity: Vec<f64>,
}

impl System {
    pub fn new(rows: usize, entries: impl IntoIterator<Item = (usize, usize, f64)>) -> Self {
        Self { rows, block: 1, entries: entries.into_iter().collect(), ..Self::default() }
    }

    /// (−1, 2, −1).
    pub fn tridiagonal(n: usize) -> Self {
        Self::new(n, (0..n).map(|i| (i, i, 2.0)).chain((1..n).flat_map(|i| [(i, i - 1, -1.0), (i - 1, i, -1.0)])))
    }

    /// Upwind finite volumes on `nx` by `ny` cells of the unit square. `diffusion` is in x and y, and the walls hold zero
    /// if they are `fixed`.
    pub fn flow([nx, ny]: [usize; 2], diffusion: [f64; 2], fixed: bool, wind: impl Fn(f64, f64) -> [f64; 2]) -> Self {
        let mut system = Self::new(nx * ny, []);
        for (j, i) in (0..ny).flat_map(|j| (0..nx).map(move |i| (j, i))) {
            let (row, x, y) = (j * nx + i, (i as f64 + 0.5) / nx as f64, (j as f64 + 0.5) / ny as f64);
            let (velocity, mut diagonal) = (wind(x, y), 0.0);
            let sides = [(0, -1.0, i > 0, 1), (0, 1.0, i + 1 < nx, 1), (1, -1.0, j > 0, nx), (1, 1.0, j + 1 < ny, nx)];
            for (axis, sign, inside, stride) in sides {
                let weight = diffusion[axis] + (-sign * velocity[axis]).max(0.0);
                diagonal += if inside || fixed { weight } else { 0.0 };
                system
                    .entries
                    .extend(inside.then(|| (row, if sign > 0.0 { row + stride } else { row - stride }, -weight)));
            }
            system.entries.push((row, row, diagonal));
            system.coords.extend([x, y]);
            system.velocity.extend(velocity);
        }
        system
    }

    pub fn laplacian(cells: [usize; 2], fixed: bool) -> Self {
        Self::flow(cells, [1.0; 2], fixed, |_, _| [0.0; 2])
    }

    pub fn swirl(cells: usize, diffusion: f64) -> Self {
        Self::flow([cells; 2], [diffusion; 2], true, |x, y| [0.5 - y, x - 0.5])
    }

    /// Each entry times one symmetric definite block, and a little that differs from entry to entry.
    pub fn in_blocks(&self, block: usize, unsymmetric: f64) -> Self {
        let mut random = Random(block as u64);
        let pairs = || (0..block).flat_map(|r| (0..block).map(move |c| (r, c)));
        let mut entries = Vec::new();
        for (&(i, j, value), (r, c)) in self.entries.iter().flat_map(|entry| pairs().map(move |pair| (entry, pair))) {
            let share = if r == c { 1.0 + r as f64 / 4.0 } else { (0.5 + unsymmetric * random.next()) / block as f64 };
            entries.push((i * block + r, j * block + c, value * share));
        }
        Self { rows: self.rows * block, block, entries, ..self.clone() }
    }

    /// Node `i` becomes node `new[i]`.
    pub fn renumbered(&self, new: &[usize]) -> Self {
        let moved = |field: &[f64]| {
            let mut out = field.to_vec();
            field.chunks(2).zip(new).for_each(|(pair, &i)| out[2 * i..2 * i + 2].copy_from_slice(pair));
            out
        };
        let entries = self.entries.iter().map(|&(i, j, value)| (new[i], new[j], value)).collect();
        Self { entries, coords: moved(&self.coords), velocity: moved(&self.velocity), ..*self }
    }

    pub fn scaled(&self, factor: f64) -> Self {
        Self { entries: self.entries.iter().map(|&(i, j, value)| (i, j, factor * value)).collect(), ..self.clone() }
    }

    /// One row-major block for each triplet, so that there are repeats.
    pub fn values(&self) -> Vec<f64> {
        let b = self.block;
        let mut values = vec![0.0; self.entries.len() * b * b];
        self.entries.iter().enumerate().for_each(|(k, &(i, j, value))| values[k * b * b + i % b * b + j % b] = value);
        values
    }

    pub fn matrix(&self) -> Matrix {
        let (rows, columns): (Vec<_>, Vec<_>) =
            self.entries.iter().map(|&(i, j, _)| (i / self.block, j / self.block)).unzip();
        let format = Format::default().block_size(self.block);
        let a = Matrix::from_triplets(format, self.rows / self.block, &rows, &columns, &self.values()).unwrap();
        if !self.coords.is_empty() {
            a.set_geometry(2, Some(&self.coords), Some(&self.velocity)).unwrap();
        }
        a
    }

    pub fn times(&self, x: &[f64]) -> Vec<f64> {
        let mut y = vec![0.0; self.rows];
        self.entries.iter().for_each(|&(i, j, value)| y[i] += value * x[j]);
        y
    }

    /// ‖b − A x‖ / ‖b‖.
    pub fn residual(&self, b: &[f64], x: &[f64]) -> f64 {
        distance(&self.times(x), b)
    }

    pub fn dense(&self) -> Vec<Vec<f64>> {
        let mut dense = vec![vec![0.0; self.rows]; self.rows];
        self.entries.iter().for_each(|&(i, j, value)| dense[i][j] += value);
        dense
    }

    pub fn rhs(&self) -> Vec<f64> {
        self.times(&Random(7).vector(self.rows))
    }

    /// From zero.
    pub fn solve_for(&self, b: &[f64], options: &str) -> (Report, Vec<f64>) {
        let mut x = vec![0.0; self.rows];
        let report = Solver::new(&self.matrix(), None, options).and_then(|solver| solver.solve(b, &mut x));
        (report.unwrap_or_else(|error| panic!("{options}: {error}")), x)
    }

    /// The iterations of a solve that must meet the default tolerance.
    pub fn iterations(&self, options: &str) -> usize {
        let b = self.rhs();
        let (report, x) = self.solve_for(&b, options);
        assert!(report.converged() && self.residual(&b, &x) <= 1.001e-8, "{options}: {report}");
        report.iterations
    }

    pub fn apply(&self, pc: &str, r: &[f64]) -> Vec<f64> {
        apply(&Preconditioner::new(&self.matrix(), None, pc).unwrap(), r)
    }
}

pub fn apply(m: &Preconditioner, r: &[f64]) -> Vec<f64> {
    let mut z = vec![f64::NAN; r.len()];
    m.apply(r, &mut z).unwrap();
    z
}

pub fn dot(x: &[f64], y: &[f64]) -> f64 {
    x.iter().zip(y).map(|(x, y)| x * y).sum()
}

/// ‖x − reference‖ / ‖reference‖.
pub fn distance(x: &[f64], reference: &[f64]) -> f64 {
    let norm = |values: &mut dyn Iterator<Item = f64>| values.fold(0.0, f64::hypot);
    norm(&mut x.iter().zip(reference).map(|(x, y)| x - y)) / norm(&mut reference.iter().copied()).max(f64::MIN_POSITIVE)
}

#[track_caller]
pub fn assert_close(x: &[f64], reference: &[f64], tolerance: f64, what: impl std::fmt::Display) {
    let distance = distance(x, reference);
    assert!(x.len() == reference.len() && distance <= tolerance, "{what}: off by {distance:e}");
}

/// Gaussian elimination with partial pivoting.
pub fn dense_solve(mut a: Vec<Vec<f64>>, b: &[f64]) -> Vec<f64> {
    let n = b.len();
    a.iter_mut().zip(b).for_each(|(row, &b)| row.push(b));
    for k in 0..n {
        let largest = (k..n).max_by(|&p, &q| a[p][k].abs().total_cmp(&a[q][k].abs())).unwrap();
        a.swap(k, largest);
        let pivot = a[k].clone();
        for (_, row) in a.iter_mut().enumerate().filter(|(i, row)| *i != k && row[k] != 0.0) {
            let factor = row[k] / pivot[k];
            row.iter_mut().zip(&pivot).for_each(|(value, above)| *value -= factor * above);
        }
    }
    (0..n).map(|k| a[k][n] / a[k][k]).collect()
}

/// Solves with the entries `(i, j)` of `a` that `keep` accepts.
pub fn solve_part(a: &System, r: &[f64], keep: impl Fn(usize, usize) -> bool) -> Vec<f64> {
    let kept = a.entries.iter().copied().filter(|&(i, j, _)| keep(i / a.block, j / a.block));
    dense_solve(System::new(a.rows, kept).dense(), r)
}

/// Every value of `key` in the table of options, so that a new one is tested without a new test.
pub fn values_of(key: &str) -> Vec<String> {
    let page = downwind::options_reference();
    let table = page.split(&format!("## Values of `{key}`")).nth(1).unwrap().split("\n\n").nth(1).unwrap();
    let value = |usage: &str| {
        let (name, parts) = (usage.split('(').next().unwrap(), ["line-jacobi", "jacobi"]);
        match usage.matches("PC").count() {
            0 => name.to_string(),
            count => format!("{name}({})", parts[..count].join(", ")),
        }
    };
    table.lines().skip(2).map(|row| value(row.split('`').nth(1).unwrap())).collect()
}

/// Those of [`values_of`] `pc` that need nothing but a matrix.
pub fn general_preconditioners() -> Vec<String> {
    let special = [
        "ic",
        "sip",
        "msip",
        "sis",
        "wavelet",
        "p-multigrid",
        "lsc",
        "schur-orthomin",
        "substructuring",
        "fast-diagonalization",
        "separable",
    ];
    values_of("pc").into_iter().filter(|pc| !special.contains(&pc.as_str())).collect()
}

/// Staggered Stokes flow under a lid, on `n` by `n` cells. Also returns `b`, and the count of velocities, which come first.
pub fn closed_cavity(n: usize) -> (System, Vec<f64>, usize) {
    let (faces, mut entries) = (n * (n - 1), Vec::new());
    for (axis, along, across) in (0..2 * faces).map(|k| (k / faces, k % faces / n, k % n)) {
        let row = axis * faces + along * n + across;
        let cell = |along: usize| 2 * faces + if axis == 0 { along * n + across } else { across * n + along };
        entries.push((row, row, if across % (n - 1) == 0 { 5.0 } else { 4.0 }));
        let later = [(along + 2 < n, n), (across + 1 < n, 1)]
            .into_iter()
            .filter(|side| side.0)
            .map(|side| (row + side.1, -1.0));
        entries.extend(
            later.chain([(cell(along), -1.0), (cell(along + 1), 1.0)]).flat_map(|(j, v)| [(row, j, v), (j, row, v)]),
        );
    }
    let b = (0..2 * faces + n * n).map(|row| 2.0 * f64::from(row < faces && row % n == 0)).collect();
    (System::new(2 * faces + n * n, entries), b, 2 * faces)
}

impl System {
    /// Five points on `n` by `n` cells whose rows sum to zero. `face` gives the couplings from a cell to a later one, and back.
    pub fn on_faces(n: usize, face: impl Fn(usize, usize) -> [f64; 2]) -> Self {
        let pairs = (0..n * n)
            .flat_map(|i| [(i % n + 1 < n).then_some((i, i + 1)), (i + n < n * n).then_some((i, i + n))])
            .flatten();
        let terms = |(i, j): (usize, usize)| {
            let [ahead, back] = face(i, j);
            [(i, i, ahead), (i, j, -ahead), (j, j, back), (j, i, -back)]
        };
        Self::new(n * n, pairs.flat_map(terms))
    }

    /// With `extra` added to the diagonal of each row, and each row then times its `factor`.
    pub fn with_rows(&self, extra: impl Fn(usize) -> f64, factor: impl Fn(usize) -> f64) -> Self {
        let entries = self.entries.iter().copied().chain((0..self.rows).map(|i| (i, i, extra(i))));
        Self { entries: entries.map(|(i, j, value)| (i, j, value * factor(i))).collect(), ..self.clone() }
    }

    /// A smooth vector that moves with the `time`.
    pub fn wave(&self, time: f64) -> Vec<f64> {
        let n = (self.rows as f64).sqrt();
        (0..self.rows)
            .map(|i| (3.0 * (i as f64 % n) / n + time).sin() * (2.0 * i as f64 / (n * n) + time * time).cos())
            .collect()
    }
}
