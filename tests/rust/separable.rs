//! The exact solver for separable grids, against a product that is formed here.

use downwind::{ErrorKind, Format, Matrix, Report, Solver};

use crate::support::*;

/// Finite volumes on stretched cells. Each side is a wall, fixed, or periodic.
struct Grid {
    size: Vec<usize>,
    periodic: String,
    /// P, W, E, S, N, B and T.
    arrays: Vec<Vec<f64>>,
    system: System,
}

impl Grid {
    fn new(random: &mut Random, size: &[usize], density: impl Fn(usize) -> f64, is_by_volume: bool) -> Self {
        let (n, dim, shift) = (size.iter().product(), size.len(), [0.0, 0.0, 0.1][random.below(3)]);
        let widths: Vec<Vec<f64>> =
            size.iter().map(|&n| random.vector(n).iter().map(|v| 2f64.powf(*v)).collect()).collect();
        let sides: Vec<usize> = (0..dim).map(|_| random.below(4)).collect();
        let (mut links, mut entries) = (Vec::new(), Vec::new());
        let stride = |d: usize| size[..d].iter().product::<usize>();
        for i in 0..n {
            let at = |d: usize| i / stride(d) % size[d];
            let volume: f64 = if is_by_volume { 1.0 } else { (0..dim).map(|d| widths[d][at(d)]).product() };
            let mut diagonal = shift * volume;
            for (d, way) in (0..dim).flat_map(|d| [(d, 0), (d, 1)]) {
                let (next, own) = ((at(d) + [size[d] - 1, 1][way]) % size[d], widths[d][at(d)]);
                let j = i + next * stride(d) - at(d) * stride(d);
                let link = volume / own / (own + widths[d][next]) / (density(i) + density(j));
                if next.abs_diff(at(d)) == 1 || sides[d] == 0 {
                    diagonal += link;
                    links.push((1 + 2 * d + way, i, -link));
                    entries.push((i, j, -link));
                } else if sides[d] == 1 && way == 1 {
                    diagonal += link;
                }
            }
            entries.push((i, i, diagonal));
            links.push((0, i, diagonal));
        }
        let mut arrays = vec![vec![0.0; n]; 1 + 2 * dim];
        links.into_iter().for_each(|(point, i, value)| arrays[point][i] = value);
        let periodic: String =
            "xyz".chars().zip(&sides).filter(|(_, side)| **side == 0).map(|(name, _)| name).collect();
        let periodic = format!("periodic={}", if periodic.is_empty() { "none" } else { &periodic });
        Self { size: size.into(), periodic, arrays, system: System::new(n, entries) }
    }

    fn arrays(&self) -> Vec<&[f64]> {
        self.arrays.iter().map(Vec::as_slice).collect()
    }

    fn solver(&self, options: &str) -> Solver {
        let a = Matrix::from_stencil(Format::default().options(&self.periodic), &self.size, &self.arrays()).unwrap();
        Solver::new(&a, None, options).unwrap()
    }

    fn solve(&self, solver: &Solver) -> Report {
        let (b, mut x) = (self.system.rhs(), vec![0.0; self.system.rows]);
        solver.matrix().update_stencil(&self.arrays()).unwrap();
        let report = solver.solve(&b, &mut x).unwrap();
        assert!(
            report.converged() && self.system.residual(&b, &x) <= 1.01e-8,
            "{:?} {}: {report}",
            self.size,
            self.periodic
        );
        report
    }
}

#[test]
fn one_step_solves_any_stretching_and_sides_on_any_count_of_ranks() {
    for seed in 0..120 {
        let mut random = Random(seed);
        let size: Vec<usize> = (0..2 + random.below(2)).map(|_| 9 + random.below(9)).collect();
        let grid = Grid::new(&mut random, &size, |_| 1.0, seed % 2 == 0);
        let report = grid.solve(&grid.solver(&format!("pc=separable threads={}", 1 + seed % 3)));
        assert_eq!(report.iterations, 1, "seed {seed}, {size:?} {}: {report}", grid.periodic);
    }
}

#[test]
fn auto_takes_it_only_while_the_density_is_constant() {
    for seed in 0..6 {
        let with = |jump: f64| {
            Grid::new(
                &mut Random(seed),
                &[24, 20, 22],
                |i| 1.0 + jump * f64::from(i % 24 / 3 % 2 + i / 96 % 2 + i / 1440 % 2 == 1),
                false,
            )
        };
        let (plain, solver) = (with(0.0), with(0.0).solver(""));
        let first = plain.solve(&solver);
        assert!(first.configuration.contains("separable") == (first.iterations == 1), "{first}");
        assert!(first.iterations == 1 || first.configuration.contains("dilu"), "{first}");
        let later = (0..6).fold(first, |_, step| with(1e3 + f64::from(step)).solve(&solver));
        let fresh = with(1e3).solve(&with(1e3).solver(""));
        assert!([later, fresh].iter().all(|report| !report.configuration.contains("separable")));
        let mild = with(0.2);
        assert!(mild.solve(&mild.solver("pc=separable")).iterations <= 15);
    }
}

#[test]
fn it_takes_a_grid_in_compressed_rows_and_refuses_other_matrices() {
    let a = System::laplacian([30, 20], true);
    assert_eq!(a.iterations("pc=separable grid=[30,20]"), 1);
    for (a, options, kind) in [(&a, "", ErrorKind::Options), (&a, "grid=[20,30]", ErrorKind::Setup)] {
        let solver = Solver::new(&a.matrix(), None, &format!("pc=separable {options}")).unwrap();
        let error = solver.solve(&a.rhs(), &mut [0.0; 600]).unwrap_err();
        assert!(error.kind() == kind && error.to_string().contains("pc=amg"), "{error}");
    }
}
