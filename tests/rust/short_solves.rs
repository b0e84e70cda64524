//! Solves of a few sweeps in a time loop, and the controls that such a host needs.

use downwind::{ErrorKind, Format, Matrix, Report, Solver};

use crate::support::*;

/// `a` under-relaxed by `factor`.
fn relaxed(a: &System, factor: f64) -> System {
    let entry =
        |&(i, j, value): &(usize, usize, f64)| (i, j, if i / a.block == j / a.block { value / factor } else { value });
    System { entries: a.entries.iter().map(entry).collect(), ..a.clone() }
}

/// One digit of a smooth residual.
fn step(solver: &Solver, a: &System) -> Report {
    let (b, mut x) = (a.times(&vec![1.0; a.rows]).iter().map(|b| b + 1e-3).collect::<Vec<_>>(), vec![0.0; a.rows]);
    solver.matrix().update_values(&a.values()).unwrap();
    let report = solver.solve(&b, &mut x).unwrap();
    assert!(report.converged() && (a.residual(&b, &x) - report.residual).abs() < 1e-12, "{report}");
    report
}

fn is_short(report: &Report) -> bool {
    report.configuration.contains("compensated-sgs")
}

#[test]
fn compensated_sgs_is_its_definition() {
    let (a, theta) = (relaxed(&System::swirl(7, 0.2), 0.8), 0.6);
    let (dense, r, n) = (a.dense(), a.rhs(), a.rows);
    let carried = |j: usize| dense[j][j + 1..].iter().sum::<f64>() / dense[j][j];
    let pivots: Vec<f64> =
        (0..n).map(|i| dense[i][i] - theta * (0..i).map(|j| dense[i][j] * carried(j)).sum::<f64>()).collect();
    let factor = |i: usize, j: usize, is_kept: bool| if i == j { pivots[i] } else { dense[i][j] * f64::from(is_kept) };
    let entry = |i: usize, j: usize| (0..n).map(|k| factor(i, k, k < i) / pivots[k] * factor(k, j, k < j)).sum();
    let m = (0..n).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect();
    assert_close(&a.apply(&format!("compensated-sgs(theta={theta})"), &r), &dense_solve(m, &r), 1e-13, "scalars");

    let blocks = a.in_blocks(3, 0.2);
    let expected = blocks.apply("gauss-seidel(sweep=symmetric, order=given)", &blocks.rhs());
    assert_close(&blocks.apply("compensated-sgs", &blocks.rhs()), &expected, 1e-13, "blocks");
}

#[test]
fn a_digit_of_a_relaxed_system_takes_a_few_sweeps_which_the_report_repeats() {
    let scalars = relaxed(&System::swirl(40, 0.2), 0.7);
    for a in [scalars.in_blocks(3, 0.05), scalars] {
        let solver = Solver::new(&a.matrix(), None, "rtol=0.1").unwrap();
        let report = [1.0, 1.1, 0.9].map(|factor| step(&solver, &a.scaled(factor))).into_iter().next_back().unwrap();
        assert!(is_short(&report) && report.iterations <= 3, "{report}");
        let named = step(&Solver::new(&a.matrix(), None, &report.configuration).unwrap(), &a.scaled(0.9));
        assert!(
            named.iterations == report.iterations && (named.residual / report.residual - 1.0).abs() < 1e-9,
            "{named}"
        );
    }
}

#[test]
fn a_loop_leaves_the_short_path_when_solves_grow_long_and_comes_back() {
    let a = System::swirl(100, 1.0);
    let solver = Solver::new(&a.matrix(), None, "rtol=0.01").unwrap();
    let last_of = |factor: f64, steps: usize| {
        (0..steps).fold(None, |_, k| Some(step(&solver, &relaxed(&a, factor - 1e-4 * (k % 2) as f64)))).unwrap()
    };
    assert!(is_short(&last_of(0.6, 3)));
    assert!(!is_short(&last_of(1.0, 3)));
    assert!(is_short(&last_of(0.6, 20)));
}

#[test]
fn a_loop_goes_back_to_the_cheaper_method_after_a_fall_back() {
    let a = System::laplacian([60, 60], true);
    let shifted = |shift: f64| System::new(a.rows, a.entries.iter().copied().chain((0..a.rows).map(|i| (i, i, shift))));
    let solver = Solver::new(&shifted(8.0).matrix(), None, "").unwrap();
    let first = step(&solver, &shifted(8.0));
    assert_ne!(step(&solver, &shifted(-1.3)).configuration, first.configuration);
    let later = (0..30).fold(None, |_, k| Some(step(&solver, &shifted(8.0 + f64::from(k % 2))))).unwrap();
    assert_eq!(later.configuration, first.configuration);
    let b = a.rhs();
    assert_eq!(
        solver.solve(&b, &mut vec![0.0; a.rows]).unwrap().iterations,
        shifted(9.0).solve_for(&b, "").0.iterations
    );
}

#[test]
fn a_guess_that_passes_builds_nothing() {
    let (a, mut x) = (System::laplacian([100, 100], true), Random(7).vector(10_000));
    let report = Solver::new(&a.matrix(), None, "").unwrap().solve(&a.rhs(), &mut x).unwrap();
    assert!(report.converged() && report.iterations == 0 && report.levels.len() == 1 && x == Random(7).vector(10_000));
}

#[test]
fn new_options_keep_what_is_built_and_bad_ones_change_nothing() {
    let a = System::laplacian([40, 40], true);
    let solver = Solver::new(&a.matrix(), None, "pc=lu refresh=never rtol=0.5").unwrap();
    assert_eq!(step(&solver, &a).iterations, 1);
    solver.set_options("rtol=1e-9").unwrap();
    assert_eq!(solver.set_options("rtol=0.1 pc=nothing").unwrap_err().kind(), ErrorKind::Options);
    // New factors would be exact.
    let report = step(&solver, &relaxed(&a, 0.999));
    assert!(report.iterations > 1 && report.residual <= 1e-9, "{report}");
    solver.set_options("pc=band-lu").unwrap();
    assert_eq!(step(&solver, &relaxed(&a, 0.999)).iterations, 1);
}

#[test]
fn fields_on_one_mesh_keep_their_own_values() {
    let fields = [0.5, 0.7, 0.9].map(|factor| relaxed(&System::swirl(30, factor), factor));
    let solvers = fields.each_ref().map(|a| Solver::new(&a.matrix(), None, "rtol=1e-6").unwrap());
    for round in 1..4 {
        solvers.iter().zip(&fields).for_each(|(solver, a)| _ = step(solver, &a.scaled(round.into())));
    }
    let mut broken = fields[0].values();
    broken[17] = f64::NAN;
    assert_eq!(solvers[0].matrix().update_values(&broken).unwrap_err().kind(), ErrorKind::Value);
    let (x, mut y) = (Random(1).vector(900), vec![0.0; 900]);
    solvers[0].matrix().multiply(&x, &mut y).unwrap();
    assert_close(&y, &fields[0].scaled(3.0).times(&x), 1e-14, "the old values");
}

fn product(a: &Matrix, x: &[f64]) -> Vec<f64> {
    let mut y = vec![0.0; x.len()];
    a.multiply(x, &mut y).map(|()| y).unwrap()
}

#[test]
fn one_triangle_stands_for_a_symmetric_matrix() {
    for (b, upper) in [(1, true), (1, false), (3, true), (3, false)] {
        let given = System::swirl(5, 0.3).in_blocks(b, 0.4);
        let whole =
            System { entries: given.entries.iter().flat_map(|&(i, j, v)| [(i, j, v), (j, i, v)]).collect(), ..given };
        let is_kept = |&(i, j, _): &(usize, usize, f64)| i / b == j / b || (j > i) == upper;
        let half = System { entries: whole.entries.iter().copied().filter(is_kept).collect(), ..whole.clone() };
        let (rows, columns): (Vec<_>, Vec<_>) = half.entries.iter().map(|&(i, j, _)| (i / b, j / b)).unzip();
        let format = Format::default().block_size(b).options(if upper { "triangle=upper" } else { "triangle=lower" });
        let (a, x) =
            (Matrix::from_triplets(format, 25, &rows, &columns, &half.values()).unwrap(), Random(2).vector(25 * b));
        assert_close(&product(&a, &x), &whole.times(&x), 1e-14, "at creation");
        a.update_values(&half.scaled(2.0).values()).unwrap();
        assert_close(&product(&a, &x), &whole.scaled(2.0).times(&x), 1e-14, "after an update");
        assert_eq!(
            Matrix::from_triplets(format, 25, &columns, &rows, &half.values()).err().unwrap().kind(),
            ErrorKind::Pattern
        );
    }
}

#[test]
fn elements_and_rows_are_added_whole_or_not_at_all() {
    let whole: (&[u32], &[u32]) = (&[0, 2, 5, 7], &[0, 1, 0, 1, 2, 1, 2]);
    for (options, (start, columns)) in [("", whole), ("triangle=upper", (&[0, 2, 4, 5], &[0, 1, 1, 2, 2]))] {
        let a = Matrix::from_pattern(Format::default().options(options), start, columns).unwrap();
        [[0, 1], [2, 1]].iter().for_each(|nodes| a.add_element(nodes, &[1.0, -1.0, -1.0, 3.0]).unwrap());
        a.add_row(2, &[2], &[10.0]).unwrap();
        assert_eq!(a.add_element(&[0, 2], &[1.0; 4]).unwrap_err().kind(), ErrorKind::Pattern);
        assert_eq!(a.add_row(1, &[1, 2], &[1.0, f64::NAN]).unwrap_err().kind(), ErrorKind::Value);
        a.assemble().unwrap();
        assert_eq!(product(&a, &[1.0, 10.0, 100.0]), [-9.0, -41.0, 1090.0]);
    }
}
