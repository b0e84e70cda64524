//! The stopping test on rows of very different scale, and solves that end early or at rounding level.

use downwind::{ErrorKind, Format, Matrix, Solver, Status};

use crate::support::*;

/// `a` and `b` with each row times its factor.
fn with_scaled_rows(a: &System, b: &[f64], factors: &[f64]) -> (System, Vec<f64>) {
    let entries = a.entries.iter().map(|&(i, j, value)| (i, j, value * factors[i])).collect();
    (System { entries, ..a.clone() }, b.iter().zip(factors).map(|(b, factor)| b * factor).collect())
}

/// The solution with the first and last grid lines held by a penalty, whose `mass` couples neighbours along them.
fn assert_penalties_are_solved(wind: f64, mass: f64) {
    let n = 70;
    let plain = System::flow([n, n], [1.0; 2], true, |_, _| [wind, 0.5 * wind]);
    let lines = || (0..n).chain(n * n - n..n * n);
    let exact: Vec<f64> = (0..n * n).map(|i| 1.0 + (i % n * (i / n)) as f64 / (n * n) as f64).collect();
    for penalty in [1e3, 1e5, 1e7, 1e9, 1e14, 1e30] {
        let mut a = plain.clone();
        a.entries.extend(lines().map(|i| (i, i, penalty)));
        a.entries.extend(
            lines().filter(|i| i % n > 0).flat_map(|i| [(i, i - 1, mass * penalty), (i - 1, i, mass * penalty)]),
        );
        for options in ["", "pc=amg", "pc=ilu"] {
            let (report, x) = a.solve_for(&a.times(&exact), options);
            assert!(report.converged(), "{penalty:e} {options}: {report}");
            assert_close(&x, &exact, 2e-6, format_args!("{penalty:e} {options}: {report}"));
        }
    }
}

#[test]
fn a_penalty_of_any_size_on_the_diagonal_leaves_the_other_rows_their_tolerance() {
    [0.0, 0.3].into_iter().for_each(|wind| assert_penalties_are_solved(wind, 0.0));
}

#[test]
fn so_does_a_penalty_on_a_boundary_integral() {
    [0.0, 0.3].into_iter().for_each(|wind| assert_penalties_are_solved(wind, 0.25));
}

#[test]
fn a_hosts_own_rule_keeps_its_meaning() {
    let mut a = System::laplacian([30, 30], true);
    a.entries.extend((0..30).map(|i| (i, i, 1e7)));
    let b = a.times(&[1.0; 900]);
    let [own, default] = ["norm=l2 rtol=1e-6", "rtol=1e-6"].map(|options| a.solve_for(&b, options).0);
    assert!(own.converged() && own.residual <= 1e-6 && 2 * own.iterations < default.iterations, "{own}{default}");
}

#[test]
fn scaling_random_rows_by_up_to_1e30_costs_no_accuracy() {
    let (options, mut converged) = (["", "", "pc=ilu", "pc=amg", "method=gmres pc=dilu", "pc=jacobi"], 0);
    for seed in 0..300 {
        let mut random = Random(seed);
        let (cells, wind) = ([3 + random.below(10), 3 + random.below(10)], [0.0, 0.5, 20.0][random.below(3)]);
        let a = System::flow(cells, [1.0; 2], true, |x, y| [wind * (0.5 - y), wind * x]);
        let (b, options) = (random.vector(a.rows), options[random.below(options.len())]);
        let (share, decades, is_uniform) = (random.next(), 30.0 * random.next(), random.below(2) == 0);
        let mut factor = |_| match random.next() < share {
            true => 10f64.powf(decades * if is_uniform { 1.0 } else { random.next() }),
            false => 1.0,
        };
        let (scaled, scaled_b) = with_scaled_rows(&a, &b, &(0..a.rows).map(&mut factor).collect::<Vec<_>>());
        let (exact, (report, x)) = (dense_solve(a.dense(), &b), scaled.solve_for(&scaled_b, options));
        // A solve may end far below its tolerance by luck, so the error that the tolerance allows is the least to compare with.
        let unscaled = distance(&a.solve_for(&b, options).1, &exact).max(1e-8);
        assert!(!report.converged() || distance(&x, &exact) <= 100.0 * unscaled, "seed {seed}: {options}: {report}");
        assert!(report.converged() || !options.is_empty(), "seed {seed}: {report}");
        converged += usize::from(report.converged());
    }
    assert!(converged > 270, "{converged}");
}

#[test]
fn a_uniform_guess_that_is_right_up_to_rounding_passes_openfoams_test() {
    let a = System::swirl(30, 0.1);
    for level in [0.1, 300.7, -1e5 / 3.0] {
        let (b, mut x) = (a.times(&[level; 900]), [level * (1.0 + f64::EPSILON); 900]);
        let solver = Solver::new(&a.matrix(), None, "norm=openfoam relative-to=initial rtol=0.1 atol=1e-6").unwrap();
        let report = solver.solve(&b, &mut x).unwrap();
        assert!(report.converged() && report.iterations == 0, "{report}");
    }
}

#[test]
fn cg_returns_its_last_iterate_although_the_residual_has_risen() {
    let a = System::laplacian([128, 128], false);
    let mut b = vec![0.0; a.rows];
    (b[0], b[a.rows - 1]) = (1.0, -1.0);
    let exact = a.solve_for(&b, "").1;
    let (report, x) = a.solve_for(&b, "norm=l1 relative-to=initial rtol=0.01 max-iterations=2");
    assert!(report.status == Status::MaxIterations && distance(&x, &exact) < 0.9, "{report}");
}

#[test]
fn iterate_chooses_between_the_best_and_the_last() {
    let (a, options) = (System::tridiagonal(30), "method=richardson(omega=1.9) pc=jacobi max-iterations=5");
    let [best, last] = ["best", "last"].map(|which| a.solve_for(&a.rhs(), &format!("{options} iterate={which}")));
    assert!(a.residual(&a.rhs(), &best.1) <= 1.0 && a.residual(&a.rhs(), &last.1) > 10.0);
    assert!((last.0.residual / a.residual(&a.rhs(), &last.1) - 1.0).abs() < 1e-12);
}

#[test]
fn min_iterations_are_taken_unless_the_residual_is_zero() {
    let a = System::swirl(20, 0.1);
    for options in values_of("method").iter().map(|method| format!("method={method} pc=jacobi")).chain([String::new()])
    {
        let options = format!("{options} rtol=10 min-iterations=3");
        let report = a.solve_for(&a.rhs(), &options).0;
        assert!(report.converged() && report.iterations >= 3 || options.contains("direct"), "{options}: {report}");
        assert_eq!(a.solve_for(&vec![0.0; a.rows], &options).0.iterations, 0);
    }
}

#[test]
fn the_first_and_last_norms_are_those_of_the_chosen_norm() {
    let (a, guess) = (System::swirl(20, 0.1), Random(3).vector(400));
    let (b, mean) = (a.rhs(), guess.iter().sum::<f64>() / 400.0);
    let apart = |u: &[f64], v: &[f64]| u.iter().zip(v).map(|(u, v)| (u - v).abs()).sum::<f64>();
    let level = a.times(&[mean; 400]);
    for (norm, factor) in [("l1", 1.0), ("openfoam", apart(&a.times(&guess), &level) + apart(&b, &level))] {
        let mut x = guess.clone();
        let report =
            Solver::new(&a.matrix(), None, &format!("norm={norm} rtol=0.01")).unwrap().solve(&b, &mut x).unwrap();
        let expected = [&guess, &x].map(|x| apart(&b, &a.times(x)) / factor);
        assert_close(&[report.initial_norm / expected[0], report.final_norm / expected[1]], &[1.0; 2], 1e-10, norm);
    }
}

#[test]
fn wide_columns_with_narrow_row_starts_are_refused() {
    let halves: Vec<i32> = [0, 1, 0, 1, 2, 1, 2, 3, 2, 3].into_iter().flat_map(|j| [j, 0]).take(10).collect();
    let error = Matrix::from_csr(Format::default(), &[0, 2, 5, 8, 10], &halves, &[1.0; 10]).err().unwrap();
    assert!(error.kind() == ErrorKind::Pattern && error.to_string().contains("64-bit"), "{error}");
}
