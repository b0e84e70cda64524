//! Pressure equations as hosts write them: with jumps, scaled rows, empty rows and constraints.

use downwind::{Solver, Status};

use crate::support::*;

/// `−∇·(∇p / ρ)` in a closed box of `size` cells, with a tie of `weight(i, j)` between neighbours.
pub fn closed_box(size: [usize; 3], weight: impl Fn(usize, usize) -> f64) -> System {
    let (strides, rows) = ([1, size[0], size[0] * size[1]], size.iter().product());
    let links = (0..rows).flat_map(|i| {
        (0..3).filter(move |&d| i / strides[d] % size[d] + 1 < size[d]).map(move |d| (i, i + strides[d]))
    });
    System::new(
        rows,
        links.flat_map(|(i, j)| {
            [(i, i), (j, j), (i, j), (j, i)].map(|(p, q)| (p, q, if p == q { 1.0 } else { -1.0 } * weight(i, j)))
        }),
    )
}

/// Which cells lie in one of `count` spheres, which have risen by `shift`.
pub fn bubbles(size: [usize; 3], count: usize, radius: f64, shift: f64) -> Vec<bool> {
    let mut random = Random(5);
    let spheres: Vec<[f64; 5]> = (0..count).map(|_| [(); 5].map(|()| random.next())).collect();
    let is_within = |i: usize, [x, y, z, r, speed]: [f64; 5]| {
        let cell = [i % size[0], i / size[0] % size[1], i / size[0] / size[1]];
        let centre = [x, (y + speed * shift).fract(), z];
        let axes = (0..3).filter(|&d| size[d] > 1);
        axes.map(|d| (cell[d] as f64 / size[d] as f64 - centre[d]).powi(2)).sum::<f64>() < (radius * (0.4 + r)).powi(2)
    };
    (0..size.iter().product()).map(|i| spheres.iter().any(|&sphere| is_within(i, sphere))).collect()
}

pub fn two_phase(size: [usize; 3], gas: &[bool], ratio: f64) -> System {
    let density = |i: usize| if gas[i] { 1.0 } else { ratio };
    closed_box(size, |i, j| 2.0 / (density(i) + density(j)))
}

/// A source that sums to zero.
fn source(rows: usize) -> Vec<f64> {
    let b = Random(1).vector(rows);
    let mean = b.iter().sum::<f64>() / rows as f64;
    b.iter().map(|b| b - mean).collect()
}

fn iterations(a: &System, b: &[f64], options: &str) -> usize {
    let (report, x) = a.solve_for(b, &format!("rtol=1e-6 {options}"));
    assert!(report.converged() && a.residual(b, &x) <= 1.01e-6, "{report}");
    report.iterations
}

#[test]
fn iterations_at_most_double_with_the_density_ratio() {
    for (size, count, radius) in [([160, 160, 1], 150, 0.022), ([32; 3], 40, 0.08)] {
        let (gas, b) = (bubbles(size, count, radius, 0.0), source(size.iter().product()));
        let even = iterations(&two_phase(size, &gas, 1.0), &b, "");
        for (ratio, threads) in [(1e2, 1), (1e4, 1), (1e6, 1), (1e4, 3)] {
            let taken = iterations(&two_phase(size, &gas, ratio), &b, &format!("threads={threads}"));
            assert!(taken <= 2 * even, "{size:?} at {ratio:e} on {threads}: {taken} against {even}");
        }
    }
}

#[test]
fn aggregates_follow_bubbles_that_move() {
    let (size, b) = ([96, 96, 1], source(96 * 96));
    let at = |step: usize| two_phase(size, &bubbles(size, 60, 0.035, 0.01 * step as f64), 1e3);
    let solver = Solver::new(&at(0).matrix(), None, "rtol=1e-6").unwrap();
    let counts: Vec<usize> = (0..50)
        .map(|step| {
            let (a, mut x) = (at(step), vec![0.0; b.len()]);
            solver.matrix().update_values(&a.values()).unwrap();
            let report = solver.solve(&b, &mut x).unwrap();
            assert!(report.converged() && a.residual(&b, &x) <= 1.01e-6, "{report}");
            report.iterations
        })
        .collect();
    assert!(counts.iter().all(|&count| count <= 2 * counts[0]), "{counts:?}");
}

#[test]
fn a_sweep_with_a_floor_lowers_the_error_in_energy() {
    for (seed, block, floor) in (0..60).map(|seed| (seed, 1 + seed as usize % 3, [0.7, 1.0][seed as usize % 2])) {
        // A sum of squares of random short rows.
        let (mut random, rows, mut entries) = (Random(seed), 12 * block, Vec::new());
        for _ in 0..3 * rows {
            let row: Vec<_> = (0..4).map(|_| (random.below(rows), random.next() - 0.2)).collect();
            entries.extend(row.iter().flat_map(|&(i, p)| row.iter().map(move |&(j, q)| (i, j, p * q))));
        }
        let a = System { block, ..System::new(rows, entries.into_iter().chain((0..rows).map(|i| (i, i, 1e-3)))) };
        let m = downwind::Preconditioner::new(&a.matrix(), None, &format!("dilu(floor={floor})")).unwrap();
        let mut error = random.vector(rows);
        for _ in 0..30 {
            let before = dot(&error, &a.times(&error));
            error = error.iter().zip(apply(&m, &a.times(&error))).map(|(error, step)| error - step).collect();
            assert!(dot(&error, &a.times(&error)) <= before, "seed {seed}");
        }
    }
}

#[test]
fn rows_divided_by_their_volume_are_solved_as_symmetric_ones() {
    let (plain, b) = (closed_box([70, 60, 1], |_, _| 1.0), source(4200));
    let volume = |i: usize| (1.0 + (i % 70) as f64) * (1.0 + (i / 70) as f64 / 5.0);
    let divided = System::new(4200, plain.entries.iter().map(|&(i, j, value)| (i, j, value / volume(i))));
    let divided_b: Vec<f64> = b.iter().enumerate().map(|(i, b)| b / volume(i)).collect();
    let pinned =
        System::new(4200, divided.entries.iter().copied().filter(|entry| entry.0 != 77).chain([(77, 77, 1.0)]));
    let most = 3 * iterations(&plain, &b, "") / 2;
    for (a, threads) in [(&divided, 1), (&divided, 3), (&pinned, 1), (&pinned, 3)] {
        assert!(iterations(a, &divided_b, &format!("threads={threads} method=cg")) <= most);
    }
    // This one sums to zero, but not once it is weighted.
    let report = divided.solve_for(&b, "rtol=1e-6").0;
    assert!(
        report.status == Status::Stagnated && report.message.contains("weighted") && report.iterations <= 2 * most,
        "{report}"
    );
}

#[test]
fn empty_rows_keep_their_guess_and_a_source_in_one_is_named() {
    let is_solid = |i: usize| (20..35).contains(&(i % 70)) && (10..30).contains(&(i / 70));
    let a = closed_box([70, 60, 1], |i, j| f64::from(!is_solid(i) && !is_solid(j)));
    for options in ["", "pc=amg", "threads=2 pc=amg"] {
        let (mut b, mut x) = (a.rhs(), vec![7.0; a.rows]);
        let solver = Solver::new(&a.matrix(), None, options).unwrap();
        let report = solver.solve(&b, &mut x).unwrap();
        assert!(
            report.converged() && report.iterations < 30 && a.residual(&b, &x) <= 1.01e-8 && x[1425] == 7.0,
            "{report}"
        );
        b[1425] = 1.0;
        let twin = solver.solve(&b, &mut vec![0.0; a.rows]).unwrap();
        assert!(
            twin.status == Status::Stagnated
                && twin.message.contains("row 1425")
                && twin.iterations <= 2 * report.iterations,
            "{twin}"
        );
    }
}

#[test]
fn a_multiplier_for_the_mean_goes_down_to_the_coarsest_level() {
    let mut a = closed_box([20; 3], |_, _| 1.0);
    a.entries.extend((0..8000).flat_map(|i| [(i, 8000, 1e-3), (8000, i, 1e-3)]));
    a.rows += 1;
    let (report, x) = a.solve_for(&a.rhs(), "");
    assert!(
        report.converged() && report.levels.len() > 1 && report.iterations < 30 && a.residual(&a.rhs(), &x) <= 1.01e-8,
        "{report}"
    );
}

#[test]
fn a_singular_system_reaches_twelve_digits_in_every_step() {
    let a = closed_box([110, 110, 1], |i, _| 1.0 + 0.5 * (i as f64 / 300.0).sin());
    let solver = Solver::new(&a.matrix(), None, "rtol=1e-12").unwrap();
    for step in 0..3 {
        let (a, mut x) = (a.scaled(1.0 + 0.01 * step as f64), vec![0.0; a.rows]);
        solver.matrix().update_values(&a.values()).unwrap();
        let report = solver.solve(&source(a.rows), &mut x).unwrap();
        assert!(report.converged() && report.iterations < 45, "{report}");
    }
}

/// Finite volumes in a closed box whose cells are drawn to the walls along each axis, by `tanh` of that strength.
pub fn stretched_box(size: [usize; 3], strength: [f64; 3]) -> System {
    let strides = [1, size[0], size[0] * size[1]];
    let edge = |axis: usize, i: usize| {
        f64::tanh(strength[axis] * (2.0 * i as f64 / size[axis] as f64 - 1.0)) / strength[axis].tanh()
    };
    let width = |axis: usize, cell: usize| {
        let i = cell / strides[axis] % size[axis];
        edge(axis, i + 1) - edge(axis, i)
    };
    closed_box(size, |i, j| {
        let axis = strides.iter().position(|&stride| i + stride == j).unwrap();
        2.0 * width((axis + 1) % 3, i) * width((axis + 2) % 3, i) / (width(axis, i) + width(axis, j))
    })
}

#[test]
fn cuts_through_a_boundary_layer_cost_few_iterations() {
    // The threads cut the third axis.
    let thin = stretched_box([40, 40, 30], [0.01, 0.01, 1.0]);
    let a = closed_box([40, 40, 30], |i, j| if j == i + 1600 { 300.0 } else { 1.0 });
    for a in [a, thin] {
        let b = source(a.rows);
        let [serial, cut, whole] = ["", "threads=3", "threads=3 method=cg pc=whole-lines(amg(smoothing=after))"]
            .map(|options| iterations(&a, &b, options));
        assert!(2 * whole <= 3 * serial, "{whole} against {serial}");
        assert!(2 * cut <= 3 * serial, "{cut} against {serial}");
    }
    let lines = System::flow([20, 60], [1e-6, 1.0], true, |_, _| [0.0; 2]);
    assert!(
        lines.iterations("threads=3 pc=whole-lines(line-jacobi(order=coupling))")
            <= lines.iterations("pc=line-jacobi(order=coupling)") + 1
    );
}

#[test]
fn skewed_cells_get_the_factorization_that_is_nearly_exact_for_them() {
    let (n, shear) = (160, 70f64.to_radians().tan());
    let ([mass, stiffness, slope], mut entries) =
        ([[1.0 / 6.0, 2.0 / 3.0, 1.0 / 6.0], [-1.0, 2.0, -1.0], [-0.5, 0.0, 0.5]], Vec::new());
    for (i, x, y) in (0..n * n).flat_map(|i| (0..9).map(move |k| (i, k % 3, k / 3))) {
        if (1..=n).contains(&(i % n + x)) && (1..=n).contains(&(i / n + y)) {
            let value = stiffness[x] * mass[y]
                + (1.0 + shear * shear) * mass[x] * stiffness[y]
                + 2.0 * shear * slope[x] * slope[y];
            entries.push((i, i + x + y * n - 1 - n, value));
        }
    }
    let a = System::new(n * n, entries);
    assert!(a.iterations("") <= a.iterations("pc=ic") + 3 && 2 * a.iterations("") < a.iterations("pc=amg"));
}
