//! What a status and its message say, and singular parts that must stay bounded.

use downwind::{ErrorKind, Solver, Status};

use crate::support::*;

fn largest(x: &[f64]) -> f64 {
    x.iter().fold(0.0, |most, x| x.abs().max(most))
}

#[test]
fn b_of_any_finite_size_is_solved() {
    for a in [System::laplacian([10, 10], true), System::swirl(8, 1.0).in_blocks(2, 0.1)] {
        let exact = dense_solve(a.dense(), &vec![1.0; a.rows]);
        for (size, options) in [1e-310, 1e-305, 1e-170, 1e170, 1e307].into_iter().flat_map(|size| {
            ["", "pc=amg", "method=direct", "norm=l1 relative-to=initial", "threads=2"].map(|options| (size, options))
        }) {
            let (b, mut x) = ([vec![size; a.rows], vec![1.0; a.rows]].concat(), vec![0.0; 2 * a.rows]);
            let report = Solver::new(&a.matrix(), None, options).unwrap().solve_many(2, &b, &mut x).unwrap();
            assert!(report.converged(), "{size:e} {options}: {report}");
            assert_close(
                &x[..a.rows].iter().map(|x| x / size).collect::<Vec<_>>(),
                &exact,
                1e-6,
                format_args!("{size:e} {options}"),
            );
        }
    }
    // Here x has too few bits for the tolerance.
    let report = System::laplacian([10, 10], true).solve_for(&[1e-319; 100], "").0;
    assert!(report.status == Status::Stagnated && report.is_attainable, "{report}");
}

#[test]
fn a_solve_at_the_attainable_accuracy_says_so_and_stops_at_once() {
    let a = System::laplacian([70, 70], true);
    let solver = Solver::new(&a.matrix(), None, "relative-to=initial rtol=1e-2").unwrap();
    let (b, mut x) = (a.rhs(), vec![0.0; a.rows]);
    let reports: Vec<_> = (0..14).map(|_| solver.solve(&b, &mut x).unwrap()).collect();
    assert!(reports.iter().all(|report| report.iterations < 20 && report.converged() != report.is_attainable));
    let last = &reports[13];
    assert!(
        last.is_attainable && last.iterations == 0 && last.message.contains("rounding") && a.residual(&b, &x) < 1e-14,
        "{last}"
    );
}

#[test]
fn rounding_is_not_blamed_for_a_method_that_does_not_suit() {
    let (a, b, velocities) = closed_cavity(8);
    let a = a.with_rows(|i| if i < velocities { 0.0 } else { -1e-3 }, |_| 1.0);
    let report = a.solve_for(&b, "method=richardson pc=gauss-seidel").0;
    assert!(!report.converged() && !report.is_attainable && !report.message.contains("rounding"), "{report}");
    assert!(report.message.contains("richardson with gauss-seidel"), "{report}");
}

#[test]
fn a_closed_flow_keeps_a_bounded_pressure_on_any_partition() {
    for (n, leak, options) in [0.0, 1e-9, 1e-7].into_iter().flat_map(|leak| {
        ["", "method=direct", "pc=lsc", "pc=schur-direct threads=3", "pc=lsc threads=3"]
            .map(|options| (16, leak, options))
    }) {
        let (a, mut b, velocities) = closed_cavity(n);
        b[velocities] = leak;
        let (report, x) = a.solve_for(&b, options);
        assert!(
            report.converged() && report.null_dimension == 1 && a.residual(&b, &x) <= 1.001e-8,
            "{leak} {options}: {report}"
        );
        assert!(largest(&x) < 100.0, "{leak} {options}");
    }
    let (mut a, mut b, velocities) = closed_cavity(6);
    a.entries.extend((velocities..a.rows).flat_map(|i| [(i, b.len(), 1.0 / 36.0), (b.len(), i, 1.0 / 36.0)]));
    a.rows += 1;
    b.push(0.0);
    for threads in [2, 3, 16] {
        let (report, x) = a.solve_for(&b, &format!("pc=schur-direct threads={threads}"));
        assert_close(&x, &dense_solve(a.dense(), &b), 1e-7, report);
    }
}

#[test]
fn a_sealed_region_of_an_unsymmetric_matrix_stays_bounded() {
    let n = 80;
    let at = |time: f64| {
        let face = |i: usize, j: usize| {
            let flux = 0.02
                * (1.0 + time)
                * if j == i + 1 { (i / n) as f64 / n as f64 - 0.5 } else { 0.5 - (i % n) as f64 / n as f64 };
            [-flux, flux].map(|flux| f64::from((i / n < 48) == (j / n < 48)) * (1.0 + flux.max(0.0)))
        };
        System::on_faces(n, face).with_rows(|i| 2.0 * f64::from(i < n), |_| 1.0)
    };
    for options in ["", "pc=amg", "pc=amg nullspace=none", "method=direct", "threads=2"] {
        let (solver, mut x) = (Solver::new(&at(0.0).matrix(), None, options).unwrap(), vec![0.0; n * n]);
        for time in (0..6).map(|step| 0.1 * f64::from(step)) {
            let (a, b) = (at(time), at(time).times(&at(time).wave(time)));
            solver.matrix().update_values(&a.values()).unwrap();
            let report = solver.solve(&b, &mut x).unwrap();
            assert!(report.converged() && a.residual(&b, &x) <= 1.001e-8 && largest(&x) < 100.0, "{options}: {report}");
            assert_eq!(report.null_dimension, usize::from(!options.contains("none")));
        }
    }
}

#[test]
fn a_guess_that_fails_on_penalty_rows_alone_gets_a_step_on_all_rows() {
    let a = System::laplacian([30, 30], true).with_rows(|i| 1e12 * f64::from(i < 30), |_| 1.0);
    let b: Vec<f64> = (0..900).map(|i| 1e12 * f64::from(i < 30)).collect();
    let (report, x) = a.solve_for(&b, "norm=openfoam atol=1e-6 rtol=0");
    assert!(report.converged() && report.iterations > 0, "{report}");
    assert_close(&x, &dense_solve(a.dense(), &b), 1e-3, report);
}

#[test]
fn a_failed_set_up_is_in_the_report() {
    let a = System::new(2, [(0, 1, 1.0), (1, 0, 1.0)]);
    let solver = Solver::new(&a.matrix(), None, "pc=ilu").unwrap();
    assert_eq!(solver.solve(&[1.0; 2], &mut [0.0; 2]).unwrap_err().kind(), ErrorKind::Setup);
    assert!(!solver.report().converged() && solver.report().to_string().contains("row 0"));
}

#[test]
fn the_options_of_a_report_repeat_its_solve() {
    let mut random = Random(2);
    let sizes = random.vector(10_000);
    let scaled = System::laplacian([100, 100], true).with_rows(|_| 0.0, |i| 5.5 + 4.5 * sizes[i]);
    let interleaved = System { block: 1, coords: Vec::new(), ..System::laplacian([40, 40], true).in_blocks(3, 0.0) };
    for a in [scaled, interleaved] {
        let first = a.solve_for(&a.rhs(), "").0;
        let again = a.solve_for(&a.rhs(), &first.configuration).0;
        assert!(
            again.converged() && (again.iterations, again.residual) == (first.iterations, first.residual),
            "{first}{again}"
        );
    }
}

#[test]
fn a_vanishing_pivot_block_amplifies_no_null_vector() {
    // ILU(0) of a chain is exact, so its last pivot is rounding.
    let a = System::laplacian([60, 1], false).scaled(0.37).in_blocks(2, 0.0);
    for pc in ["ilu(order=given)", "dilu(order=given)"] {
        let (report, x) = a.solve_for(&a.rhs(), &format!("pc={pc} nullspace=none"));
        assert!(report.converged() && x.iter().all(|x| x.abs() < 10.0), "{pc}: {report}");
    }
}
